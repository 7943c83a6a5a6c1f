"""What shapes mean, against conditions written out in Python, and what the reader refuses."""

from contextlib import suppress
from functools import partial
from itertools import combinations, groupby, pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from invseq_rules.core.errors import InputError, OutOfReach
from invseq_rules.counting.masks.idle import idle_parts
from invseq_rules.language.shapes import read_shape

SEQUENCES = [e for n in range(1, 6) for e in product(*map(range, range(1, n + 1)))]
CONTAINED = {
    e: {"".join(str(sorted(set(some)).index(x)) for x in some) for k in (2, 3) for some in combinations(e, k)}
    for e in SEQUENCES
}


def fitting(text):
    return list(filter(read_shape(text).fits, SEQUENCES))


def positive(e):
    return [x for x in e if x]


def rises(word):
    return list(word) == sorted(word)


def falls(word):
    return rises(word[::-1])


def windows(e, size):
    return [e[i : i + size] for i in range(len(e) - size + 1)]


def after_first_positive(e):
    return e[e.index(positive(e)[0]) + 1 :] if any(e) else ()


@pytest.mark.parametrize(
    ("patterns", "text"),
    [
        ("001 010", r"e_1<e_2<\cdots < e_t=e_{t+1}=\cdots=e_n."),
        ("001 011", r"e1=...=en or e_1<e_2<\cdots < e_t>e_{t+1}=e_{t+2}=\cdots=e_n=0."),
        ("001 012", r"e1=...=en or e_1< e_2=e_3=\cdots =e_t> e_{t+1}=e_{t+2}=\cdots=e_n=0."),
        ("001 110", r"e_1<e_2<\cdots<e_t\geq e_{t+1}=e_{t+2}=\cdots=e_n."),
        ("001 021", r"e_1<e_2<\cdots< e_t=e_{t+1}=\cdots=e_s>e_{s+1}=e_{s+2}=\cdots =e_n=0."),
        ("001 120", r"e_1<e_2<\cdots<e_t=e_{t+1}=\cdots =e_s>e_{s+1}=e_{s+2}=\cdots=e_n =e_{t-1}."),
        ("001 100", r"e_1<e_2<\cdots <e_t=e_{t+1}=\cdots =e_s>e_{s+1}>e_{s+2}>\cdots >e_n."),
        ("001 210", r"e_1<e_2<\cdots<e_t=e_{t+1}=\cdots =e_s>e_{s+1}=e_{s+2}=\cdots=e_n."),
        ("001", r"e_1<e_2<\cdots<e_t\geq e_{t+1}\geq e_{t+2}\geq\cdots\geq e_n."),
        ("010 012", r"e1=...=en or e_1=e_2=\cdots=e_{t}< e_{t+1}\geq e_{t+2}\geq \cdots\geq e_n>0"),
        (
            "012 021",
            r"e1=...=en or 0=e_1=e_2=\cdots e_{t-1}<e_t"
            r"\text{ and either $e_j=0$ or $e_j=e_t$ when $t+1\leq j\leq n$}.",
        ),
        ("010 011", r"0=e_1=e_2=\cdots=e_t<e_{t+1}\text{ and $e_i\neq e_j$ for $t\leq i<j\leq n$}."),
        ("001 100", "e1<...<et=...=es>..."),
        ("001 011", "e1=...=enore1<...<et>e(t+1)=...=en=0"),
        ("001 110", "e1 < e2 < · · · < et ≥ et+1 = et+2 = · · · = en"),
        ("001 120", "e₁\u00a0< … < eₜ = ⋯ = eₛ > eₛ₊₁ = ⋯ = eₙ = e(t − 1)"),
        ("001", r"$e_1 < \dots < e_\ell \ge \ldots$"),
        ("001", "e 1 < ... < e ( a ) >= ...."),
    ],
)
def test_chains_are_right_as_printed(patterns, text):
    assert fitting(text) == in_class(patterns)


def in_class(patterns):
    return [e for e in SEQUENCES if CONTAINED[e].isdisjoint(patterns.split())]


