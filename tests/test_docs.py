"""Runs the examples of the manual, page by page, each in an empty folder.

- A block whose first line is a comment with a file name is saved under that name.
- Any other `yaml` block is a spec that must hold or, if its first line is `# fails`, be refuted.
- In a `console` block each `$` line is run and its output compared; `...` stands for any text.
- A `pycon` block is a doctest.
"""

import doctest
import os
import re
import subprocess
import sysconfig
from importlib import import_module
from pathlib import Path

import pytest

import invseq_rules
from invseq_rules import testing
from invseq_rules.core import limits
from invseq_rules.engine.loading import load_registry

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("plugins/*/README.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```$", text_of(page), re.MULTILINE | re.DOTALL)


def case(page):
    marks = [pytest.mark.packaging] if "\n$ pip install" in text_of(page) else []
    return pytest.param(page, id=page.relative_to(ROOT).as_posix(), marks=marks)


def run_console(block):
    environment = {
        **os.environ,
        "PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"],
        "PYTHONPATH": os.path.abspath(".installed"),
    }
    for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        command = command.replace("./plugins/", f"{ROOT}/plugins/")
        # What an example installs goes beside it, not among the packages of the tests.
        command = command.replace("pip install", "pip install --no-deps --target .installed")
        ran = subprocess.run(
            command, shell=True, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        )
        assert doctest.OutputChecker().check_output(expected, ran.stdout, FLAGS), f"$ {command}\n{ran.stdout}"
        assert ran.returncode == 0 or not command.startswith(("pip", "pytest")), ran.stdout


@pytest.mark.parametrize("page", [case(page) for page in PAGES if blocks(page)])
def test_examples(page, write):
    names = {}
    for language, block in blocks(page):
        if saved := re.match(r"# ([\w/.-]+\.\w+)\n", block):
            write(saved[1], block)
        elif language == "yaml":
            (testing.assert_fails if block.startswith("# fails") else testing.assert_holds)(block)
        elif language == "console":
            run_console(block)
        elif language == "pycon":
            examples = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            assert not doctest.DocTestRunner(optionflags=FLAGS).run(examples, clear_globs=False).failed
            names = examples.globs
        else:
            assert language in ("text", "sh", "json"), f"a {language} block that no test runs:\n{block}"


@pytest.mark.parametrize("key", load_registry(()).rules)
def test_each_key_has_an_entry_with_an_example(key):
    entries = re.findall(
        rf"^(#+) `{key}`\n(.*?)(?=^\1 `|\Z)", "\n".join(map(text_of, PAGES)), re.MULTILINE | re.DOTALL
    )
    assert any(re.search(rf"```yaml\n[^`]*\b{key}:", entry) for _, entry in entries)


def test_each_public_name_and_hook_is_documented():
    manual = "\n".join(map(text_of, PAGES))
    hooks = [f"register_{kind}" for kind in load_registry(()).catalogs]
    assert [
        name
        for name in (*invseq_rules.__all__, *testing.__all__, *hooks)
        if not re.search(rf"`@?{name}\b", manual)
    ] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", text_of(page), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_manual_gives_the_table_of_reach_and_budgets():
    rows = re.findall(r"^\| `([A-Z_]+)` \| ([0-9,]+) \|", text_of(ROOT / "docs/limits.md"), re.MULTILINE)
    table = {name: value for name, value in vars(limits).items() if name.isupper() and name != "MEGABYTE"}
    assert {name: int(figure.replace(",", "")) for name, figure in rows} == table


@pytest.mark.parametrize("key", load_registry(()).rules)
def test_the_file_of_each_key_opens_with_a_true_example(key):
    example = import_module(f"invseq_rules.builtin.{key}").__doc__.partition("\n\n")[2]
    assert testing.assert_holds(example, depth=5, terms=12, proofs=False).results[0].check == key
