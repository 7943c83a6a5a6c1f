"""The sweep by positions: count the prefixes in each state of the generating tree, length after length.

For 201 a state is (p, q): p live values lie below the largest entry, and q from it up. The prefix 0, 0, 2
is in the state (2, 2). Its entries 0 and 1 lead to (1, 3) and (2, 3), and 2 and 3 lead to (2, 3) and (3, 2).
So there are about n^2 / 2 states, and the children from one block lie on a line of them.

>>> from invseq_rules.core.notation import read_basis
>>> list(Positions().counts(read_basis("201"), 7, Budget()))
[1, 1, 2, 6, 24, 118, 674, 4306]
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, compress, count
from random import Random

from invseq_rules.core.budget import Budget
from invseq_rules.core.sequences import Word
from invseq_rules.counting.sweeps.graph import Graph
from invseq_rules.counting.sweeps.lookahead import Lookahead
from invseq_rules.counting.sweeps.skeletons import State
from invseq_rules.counting.sweeps.sweep import Sweep, Tally, pick
from invseq_rules.counting.sweeps.tops import Tops
from invseq_rules.counting.sweeps.tree import Tree

_FEW_STATES = 1000
_FIRST_LENGTHS = 6


class _Prefixes(Tally):
    """The prefixes of one length after another: packed in `Tops` where that pays, and else in a graph."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._length = 0
        self._tops = Tops(tree)
        self._graph = Graph(tree, [])
        self._weights: list[int] = []

    def counts(self) -> Iterator[int]:
        tree, tops = self._tree, self._tops
        yield 1
        yield sum(tree.decode(tree.root)[1])
        yield sum(sum(tree.decode(child)[1]) for child in tree.children(tree.root))
        # While levels widen fast and bring new skeletons, looking ahead spares the widest three.
        lookahead, before, known = Lookahead(tree), 0, 0
        for length in count():
            weights = chain(tops.weights(), zip(self._graph.numbers, self._weights, strict=True))
            yield sum(weight * lookahead.ways(state) for state, weight in weights if weight)
            width = len(tops.stems) + len(self._weights)
            if length >= _FIRST_LENGTHS and (5 * width <= 6 * before or known == len(tree.numbered)):
                break
            before, known = width, len(tree.numbered)
            self._advance()
        for _ in range(3):
            self._advance()
        while True:
            self._advance()
            yield tops.total + sum(self._weights)

    def _advance(self) -> None:
        tops, weights = self._tops, self._weights
        if weights:
            if 2 * weights.count(0) > len(weights) + _FEW_STATES:
                # In some classes a state belongs to one length only. Forget those that have had their turn.
                self._graph = Graph(self._tree, compress(self._graph.numbers, weights))
                weights = list(compress(weights, weights))
            self._graph.grow()
            self._weights = self._graph.forward(weights)
        if tops.stems:
            self._admit(tops.advance(self._length).items())
            if not tops.pays(self._length + 1):
                self._admit(tops.weights())
                tops.stems, tops.total = {}, 0
        self._length += 1

    def _admit(self, arrivals: Iterable[tuple[State, int]]) -> None:
        """Add these weights to the graph's."""
        numbers, weights = self._graph.numbers, self._weights
        for state, weight in arrivals:
            if (number := numbers[state]) < len(weights):
                weights[number] += weight
            else:
                weights.append(weight)

    def sampler(self, n: int) -> Callable[[Random], Word]:
        tree = self._tree
        graph = Graph(tree, [tree.root])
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
