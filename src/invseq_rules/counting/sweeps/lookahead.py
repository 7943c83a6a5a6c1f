"""The number of ways to add three entries to a prefix, read off its state.

Where the states multiply from one length to the next, the last three lengths would be nearly all the work.
"""

from functools import lru_cache
from itertools import accumulate, compress, count, groupby
from operator import lshift

from invseq_rules.core.sequences import Word, standardize
from invseq_rules.counting.sweeps.memo import memoized, tabulated
from invseq_rules.counting.sweeps.obstructions import Obstruction
from invseq_rules.counting.sweeps.skeletons import State
from invseq_rules.counting.sweeps.tree import Tree


@lru_cache(maxsize=4096)
def _choices(length: int, gains: Word) -> int:
    """The ways to choose increasing values of a block, which has gained so many by the time of each."""
    by_last = [1] * (length + gains[0])
    for gain in gains[1:]:
        by_last = list(accumulate([*by_last, 0, 0], initial=0))[: length + gain]
    return sum(by_last)


class Lookahead:
    """Counts the triples of live values that hold no forbidden word and no pattern.

    Sets of values are bit sets. A set of pairs has the pair (b, c) of v values at the bit b v + c.

    Of the 6 sequences of length 3, one is 000:

    >>> from invseq_rules.core.budget import Budget
    >>> tree = Tree(frozenset([(0, 0, 0)]), Budget())
    >>> Lookahead(tree).ways(tree.root)
    5
    """

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._may_end = {
            order: [
                (a != b or c not in (2, 3)) and standardize((a, b, c)) not in tree.patterns for c in range(5)
            ]
            for order, a, b in [(-1, 1, 3), (0, 1, 1), (1, 3, 1)]
        }
        """By the order of two values, whether a third may lie below, at, between, at and above them."""
        self._thirds = memoized(self._find_thirds)
        self._pairs = memoized(self._find_pairs)
        self._gains = tabulated(self._find_gains)

    def _find_thirds(self, values: int) -> list[int]:
        """For each of so many values, the pairs that make no pattern after it."""
        self._tree.budget.spend(1 + values**2 // 2)

        def thirds(a: int, b: int) -> int:
            low, high = (1 << a, 1 << b) if a < b else (1 << b, 1 << a)
            zones = low - 1, low, high - 2 * low, high, (1 << values) - 2 * high
            return sum(compress(zones, self._may_end[(a > b) - (a < b)]))

        return [sum([thirds(a, b) << b * values for b in range(values)]) for a in range(values)]

    def _find_pairs(self, values: int, seconds: int, thirds: int) -> int:
        """The pairs of one of the `seconds` and one of the `thirds`."""
        self._tree.budget.spend(1 + values // 8)
        return sum([thirds << b * values for b in range(values) if seconds >> b & 1])

    def _find_gains(self, top: int, word: Obstruction) -> list[tuple[int, Word]]:
        """The blocks of a word, each with what it has gained when each of its values is first played."""
        self._tree.budget.spend(3)
        return [
            (block, tuple([word.shape.index(letter) * (block == top) for letter, _ in letters]))
            for block, letters in groupby(enumerate(word.blocks), key=lambda pair: pair[1])
        ]

    def ways(self, state: State) -> int:
        skeleton, lengths = self._tree.decode(state)
        gain, ends = int(skeleton.endless), list(accumulate(lengths, initial=0))
        live = ends[-1]
        ends[-1] += 2 * gain
        values = ends[-1]
        may_follow = [(1 << values) - 1] * values
        gains, forbidden = self._gains(len(lengths) - 1 if gain else -1), 0
        for word in skeleton.words:
            if word.length == 3:  # it is minimal, so no other rules out the same triple
                triples = 1
                for block, each in gains(word):
                    triples *= _choices(lengths[block], each)
                forbidden += triples
            elif word.length == 2:
                first, second = word.shape
                block, other = word.blocks[first], word.blocks[second]
                mask = (1 << ends[other + 1]) - (1 << ends[other])
                for a in range(ends[block], ends[block + 1]):
                    may_follow[a] &= ~(mask & (-2 << a if first < second else (1 << a) - (first > second)))
        ways, seconds = 0, (1 << live + gain) - 1
        pairs = sum(map(lshift, may_follow, count(0, values)))
        for after, thirds in zip(may_follow[:live], self._thirds(values), strict=False):
            ways += (pairs & thirds & self._pairs(values, after & seconds, after)).bit_count()
        self._tree.budget.spend(4 + len(skeleton.words) // 2 + live // 2)
        return ways - forbidden