AS_WRITTEN = [
    # the class, a true description of it, and an edit that changes the meaning
    ("10", "weakly increasing", "weakly>strictly"),
    ("10", "Weakly increasing inversion sequences.", "inc>dec"),
    ("10", "no descents", "des>as"),
    ("10", "the entries are nondecreasing", "nonde>nonin"),
    ("10", "for all i, e_i <= e_{i+1}", "<=><"),
    ("10", r"\forall i, e_i \le e_{i+1}", "forall>exists"),
    ("10", r"$\forall i \in [n-1]: \pi_i \leq \pi_{i+1}$", "n-1>n-2"),
    ("10", "a_1 <= a_2 <= ... <= a_n", "a_n>a_{n-1}"),
    ("10", "a1 <= ... <= an", "an>at"),
    ("10", "x(i-1) <= x(i) for i = 2, ..., n", "2>4"),
    ("10", "∀i, e(i-1) ≤ e(i)", "∀>∃"),
    ("10", "there is no i such that e_i > e_{i+1}", "no>an"),
    ("10", "e_i <= e_j whenever i < j", "whenever>unless"),
    ("10", "i < j implies e_i <= e_j", "e_j>e_j + 1"),
    ("10", "each entry is at least the previous one", "previous>next"),
    ("10", "no entry is less than the previous entry", "less>greater"),
    ("10", "each entry is at least all earlier entries", "earlier>later"),
    ("10", "each entry is at least each entry before it", "before>after"),
    ("10", "the set of weakly increasing inversion sequences of length $n$", "weakly>strictly"),
    ("10", "the entries do not decrease", "decrease>increase"),
    ("10", "there are no inversions", "inversions>ascents"),
    ("10", "e_i <= e_{i+1}, 1 <= i < n", "< n>< 3"),
    ("10", r"(\forall i)(e_{i+1} - e_i \geq 0)", "0>1"),
    ("10", "e_i = max(e_1, ..., e_i) for all i", "max>min"),
    ("00", "e = (0, 1, 2, ..., n-1)", "1, 2, ..., n-1>..., 0"),
    ("01", "every entry equals 0", "every>some"),
    ("000", "each value has multiplicity at most 2", "2>3"),
    ("011", "only 0 may be repeated", "0>1"),
    ("011", "all entries are distinct except for 0", "distinct>equal"),
    ("021", "ignoring zeros, the sequence is weakly increasing", "ignoring zeros,>"),
    ("021", "the positive entries of e form a nondecreasing subsequence", "positive>"),
    ("021", "if i < j and e_i, e_j > 0 then e_i <= e_j", "e_i, e_j>e_i"),
    ("012 021", "all positive entries have the same value", "positive>"),
    ("012 021", "every entry is either 0 or the maximum", "maximum>minimum"),
    ("012 021", r"\dist(e) \leq 1", "dist>asc"),
    ("210", "the longest strictly decreasing subsequence has length at most 2", "2>1"),
    (
        "012 021 102 120 201 210",
        "no triple i < j < k with e(i), e(j), e(k) pairwise distinct",
        "pairwise distinct>equal",
    ),
    ("010 011", "a block of zeros followed by distinct positive entries", "distinct>equal"),
    ("010 011", "the zeros form a prefix and the remaining entries are distinct", "distinct>equal"),
    ("010 012", "some zeros followed by a weakly decreasing sequence of positive entries", "dec>inc"),
    ("001", "strictly increasing up to some position and weakly decreasing afterwards", "strictly>weakly"),
    ("001", r"$e_1 < \dotsb < e_k$ and $e_k \geq \dots \geq e_n$ for~some $k \in [n]$", "[n]>[2]"),
    ("110", "whenever e_i = e_j with i < j, all later entries are at least e_j", "later>earlier"),
    ("00", r"e_i \not= e_j for all i < j", "all>some"),
    ("000", "each integer appears at most twice", "twice>once"),
    ("012 021", "the nonzero entries, if any, are all equal", "nonzero >"),
    ("011 021", "deleting the zeros leaves a strictly increasing sequence", "strictly>weakly"),
    ("011 012 021", "all but at most one of the entries are 0", "one>two"),
    ("10", "each entry is no larger than the next", "next>previous"),
    ("011", "the only value that can repeat is 0", "0>1"),
    ("000", "no three entries have the same value", "three>two"),
    ("00", "all entries are distinct", "distinct>equal"),
    ("000", "no value appears more than twice", "twice>once"),
    ("000", "no three entries are equal", "three>four"),
    ("011", "the nonzero entries are distinct", "nonzero>zero"),
    ("011", "all positive values are distinct", "positive>saturated"),
    ("011", "if i < j and e_i = e_j then e_i = 0", "= 0>= 1"),
    ("011", "for all i < j with e_i = e_j, we have e_i = 0", "all>some"),
    ("011", "no positive value is repeated", "no>some"),
    ("011", "no value other than 0 appears twice", "0>1"),
    ("011", "every repeated entry is 0", "repeated>positive"),
    ("011", "sequences with distinct positive entries", "positive >"),
    ("012", "the positive entries form a weakly decreasing sequence", "weakly>strictly"),
    ("012", "sequences whose nonzero entries appear in non-increasing order", "non-in>non-de"),
    ("011 012", "the positive entries are distinct and weakly decreasing", "and>or"),
    ("012 021", "all nonzero entries are equal", "nonzero >"),
    ("012 021", "the positive entries take at most one value", "one>two"),
    ("101 102 201", "unimodal", "unimodal>not unimodal"),
    ("001", "strictly increasing then weakly decreasing", "strictly>weakly"),
    ("001", "there exists t such that e_1 < e_2 < ... < e_t >= e_{t+1} >= ... >= e_n", "exists>exists no"),
    (
        "001",
        "for some t, e_1, ..., e_t is strictly increasing and e_t, ..., e_n is nonincreasing",
        "some>all",
    ),
    ("001 011", r"e=(0,\ldots,0) or for some $t\geq2$, e_1<\cdots<e_t>e_{t+1}=\cdots=e_n=0", "geq2>geq3"),
    ("001 100", "for some t,s with 1 <= t <= s <= n, e1 < ... < et = ... = es > ...", "t <= s>t < s"),
    ("010 101", "whenever e_i = e_j for some i < j, then e_k = e_i for every i <= k <= j", "every>some"),
    ("210", "can be partitioned into two weakly increasing subsequences", "weakly>strictly"),
    ("210", "no strictly decreasing subsequence of length 3", "3>2"),
    ("201 210", "no i < j < k such that ei > ej, ej != ek, and ei > ek", "!=><"),
    ("010 100 120 210", "no entries e_i, e_j, e_k (where i<j<k) such that e_i <> e_j >= e_k <= e_i", "<>>="),
    (
        "100 101 102 201",
        "Number of sequences (e(1), ..., e(n+1)), 0 <= e(i) < i, such that there is no triple i < j < k "
        "with e(i) > e(j) <= e(k). [Author, 2.19] - _A. N. Other_, Jul 17 2017",
        "<= e(k)>< e(k)",
    ),
]


