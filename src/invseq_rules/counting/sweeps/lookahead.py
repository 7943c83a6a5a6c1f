"""The number of ways to add three entries to a prefix, read off its state.

Where the states multiply from one length to the next, the last three lengths would be nearly all the work.
"""

from functools import lru_cache
from itertools import accumulate, groupby, pairwise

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

    Of the 6 sequences of length 3, one is 000:

    >>> from invseq_rules.core.budget import Budget
    >>> tree = Tree(frozenset([(0, 0, 0)]), Budget())
    >>> Lookahead(tree).ways(tree.root)
    5
    """

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._thirds = memoized(self._find_thirds)
        self._gains = tabulated(self._find_gains)

    def _find_thirds(self, values: int) -> list[list[int]]:
        """For any two of so many values, the bit set of those that make no pattern with them."""
        self._tree.budget.spend(1 + values**2)

        def thirds(a: int, b: int) -> int:
            cuts = pairwise(sorted({0, a, a + 1, b, b + 1, values}))
            return sum((1 << j) - (1 << i) for i, j in cuts if standardize((a, b, i)) not in patterns)

        patterns = self._tree.patterns
        return [[thirds(a, b) for b in range(values)] for a in range(values)]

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
        may_follow = [-1] * ends[-1]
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
        ways = 0
        for after, thirds in zip(may_follow[:live], self._thirds(ends[-1]), strict=False):
            for b in range(live + gain):
                if after >> b & 1:
                    ways += (after & may_follow[b] & thirds[b]).bit_count()
        self._tree.budget.spend(4 + len(skeleton.words) // 2 + live**2 // 10)
        return ways - forbidden
