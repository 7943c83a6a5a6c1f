"""The position sweep: count the prefixes in each state of the generating tree, length after length."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import accumulate, compress, islice, starmap
from operator import mul
from random import Random

from invseq_rules.core.budget import Budget
from invseq_rules.core.sequences import Word
from invseq_rules.counting.sweeps.skeletons import DIGIT_BITS, DIGIT_MASK, State
from invseq_rules.counting.sweeps.sweep import Edges, Meter, Sweep, Tally, pick
from invseq_rules.counting.sweeps.tree import Tree

_FEW_STATES = 1000


@dataclass(slots=True)
class _Line:
    """States that differ only in where one value cut its block. `states` begins at the place `start`.

    The children of a span are an interval of a line, and one running sum serves all intervals. Each is
    the line up to some index, in `heads`, less the line up to an earlier one, in `cuts`, if it starts later.
    """

    start: int
    states: list[int] = field(default_factory=list)
    heads: Edges = field(default_factory=list)  # from a parent to an index
    cuts: Edges = field(default_factory=list)


class _Numbers(dict[State, int]):
    """Gives each state the next number when it is first asked for."""

    def __missing__(self, state: State) -> int:
        number = self[state] = len(self)
        return number


class _Graph:
    """The states met so far from `roots`, numbered in that order. Each is expanded only once."""

    def __init__(self, tree: Tree, roots: Iterable[State]) -> None:
        self._tree = tree
        self.numbers = _Numbers({state: number for number, state in enumerate(roots)})
        self.newest = [tree.decode(state) for state in self.numbers]
        self._edges: Edges = []
        self._multiple_edges: list[tuple[int, int, int]] = []
        self._lines: list[_Line] = []
        # By origin and stride, the line that starts first.
        self._line_from: dict[tuple[State, int], _Line] = {}

    def grow(self) -> None:
        """Add the children of the newest states."""
        tree, numbers, known = self._tree, self.numbers, len(self.numbers)
        for parent, (skeleton, lengths) in enumerate(self.newest, known - len(self.newest)):
            spans = 0
            for block, length in enumerate(lengths):
                for _, count, base, stride, factors in tree.spans(skeleton, block, length):
                    child = sum(map(mul, factors, lengths), base)
                    spans += 1
                    if count == 1:
                        self._edges += (parent, numbers[child])
                    elif stride > 0:
                        self._add_interval(parent, child, stride, count)
                    elif stride < 0:
                        self._add_interval(parent, child + (count - 1) * stride, -stride, count)
                    else:
                        self._multiple_edges.append((parent, numbers[child], count))
            tree.budget.spend(2 + spans * 3 // 2)
        self.newest = list(map(tree.decode, islice(numbers, known, None)))

    def _add_interval(self, parent: int, lowest: State, stride: int, count: int) -> None:
        # The highest digit that the stride changes goes up by one. It gives the place on the line.
        start = lowest >> stride.bit_length() // DIGIT_BITS * DIGIT_BITS & DIGIT_MASK
        origin = lowest - start * stride
        line = self._line_from.get((origin, stride))
        if line is None or start < line.start:
            line = self._line_from[origin, stride] = _Line(start)
            self._lines.append(line)
        skipped = start - line.start
        line.heads += (parent, skipped + count - 1)
        if skipped:
            line.cuts += (parent, skipped - 1)
        while len(line.states) < skipped + count:
            line.states.append(self.numbers[lowest + (len(line.states) - skipped) * stride])

    def forward(self, weights: list[int]) -> list[int]:
        """Give each state the sum of the weights of its parents."""
        meter = Meter(self._tree.budget, weights)
        sums = [0] * len(self.numbers)
        for parent, child in meter.pairs(self._edges):
            sums[child] += weights[parent]
        for parent, child, count in self._multiple_edges:
            sums[child] += count * weights[parent]
        meter.add(2 * len(self._multiple_edges))
        for line in self._lines:
            meter.add(2 * len(line.states))
            changes = [0] * len(line.states)
            for parent, index in meter.pairs(line.heads):
                changes[index] += weights[parent]
            for parent, index in meter.pairs(line.cuts) if line.cuts else ():
                changes[index] -= weights[parent]
            for child, weight in zip(reversed(line.states), accumulate(reversed(changes)), strict=True):
                sums[child] += weight
        return sums

    def backward(self, weights: list[int]) -> list[int]:
        """Give each state the sum of the weights of its children."""
        meter = Meter(self._tree.budget, weights)
        sums = [0] * len(self.numbers)
        for parent, child in meter.pairs(self._edges):
            sums[parent] += weights[child]
        for parent, child, count in self._multiple_edges:
            sums[parent] += count * weights[child]
        meter.add(2 * len(self._multiple_edges))
        for line in self._lines:
            meter.add(2 * len(line.states))
            running = list(accumulate([weights[child] for child in line.states]))
            for parent, index in meter.pairs(line.heads):
                sums[parent] += running[index]
            for parent, index in meter.pairs(line.cuts) if line.cuts else ():
                sums[parent] -= running[index]
        return sums


class _Prefixes(Tally):
    """The number of prefixes in each state, for one length after another."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree

    def counts(self) -> Iterator[int]:
        tree = self._tree
        yield 1
        yield sum(tree.decode(tree.root)[1])
        # A state shows how many grandchildren it has, so the two widest levels are never built.
        graph, weights = _Graph(tree, [tree.root]), [1]
        grandchildren: list[int] = []
        while True:
            tree.budget.spend(2 * len(graph.newest))
            grandchildren += starmap(tree.grandchildren, graph.newest)
            yield sum(map(mul, weights, grandchildren))
            if 2 * weights.count(0) > len(weights) + _FEW_STATES:
                # In some classes a state belongs to one length only. Forget those that have had their turn.
                graph = _Graph(tree, compress(graph.numbers, weights))
                grandchildren = list(compress(grandchildren, weights))
                weights = list(compress(weights, weights))
            graph.grow()
            weights = graph.forward(weights)

    def sampler(self, n: int) -> Callable[[Random], Word]:
        tree = self._tree
        graph = _Graph(tree, [tree.root])
        met = []  # how many states have been met by each length
        for _ in range(n - 1):
            met.append(len(graph.numbers))
            graph.grow()
        # ways[k] has, for each state that a prefix of length k may be in, the ways to reach length n.
        weights = [sum(tree.decode(state)[1]) for state in graph.numbers]
        ways = [weights]
        for size in reversed(met):
            weights = graph.backward(weights)
            ways.append(weights[:size])
        ways.reverse()

        def draw(rng: Random) -> Word:
            state, values, entries = tree.root, [0], []
            for length in range(1, n):
                onward = (ways[length][graph.numbers[child]] for child in tree.children(state))
                total = ways[length - 1][graph.numbers[state]]
                rank = pick(rng, total, zip(onward, range(len(values)), strict=True))
                tree.budget.spend(rank // 2)
                entries.append(values[rank])
                state, values = tree.follow(state, values, rank, length)
            return (*entries, rng.choice(values))

        return draw


class Positions(Sweep):
    """Builds sequences from left to right, and merges the prefixes that have the same future."""

    def directions(self, words: frozenset[Word], budget: Budget) -> list[Tally]:
        return [_Prefixes(Tree(words, budget))]
