import json
from collections import Counter
from fractions import Fraction
from itertools import islice, pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach
from invseq_rules.language.recurrences import arrays, sequences, successions
from invseq_rules.testing import check

STIRLING = "S(1,1) = 1\nS(n,k) = kS(n-1,k) + S(n-1,k-1) for 1 <= k <= n"
# Yan and Lin, Section 7 and Lemma 8.5.
TRIANGLE = "T(1,1) = 1\nT(n,k) = T(n-1,k-1) + kT(n-1,k) + sum(T(n-1,j), j, k+1, n-1) for 1 <= k <= n"
TREE = "root: (1,1)\n(p,q) -> (p+1,i) for i = 1..q, (p+1-i,i) for i = 1..p"


def results(patterns, key, claims, **options):
    return check(
        json.dumps({"patterns": patterns, key: claims}), **{"terms": 12, "depth": 5, **options}
    ).results


def rows(evaluator, text, length, initial=()):
    return list(islice(evaluator.rows(text, initial, Budget(1_000_000)), length))


def totals(evaluator, text, length, initial=()):
    return [sum(row.values()) for row in rows(evaluator, text, length, initial)]


@pytest.mark.parametrize(
    ("text", "initial", "expected"),
    [
        ("a(n) = 3a(n-1) - a(n-2)", [1, 2], [1, 2, 5, 13, 34, 89]),
        ("a(n+2) - 3a(n+1) + a(n) = 0", [1], [1, 2, 5, 13, 34, 89]),
        ("a(n) - a(n-1) = 2^(n-1) - 1", [1], [1, 2, 5, 12, 27, 58]),
        ("(n+1) a(n) = 2(2n-1) a(n-1)", [], [1, 2, 5, 14, 42, 132]),
        ("a(n+1) = sum(a(k) a(n-k), k, 0, n)", [], [1, 2, 5, 14, 42, 132]),
        ("2a(n) = a(n-1)", [], [Fraction(1, 2**n) for n in range(1, 7)]),
    ],
)
def test_sequences(text, initial, expected):
    assert totals(sequences, text, 6, initial) == expected


def test_an_array_has_the_entries_of_plain_enumeration():
    eulerian = "E(1,0) = 1  # one ascent less\nE(n,k) = (k+1) E(n-1,k)\n  + (n-k) E(n-1,k-1) for n > k >= 0"
    for n, row in enumerate(rows(arrays, eulerian, 6), 1):
        members = product(*map(range, range(1, n + 1)))
        assert row == Counter((sum(a < b for a, b in pairwise(e)),) for e in members)


def test_a_long_chain_of_helper_entries_needs_no_recursion():
    assert totals(arrays, "a(n) = h(5000n)\nh(0) = 0\nh(m) = h(m-1) + 1", 2) == [5000, 10000]


def test_the_whole_notation_of_succession_rules():
    rule = """
        # every form of child
        root: A(1,2)
        A(p,q) -> A(p+1,i) for i = 1..q if i != 1, B(p) if q >= 2 and p < 2 or q = 0
        A(p,q) → 2*p * C, (p+q) for i = 1..p-1
        B(p) -> (p + 2) * B(2*p)
    """
    assert rows(successions, rule, 3) == [
        {(1, 2): 1},
        {(2, 2): 1, (1,): 1, (): 2},
        {(3, 2): 1, (): 4, (4,): 1, (2,): 3},
    ]


