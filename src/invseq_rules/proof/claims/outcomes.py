"""How an attempt at a claim ends without a proof, and how far it may look."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.limits import FAR_TERMS, NEAR_TERMS

if TYPE_CHECKING:
    from invseq_rules.language.formulas.findings import Findings
    from invseq_rules.proof.series.field import AlgebraicSeries


class Undecided(Exception):
    """The claim is not of a form that is decided. The text reads after 'not proved: '."""


class Refutation(NamedTuple):
    """What a claim gives far out, where that differs from these `counts`."""

    findings: "Findings"
    counts: list[int]


def too_far() -> OutOfReach:
    return OutOfReach(f"it needs the counts beyond n = {FAR_TERMS:,}")


def stages(series: "AlgebraicSeries", wanted: int, budget: Budget) -> Iterator[list[int]]:
    """Ever longer lists of the terms of `series`, one of which ends at x^`wanted`. Failures come early."""
    n = 0
    while n < FAR_TERMS:
        n = min(max(2 * n, NEAR_TERMS), wanted if n < wanted else FAR_TERMS, FAR_TERMS)
        budget.spend(n * n * series.degree**2 // 32)
        budget.reserve(16 * n * n * series.degree)
        yield [int(term) for term in series.terms(n)]