@pytest.mark.parametrize(("patterns", "text", "edit"), AS_WRITTEN)
def test_descriptions_as_people_write_them(patterns, text, edit):
    shape, (old, _, new) = read_shape(text), edit.rpartition(">")
    assert list(filter(shape.fits, SEQUENCES)) == in_class(patterns)
    assert [*shape.warnings, *idle_parts(shape)] == []
    assert old in text
    assert any(map(partial(differ, shape, read_shape(text.replace(old, new))), SEQUENCES))


def differ(shape, other, e):
    return shape.fits(e) != other.fits(e)


TWO_MEANINGS = [
    # a shape, how it is read, and what else it could mean
    ("e_i <= e_{i+1}", "for some i: ei <= e(i+1) (true past the end)", "for all i: ei <= e(i+1)"),
    (
        "ei = 0 or ei = i - 1",
        "(for some i: ei = 0) or (for some i: ei = i - 1)",
        "for all i: ei = 0 or ei = i - 1",
    ),
    ("for some i: ei > e(i+1)", "ei > e(i+1) (true past the end)", "i < n"),
    ("for all i: e(i-1) <= ei", "e(i-1) <= ei (false before the start)", "i > 1"),
    (
        "et = max(e)",
        "for some t: ((for some 1 <= s <= n: et <= es) and (for all 1 <= s <= n: et >= es))",
        "for all t: ((for some 1 <= s <= n: et <= es) and (for all 1 <= s <= n: et >= es))",
    ),
    ("if ei = m and i > 2 then en = m", "m", "m >= 1"),
    ("for all 0 <= v < n: en != v or e2 = 0", "v", "v >= 1"),
    ("e1 = e3 = ... = en", "e1 = e3 = e4 = ... = en", "for all i: ei = e(i+2)"),
    ("e1 < e2 > e3 < ...", "e1 < e2 > e3 < e4 < ... < en", "for all i: ei = e(i+2)"),
    ("there is a zero after each peak", "that is after each peak", "after each peak, there is a zero"),
    ("each positive entry is 1 and unimodal", "the sequence is unimodal", "the positive entry is unimodal"),
    ("for all i, j >= 2: ei = ej", "i, j with j >= 2", "i, j with i >= 2 and j >= 2"),
    ("for all 2 <= i, j < n: ei = ej", "i, j with 2 <= i and j < n", "i, j with 2 <= i < n and 2 <= j < n"),
    ("for all i < j: ej >= ei + 1", "e(i) + 1", "e(i+1)"),
    ("for all i < j: ej >= ei+1", "e(i+1)", "e(i) + 1"),
    ("the positive values are distinct", "positive entries (the first of each value)", "positive entries"),
    ("equal values are adjacent", "entries (the first of each value)", "entries"),
    ("the last value is 0", "last entry (the first of each value)", "last entry"),
    ("no entry is not 0 or 1", "(not equal to 0) or equal to 1", "not (equal to 0 or equal to 1)"),
    (
        "en is different from 0 and 1",
        "different from 0 and equal to 1",
        "different from 0 and different from 1",
    ),
    ("at most one entry occurs more than once", "entry (every copy counted)", "value"),
    ("at most one entry is repeated", "entry (every copy counted)", "value"),
    ("at most two repeated entries", "entries occurring at least twice", "repeats"),
    ("after the first zero, each entry is at least each entry before it", "that entry", "itself"),
    ("the entries before the largest entry are equal", "some largest entry", "the first largest entry"),
    ("the entry after e2 is 0", "entries after e2", "entry immediately after e2"),
    ("no zero follows a peak", "after some peak", "immediately after some peak"),
    ("no 1 after a zero before en", "(a zero before en)", "(a zero) before en"),
    ("strictly increasing then constant", "e1 < ... < et = ... = en", "e1 < ... < et >= e(t+1) = ... = en"),
    ("e1 < ... < et for t > 1", "for all t > 1: e1 < ... < et", "for some t > 1: e1 < ... < et"),
    ("for all 0 <= i < n - 1: ei <= e(i+1)", "i", "i >= 1"),
    ("for some 1 < t <= n + 1: e1 = ... = e(t-1)", "t", "t <= n"),
    ("0 < e2, e3 < 2", "0 < e2 and e3 < 2", "0 < e2 < 2 and 0 < e3 < 2"),
    ("e3 is between e2 and e4", "after e2 and before e4", "at least e2 and at most e4"),
    ("no positive value occurs once", "at least once", "exactly once"),
    ("each entry following a peak is 0", "after some peak", "immediately after some peak"),
    ("not unimodal or constant", "not (unimodal or constant)", "(not unimodal) or constant"),
    (
        "e is not weakly increasing or constant",
        "are not weakly increasing or are equal",
        "are not weakly increasing and are not constant",
    ),
    ("not ei = 1 for all i", "not (ei = 1 for all i)", "(not ei = 1) for all i"),
    ("e2 = 0 or e3 = 0 if en = 0", "e2 = 0 or (e3 = 0 if en = 0)", "(e2 = 0 or e3 = 0) if en = 0"),
    (
        "no i < j with ei > ej and e2 = 0",
        "no i < j with (ei > ej and e2 = 0)",
        "(no i < j with ei > ej) and e2 = 0",
    ),
    (
        "if e2 = 0 then en = 0 and if e3 = 0 then en = 1",
        "if e2 = 0 then (en = 0 and if e3 = 0 then en = 1)",
        "(if e2 = 0 then en = 0) and if e3 = 0 then en = 1",
    ),
    (
        "after e2, no entry is 1 and no entry is 0",
        "(after e2, no entry is 1) and no entry is 0",
        "(after e2, no entry is 1) and after e2, no entry is 0",
    ),
]


