"""Listing a class through its generating tree, where no value is tried in vain."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import chain

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Basis
from invseq_rules.core.sequences import Word
from invseq_rules.counting import backtracking
from invseq_rules.counting.sweeps.skeletons import State
from invseq_rules.counting.sweeps.tree import Tree

_REMEMBERED_VALUES = 200_000


def members(basis: Basis, n: int, budget: Budget) -> Iterator[Word]:
    """The inversion sequences of length `n` that avoid `basis`, in lexicographic order.

    >>> from invseq_rules.core.notation import read_basis
    >>> list(members(read_basis("001,010"), 3, Budget()))
    [(0, 0, 0), (0, 1, 1), (0, 1, 2)]
    """
    if basis.words is None or n < 2:
        return backtracking.members(basis, n, budget)
    return chain.from_iterable(
        _siblings(frozenset(word for word in basis.words if len(word) <= n), n, budget)
    )


def _siblings(words: frozenset[Word], n: int, budget: Budget) -> Iterator[Iterator[Word]]:
    """The members, in groups that differ only in the last entry."""
    tree = Tree(words, budget)

    @lru_cache(_REMEMBERED_VALUES // n)
    def follow(state: State, live: int, rank: int) -> tuple[State, list[int]]:
        """The next state, and which of so many live values and the new one stay live."""
        return tree.follow(state, list(range(live)), rank, live)

    first = [0] * sum(tree.decode(tree.root)[1])
    path = [(tuple[int, ...](), tree.root, [*first, 1], enumerate(first))]
    while path:
        # A prefix, its state, its live values with the one that comes next, and those yet to try.
        prefix, state, values, untried = path[-1]
        for rank, value in untried:
            child, kept = follow(state, len(values) - 1, rank)
            longer, live = (*prefix, value), [values[index] for index in kept]
            if len(longer) < n - 1:
                budget.spend(2 + n // 50)
                path.append((longer, child, [*live, len(longer) + 1], enumerate(live)))
                break
            budget.spend(2 + len(live) * (1 + n // 100))
            yield map(longer.__add__, zip(live))
        else:
            path.pop()
