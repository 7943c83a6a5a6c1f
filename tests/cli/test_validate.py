import json
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import jsonschema
import pytest
import yaml

MINE = "patterns: [001, 100]\nshape: e1 < ... < et >= ... >= en\nterms: [1, 2, 4, 7]"
SPECS = Path(__file__).parents[2] / "specs"
HOSTILE = "<script>alert(1)</script>]]>\\e[2J\\a\\u202e"


def test_a_failure_reads_like_a_compilers_message(write, cli):
    result = cli("validate", write("specs/mine.yaml", MINE))
    assert result.exit_code == 1
    assert (
        "\nspecs/mine.yaml:2: shape admits too much: (0,1,0,0) fits it but contains 100 at positions 2,3,4\n"
        in result.stdout
    )
    assert "terms holds" not in result.stdout
    assert "terms holds to n = 4" in cli("validate", "specs", "--verbose").stdout


def test_json_has_the_promised_fields(write, cli):
    report = json.loads(cli("validate", write("specs/mine.yaml", MINE), "--format", "json").stdout)
    promised = {
        "file": "specs/mine.yaml",
        "line": 2,
        "class": "001,100",
        "check": "shape",
        "status": "fail",
        "checked_to": 3,
        "n": 4,
        "witness": [0, 1, 0, 0],
    }
    assert report["ok"] is False
    assert promised.items() <= report["results"][0].items()
    assert (report["results"][1]["claimed"], report["results"][1]["actual"]) in [("7", "8"), ("8", "7")]


def test_junit_counts_each_status(write, cli):
    write("specs/a.yaml", MINE + "\noeis: A999999")
    write("specs/b.yaml", "patterns: [")
    result = cli("validate", "specs", "--format", "junit", "--jobs", 1)
    root = ElementTree.fromstring(result.stdout)
    assert result.exit_code == 2
    assert [root.get(key) for key in ("tests", "failures", "errors", "skipped")] == ["5", "2", "1", "1"]
    strict = ElementTree.fromstring(cli("validate", "specs/a.yaml", "--format", "junit", "--strict").stdout)
    assert (strict.get("failures"), strict.get("skipped")) == ("3", "0")


@pytest.mark.parametrize("form", ["text", "json", "junit", "html"])
def test_a_specs_text_stays_text(write, cli, form):
    fields = "".join(f'{key}: "{HOSTILE}"\n' for key in ("name", "label", "source"))
    errata = f'errata: {{where: "{HOSTILE}", printed: {{terms: [1]}}}}\nformula: "{HOSTILE}"'
    output = cli(
        "validate", write("a.yaml", f"patterns: 010\n{fields}{errata}"), "--format", form, "-v"
    ).stdout
    assert "alert(1)" in output
    assert not set(output) & set("\x1b\a\u202e")
    if form in ("junit", "html"):
        assert "<script>alert" not in output
    if form == "junit":
        assert ElementTree.fromstring(output).get("tests") == "2"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--depth", 30], "--depth is at most 12"),
        (["--terms", 0], "--terms"),
        (["--generator", "positons"], "did you mean 'positions'"),
        (["--scheduler", "nowhere"], "tcp://HOST:8786"),
        (["--plugin", "absent.py"], "cannot read the plugin"),
        (["--memory", "lots"], "megabytes"),
    ],
)
def test_an_unusable_request_is_exit_2(write, cli, arguments, cause):
    result = cli("validate", write("a.yaml", "patterns: 10\nshape: e1 <= ... <= en"), *arguments)
    assert result.exit_code == 2
    assert cause in result.output


def test_a_number_of_terms_beyond_reach_is_exit_2(write):
    path = write("a.yaml", "patterns: 1302,2031\nwilf: 1302")
    command = [sys.executable, "-m", "invseq_rules", "validate", path, "--terms", "60", "--memory", "5"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 2
    assert "not to 60: the memory limit of 5 MB" in result.stdout


def test_the_schema_suits_an_editor_that_reads_plain_yaml(cli):
    schema = json.loads(cli("schema").stdout)
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    for path in SPECS.rglob("*.yaml"):
        for document in yaml.safe_load_all(path.read_bytes()):
            validator.validate(document)
    assert not validator.is_valid({"patterns": "010", "trems": [1]})
