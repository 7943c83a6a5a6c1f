"""The convolutions of many calls at once, as products in FLINT, whose integers have no bound.

The ways of t steps after a call are a sum over the exits of its frame: s steps to the exit, and t - s on from
the return. Calls that wait in one context share the second factor, so their frames make the rows of a matrix.
Calls of one frame in a growing context share both factors, and differ only in t.
"""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from typing import Any

from invseq_rules.core.budget import Budget
from invseq_rules.counting.sweeps.skeletons import State
from invseq_rules.counting.sweeps.summaries import Exit, Series, Summary

FEWEST = 6
"""A batch pays for so many calls, if they are also one in so many of its frames."""

_STRIDE = 4
"""A shelf makes a matrix for every so many rounds."""


class Shelf:
    """The frames of one skeleton in the order of their birth, and the matrices of their ways."""

    def __init__(self) -> None:
        self.frames: list[Summary] = []
        self.matrices: dict[int, tuple[Any, dict[State, int]]] = {}
        """By the last round that it has: a matrix, and for each exit the round of its first column."""

    def height(self, last: int) -> int:
        """How many of the frames were born by the round `last`."""
        return bisect_right(self.frames, last, key=lambda frame: frame.born)

    def pays(self, calls: int, last: int) -> bool:
        """Whether a batch is worth it for so many of those."""
        return calls >= FEWEST and calls * FEWEST >= self.height(last)


class Products:
    """Works out batches for one chart. Each value is converted for FLINT once."""

    def __init__(self, budget: Budget) -> None:
        from flint import fmpz, fmpz_mat, fmpz_poly

        self._integer, self._matrix, self._polynomial = fmpz, fmpz_mat, fmpz_poly
        self._budget = budget
        self._copies: dict[int, list[Any]] = {}

    def _copy(self, series: Series) -> list[Any]:
        copy = self._copies.setdefault(id(series), [])
        copy += [self._integer(value) if type(value) is int else value for value in series[len(copy) :]]
        return copy

    def forget(self, series: Series) -> None:
        """Call this when a series changes in any other way than by growing."""
        self._copies.pop(id(series), None)

    def by_steps(self, factors: Iterable[tuple[Exit, Series]], size: int) -> list[int]:
        """The ways of 0, ..., `size` - 1 steps through these exits, and on from each.

        >>> Products(Budget()).by_steps([((7, 0, [1, 2]), [1, 10, 100]), ((8, 2, [5]), [1])], 4)
        [1, 12, 125, 200]
        """
        total = self._polynomial()
        for (_, least, inside), onward in factors:
            first, second = (self._polynomial(self._copy(each)[: size - least]) for each in (inside, onward))
            total += (first * second).truncate(size - least).left_shift(least)
            self._budget.spend(4 + (size - least) * (100 + total.height_bits()) // 600)
        return [*map(int, total.coeffs()), *[0] * (size - len(total))]

    def by_frame(self, shelf: Shelf, onward: Mapping[State, Series], last: int, now: int) -> list[Any]:
        """For each frame, the ways through it and `onward`, in as many steps as it had in round `last`.

        They are FLINT's integers. Values that `onward` lacks count as 0. Nothing is given if the matrix
        would need the round `now`.
        """
        end = last + -last % _STRIDE
        if end >= now:
            return []
        if end not in shelf.matrices:
            shelf.matrices[end] = self._lay_out(shelf.frames[: shelf.height(end)], end)
        (matrix, starts), column = shelf.matrices[end], list[Any]()
        for exit_, start in starts.items():
            known = self._copy(onward[exit_])[last - start :: -1] if exit_ in onward and start <= last else []
            column += [0] * (last + 1 - start - len(known)) + known + [0] * (end + 1 - max(start, last + 1))
        terms: list[Any] = (matrix * self._matrix(len(column), 1, column)).entries()
        work = len(column) * (40 + len(terms) * (300 + terms[len(terms) // 2].bit_length()) // 300) // 300
        self._budget.spend(3 + len(starts) + len(terms) // 3 + work)
        return terms

    def _lay_out(self, frames: list[Summary], end: int) -> tuple[Any, dict[State, int]]:
        """A row for each frame, and for each exit a column for each round from the first that reached it."""
        starts: dict[State, int] = {}
        for frame in frames:
            for exit_, least, _ in frame.exits.values():
                if frame.born + least <= starts.get(exit_, end):
                    starts[exit_] = frame.born + least
        entries = list[Any]()
        for frame in frames:
            for exit_, start in starts.items():
                _, least, ways = frame.exits.get(exit_, (exit_, end, None))
                row = [0] * (frame.born + least - start) + self._copy(ways) if ways else []
                entries += (row + [0] * (end + 1 - start))[: end + 1 - start]
            self._budget.spend(1 + len(starts) * (10 + end) // 15)
        self._budget.reserve(24 * len(entries))
        return self._matrix(len(frames), len(entries) // len(frames), entries), starts
