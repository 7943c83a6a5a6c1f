"""The counts of every classical class against the terms that the OEIS lists for it."""

import json
import re
from importlib.resources import files
from pathlib import Path

import pytest

from invseq_rules.core.budget import Budget
from invseq_rules.core.notation import read_basis
from invseq_rules.counting.choice import choose
from invseq_rules.counting.sampling import SWEEPS

ENTRIES = json.loads((files("invseq_rules.oeis") / "entries.json").read_text("utf-8"))["entries"]
CLASSES = json.loads((Path(__file__).parents[1] / "oeis_classes.json").read_text("utf-8"))
VINCULAR = re.compile(r"consecutive:|\d-\d")
CASES = [
    (number, row["class"], row["shift"])
    for number, rows in CLASSES.items()
    for row in rows
    if not VINCULAR.search(row["class"])
]


def assert_terms(number, patterns, shift, limit):
    """Compare count(n) with a(n + shift), for each listed term with 1 <= n <= limit."""
    entry = ENTRIES[number]
    listed = {index - shift: int(term) for index, term in enumerate(entry["terms"], entry["offset"])}
    listed = {n: term for n, term in listed.items() if 1 <= n <= limit}
    basis, last = read_basis(patterns), max(listed)
    sweeps = {name: sweep for name, sweep in SWEEPS.items() if sweep.accepts(basis)}
    counts = list(sweeps[choose(sweeps, basis, last)].counts(basis, last, Budget()))
    assert {n: counts[n] for n in listed} == listed


@pytest.mark.parametrize(("number", "patterns", "shift"), CASES)
def test_first_terms(number, patterns, shift):
    assert_terms(number, patterns, shift, limit=12)


@pytest.mark.slow
@pytest.mark.parametrize(("number", "patterns", "shift"), CASES)
def test_every_stored_term(number, patterns, shift):
    assert_terms(number, patterns, shift, limit=float("inf"))