@pytest.mark.parametrize(("text", "kept", "other"), TWO_MEANINGS)
def test_a_warning_gives_both_meanings(text, kept, other):
    shape = read_shape(text)
    assert any(f"'{kept}'" in warning and f"'{other}'" in warning for warning in shape.warnings)
    again = read_shape(shape.reading)
    assert again.warnings == ()
    assert not any(map(partial(differ, shape, again), SEQUENCES[:33]))


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("e1 < e2 < ... < et = ... = es > ...", "for some t <= s: e1 < ... < et = ... = es > ... > en"),
        ("e2 = 0 or e3 = 0 and en = 1", "e2 = 0 or (e3 = 0 and en = 1)"),
        ("the last entry is 0", "the last entry is equal to 0"),
        ("if i < j and e_i = e_j then e_i = 0", "for all i, j: (if (i < j and ei = ej) then ei = 0)"),
        (
            "e1 = ... = et and ei != ej for t <= i < j",
            "for some t: (e1 = ... = et and (for all i, j with t <= i < j: ei != ej))",
        ),
    ],
)
def test_the_reading_spells_out_quantifiers_and_brackets(text, reading):
    assert read_shape(text).reading == reading


MEANINGS = {
    # chains
    "e1 = e2 = e3 < e4": lambda e: not any(e[:3]) and e[3:4] != (0,),
    "e(n-1) < en": lambda e: len(e) > 1 and e[-2] < e[-1],
    "e3 <= ... <= e(n-1)": lambda e: len(e) < 3 or (len(e) > 3 and rises(e[2:-1])),
    "e1 <= e2 <= ... <= e(n-2) <= e(n-1) <= en": rises,
    "en >= ... >= e1": rises,
    "en >= e(n-1) >= ... >= e2 >= e1": rises,
    "0 = en = ... = et < e(t-1)": lambda e: any(e) and e[-1] == 0,
    # an entry plus a number
    "for all i < n: e_{i+1} <= e_i + 1": lambda e: all(b <= a + 1 for a, b in pairwise(e)),
    "for all i < n: e(i+1) <= 1 + ei": lambda e: all(b <= a + 1 for a, b in pairwise(e)),
    "for all i < j: ej >= ei + 1": lambda e: e == tuple(range(len(e))),
    "|e_{i+1} - e_i| <= 1 for all i": lambda e: all(abs(a - b) <= 1 for a, b in pairwise(e)),
    "there is an i with |e(i) - e(i+1)| = 2": lambda e: any(abs(a - b) == 2 for a, b in pairwise(e)),
    "for all i > 1: e_i <= 1 + max(e_1, ..., e_{i-1})": lambda e: all(
        e[i] <= 1 + max(e[:i]) for i in range(1, len(e))
    ),
    "a(i) > min(a(i-1), a(i-2)) - 1 for i > 2": lambda e: all(c >= min(a, b) for a, b, c in windows(e, 3)),
    "en != max(e)": lambda e: e[-1] != max(e),
    "all consecutive subsequences i,j,k satisfy i > j < k or i <= j >= k": lambda e: all(
        a > b < c or a <= b >= c for a, b, c in windows(e, 3)
    ),
    "e(n) - 2 >= 0": lambda e: e[-1] >= 2,
    "each entry is at most e(n) + 1": lambda e: max(e) <= e[-1] + 1,
    "e1 != ... != en": lambda e: all(a != b for a, b in pairwise(e)),
    "e1 = ... = e(t-1) < et = ... = en": lambda e: len(set(e)) == 2 and rises(e),
    "et > es": lambda e: not rises(e),
    "en = n - 1": lambda e: e[-1] == len(e) - 1,
    # the scope of letters
    "et = 1 and e(t-1) = 2": lambda e: (2, 1) in pairwise(e),
    "et = 2 and es = 1": lambda e: {1, 2} <= set(e),
    "et = 2 > es and et > es and es = 1": lambda e: (2, 1) in combinations(e, 2),
    "et < es and es > et and et = 1": lambda e: any(a == 1 < b for a, b in combinations(e, 2)),
    "2 = et > es = 1 or 3 = es > et = 1": lambda e: bool({(2, 1), (3, 1)} & set(combinations(e, 2))),
    "(et = 1 or et = 2) and (et = 2 or et = 3)": lambda e: 2 in e,
    "not et = 1 and not et = 2": lambda e: 1 not in e and 2 not in e,
    "et > 0 and not et > 1": lambda e: 1 in e,
    "et = 0 and t > 2": lambda e: 0 in e[2:],
    "en = 1 or en = 2 and e2 = 0": lambda e: e[-1] == 1 or (e[-1] == 2 and e[1] == 0),
    "not en = 0 or e2 = 1": lambda e: e[-1] != 0 or e[1:2] != (0,),
    "for all j: if ej > 0 then ej = et": lambda e: len(set(positive(e))) <= 1,
    "if et = 1, then en = 0": lambda e: 1 not in e or e[-1] == 0,
    # quantifiers
    "for all i < n: ei <= e(i+1)": rises,
    "for some i < n: ei > e(i+1)": lambda e: not rises(e),
    "for all i, j: ei = ej or ei = 0 or ej = 0": lambda e: len(set(positive(e))) <= 1,
    "for all i < j: ej >= ei": rises,
    "for all i: for some j >= i: ej = 0": lambda e: e[-1] == 0,
    "et = 0 for some t >= 3": lambda e: 0 in e[2:],
    "(for all j > t: ej = 0) and et = 1": lambda e: positive(e)[-1:] == [1],
    "if et = 0 then e(t+1) = 0": lambda e: not any(e),
    "ej = 0 or ej = 1 for j > 1": lambda e: max(e) < 2,
    "e_i = 0 or e_i = i - 1 for all i": lambda e: all(x in (0, i) for i, x in enumerate(e)),
    r"e_i \in \{0, 2\} for every i": lambda e: set(e) <= {0, 2},
    "there is an index i with e(i) > e(i+1)": lambda e: not rises(e),
    "whenever e(i) < e(i+1), e(i) = 0": lambda e: all(a == 0 for a, b in pairwise(e) if a < b),
    "no entries e_i, e_{i+1}, e_{i+2} such that e_i <= e_{i+1} <= e_{i+2}": lambda e: (
        not any(map(rises, windows(e, 3)))
    ),
    "no i < j with ei > ej and there is at most one zero": lambda e: rises(e) and e.count(0) == 1,
    "for all distinct i, j, e_i != e_j unless e_i = 0": lambda e: len(set(positive(e))) == len(positive(e)),
    "en = 0, en = 1, or e2 = 1": lambda e: e[-1] < 2 or e[1] == 1,
    "en = 0 or en = 2, and e2 = 1": lambda e: e[-1] in (0, 2) and e[1:2] != (0,),
    # sentences
    "exactly one descent": lambda e: sum(a > b for a, b in pairwise(e)) == 1,
    "the number of weak ascents is at most 2": lambda e: sum(a <= b for a, b in pairwise(e)) <= 2,
    "e has no plateaus": lambda e: all(a != b for a, b in pairwise(e)),
    "no peaks and no double ascents": lambda e: not any(a < b != c for a, b, c in windows(e, 3)),
    "every valley is 0": lambda e: all(b == 0 for a, b, c in windows(e, 3) if a > b < c),
    "no two consecutive descents": lambda e: not any(a > b > c for a, b, c in windows(e, 3)),
    "no three consecutive entries are equal": lambda e: all(len(set(w)) > 1 for w in windows(e, 3)),
    "adjacent entries are distinct": lambda e: all(a != b for a, b in pairwise(e)),
    "the ascent tops are distinct": lambda e: (
        len(tops := [b for a, b in pairwise(e) if a < b]) == len(set(tops))
    ),
    "each positive entry is immediately followed by a zero": lambda e: (
        e[-1] == 0 and all(0 in pair for pair in pairwise(e))
    ),
    "the entries are not all zero": any,
    "the positive entries are not all equal": lambda e: len(set(positive(e))) > 1,
    "each entry is neither 1 nor 3": lambda e: not {1, 3} & set(e),
    "2 appears at least twice": lambda e: e.count(2) >= 2,
    "the maximum occurs only once": lambda e: e.count(max(e)) == 1,
    "at most one value is repeated": lambda e: sum(e.count(x) > 1 for x in set(e)) <= 1,
    "1 occurs once": lambda e: e.count(1) == 1,
    "there is a distinct positive value": any,
    "each descent top is 1": lambda e: all(a == 1 for a, b in pairwise(e) if a > b),
    r"e_n \notin \{1, 2\}": lambda e: e[-1] not in (1, 2),
    "it ends with 0": lambda e: e[-1] == 0,
    "the entries between e2 and the last zero are 1": lambda e: (
        set(e[2 : len(e) - 1 - e[::-1].index(0)]) <= {1}
    ),
    "the entries weakly decrease after the first positive entry": lambda e: falls(after_first_positive(e)),
    "the positive entries have no plateaus": lambda e: all(a != b for a, b in pairwise(positive(e))),
    "after e2, no value that occurs twice or more is positive": lambda e: (
        len(set(positive(e[2:]))) == len(positive(e[2:]))
    ),
    "The positive entries weakly decrease.": lambda e: falls(positive(e)),
    "the positive entries are strictly increasing": lambda e: positive(e) == sorted(set(positive(e))),
    "the positive entries are distinct": lambda e: len(set(positive(e))) == len(positive(e)),
    "no value occurs three times": lambda e: max(map(e.count, e)) < 3,
    "some positive value occurs exactly twice": lambda e: 2 in map(e.count, positive(e)),
    "after e2, each value occurs at most once": lambda e: len(set(e[2:])) == len(e[2:]),
    "equal entries are adjacent": lambda e: len(list(groupby(e))) == len(set(e)),
    "the entries that are not weak left-to-right maxima weakly increase": lambda e: rises(
        [x for i, x in enumerate(e) if x < max(e[: i + 1])]
    ),
    "after the first positive entry each entry is 0 or equal to it": lambda e: len(set(e)) <= 2,
    "each entry is 0 or 2 or 0 = e1 < ...": lambda e: set(e) <= {0, 2} or e == tuple(range(len(e))),
    "each entry is zero or saturated or equal entries are adjacent": lambda e: (
        all(x in (0, i) for i, x in enumerate(e)) or len(list(groupby(e))) == len(set(e))
    ),
    "the entries that are positive and less than 3 are equal": lambda e: not {1, 2} <= set(e),
    "there are at most two distinct positive values": lambda e: len(set(positive(e))) <= 2,
    "there are exactly 2 zeros": lambda e: e.count(0) == 2,
    "there are more than two repeats": lambda e: len(e) - len(set(e)) > 2,
    "fewer than two entries are different from en": lambda e: len(e) - e.count(e[-1]) < 2,
    "there is a zero after a positive entry": lambda e: 0 in after_first_positive(e),
    "some zero is after every positive entry": lambda e: e[-1] == 0,
    "the last entry is at least each entry": lambda e: e[-1] == max(e),
    "the last largest entry is saturated": lambda e: max(e) == len(e) - 1 - e[::-1].index(max(e)),
    "before the last zero, the largest entry is at most 1": lambda e: (
        max(e[: len(e) - e[::-1].index(0)]) <= 1
    ),
    "the entries after the first positive entry that are less than 2 are equal": lambda e: (
        not {0, 1} <= set(after_first_positive(e))
    ),
    "there are at least 3 strict right-to-left minima": lambda e: (
        sum(all(x < y for y in e[i + 1 :]) for i, x in enumerate(e)) >= 3
    ),
    "e3 is a repeat": lambda e: len(e) > 2 and e[2] in e[:2],
    "no entry is e(n-1) and after e2": lambda e: len(e) < 3 or (len(e) == 3 and e[1] != e[2]),
    "the zeros are adjacent among the entries less than 2": lambda e: rises([x for x in e if x < 2]),
    "the positive entries satisfy (e1 >= ... >= en)": lambda e: falls(positive(e)),
    "the positive entries satisfy (n = 2 and e1 > e2)": lambda e: (
        not any(e) or (len(positive(e)) == 2 and not rises(positive(e)))
    ),
}


