"""Plain backtracking: the judge of every faster method. Keep it short enough to trust by reading."""

from collections.abc import Iterator
from math import comb

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Basis, Classical
from invseq_rules.core.sequences import Word
from invseq_rules.counting.generator import Generator


def members(basis: Basis, n: int, budget: Budget) -> Iterator[Word]:
    """The inversion sequences of length `n` that avoid `basis`, in lexicographic order.

    >>> list(members(Basis([Classical((0, 0, 1))]), 3, Budget()))
    [(0, 0, 0), (0, 1, 0), (0, 1, 1), (0, 1, 2)]
    """
    for_prefixes = Basis(pattern for pattern in basis if pattern.persistent)
    for_whole = Basis(pattern for pattern in basis if not pattern.persistent)
    # Trying a value means looking at the earlier entries this many at a time. Only the budget uses it.
    sizes = [len(pattern.word) - 1 if isinstance(pattern, Classical) else 2 for pattern in basis]
    stack: list[Word] = [()]
    while stack:
        e = stack.pop()
        if len(e) == n:
            if for_whole.first_contained(e) is None:
                yield e
            continue
        budget.spend((len(e) + 1) * (1 + sum(comb(len(e), size) // 8 + 2 for size in sizes)))
        for value in reversed(range(len(e) + 1)):
            longer = (*e, value)
            if for_prefixes.first_ending(longer) is None:
                stack.append(longer)


class Backtracking(Generator):
    """Lists the members one by one. It takes patterns of any kind."""

    _is_dear_to_try = True

    def accepts(self, basis: Basis) -> bool:
        return True

    def counts(self, basis: Basis, n: int, budget: Budget) -> Iterator[int]:
        for length in range(n + 1):
            yield sum(1 for _ in members(basis, length, budget))
