"""The plugin as it is installed, through public names and the command line alone."""

import json
import subprocess
import sys
from importlib.resources import files
from itertools import combinations, product
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from invseq_rules import Av, InputError
from invseq_rules.testing import assert_agrees_with_enumeration, assert_fails, assert_holds


def cli(*arguments):
    return subprocess.check_output([sys.executable, "-m", "invseq_rules", *arguments], text=True)


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("1-01", "1-01"),
        ("2-12", "1-01"),
        (r"\underline{10}0", "10-0"),
        (r"\underline{01}\underline{23}", "01-23"),
        (r"\underline{010}", "consecutive:010"),
        ("consecutive:121", "consecutive:010"),
        ("1-0-1", "101"),
        ("(1-01, 000, consecutive:10)", "000,1-01,consecutive:10"),
    ],
)
def test_notations(written, name):
    assert str(Av(written)) == str(Av(name)) == name


@pytest.mark.parametrize("text", ["1-", "1--0", "0-20", r"\underline{10", "consecutive: 010", "consecutive:"])
def test_bad_notation_is_refused(text):
    with pytest.raises(InputError):
        Av(text)


@st.composite
def patterns(draw):
    """A word, and its blocks of adjacent letters as ranges of indices. At least one block is long."""
    letters = draw(st.lists(st.integers(0, 3), min_size=2, max_size=4))
    cuts = sorted(draw(st.sets(st.integers(1, len(letters) - 1), max_size=len(letters) - 2)))
    word = [sorted(set(letters)).index(letter) for letter in letters]
    return word, [range(a, b) for a, b in zip([0, *cuts], [*cuts, len(word)], strict=True)]


def written(word, blocks):
    return "".join(r"\underline{" + "".join(str(word[k]) for k in block) + "}" for block in blocks)


def contains(e, word, blocks):
    return any(
        all(at[block[-1]] - at[block[0]] == len(block) - 1 for block in blocks)
        and all((e[at[a]] < e[at[b]]) == (word[a] < word[b]) for a, b in product(range(len(word)), repeat=2))
        for at in combinations(range(len(e)), len(word))
    )


@settings(derandomize=True, database=None, deadline=None, max_examples=60)
@given(st.lists(patterns(), min_size=1, max_size=3), st.sampled_from(["", "010", "(>,>,-)", "0012"]))
def test_members_and_counts_follow_the_definition(vincular, classical):
    names = [written(*pattern) for pattern in vincular] + classical.split()
    expected = [
        e
        for e in Av(classical or "()").of_length(5)
        if not any(contains(e, *pattern) for pattern in vincular)
    ]
    assert Av(names).of_length(5) == expected
    assert_agrees_with_enumeration("vincular", names, 7)


def test_its_specs_hold_through_the_stored_terms():
    report = assert_holds(Path(str(files("invseq_vincular"))) / "specs")
    reach = {result.claim: result.checked_to for result in report.results if result.check == "oeis"}
    assert reach == {"A328441": 24, "A328504": 22, "A336071": 10}


def test_shapes_and_witnesses():
    assert_holds("patterns: consecutive:10\nshape: e1 <= ... <= en\nformula: catalan(n)")
    failure = assert_fails("patterns: 1-01\nsame_as: 101", n=5)
    assert failure.witness == (0, 1, 0, 2, 1)


def test_generators_decline_what_they_cannot_count():
    for generator, basis in [("positions", "1-01"), ("values", "1-01"), ("vincular", "101")]:
        with pytest.raises(InputError, match="cannot count"):
            Av(basis, generator=generator).count(5)


def test_the_commands_know_the_notation():
    assert cli("count", "1-01", "-n", "5", "--format", "bfile").endswith("5 107\n")
    assert "counted by vincular" in cli("count", "consecutive:010", "-n", "30")
    assert cli("list", "consecutive:00", "-n", "3") == "0,1,0\n0,1,2\n"
    classes = json.loads(cli("wilf", "1-01", "1-10", "101", "-n", "8", "--jobs", "2", "--format", "json"))[
        "classes"
    ]
    assert [each["members"] for each in classes] == [["101"], ["1-01", "1-10"]]
    assert "generators: vincular" in cli("plugins")


@pytest.mark.parametrize("pair", ["<=,<=", "<,>", "<>,=", ">=,!=", "-,<"])
def test_a_pair_of_consecutive_relations(pair):
    tests = {"<": "__lt__", ">": "__gt__", "<=": "__le__", ">=": "__ge__", "=": "__eq__", "!=": "__ne__"}

    def related(a, relation, b):
        return relation == "-" or getattr(a, tests[relation])(b)

    first, second = pair.replace("<>", "!=").split(",")
    plain = [
        e
        for e in product(*map(range, range(1, 7)))
        if not any(
            related(a, first, b) and related(b, second, c) for a, b, c in zip(e, e[1:], e[2:], strict=False)
        )
    ]
    assert Av(f"({pair})").of_length(6) == plain
    assert Av(f"({pair})", generator="vincular").count(6) == len(plain)
    assert str(Av(f"({pair}), 000")) == f"({first},{second}),000"
