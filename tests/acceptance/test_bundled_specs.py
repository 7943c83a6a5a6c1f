"""The whole of specs/, with the default settings."""

import json
import re
import subprocess
import sys
from itertools import combinations
from pathlib import Path

import pytest

from invseq_rules import Av, validate
from invseq_rules.report.text import render_text

SPECS = Path(__file__).parents[2] / "specs"
PATTERNS = ["000", "001", "010", "011", "012", "021", "100", "101", "102", "110", "120", "201", "210"]
PAIRS = {",".join(pair) for pair in combinations(PATTERNS, 2)}


def test_the_specs_hold_as_far_as_promised():
    """One test, so that the specs are checked once however the tests are shared out."""
    report = validate(SPECS, strict=True, proofs=False)
    assert [result for result in report.results if result.warnings or not result.reading] == []
    assert [result for result in report.results if result.status not in ("pass", "erratum")] == []
    tables = [result for result in report.results if Path(result.file).parent == SPECS]

    def reach(*checks):
        return [(result.class_name, result.checked_to) for result in tables if result.check in checks]

    assert len({result.file for result in tables}) == 48
    assert len({result.file for result in tables if result.check == "oeis"}) == 43
    assert sorted(name for name, _ in reach("shape")) == sorted(PAIRS)
    assert min(n for _, n in reach("shape", "same_as")) >= 9
    assert min(n for _, n in reach("formula", "gf", "wilf", "recurrence")) >= 30
    assert min(n for _, n in reach("oeis")) >= 22

    chains = {
        r.class_name
        for r in tables
        if r.check == "shape" and re.fullmatch(r"(or|[^a-z]|e[a-z(]?|[nst])*", r.claim)
    }
    assert len(chains) >= 12
    assert min(n for name, n in reach("shape-count") if name in chains) >= 30
    assert min(len(summary.counts) for summary in report.classes if summary.table) > 22

    errata = {result.message.split(",")[0] for result in report.results if result.status == "erratum"}
    assert errata >= {"M1", "M2", "M3", "M5", "M8", "M9", "M10", "M11", "M14", "L10"}
    text = render_text(report, width=80, verbose=False, paint=lambda word, _: word)
    assert max(map(len, text.splitlines())) <= 80


@pytest.mark.slow
def test_the_last_screen_says_what_is_proved_and_the_readme_agrees():
    report = validate(SPECS, strict=True)
    assert report.ok
    assert all(result.proved for result in report.results if result.check in ("shape", "same_as"))
    lines = render_text(report, width=80, verbose=False, paint=lambda word, _: word).splitlines()
    assert max(map(len, lines)) <= 80
    screen = " ".join(" ".join(lines[-24:]).split())
    assert "Tables 1 and 2, 78 pairs in 48 Wilf classes: all claims hold." in screen
    assert "shape 78 proved for all n" in screen
    errata = re.search(r"(\d+) errata are confirmed", screen)[1]
    assert f"[{errata} of the paper's statements" in (SPECS.parent / "README.md").read_text("utf-8")


@pytest.mark.slow
def test_the_output_is_the_same_for_any_number_of_jobs():
    command = [sys.executable, "-m", "invseq_rules", "validate", "--format", "json", "--jobs"]
    one, three = (subprocess.check_output([*command, jobs]) for jobs in "13")
    assert one == three
    assert json.loads(one)["results"][0]["file"].startswith("specs/")


@pytest.mark.slow
@pytest.mark.parametrize("pair", sorted(PAIRS))
def test_a_claim_about_any_pair_is_checked_to_30_by_default(pair, write):
    terms = ", ".join(map(str, Av(pair).counts(30)[1:]))
    (result,) = validate(write("pair.yaml", f"patterns: [{pair}]\nterms: [{terms}]")).results
    assert (result.status, result.checked_to) == ("pass", 30)
