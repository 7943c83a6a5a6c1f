"""The generating tree folded into a graph, with one vertex and one count for each state."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import accumulate, chain
from operator import mul

from invseq_rules.core.budget import Budget
from invseq_rules.counting.sweeps.skeletons import State, length_at
from invseq_rules.counting.sweeps.sweep import Numbering
from invseq_rules.counting.sweeps.tree import Tree

_Edges = list[int]
"""Sources and targets in turn. Going through a flat list takes a third less time than through tuples."""

_BATCH = 100_000
_LINES = 64


def _pairs(edges: _Edges) -> Iterator[tuple[int, int]]:
    ends = iter(edges)
    return zip(ends, ends)  # noqa: B905, since the keyword takes as long as a short line


class _Meter:
    """Reports the work of one pass that adds up `weights`, bit by bit, so that the memory limit holds."""

    def __init__(self, budget: Budget, weights: list[int]) -> None:
        self._budget = budget
        bits = max(weights[:: len(weights) // 50 + 1], default=0).bit_length()
        self._nanoseconds = 70 + bits // 20
        self.add(len(weights))

    def add(self, additions: int) -> None:
        """Report so many additions."""
        self._budget.spend(1 + additions * self._nanoseconds // 1000)

    def pairs(self, edges: _Edges) -> Iterator[tuple[int, int]]:
        """The source and the target of each edge, at the cost of an addition each."""
        if len(edges) > _BATCH:
            return chain.from_iterable(
                self.pairs(edges[k : k + _BATCH]) for k in range(0, len(edges), _BATCH)
            )
        self.add(len(edges) // 2)
        return _pairs(edges)

    def lines(self, lines: list["_Line"]) -> Iterator["_Line"]:
        """The same lines, each at the cost of its edges and its running sum."""
        for start in range(0, len(lines), _LINES):
            some = lines[start : start + _LINES]
            self.add(sum([2 * len(line.states) + (len(line.heads) + len(line.cuts)) // 2 for line in some]))
            yield from some


@dataclass(slots=True)
class _Line:
    """States that differ only in where one value cut its block. `states` begins at the position `start`.

    The children of a span are an interval of a line, and one running sum serves all intervals. Each is
    the line up to some index, in `heads`, less the line up to an earlier one, in `cuts`, if it starts later.
    """

    start: int
    states: list[int] = field(default_factory=list)
    heads: _Edges = field(default_factory=list)  # from a parent to an index
    cuts: _Edges = field(default_factory=list)


class Graph:
    """The states met so far from `roots`, numbered in that order. Each is expanded only once.

    >>> tree = Tree(frozenset([(0, 2, 1)]), Budget())
    >>> graph, weights = Graph(tree, [tree.root]), [1]
    >>> for _ in range(4):
    ...     graph.grow()
    ...     weights = graph.forward(weights)
    >>> sum(weights)
    22
    """

    def __init__(self, tree: Tree, roots: Iterable[State]) -> None:
        self._tree = tree
        self.numbers = Numbering({state: number for number, state in enumerate(roots)})
        self._expanded = 0
        self._edges: _Edges = []
        self._multiple_edges: list[tuple[int, int, int]] = []
        self._lines: list[_Line] = []
        # By origin and stride, the line that starts first.
        self._line_from: dict[tuple[State, int], _Line] = {}

    def grow(self) -> None:
        """Add the children of the states that have none yet."""
        tree, numbers = self._tree, self.numbers
        newest, self._expanded = numbers.since(self._expanded), len(numbers)
        for state, parent in newest:
            skeleton, lengths = tree.decode(state)
            spans = 0
            for block, length in enumerate(lengths):
                for _, size, base, factors, below, above in tree.spans(skeleton, block, length):
                    child = sum(map(mul, factors, lengths), base)
                    spans += 1
                    if size == 1:
                        self._edges += (parent, numbers[child])
                    elif below == above:
                        self._multiple_edges.append((parent, numbers[child], size))
                    elif below > above:
                        self._add_interval(parent, child, size, below, above)
                    else:
                        self._add_interval(parent, child + (size - 1) * (below - above), size, above, below)
            tree.budget.spend(2 + spans * 3 // 2)

    def _add_interval(self, parent: int, lowest: State, size: int, gaining: int, losing: int) -> None:
        """Along a line, one block gains values and another loses them. The first gives the position on it."""
        stride, position = gaining - losing, length_at(lowest, gaining)
        origin = lowest - position * stride
        line = self._line_from.get((origin, stride))
        if line is None or position < line.start:
            line = self._line_from[origin, stride] = _Line(position)
            self._lines.append(line)
        skipped = position - line.start
        line.heads += (parent, skipped + size - 1)
        if skipped:
            line.cuts += (parent, skipped - 1)
        while len(line.states) < skipped + size:
            line.states.append(self.numbers[origin + (line.start + len(line.states)) * stride])

    def forward(self, weights: list[int]) -> list[int]:
        """Give each state the sum of the weights of its parents."""
        meter = _Meter(self._tree.budget, weights)
        sums = [0] * len(self.numbers)
        for parent, child in meter.pairs(self._edges):
            sums[child] = sums[child] + weights[parent] if sums[child] else weights[parent]  # 0 + x copies x
        for parent, child, count in self._multiple_edges:
            sums[child] = sums[child] + count * weights[parent] if sums[child] else count * weights[parent]
        meter.add(2 * len(self._multiple_edges))
        for line in meter.lines(self._lines):
            changes = [0] * len(line.states)
            for parent, index in _pairs(line.heads):
                changes[index] = changes[index] + weights[parent] if changes[index] else weights[parent]
            for parent, index in _pairs(line.cuts) if line.cuts else ():
                changes[index] -= weights[parent]
            for child, weight in zip(reversed(line.states), accumulate(reversed(changes))):  # noqa: B905
                sums[child] = sums[child] + weight if sums[child] else weight
        return sums

    def backward(self, weights: list[int]) -> list[int]:
        """Give each state the sum of the weights of its children."""
        meter = _Meter(self._tree.budget, weights)
        sums = [0] * len(self.numbers)
        for parent, child in meter.pairs(self._edges):
            sums[parent] += weights[child]
        for parent, child, count in self._multiple_edges:
            sums[parent] += count * weights[child]
        meter.add(2 * len(self._multiple_edges))
        for line in meter.lines(self._lines):
            running = list(accumulate([weights[child] for child in line.states]))
            for parent, index in _pairs(line.heads):
                sums[parent] += running[index]
            for parent, index in _pairs(line.cuts) if line.cuts else ():
                sums[parent] -= running[index]
        return sums