@pytest.mark.parametrize("text", MEANINGS)
def test_meaning(text):
    assert fitting(text) == list(filter(MEANINGS[text], SEQUENCES))


def test_a_reading_much_longer_than_its_shape_reads_back():
    shape = read_shape(" or ".join(["e1, e2, e3, e4, e5, e6, e7, e8, e9, e10, e11, e12 are distinct"] * 4))
    assert len(shape.reading) > 3000
    assert fitting(shape.reading) == in_class("00")


def test_entries_above_nine_are_single_entries():
    assert read_shape("e1 < ... < et > e(t+1) = 10").fits((*range(12), 10))


def test_the_empty_sequence_fits_a_chain():
    assert read_shape("e1 < ... < et > ...").fits(())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" ", "empty"),
        ("e1 <", "ends too soon"),
        ("e1 < e2 @", "at '@'"),
        ("e1 < ... > en", "changes the relation"),
        ("e1 = ... = 0", "between two entries"),
        ("e(2t) = 0", "cannot read the position"),
        ("e(i+1) <= ei+1", "write e(i+1) or e(i) + 1"),
        ("e1 < ... < et > et + 1 = ... = en", "with nothing added"),
        ("a_0 <= ... <= a_n", "positions start at 1"),
        ("a_1 <= ... <= e_n", "one letter for the sequence"),
        ("en >= e(n-1) >= ...", "from right to left"),
        ("for all i < j: ej >= ... >= ei", "from right to left"),
        ("increasing then decreasing", "'increasing' has two meanings"),
        ("the positive entries are consecutive", "places or of values"),
        ("the positive entries are not equal", "cannot read"),
        ("the positive entries take exactly two values", "if nothing is selected"),
        ("each positive entry is at least the previous one", "among the selected entries"),
        ("each entry is greater than any earlier entry", "'each' or 'some'"),
        ("if ei = 2 for any i then en = 0", "'for any' has two meanings"),
        ("no entries ei, ej such that ei > ej", "with i < j"),
        ("no triple i, j, k with ei > ej > ek", "with i < j"),
        ("ignoring zeros, there is exactly one value", "if all entries are 0"),
        ("e1, " * 400 + "e2 are distinct", "limit of 12"),
        ("no 13 entries are equal", "2 to 12"),
        ("ei = 0 for i = 1, 3, ..., n", "steps of one"),
        ("sequences (e(1), ..., e(n)), 0 <= e(i) <= i, such that e2 = 0", "not the usual definition"),
        ("the sequence avoids 021", "list them under 'patterns'"),
        ("max(e1, ..., en) = en", "end a single comparison"),
        ("all entries are even", "the only arithmetic"),
        ("(e1 < ... and en = 0", "parentheses do not match"),
        ("e1 < t", "did you mean et"),
        ("the postive entries are distinct", "did you mean 'positive'"),
        ("the positive entries decrease", "'strictly' or 'weakly'"),
        ("the left-to-right maxima are distinct", "'strict' or 'weak'"),
        ("each value occurs twice", "'at most', 'at least' or 'exactly'"),
        ("there is each zero", "followed by no, some"),
        ("each entry is equal to it", "'it' needs"),
        ("after a zero, each entry is 0", "'after each'"),
        ("no zero is after 3", "such as e3"),
        ("ei = 0 or ej = 1 for i < j", "inside and outside"),
        ("~(e2 = 0)", "'not' and 'and' in words"),
        ("for all i: ~ e_i = 1", "'not' and 'and' in words"),
        ("e1 <= ... <= en. [Also every entry is 0]", "cannot read"),
        ("there is a weakly increasing subsequence", "cannot read"),
        ("the first descent is at most 2", "a position or an entry"),
        ("every entry is saturated except zeros", "keep their places"),
        ("no plateaus except zeros", "keep their places"),
        ("if ei > e(i+1) then all later entries are 0", "say where 'later entries' lie"),
        ("all later entries are 0", "say where 'later entries' lie"),
        ("after the first zero before it, no zeros", "'it' stands for no entry"),
        ("for all i: for all i: ei = 0", "no new position letter"),
        ("for all t: the zeros satisfy (et = 0)", "afresh"),
        ("(" * 10_001, "limit of 10,000"),
        ("not " * 400 + "e1 = 0", "nested past"),
        ("(e1 = 0 or " * 150 + "e1 = 0" + ")" * 150, "nested past"),
        ("constant then " * 30 + "constant", "too many phases"),
        ("e1 < " + "9" * 9000, "limit of 1,000"),
        ("for all a, b, c, d, f, g, h, i, j: ea = 0", "limit of 8"),
        ("ea < eb < ec < ed < ef < eg < eh < ei < ej", "limit of 8"),
    ],
    ids=lambda value: value[:40],
)
def test_refusals(text, cause):
    with pytest.raises(InputError) as refusal:
        read_shape(text)
    assert cause in str(refusal.value)
    assert "docs/shapes.md" in str(refusal.value)


