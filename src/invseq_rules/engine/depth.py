"""How far objects are enumerated. It follows from the work done, so it is the same on every machine."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.results import Verdict
from invseq_rules.engine.claims import Claim

T = TypeVar("T")

_FEWEST_VALUES = 5


def first_size(claim: Claim) -> int:
    """The n from which `claim` is made."""
    return int(claim["from"].data) if "from" in claim else 1


def each_size(claim: Claim, compute: Callable[[int, Budget], T], start: int = 1) -> Iterator[tuple[int, T]]:
    """Yield each n from `start` with `compute(n, budget)`, as far as the user asked.

    By default it goes to the usual depth if the budget pays for that, and further while the sets are small.
    """
    asked = claim.settings.depth
    budget = claim.budget(limits.OBJECT_WORK)
    for n in range(start, claim.depth(limits.SMALL_OBJECT_DEPTH) + 1):
        if not asked and n > limits.OBJECT_DEPTH and budget.spent > limits.SMALL_OBJECT_WORK:
            return
        try:
            result = compute(n, budget)
        except OutOfReach as error:
            if asked or n == start:
                mend = "" if asked else f"; --depth {n} lifts the limit on work"
                raise OutOfReach(f"the objects for n = {n} are out of reach: {error}{mend}") from None
            return
        yield n, result


def within(budget: Budget, items: Iterable[T]) -> Iterator[T]:
    """`items`, until the default `budget` is spent. A depth that the user asked for is never cut short."""
    given = 0
    try:
        for item in items:
            yield item
            given += 1
    except OutOfReach as error:
        if budget.work is None:
            raise
        if given < _FEWEST_VALUES:
            hint = "ask for more with --terms"
            raise OutOfReach(f"the claim is too costly: after {given} values of n, {error}; {hint}") from None


def conclude(reach: int, anything_found: bool, message: str) -> Verdict:
    """The verdict when nothing failed up to `reach`. A claim about empty sets is not confirmed by them."""
    if anything_found:
        return Verdict.holds(reach, message)
    return Verdict.skipped(f"there is no object to compare{f' up to n = {reach}' if reach else ''}")
