"""The sizes of the cells of a set, against a formula or another set."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import prod
from typing import TYPE_CHECKING, cast

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.integers import brief, number_text
from invseq_rules.core.results import Verdict
from invseq_rules.core.sequences import Word
from invseq_rules.objects.sets import ObjectSet
from invseq_rules.objects.statistics import Cell, Statistic, tabulate, value_text

if TYPE_CHECKING:
    from invseq_rules.language.formulas import Formula

Sizes = Mapping[Cell, int | Fraction]

_BYTES_FOR_A_CELL = 200
_FAR = [4**k for k in range(2, 13)]


@dataclass
class Distribution:
    """The members by `statistics`, whose values are called `letters`, in the cells that meet `condition`."""

    members: ObjectSet
    statistics: Sequence[Statistic]
    letters: Sequence[str]
    condition: "Formula | None"
    reach: int = 0
    """The last n at which a cell was compared."""
    anything_found: bool = False

    def by_formula(self, formula: "Formula", n: int, actual: Counter[Cell], budget: Budget) -> Sizes:
        """Empty cells count too. A letter runs over 0..n, the values that occur, and its stated range."""
        corners = [(0,) * len(self.letters), (n,) * len(self.letters), *map(_numbers, actual)]
        axes = [range(min(column), max(column) + 1) for column in zip(*corners, strict=True)]
        cost = 5 + len(formula.reading) // 2
        _afford(axes, cost, budget)
        for i in range(len(axes) if self.condition else 0):
            low, high = (self._end(n, axes, i, step, budget) for step in (-1, 1))
            axes[i] = range(low, high + 1)
        _afford(axes, 0, budget)
        return {cell: self._at(formula, n, cell) for cell in product(*axes) if self._in_range(n, cell)}

    def _end(self, n: int, axes: Sequence[range], i: int, step: int, budget: Budget) -> int:
        """How far letter `i` must run in the direction `step`, if the condition stops it at all.

        It is tried near the values in hand, near the numbers that the condition names, and ever further out.
        """
        edge = axes[i][0 if step < 0 else -1]
        named = [
            int(digits[:9])
            for digits in re.findall("[0-9]+", self.condition.reading if self.condition else "")
        ]
        near = {step * (c + k) - step * edge + m * n for c in named for k in (-1, 0, 1) for m in (-1, 0, 1)}
        named_ends = {c * m + d - step * edge for c in named for m in (1, n) for d in (0, n)}
        around = [range(axis.start - 1, axis.stop + 1) for axis in axes]
        holds: dict[int, bool] = {}
        for distance in sorted(d for d in {*range(1, n + 2), *near, *named_ends, *_FAR} if d > 0):
            around[i] = range(edge + step * distance, edge + step * distance + 1)
            with suppress(InputError):  # the condition need not have a value out there
                holds[distance] = any(self._in_range(n, cell) for cell in product(*around))
        inside = [distance for distance in holds if holds[distance]]
        if not inside or holds[max(holds)]:
            return edge
        return edge + step * min(distance for distance in holds if distance > inside[-1])

    def by_set(
        self, other: ObjectSet, theirs: Sequence[Statistic], n: int, actual: Counter[Cell], budget: Budget
    ) -> Sizes:
        """The sizes of the cells of `other`, wherever either set has a member."""
        found = other.distribution(theirs, n, budget)
        cells = [*actual, *found]
        if len({tuple(map(type, cell)) for cell in cells}) > 1:
            raise InputError("'like' compares a number with a tuple")
        return {cell: found[cell] for cell in cells if self._in_range(n, cell)}

    def _at(self, formula: "Formula", n: int, cell: Cell) -> int | Fraction:
        return formula.value({"n": n, **dict(zip(self.letters, _numbers(cell), strict=True))})

    def _in_range(self, n: int, cell: Cell) -> bool:
        return self.condition is None or bool(self._at(self.condition, n, cell))

    def failure(
        self, expected: Callable[[int, Counter[Cell], Budget], Sizes], source: str, n: int, budget: Budget
    ) -> Verdict | None:
        """The verdict on the first cell that differs at `n` from what `source` gives, if one does."""
        members = self.members.members(n, budget)
        cells = tabulate(self.statistics, members, n, budget)
        actual = Counter(cells)
        sizes = expected(n, actual, budget)
        for cell, size in sorted(sizes.items()):
            self.anything_found |= actual[cell] > 0
            if size != actual[cell]:
                values = zip(self.statistics, cell, strict=True)
                which = " and ".join(f"{each.text} = {value_text(value)}" for each, value in values)
                return Verdict.refuted(
                    n,
                    f"at n = {n} the number {f'with {which}' if which else f'of {self.members}'} is "
                    f"{actual[cell]}, but {source} gives {brief(size)}",
                    claimed=number_text(size),
                    actual=str(actual[cell]),
                    # One member refutes only the claim that there is none.
                    witness=None if size else self.members.objects.witness(members[cells.index(cell)]),
                )
        self.reach = n if sizes or self.condition is None else self.reach
        return None


def _afford(axes: Sequence[range], cost: int, budget: Budget) -> None:
    cells = prod(axis.stop - axis.start for axis in axes)
    budget.spend(cells * max(cost, 1))
    budget.reserve(cells * _BYTES_FOR_A_CELL)


def _numbers(cell: Cell) -> Word:
    if not all(isinstance(value, int) for value in cell):
        raise InputError("a statistic whose values are tuples can be compared only by 'like', without 'for'")
    return cast(Word, cell)
