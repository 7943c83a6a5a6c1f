"""What shapes mean, against conditions written out in Python, and what the reader refuses."""

from contextlib import suppress
from itertools import combinations, groupby, pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from invseq_rules.core.errors import InputError, OutOfReach
from invseq_rules.language.shapes import read_shape

SEQUENCES = [e for n in range(1, 6) for e in product(*map(range, range(1, n + 1)))]
CONTAINED = {
    e: {"".join(str(sorted(set(three)).index(x)) for x in three) for three in combinations(e, 3)}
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
    assert fitting(text) == [e for e in SEQUENCES if CONTAINED[e].isdisjoint(patterns.split())]


MEANINGS = {
    # chains
    "e1 = e2 = e3 < e4": lambda e: not any(e[:3]) and e[3:4] != (0,),
    "e(n-1) < en": lambda e: len(e) > 1 and e[-2] < e[-1],
    "e3 <= ... <= e2": lambda e: len(e) < 3,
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
    # sentences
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
        ("e(i+1) <= ei + 1", "adds to an entry"),
        ("e1 < t", "did you mean et"),
        ("the postive entries are distinct", "did you mean 'positive'"),
        ("the positive entries decrease", "'strictly' or 'weakly'"),
        ("the left-to-right maxima are distinct", "'strict' or 'weak'"),
        ("each value occurs twice", "'at most', 'at least' or 'exactly'"),
        ("there is each zero", "followed by no, some"),
        ("each entry is equal to it", "'it' needs"),
        ("after a zero, each entry is 0", "'after each'"),
        ("no zero is after 3", "such as e3"),
        ("ej = 0 or ej = 1 for j > 1", "inside and outside"),
        ("for all i: for all i: ei = 0", "no new position letter"),
        ("if et = 0 then e(t+1) = 0", "for all t:"),
        ("for all t: the zeros satisfy (et = 0)", "afresh"),
        ("(" * 10_000, "limit of 2,000"),
        ("not " * 400 + "e1 = 0", "nested past"),
        ("e1 < " + "9" * 1900, "limit of 1,000"),
        ("for all a, b, c, d, f, g, h, i, j: ea = 0", "limit of 8"),
        ("ea < eb < ec < ed < ef < eg < eh < ei < ej", "limit of 8"),
    ],
    ids=lambda value: value[:40],
)
def test_refusals(text, cause):
    with pytest.raises(InputError) as refusal:
        read_shape(text)
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    "text",
    [
        "(" * 990 + "e1 = 0" + ")" * 990,
        "there is no zero" + " after the first largest value" * 12,
        "the zeros satisfy (" * 12 + "e1 = 0" + ")" * 12,
        "not " * 36 + "e1 = 0",
    ],
    ids=["parentheses", "references", "subsequences", "negations"],
)
def test_deep_shapes_within_the_limits_work(text):
    assert read_shape(text).fits((0,))


def test_work_on_one_sequence_is_limited():
    with pytest.raises(OutOfReach):
        read_shape("ea < eb < ec < ed < ef < eg < eh < ei").fits((0,) * 40)


WORDS = sorted({word for text in MEANINGS for word in text.split()} | set("()+-_{},:"))


@st.composite
def edited_shapes(draw):
    words = draw(st.sampled_from(list(MEANINGS))).split()
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(words)))
        words[at : at + draw(st.integers(0, 1))] = draw(st.lists(st.sampled_from(WORDS), max_size=2))
    return " ".join(words)


@given(st.text() | st.text("enst12 <>=!.+-_(){}\\") | edited_shapes())
def test_any_text_gives_a_shape_or_an_input_error(text):
    with suppress(InputError):
        assert read_shape(text).fits((0, 1, 0, 2)) in (True, False)