@pytest.mark.parametrize(
    ("evaluator", "text", "cause"),
    [
        (sequences, "a(n) = a(n-2)", r"a\(-1\): give more 'initial'"),
        (sequences, "(n-3) a(n) = a(n-1)", r"for a\(3\), .* does not determine"),
        (sequences, "a(n) = a(2n)", "ill-founded"),
        (sequences, "a(n)^2 = 4", "linear"),
        (sequences, "n = 1", r"equation for a\(n\)"),
        (sequences, "2a(n-1)", "comparison"),
        (arrays, "a(n) = b(n)\nb(n) = a(n) + 1", "depends on itself"),
        (arrays, "a(n) = a(n-1)", "no initial value"),
        (arrays, "a(n,k) = 1", "where k lies"),
        (arrays, "a(n,k) = 1 for k <= n", "where k lies"),
        (arrays, "a(n,k) = 1 for 0 <= k <= n or k > n", "where k lies"),
        (arrays, "a(n,k) = 1 for 0 <= k != n", "where k lies"),
        (arrays, "a(n,k) = 1 for 0 <= k <= 10^12", "limit"),
        (arrays, "a(n) = b(9^99)\nb(n) = 1", "limit"),
        (arrays, "a(n,n) = 1", "different letters"),
        (arrays, "a(n) = 1\na(n,k) = 1", "earlier line"),
        (arrays, "a(n) = b(n)", "unknown name 'b'"),
        (arrays, "sum(n) = 1", "in use"),
        (arrays, "a(n) = 1/(n-2)", r"for a\(2\), the formula divides"),
        (arrays, "# nothing", "empty"),
        pytest.param(arrays, "a(n) = 1\n" * 3000, "lines", id="long"),
        (successions, "A -> A", "root"),
        (successions, "root: A\nroot: B", "root"),
        (successions, "root: A\nA => A", "a production is written"),
        (successions, "root: A(1)\nA -> A", "number of arguments"),
        (successions, "root: A(1)\nA(1) -> A(2)", "different letters"),
        (successions, "root: A(1)\nA(p) -> 2A(p)", "not a label"),
        (successions, "root: A(1)\nA(p) -> A(i) for i in p", "a range is written"),
        (successions, "root: A(1)\nA(p) -> (1-2p) * A(p)", "negative"),
        (successions, "root: A(1)\nA(p) -> A(p/2)", "whole number"),
        (successions, "root: A(1)\nA(p) -> A(i) for i = 1..10^12", "limit"),
    ],
)
def test_refusal(evaluator, text, cause):
    with pytest.raises(InputError, match=cause):
        rows(evaluator, text, 4)


def test_recurrence_rule():
    found = results(
        "012",
        "recurrence",
        [
            {"value": "a(n) = 3a(n-1) - a(n-2)", "initial": [1, 2]},
            {"value": "a(n) = 3a(n-1) + a(n-2)", "initial": [1, 2]},
            {"value": "a(n) = 3a(n-1) - a(n-2)", "initial": [1, 3]},
            {"value": "a(n) = 0", "initial": [1, 2, 5, 13, 34, 89]},
        ],
        terms=6,
    )
    assert [(r.status, r.n, r.claimed, r.actual) for r in found] == [
        ("pass", None, None, None),
        ("fail", 3, "7", "5"),
        ("fail", 2, "3", "2"),
        ("skip", None, None, None),
    ]


def test_an_array_gives_a_result_for_values_entries_and_totals():
    found = results("101,110", "array", {"value": TRIANGLE, "by": "zero", "values": [[1], [1, 1], [2, 3, 1]]})
    assert [(r.status, r.checked_to) for r in found] == [("pass", 3), ("pass", 5), ("pass", 12)]


def test_a_wrong_array_fails_at_its_first_wrong_entry():
    wrong = [
        TRIANGLE.replace("k+1, n-1", "k+2, n-1"),
        TRIANGLE.replace("+ sum", "- sum"),
        TRIANGLE + "\nT(n,k) = chi(n = 4) for k = n + 7",
    ]
    found = results("101,110", "array", [{"value": value, "by": "zero"} for value in wrong])
    assert [(r.status, r.n, r.claimed, r.actual, r.witness) for r in found] == [
        ("fail", 3, "1", "2", (0, 1, 1)),
        ("fail", 3, "0", "2", (0, 1, 1)),
        ("fail", 4, "1", "0", None),
    ]


def test_right_totals_do_not_hide_wrong_entries_nor_right_entries_wrong_totals():
    late = STIRLING.replace(" for", " + chi(n = 11) for")
    by_asc, entries, totals = results(
        "011", "array", [{"value": STIRLING, "by": "asc"}, {"value": late, "by": "zero"}]
    )
    assert (by_asc.status, by_asc.n, by_asc.witness) == ("fail", 1, (0,))
    assert entries.status == "pass"
    assert (totals.status, totals.n, totals.actual) == ("fail", 11, "678570")


def test_printed_values_are_compared_in_full():
    tables = [[[1], [1, 1], [1, 4, 1]], [[1], [1]], [[1, 1]], [1, 2]]
    found = results("011", "array", [{"value": STIRLING, "values": values} for values in tables])
    assert [(r.status, r.n) for r in found if r.status != "pass"] == [
        ("fail", 3),
        ("fail", 2),
        ("fail", 1),
        ("error", None),
    ]