def test_a_word_of_another_meaning_is_not_suggested():
    with pytest.raises(InputError) as refusal:
        read_shape("the entries are nonnegative")
    assert "did you mean" not in str(refusal.value)


@pytest.mark.parametrize(
    "text",
    [
        "(" * 990 + "e1 = 0" + ")" * 990,
        "there is no zero" + " after the first largest value" * 12,
        "the zeros satisfy (" * 12 + "e1 = 0" + ")" * 12,
        "not " * 36 + "e1 = 0",
        "(e1 = 0 and " * 36 + "e1 = 0" + ")" * 36,
        "no 12 consecutive entries are equal" + " and no 12 zeros after a zero" * 60,
    ],
    ids=["parentheses", "references", "subsequences", "negations", "conjunctions", "rows"],
)
def test_deep_shapes_within_the_limits_work(text):
    assert read_shape(text).fits((0,))


def test_work_on_one_sequence_is_limited():
    with pytest.raises(OutOfReach):
        read_shape("ea < eb < ec < ed < ef < eg < eh < ei").fits((0,) * 40)


TEXTS = [*MEANINGS, *(row[1] for row in AS_WRITTEN), *(row[0] for row in TWO_MEANINGS)]
WORDS = sorted({word for text in TEXTS for word in text.split()} | set("()+-_{},:"))


@st.composite
def edited_shapes(draw):
    words = draw(st.sampled_from(TEXTS)).split()
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(words)))
        words[at : at + draw(st.integers(0, 1))] = draw(st.lists(st.sampled_from(WORDS), max_size=2))
    return " ".join(words)


@given(st.text() | st.text("enst12 <>=!.+-_(){}\\") | edited_shapes())
def test_any_text_gives_a_shape_or_an_input_error(text):
    with suppress(InputError):
        assert read_shape(text).fits((0, 1, 0, 2)) in (True, False)
