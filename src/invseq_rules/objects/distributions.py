"""The sizes of the cells of a set, against a formula or another set."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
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
        _afford(axes, 1, budget)
        if self.condition:
            from invseq_rules.language.formulas.ranges import widened

            ranges = {"n": range(n, n + 1), **dict(zip(self.letters, axes, strict=True))}
            for letter in [*self.letters, *self.letters[-2::-1]]:  # and back, since one may bound another
                ranges[letter] = widened(self.condition.expression, ranges, letter, self.members.formulas)
                _afford(list(ranges.values()), 1, budget)
            axes = [ranges[letter] for letter in self.letters]
        _afford(axes, 5 + len(formula.reading) // 3, budget)
        return {cell: self._at(formula, n, cell) for cell in product(*axes) if self._in_range(n, cell)}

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
    budget.spend(cells * cost)
    budget.reserve(cells * _BYTES_FOR_A_CELL)


def _numbers(cell: Cell) -> Word:
    if not all(isinstance(value, int) for value in cell):
        raise InputError("a statistic whose values are tuples can be compared only by 'like', without 'for'")
    return cast(Word, cell)
