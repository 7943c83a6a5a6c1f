"""How far objects are enumerated. It follows from the work done, so it is the same on every machine."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.results import Verdict
from invseq_rules.engine.rules import Claim
from invseq_rules.spec.schema import Schema

USUAL_DEPTH = 8
MAX_DEFAULT_DEPTH = 12
MAX_WORK = 3_000_000
_WORK_OF_A_SMALL_SET = 15_000

FROM_SCHEMA: Schema = {
    "description": "The first n for which the claim is made.",
    "type": "integer",
    "minimum": 1,
    "maximum": MAX_DEFAULT_DEPTH,
}

T = TypeVar("T")


def first_size(claim: Claim) -> int:
    """The n from which `claim` is made."""
    return int(claim["from"].data) if "from" in claim else 1


def sweep(
    claim: Claim, compute: Callable[[int, Budget], T], start: int = 1, usual: int = USUAL_DEPTH
) -> Iterator[tuple[int, T]]:
    """Yield each n from `start` with `compute(n, budget)`, as far as the user asked.

    By default it goes to `usual` if `MAX_WORK` pays for that, and further while the sets are small.
    """
    asked = claim.settings.depth
    budget = claim.budget(MAX_WORK)
    for n in range(start, claim.depth(max(usual, MAX_DEFAULT_DEPTH)) + 1):
        if not asked and n > usual and budget.spent > _WORK_OF_A_SMALL_SET:
            return
        try:
            result = compute(n, budget)
        except OutOfReach as error:
            if asked or n == start:
                mend = "" if asked else f"; --depth {n} lifts the limit on work"
                raise OutOfReach(f"the objects for n = {n} are out of reach: {error}{mend}") from None
            return
        yield n, result


def conclude(reach: int, anything_found: bool, message: str) -> Verdict:
    """The verdict when nothing failed up to `reach`. A claim about empty sets is not confirmed by them."""
    if anything_found:
        return Verdict.holds(reach, message)
    return Verdict.skipped(f"there is no object to compare{f' up to n = {reach}' if reach else ''}")
