"""Sets of inversion sequences as bit masks.

Bit k of a mask stands for the k-th sequence in lexicographic order, so "and" and "or" act on all the
sequences at once, and the lowest bit of a difference is its first member. Long sequences are taken in
blocks that share their first entries, which keeps every mask below a fixed size.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import combinations, groupby, product
from math import comb, prod

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import RELATIONS, Basis, Pattern, Triple
from invseq_rules.core.sequences import Word
from invseq_rules.counting.backtracking import members
from invseq_rules.language.shapes.logic import MIRRORED, OPPOSITE

MAX_LENGTH = 12
_BLOCK_SIZE = 700_000
_BITS_PER_UNIT_OF_WORK = 30_000
_WORK_PER_MEMBER = 20
_PATTERN_MASKS_KEPT = 256


class MaskTable:
    """The masks of comparisons between entries. `values[i - 1][v]` is the mask of e_i = v.

    Of the inversion sequences 000, 001, 002, 010, 011, 012, three have e2 < e3:

    >>> f"{Block(3, ()).between(2, '<', 3):06b}"[::-1]
    '011001'
    """

    def __init__(self, values: Sequence[Sequence[int]], full: int) -> None:
        self.values = values
        self.full = full
        self.cost = 2 + full.bit_length() // _BITS_PER_UNIT_OF_WORK
        """The work of one operation on masks."""
        self._between: dict[tuple[int, str, int], int] = {}

    def against(self, i: int, relation: str, number: int) -> int:
        """The mask of `e_i relation number`."""
        masks, related = self.values[i - 1], RELATIONS[relation]
        chosen = [where for value, where in enumerate(masks) if related(value, number)]
        others = [where for value, where in enumerate(masks) if not related(value, number)]
        return self.union(chosen) if len(chosen) <= len(others) else self.complement(self.union(others))

    def between(self, i: int, relation: str, j: int, plus: int = 0) -> int:
        """The mask of `e_i relation e_j + plus`."""
        if relation == "-":
            return self.full
        if relation in (">", ">=") or (relation in ("=", "!=") and i > j):
            return self.between(j, MIRRORED[relation], i, -plus)
        if plus:
            return self._compare(i, relation, j, plus)
        if (i, relation, j) not in self._between:
            self._between[i, relation, j] = self._compare(i, relation, j, 0)
        return self._between[i, relation, j]

    def _compare(self, i: int, relation: str, j: int, plus: int) -> int:
        if relation == "!=":
            return self.between(i, "<", j, plus) | self.between(i, ">", j, plus)
        if relation != "<":
            return self.complement(self.between(i, OPPOSITE[relation], j, plus))
        left, mask = self.values[i - 1], 0
        below = self.union(left[: max(plus, 0)])
        for value, where in enumerate(self.values[j - 1], plus):
            mask |= below & where
            below |= left[value] if 0 <= value < len(left) else 0
        return mask

    # An operation with the empty or the full mask would copy a long integer for nothing.

    def complement(self, mask: int) -> int:
        return 0 if mask is self.full else self.full ^ mask if mask else self.full

    def intersection(self, mask: int, other: int) -> int:
        return other if mask is self.full else mask if other is self.full else mask & other

    def union(self, masks: Iterable[int]) -> int:
        united = 0
        for mask in filter(None, masks):
            united = (
                self.full if mask is self.full or united is self.full else united | mask if united else mask
            )
        return united


class Block(MaskTable):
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


@cache
def _whole_block(n: int) -> Block:
    """Every class is compared over the same short sequences, so their tables are kept."""
    return Block(n, ())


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
        yield Block(n, prefix) if prefix else _whole_block(n)


def avoiders(basis: Basis, n: int, budget: Budget) -> Iterator[int]:
    """The mask of the sequences that avoid `basis`, for each of `blocks(n)`."""
    if basis.words is None:
        yield from _enumerated(basis, n, budget)
        return
    for block in blocks(n):
        masks = []
        for pattern in basis:
            # The work is the same whether or not the mask is at hand, so results do not depend on order.
            budget.spend(_work(pattern, n) * block.cost)
            masks.append(_containing(pattern, block) if block.prefix else _kept_containing(pattern, block))
        yield block.complement(block.union(masks))


def _work(pattern: Pattern, n: int) -> int:
    if isinstance(pattern, Triple):
        return 6 * comb(n, 3)
    words = [word for word in pattern.words or () if len(word) <= n]
    return sum((2 * k + 1) * comb(n - len(word) + k + 1, k + 1) for word in words for k in range(len(word)))


def _containing(pattern: Pattern, block: Block) -> int:
    if not isinstance(pattern, Triple):
        return block.union(_completing(word, (), block) for word in pattern.words or ())
    first, second, third = pattern.relations
    return block.union(
        block.between(i, first, j) & block.between(j, second, k) & block.between(i, third, k)
        for i, j, k in combinations(range(1, block.n + 1), 3)
    )


_kept_containing = lru_cache(maxsize=_PATTERN_MASKS_KEPT)(_containing)


def _completing(word: Word, chosen: Word, block: Block) -> int:
    """Where the rest of `word` can follow the positions `chosen`, if these hold its first letters."""
    if len(chosen) == len(word):
        return block.full
    mask, letter = 0, word[len(chosen)]
    for j in range(chosen[-1] + 1 if chosen else 1, block.n - len(word) + len(chosen) + 2):
        found = _completing(word, (*chosen, j), block)
        for i, earlier in zip(chosen, word, strict=False):
            relation = "<" if earlier < letter else ">" if earlier > letter else "="
            found = block.intersection(found, block.between(i, relation, j))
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
