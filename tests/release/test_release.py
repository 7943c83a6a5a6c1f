"""What release b515056 offered and stored keeps working. Its folder is never edited."""

import json
import shutil
from pathlib import Path
from runpy import run_path

import pytest

CORPUS = Path(__file__).parent / "b515056"
RECORDED = json.loads((CORPUS / "recorded.json").read_text())
SURFACE = run_path(str(CORPUS.parent / "surface.py"))


def assert_extends(new, old, where):
    """Fields may be added and ranges may grow. Wording, and the choice of a generator, may change."""
    if isinstance(old, dict):
        for key, value in old.items():
            if key == "checked_to" and old["status"] == "pass":
                assert new[key] >= value, where
            elif key in ("message", "generator"):
                assert key in new, where
            else:
                assert_extends(new[key], value, f"{where}/{old.get('file', '')}:{old.get('line', '')}/{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), where
        for ours, theirs in zip(new, old, strict=True):
            assert_extends(ours, theirs, where)
    else:
        assert new == old, where


@pytest.mark.parametrize("command", RECORDED["outputs"])
def test_commands_give_the_recorded_json(command, cli, monkeypatch):
    monkeypatch.chdir(CORPUS)
    ran = cli(*command.split(), "--format", "json")
    assert_extends({"exit": ran.exit_code, "json": json.loads(ran.stdout)}, RECORDED["outputs"][command], "")


def test_every_call_still_fits():
    names = SURFACE["names"]()
    for name, old in RECORDED["names"].items():
        new = names[name]
        positional = [key for key, (kind, _) in old.items() if kind == "POSITIONAL_OR_KEYWORD"]
        assert list(new)[: len(positional)] == positional, name
        assert all(new[key][0] == kind and new[key][1] >= free for key, (kind, free) in old.items()), name
        assert all(new[key][1] or new[key][0].startswith("VAR") for key in new.keys() - old), name


def test_every_flag_is_still_taken():
    flags = SURFACE["flags"]()
    for command, old in RECORDED["flags"].items():
        for flag, choices in old.items():
            assert set(choices) <= set(flags[command][flag]), (command, flag)


def test_the_resume_file_is_reused_whole(cli, tmp_path):
    command = next(command for command in RECORDED["outputs"] if command.startswith("wilf"))
    copy = Path(shutil.copy(CORPUS / "resume.jsonl", tmp_path))
    ran = cli(*command.split(), "--format", "json", "--resume", copy)
    assert_extends(json.loads(ran.stdout), RECORDED["outputs"][command]["json"], command)
    assert copy.read_bytes() == (CORPUS / "resume.jsonl").read_bytes()


def test_the_plugin_brings_its_specs(cli):
    listed = cli("plugins", "--plugin", CORPUS / "plugin.py")
    assert listed.exit_code == 0
    assert "specs: steps" in listed.stdout
