import pytest

from invseq_rules import Av, Budget, InvseqError
from invseq_rules.guessing.forms import guess
from invseq_rules.guessing.theorems import checked_proof, theorem

LATE = "01," + "0" * 20
"""Only the zeros avoid 01, so the count is 1 up to n = 19, and then 0."""


def test_a_guess_that_fails_beyond_its_terms_gives_way_to_the_proved_series():
    assert guess(Av(LATE).counts(18)).text == "1"
    found = Av(LATE).guess(18)
    assert (found.proved, found.key, found.text.endswith("x^18 + x^19")) == (True, "gf", True)


@pytest.mark.parametrize(
    ("patterns", "other"), [("001,010", "001,110"), ("001,010", "001"), ("001", "012"), ("021", "001,010")]
)
def test_the_guess_for_another_class_is_never_the_theorem(patterns, other):
    proof = checked_proof(Av(patterns).basis, Av(patterns).counts(24), Budget())
    assert theorem(proof, guess(Av(other).counts(24)), 25, 10**9).text == proof.gf


def test_a_proof_needs_no_fit():
    assert guess(Av("021,102").counts(17)) is None
    found = Av("021,102").guess(17)
    assert (found.proved, found.text) == (True, guess(Av("021,102").counts(36)).text)


def test_a_proof_that_meets_other_counts_is_our_own_error():
    with pytest.raises(InvseqError, match="the prover or the generator is at fault"):
        checked_proof(Av("021").basis, [1, 1, 2, 6, 23], Budget())
