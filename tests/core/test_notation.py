import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from invseq_rules import InputError
from invseq_rules.core.integers import integer_text, read_integer
from invseq_rules.core.notation import read_basis
from invseq_rules.core.sequences import read_word
from invseq_rules.core.typography import plain


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("010,102", "010,102"),
        ("(102, 010)", "010,102"),
        ("010 102", "010,102"),
        ("{010,\u00a0102}", "010,102"),
        (["102", "010", "010"], "010,102"),
        ([(0, 1, 0), [2, 1, 3]], "010,102"),
        ("121", "010"),
        ("0012", "0012"),
        ("0", "0"),
        ("1.2.3.4.5.6.7.8.9.10", "0123456789"),
        ("0.1.2.3.4.5.6.7.8.10.9", "0.1.2.3.4.5.6.7.8.10.9"),
        ("(>=, !=, -)", "(>=,!=,-)"),
        ("(≥,≠,−)", "(>=,!=,-)"),
        (r"(\geq,\neq,-)", "(>=,!=,-)"),
        (">=,!=,-", "(>=,!=,-)"),
        ([">=", "!=", "-"], "(>=,!=,-)"),
        ("010, (>,>,-)", "(>,>,-),010"),
        ("(<,<,-),(>,>,-)", "(<,<,-),(>,>,-)"),
        ("()", "()"),
        ([], "()"),
    ],
)
def test_forms_of_a_basis(written, name):
    assert str(read_basis(written)) == name
    assert str(read_basis(name)) == name


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("", "no pattern"),
        ("020", "did you mean 010"),
        ("232", "did you mean 010"),
        ("0,1,0", "without them: 010"),
        ("010,,102", "missing"),
        ("01a", "not a pattern"),
        ("(>)", "not a pattern"),
        ("(=>,>,-)", "not a relation"),
        ("(010", "not a pattern"),
        ("٠١٠", "not a pattern"),
        ("0" * 33, "limit of 32"),
        (" ".join(["01"] * 1001), "limit of 1,000"),
        (10, "text"),
        ([10, 102], "text"),
        *(
            (text, "pip install ./plugins/vincular")
            for text in ["1-01", r"\underline{10}0", "consecutive:010"]
        ),
    ],
)
def test_bad_patterns_are_refused(written, cause):
    with pytest.raises(InputError, match=cause):
        read_basis(written)


@given(st.text() | st.text("0123 ,.()[]{}<>=!-≥\\"))
def test_any_text_gives_a_basis_that_reads_back_or_our_error(text):
    try:
        basis = read_basis(text)
    except InputError:
        return
    assert read_basis(str(basis)) == basis


@given(st.text() | st.text("019 ,()[]²"))
def test_any_text_gives_a_word_or_our_error(text):
    with contextlib.suppress(InputError):
        assert all(entry >= 0 for entry in read_word(text))


@pytest.mark.parametrize("text", ["0021", "0,0,2,1", "(0, 0, 2, 1)", "0 0 2 1"])
def test_forms_of_a_sequence(text):
    assert read_word(text) == (0, 0, 2, 1)


@pytest.mark.parametrize(
    ("pasted", "typed"),
    [
        ("n² − 1", "n^(2) - 1"),
        ("eₜ₊₁ ≥ · · ·", "e_{t+1} >= ..."),
        ("𝑛·½", "n*(1/2)"),
        ("a \u0338= b", "a != b"),
    ],
)
def test_pasted_signs_keep_their_meaning(pasted, typed):
    assert plain(pasted) == typed


def test_integers_past_the_4300_digit_limit():
    assert integer_text(10**5000 + 7) == "1" + "0" * 4999 + "7"
    assert read_integer("-1" + "0" * 5000) == -(10**5000)
