"""The generating function of a class as a theorem, with plain enumeration beside the proof."""

import json
from contextlib import suppress
from typing import NamedTuple

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.guessing.theorems import confirmed
from invseq_rules.proof.series import NoProof, Proof, prove

_LISTING_WORK = 200_000
_LONGEST_LISTED = 12


class Solution(NamedTuple):
    """What `solve` found. A proved series gives the counts that plain enumeration does up to `checked_to`."""

    basis: Basis
    outcome: Proof | NoProof
    checked_to: int | None = None

    def as_data(self) -> dict[str, object]:
        """The fields of `solve --format json`."""
        outcome = self.outcome
        proof, failure = (outcome, None) if isinstance(outcome, Proof) else (None, outcome)
        return {
            "class": str(self.basis),
            "proved": proof is not None,
            "gf": proof and proof.gf,
            "step": failure and failure.step,
            "reason": failure and failure.reason,
            "rule": outcome.rule and str(outcome.rule),
            "checked_to": self.checked_to,
            "certificate": proof and json.loads(proof.certificate.text),
        }


def solve(basis: Basis, memory: int) -> Solution:
    """The proof of the generating function, or why there is none. `memory` is in bytes.

    >>> from invseq_rules.core.notation import read_basis
    >>> solve(read_basis("012"), 10**9).outcome.gf
    '(1 - 2x)/(1 - 3x + x^2)'
    """
    outcome = prove(basis, Budget(limits.SOLVE_WORK, memory))
    if isinstance(outcome, NoProof):
        return Solution(basis, outcome)
    listed: list[int] = []
    with suppress(OutOfReach):
        listed.extend(Backtracking().counts(basis, _LONGEST_LISTED, Budget(_LISTING_WORK, memory)))
    return Solution(basis, confirmed(outcome, basis, listed), len(listed) - 1)
