"""The plain tests of a sequence against the two sides of a theorem, within a budget however long it is."""

from typing import Any

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Basis, Classical
from invseq_rules.core.sequences import Word
from invseq_rules.language.shapes import Shape


class _Metered(tuple[int, ...]):
    """A sequence that costs work to read, since the plain test of a pattern has no budget of its own."""

    budget: Budget

    def __getitem__(self, index: Any) -> Any:
        self.budget.spend(1)
        return super().__getitem__(index)


def first_word(basis: Basis, e: Word) -> Classical | None:
    """The first classical pattern that `basis` forbids and `e` contains."""
    return next((word for word in map(Classical, sorted(basis.words or ())) if word.occurs_in(e)), None)


def tells_apart(e: Word, sides: tuple[Basis, Basis | Shape], budget: Budget) -> bool:
    """Whether `e` is in one of the two sets and not in the other.

    >>> tells_apart((0, 0, 1), (Basis([Classical((0, 1))]), Basis([Classical((1, 0))])), Budget())
    True
    """
    left, right = (_is_member(e, side, budget) for side in sides)
    return left != right


def _is_member(e: Word, side: Basis | Shape, budget: Budget) -> bool:
    metered = _Metered(e)
    metered.budget = budget
    if isinstance(side, Basis):
        return first_word(side, metered) is None
    # A shape counts a pass over the sequence as one step.
    rate = 1 + len(e) // 100
    steps = Budget(None if budget.work is None else (budget.work - budget.spent) // rate, budget.memory)
    fits = side.fits(metered, steps)
    budget.spend(steps.spent * rate)
    return fits