@pytest.mark.parametrize(
    ("line", "status", "said"),
    [
        ("S(n,1) = 2 for n >= 2", "error", "gives 2 for S(2,1), but an earlier line gives 1"),
        ("S(n,1) = 1 + chi(n = 11) for n >= 2", "error", "S(11,1)"),
        ("S(n,1) = 1 for n >= 2", "pass", ""),
        ("S(n,k) = 7 for n < k < n", "pass", "applies to no entry"),
        ("h(n) = 7", "pass", "applies to no entry"),
        ("S(n,k) = 0 for n <= k <= n + 1", "pass", "but an earlier line gives 1"),
    ],
)
def test_every_line_of_an_array_is_checked_or_named(line, status, said):
    (found,) = results("011", "array", {"value": f"{STIRLING}\n{line}"})
    assert found.status == status
    assert said in " ".join([found.message, *found.warnings])
    assert bool(found.warnings) == (status == "pass" and bool(said))


def test_the_reading_of_an_array_reads_back():
    text = (
        r"z_{1,1} = 1"
        "\n"
        r"z_{n,k} = z_{n-1,k-1} + kz_{n-1,k} + \sum_{j=k+1}^{n-1}z_{n-1,j} for 1 <= k <= n"
    )
    (found,) = results("101,110", "array", {"value": text})
    (again,) = results("101,110", "array", {"value": found.reading})
    assert found.reading.startswith("z(1, 1) = 1\nz(n, k) = z(n - 1, k - 1) + k*z(n - 1, k) + sum(")
    assert (found.status, again.status, again.reading) == ("pass", "pass", found.reading)


def test_a_succession_rule_for_another_offset():
    rule = "root: A(0)\nA(p) -> A(i) for i = 1..p+1"
    (refuted,) = results("010,021", "succession", {"value": rule})
    (mended,) = results("010,021", "succession", {"value": rule, "shift": 1})
    assert "'shift: 1'" in refuted.message
    assert (mended.status, mended.checked_to) == ("pass", 12)


def test_an_array_over_other_objects():
    claims = [{"value": STIRLING, "over": over} for over in ("partitions", "dyck_paths")]
    claims += [{"value": STIRLING, "by": ["zero", "asc"]}]
    assert [(r.status, r.n) for r in results("011", "array", claims)] == [
        ("pass", None),
        ("fail", 4),
        ("error", None),
    ]


def test_succession_rule():
    by = ["n - max", "max - second_max"]
    labels, counts, short, swapped = results(
        "(!=,>=,>=)",
        "succession",
        [{"value": TREE, "by": by}, {"value": TREE.replace("1..q", "2..q")}, {"value": TREE, "by": by[::-1]}],
    )
    assert [(r.status, r.checked_to) for r in (labels, counts)] == [("pass", 5), ("pass", 12)]
    assert (short.status, short.n, short.claimed, short.actual) == ("fail", 2, "1", "2")
    assert (swapped.status, swapped.n, swapped.witness) == ("fail", 2, (0, 0))


PLUGIN = """
from itertools import count
from invseq_rules import hookimpl

@hookimpl
def register_evaluators(register):
    register("powers", lambda text, initial, budget: ({(): int(text) ** n} for n in count()))
    register("flat", lambda text, initial, budget: [1, 2, 4])
"""


def test_a_plugin_supplies_an_evaluator(tmp_path):
    (plugin := tmp_path / "powers.py").write_text(PLUGIN)
    choices = [("2", "powers"), ("3", "powers"), ("two", "powers"), ("2", "flat"), ("2", "power")]
    claims = [{"value": value, "evaluator": name} for value, name in choices]
    right, wrong, raising, flat, unknown = results("001", "recurrence", claims, plugins=[plugin])
    assert (right.status, right.checked_to, wrong.status, wrong.n) == ("pass", 12, "fail", 2)
    assert "the evaluator 'powers' of the plugin" in raising.message
    assert "gave a row" in flat.message
    assert "did you mean 'powers'" in unknown.message


WORDS = "a A n k p i 0 1 2 ( ) , = + - * / <= -> .. for if and sum # a(n) a(n,k) A(p) root: \n"


@st.composite
def edited(draw):
    """A sound definition with a piece replaced, which gets further into a reader than noise does."""
    evaluator, text = draw(
        st.sampled_from([(arrays, TRIANGLE), (successions, TREE), (sequences, "a(n) = n a(n-1)")])
    )
    start = draw(st.integers(0, len(text)))
    piece = draw(st.text(max_size=3) | st.lists(st.sampled_from(WORDS.split(" ")), max_size=4).map(" ".join))
    return evaluator, text[:start] + piece + text[start + draw(st.sampled_from([0, 1, 1, 3, 999])) :]


@given(edited())
def test_any_definition_gives_rows_or_our_own_error(case):
    try:
        found = rows(*case, 4)
    except (InputError, OutOfReach):
        return
    assert all(isinstance(value, int | Fraction) for row in found for value in row.values())
