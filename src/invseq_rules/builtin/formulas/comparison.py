"""What the rules for formulas, equations and recurrences have in common."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, TypeVar, cast

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach, shorten
from invseq_rules.core.integers import integer_text
from invseq_rules.core.results import Verdict
from invseq_rules.core.sequences import Word
from invseq_rules.objects.sets import ObjectSet, tabulate
from invseq_rules.spec.nodes import Node

MIN_VALUES = 5

T = TypeVar("T")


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
        if given < MIN_VALUES:
            hint = "ask for more with --terms"
            raise OutOfReach(f"the claim is too costly: after {given} values of n, {error}; {hint}") from None


def read_indices(objects: ObjectSet, by: Sequence[Node]) -> Callable[[int, Budget], dict[Any, Word]]:
    """A function for `sweep`: the members for n, in order, each with its values of the statistics `by`."""
    statistics = []
    for node in by:
        with node.located():
            statistics.append(objects.statistic(node.text))

    def indices(n: int, budget: Budget) -> dict[Any, Word]:
        members = objects.members(n, budget)
        cells = tabulate(statistics, members, n, budget)
        if not all(isinstance(value, int) for cell in set(cells) for value in cell):
            raise InputError("a statistic whose values are tuples cannot be an index or an exponent")
        return dict(zip(members, cast(list[Word], cells), strict=True))

    return indices


def exact_text(value: int | Fraction) -> str:
    """All the digits of `value`."""
    numerator = integer_text(value.numerator)
    return numerator if value.denominator == 1 else f"{numerator}/{integer_text(value.denominator)}"


def differs(n: int, claimed: int | Fraction | str, count: int, says: str) -> Verdict:
    """The verdict for a wrong count, as in `formula gives 5/2 at n = 3, but the count is 4`."""
    text, actual = claimed if isinstance(claimed, str) else exact_text(claimed), integer_text(count)
    message = f"{says} {shorten(text)} at n = {n}, but the count is {shorten(actual)}"
    return Verdict.refuted(n, message, claimed=text, actual=actual)
