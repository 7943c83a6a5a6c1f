"""Sets of inversion sequences as bit masks.

Bit k of a mask stands for the k-th sequence in lexicographic order, so "and" and "or" act on all the
sequences at once, and the lowest bit of a difference is its first member. Long sequences are taken in
blocks that share their first entries, which keeps every mask below a fixed size.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, groupby, product
from math import prod

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import RELATIONS, Basis, Pattern, Triple
from invseq_rules.core.sequences import Word
from invseq_rules.counting.backtracking import members

MAX_LENGTH = 12
_BLOCK_SIZE = 700_000
_BITS_PER_UNIT_OF_WORK = 30_000
_WORK_PER_MEMBER = 20


class Table:
    """The masks of comparisons between entries. `values[i - 1][v]` is the mask of e_i = v."""

    def __init__(self, values: Sequence[Sequence[int]], full: int) -> None:
        self.values = values
        self.full = full
        self.cost = 2 + full.bit_length() // _BITS_PER_UNIT_OF_WORK
        """The work of one operation on masks."""
        self._less: dict[tuple[int, int], int] = {}

    def against(self, i: int, relation: str, number: int) -> int:
        """The mask of `e_i relation number`."""
        mask = 0
        for value, where in enumerate(self.values[i - 1]):
            if RELATIONS[relation](value, number):
                mask |= where
        return mask

    def between(self, i: int, relation: str, j: int) -> int:
        """The mask of `e_i relation e_j`."""
        match relation:
            case "<":
                return self._is_less(i, j)
            case ">":
                return self._is_less(j, i)
            case "!=":
                return self._is_less(i, j) | self._is_less(j, i)
            case "-":
                return self.full
        return self.full ^ self.between(i, {"<=": ">", ">=": "<", "=": "!="}[relation], j)

    def _is_less(self, i: int, j: int) -> int:
        if (i, j) not in self._less:
            left, mask, below = self.values[i - 1], 0, 0
            for value, where in enumerate(self.values[j - 1]):
                mask |= below & where
                below |= left[value] if value < len(left) else 0
            self._less[i, j] = mask
        return self._less[i, j]


class Block(Table):
    """The inversion sequences of length `n` that begin with `prefix`."""

    def __init__(self, n: int, prefix: Word) -> None:
        self.n = n
        self.prefix = prefix
        self.size = prod(range(len(prefix) + 1, n + 1))
        full = (1 << self.size) - 1
        fixed = [[0] * entry + [full] for entry in prefix]
        super().__init__([*fixed, *_value_masks(len(prefix), n)], full)

    def rank(self, e: Word) -> int:
        """The bit that stands for `e`."""
        rank = 0
        for i in range(len(self.prefix), self.n):
            rank = rank * (i + 1) + e[i]
        return rank

    def first(self, mask: int) -> Word:
        """The lexicographically first sequence in `mask`, which is not empty."""
        rank, backwards = (mask & -mask).bit_length() - 1, []
        for i in range(self.n, len(self.prefix), -1):
            rank, entry = divmod(rank, i)
            backwards.append(entry)
        return (*self.prefix, *reversed(backwards))


# Every class is compared over the same short sequences, so their tables are kept.
_block = lru_cache(maxsize=MAX_LENGTH)(Block)


@lru_cache(maxsize=1)
def _value_masks(fixed: int, n: int) -> list[list[int]]:
    """The masks of e_i = v for fixed < i <= n. Each is a stripe of ones that repeats with a period."""
    size = period = prod(range(fixed + 1, n + 1))
    masks = []
    for i in range(fixed + 1, n + 1):
        stripe = period // i
        zeros, width = (1 << stripe) - 1, period
        while width < size:
            zeros, width = zeros | zeros << width, 2 * width
        zeros &= (1 << size) - 1
        masks.append([zeros << value * stripe for value in range(i)])
        period = stripe
    return masks


def _prefix_length(n: int) -> int:
    return next(k for k in range(n + 1) if prod(range(k + 1, n + 1)) <= _BLOCK_SIZE)


def blocks(n: int) -> Iterator[Block]:
    """All the inversion sequences of length `n`, in order."""
    for prefix in product(*map(range, range(1, _prefix_length(n) + 1))):
        yield _block(n, prefix)


def avoiders(basis: Basis, n: int, budget: Budget) -> Iterator[int]:
    """The mask of the sequences that avoid `basis`, for each of `blocks(n)`."""
    if basis.words is None:
        yield from _enumerated(basis, n, budget)
        return
    for block in blocks(n):
        containing = 0
        for pattern in basis:
            containing |= _containing(pattern, block, budget)
        yield block.full ^ containing


def _containing(pattern: Pattern, block: Block, budget: Budget) -> int:
    mask = 0
    if isinstance(pattern, Triple):
        first, second, third = pattern.relations
        for i, j, k in combinations(range(1, block.n + 1), 3):
            budget.spend(6 * block.cost)
            mask |= block.between(i, first, j) & block.between(j, second, k) & block.between(i, third, k)
        return mask
    for word in pattern.words or ():
        mask |= _completing(word, (), block, budget)
    return mask


def _completing(word: Word, chosen: Word, block: Block, budget: Budget) -> int:
    """Where the rest of `word` can follow the positions `chosen`, if these hold its first letters."""
    if len(chosen) == len(word):
        return block.full
    mask, letter = 0, word[len(chosen)]
    for j in range(chosen[-1] + 1 if chosen else 1, block.n - len(word) + len(chosen) + 2):
        budget.spend((2 * len(chosen) + 1) * block.cost)
        found = _completing(word, (*chosen, j), block, budget)
        for i, earlier in zip(chosen, word, strict=False):
            found &= block.between(i, "<" if earlier < letter else ">" if earlier > letter else "=", j)
        mask |= found
    return mask


def _enumerated(basis: Basis, n: int, budget: Budget) -> Iterator[int]:
    """`avoiders` by backtracking, for patterns that only say whether they occur."""
    fixed = _prefix_length(n)
    groups = groupby(members(basis, n, budget), key=lambda e: e[:fixed])
    group = next(groups, None)
    for block in blocks(n):
        bits = bytearray(block.size // 8 + 1)
        if group and group[0] == block.prefix:
            for e in group[1]:
                budget.spend(_WORK_PER_MEMBER)
                byte, bit = divmod(block.rank(e), 8)
                bits[byte] |= 1 << bit
            group = next(groups, None)
        yield int.from_bytes(bits, "little")
