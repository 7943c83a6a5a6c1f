"""What the rules that compute counts from a formula or a recurrence have in common."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import TypeVar

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach, shorten
from invseq_rules.core.integers import integer_text
from invseq_rules.core.results import Verdict

T = TypeVar("T")


def within(budget: Budget, items: Iterable[T]) -> Iterator[T]:
    """`items`, until the default `budget` is spent. A depth that the user asked for is never cut short."""
    first = True
    try:
        for item in items:
            yield item
            first = False
    except OutOfReach:
        if budget.work is None or first:
            raise


def exact_text(value: int | Fraction) -> str:
    """All the digits of `value`."""
    numerator = integer_text(value.numerator)
    return numerator if value.denominator == 1 else f"{numerator}/{integer_text(value.denominator)}"


def differs(n: int, claimed: int | Fraction | str, count: int, says: str) -> Verdict:
    """The verdict for a wrong count, as in `formula gives 5/2 at n = 3, but the count is 4`."""
    text, actual = claimed if isinstance(claimed, str) else exact_text(claimed), integer_text(count)
    message = f"{says} {shorten(text)} at n = {n}, but the count is {shorten(actual)}"
    return Verdict.refuted(n, message, claimed=text, actual=actual)
