"""Listing a class through its generating tree, where no value is tried in vain."""

from collections.abc import Iterator

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Basis
from invseq_rules.core.sequences import Word
from invseq_rules.counting import backtracking
from invseq_rules.counting.sweeps.tree import Tree


def members(basis: Basis, n: int, budget: Budget) -> Iterator[Word]:
    """The inversion sequences of length `n` that avoid `basis`, in lexicographic order."""
    if basis.words is None or n < 2:
        yield from backtracking.members(basis, n, budget)
        return
    tree = Tree(frozenset(word for word in basis.words if len(word) <= n), budget)
    first = [0] * sum(tree.decode(tree.root)[1])
    entries: list[int] = []
    path = [(tree.root, first, enumerate(first))]  # for each prefix: state, live values, those to try
    while path:
        state, values, untried = path[-1]
        for rank, value in untried:
            entries.append(value)
            child, live = tree.follow(state, values, rank, len(entries))
            if len(entries) < n - 1:
                path.append((child, live, enumerate(live)))
                break
            budget.spend(len(live) * (1 + n // 100))
            yield from ((*entries, last) for last in live)
            entries.pop()
        else:
            path.pop()
            del entries[-1:]
