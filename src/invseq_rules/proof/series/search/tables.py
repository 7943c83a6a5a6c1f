"""The first terms, modulo a prime, of the series that a rule defines for each of its labels."""

from collections.abc import Iterator
from itertools import accumulate, islice
from math import comb
from typing import Any, NamedTuple

import numpy as np
from flint import nmod_poly
from numpy.typing import NDArray

from invseq_rules.core.budget import Budget
from invseq_rules.proof.series.search.cases import Unfolded

PRIME = 2**53 - 111
"""A sum of 2,048 residues fits in 64 bits. A longer one would cost a proof, and never give a wrong one."""

Residues = NDArray[np.int64]
Point = tuple[int, ...]
Table = dict[Point, nmod_poly]
"""The series of one case, by the values of its free parameters."""


def _radii(unfolded: Unfolded, terms: int, width: int) -> list[int]:
    """For each case, a bound on the sum of the parameters within `terms` steps from a sum of `width`."""
    edges = [
        (parent, c.label, sum(form[-1] for form in c.arguments) + max(0, sum(c.stride) * (c.size[-1] - 1)))
        for parent, own in enumerate(unfolded.rule.progressions)
        for c in own
    ]
    radii = [width] * len(unfolded.cases)
    for _ in range(terms):
        before = list(radii)
        for parent, child, gain in edges:
            radii[child] = max(radii[child], before[parent] + gain)
    return radii


class _Simplex:
    """The points whose coordinates add up to at most `radius`, as the columns of `points`."""

    def __init__(self, dimension: int, radius: int) -> None:
        self.radius = radius
        cube = np.indices((radius + 1,) * dimension).reshape(dimension, (radius + 1) ** dimension)
        is_inside = cube.sum(axis=0) <= radius
        self.points = cube[:, is_inside]
        self.size = self.points.shape[1]
        self._numbers = np.cumsum(is_inside) - 1
        self._weights = (radius + 1) ** np.arange(dimension)[::-1]

    def numbers(self, points: Residues) -> Residues:
        """The number of each point. One that is outside gets another's: no wanted term depends on it."""
        return np.asarray(self._numbers[self._weights @ points.clip(0, self.radius)])

    def lines(self, stride: Point) -> Residues:
        """The numbers of the points, line by line in the direction `stride`."""
        if not any(stride):
            return np.arange(self.size)
        axis = int(np.flatnonzero(stride)[0])
        time = self.points[axis] * stride[axis]
        return np.lexsort([time, *(self.points - np.outer(stride, time))])


class _Sum(NamedTuple):
    """For each point of a case, where one progression starts and stops in `Tables._order`, and its weight."""

    parents: slice
    starts: Residues
    stops: Residues
    times: NDArray[np.uint64]


class Tables:
    """So many `terms` of a series for each case, wherever its free parameters add up to at most `width`.

    The children in a progression lie on a line, so a sum over them is a difference of two running sums.
    """

    def __init__(self, unfolded: Unfolded, terms: int, width: int, budget: Budget) -> None:
        (cases, rule), self._terms, self._width, self._budget = unfolded, terms, width, budget
        shapes = [(case.free, r) for case, r in zip(cases, _radii(unfolded, terms, width), strict=True)]
        self._work = room = 0
        for (dimension, radius), own in zip(shapes, rule.progressions, strict=True):
            cube, inside = (radius + 1) ** dimension, comb(radius + dimension, dimension)
            room += 8 * (cube * (dimension + 3) + inside * (4 + 6 * len(own)))
            budget.spend(cube // 50)
            self._work += (1 + len(own)) * (terms + 15) * (4 + inside // 150)
            self._work += comb(width + dimension, dimension) * (2 + terms // 15)
            room += 64 * terms * comb(width + dimension, dimension)
        budget.spend(self._work)
        budget.reserve(room)
        known = {shape: _Simplex(*shape) for shape in set(shapes)}
        self._simplices = simplices = [known[shape] for shape in shapes]
        self._offsets = offsets = [0, *accumulate(simplex.size for simplex in simplices)]
        self._root = simplices[0].numbers(np.array(rule.root, dtype=int).reshape(-1, 1))
        self._order, self._sums = np.zeros(0, dtype=int), []
        places = {}
        for parent, own in enumerate(rule.progressions):
            points = np.vstack([simplices[parent].points, np.ones(simplices[parent].size, dtype=int)])
            for label, arguments, stride, size, _ in own:
                if (label, stride) not in places:
                    lines = simplices[label].lines(stride)
                    places[label, stride] = np.argsort(lines) + len(self._order)
                    self._order = np.concatenate([self._order, lines + offsets[label]])
                firsts = np.array(arguments, dtype=int).reshape(len(stride), len(points)) @ points
                starts, sizes = (
                    places[label, stride][simplices[label].numbers(firsts)],
                    np.array(size) @ points,
                )
                lengths, times = (sizes, points[-1]) if any(stride) else (points[-1], sizes)
                stops = np.minimum(starts + lengths, len(self._order))
                self._sums.append(
                    _Sum(slice(*offsets[parent : parent + 2]), starts, stops, times.astype(np.uint64))
                )

    def descendants(self) -> list[Table]:
        """The series that count the descendants of one node by depth."""
        return self._tables(self._descendants())

    def nodes(self) -> list[Table]:
        """The series that count the nodes of the tree with one label by length."""
        self._budget.spend(5 * self._work)
        return self._tables(self._nodes())

    def _descendants(self) -> Iterator[NDArray[Any]]:
        level, running = np.ones(self._offsets[-1], np.uint64), np.zeros(len(self._order) + 1, np.uint64)
        while True:
            yield level
            np.cumsum(level[self._order], out=running[1:])
            level[:] = 0
            for parents, starts, stops, times in self._sums:
                level[parents] += (running[stops] - running[starts]) * times
            level %= np.uint64(PRIME)

    def _nodes(self) -> Iterator[NDArray[Any]]:
        """The transpose of the same steps. A node has many parents, so the sums need Python's integers."""
        level = np.zeros(self._offsets[-1], dtype=object)
        yield level
        level[self._root] = 1
        while True:
            yield level
            changes = np.zeros(len(self._order) + 1, dtype=object)
            for parents, starts, stops, times in self._sums:
                live = np.flatnonzero(level[parents])
                nodes = level[parents][live] * times[live].astype(object)
                np.add.at(changes, starts[live], nodes)
                np.subtract.at(changes, stops[live], nodes)
            level[:] = 0
            np.add.at(level, self._order, np.cumsum(changes[:-1]))
            level %= PRIME

    def _tables(self, levels: Iterator[NDArray[Any]]) -> list[Table]:
        wanted = [np.flatnonzero(simplex.points.sum(axis=0) <= self._width) for simplex in self._simplices]
        kept = np.concatenate(
            [numbers + offset for numbers, offset in zip(wanted, self._offsets, strict=False)]
        )
        columns = iter(np.array([level[kept] for level in islice(levels, self._terms)]).T.tolist())
        return [
            {tuple(point): nmod_poly(next(columns), PRIME) for point in simplex.points[:, numbers].T.tolist()}
            for simplex, numbers in zip(self._simplices, wanted, strict=True)
        ]
