"""Files as people save them give the results of the clean file."""

import codecs
from dataclasses import replace

import pytest

from invseq_rules import validate

CLEAN = """name: Schröder's café
patterns: [001, 100]   # é
shape: e1 < ... < et >= e(t+1) >= ... >= en and e1 < ... < et = ... = es > ...
formula: fibonacci(n+2) - 1
terms: [1, 2, 4, 7, 12]
oeis: A000071
"""

FORMS = {
    "utf-8 with a mark": codecs.BOM_UTF8 + CLEAN.encode(),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "windows-1252": CLEAN.encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "document markers": f"---\n{CLEAN}...\n".encode(),
    "version": f"version: 1\n{CLEAN}".encode(),
    "quoted patterns": CLEAN.replace("[001, 100]", "['001', \"100\"]").encode(),
    "patterns as text": CLEAN.replace("[001, 100]", "(001, 100)").encode(),
    "patterns as lines": CLEAN.replace("[001, 100]", "\n  - 001\n  - 100").encode(),
    "pasted terms": CLEAN.replace("[1, 2, 4, 7, 12]", "1, 2, 4, 7, 12, ...").encode(),
    "pasted terms in a list": CLEAN.replace("12]", "12, …]").encode(),
    "terms with spaces": CLEAN.replace("[1, 2, 4, 7, 12]", "1 2 4 7 12").encode(),
    "lower-case id": CLEAN.replace("A000071", "a000071").encode(),
    "from a pdf": CLEAN.replace("-", "−")
    .replace(">=", "≥")
    .replace("...", "⋯")
    .replace(" ", "\u00a0")
    .encode(),
}


def essentials(path):
    report = validate(path, terms=12, depth=5, proofs=False)
    results = [
        replace(result, file="", line=0, class_line=0, claim="", written="", reading="")
        for result in report.results
    ]
    return report.ok, report.classes[0].name, results


@pytest.mark.parametrize("form", FORMS)
def test_form_gives_the_clean_result(write, form):
    clean = essentials(write("clean.yaml", CLEAN))
    assert clean[:2] == (True, "Schröder's café")
    assert essentials(write("saved.yaml", FORMS[form])) == clean


def test_a_folder_is_searched_for_every_spelling_of_the_suffix(write):
    for name in ["a.yml", "b.YAML", "deep/er/c.yaml", ".hidden/d.yaml", "._e.yaml", "f.txt"]:
        write(f"specs/{name}", "patterns: 010\nterms: [1, 2, 5]")
    files = [result.file for result in validate(["specs", "specs/a.yml"]).results]
    assert files == ["specs/a.yml", "specs/b.YAML", "specs/deep/er/c.yaml"]


@pytest.mark.parametrize(("written", "name"), [("010", "010"), ("[010, 0012]", "0012,010"), ("100", "100")])
def test_unquoted_patterns_are_not_numbers(write, written, name):
    (result,) = validate(write("a.yaml", f"patterns: {written}\nterms: [1, 2]")).results
    assert (result.class_name, result.status) == (name, "pass")
