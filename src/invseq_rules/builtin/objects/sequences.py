"""A class of inversion sequences as a family of objects."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import combinations, product
from math import comb

from invseq_rules.core.budget import Budget
from invseq_rules.core.objects import Family
from invseq_rules.core.patterns import Basis, containment
from invseq_rules.core.sequences import Word, first_illegal_position, standardize
from invseq_rules.counting.backtracking import members
from invseq_rules.engine.registry import Registry


def avoiders(words: frozenset[Word], n: int, budget: Budget) -> list[Word]:
    """The inversion sequences of length `n` that avoid the classical patterns `words`, in order.

    Each prefix carries a bit mask of the values that would complete a pattern, so no value is tried in vain.
    """

    @cache
    def completing(start: Word) -> int:
        budget.spend(n * (1 + len(start)))
        return sum(1 << value for value in range(n) if standardize((*start, value)) in words)

    # An occurrence that the newest entry nearly completes has this many earlier entries.
    sizes = {len(word) - 2 for word in words if len(word) > 1}
    level: list[tuple[Word, int]] = [((), completing(()))]
    for length in range(1, n + 1):
        shorter, level = level, []
        work = 1 + (length + sum(comb(length - 1, size) for size in sizes)) // 4
        for e, banned in shorter:
            budget.spend(work)
            starts = {start for size in sizes for start in combinations(e, size)} if length < n else ()
            allowed = [value for value in range(length) if not banned >> value & 1]
            budget.spend(len(allowed) * (2 + len(starts) // 4))
            for value in allowed:
                mask = banned
                for start in starts:
                    mask |= completing((*start, value))
                level.append(((*e, value), mask))
    return [e for e, _ in level]


class InversionSequences(Family[Word]):
    """The inversion sequences that avoid `basis`, with the statistics that plugins have registered."""

    def __init__(self, basis: Basis, registry: Registry) -> None:
        self.basis = basis
        self.statistics = registry.statistics
        self._registry = registry

    def of_size(self, n: int, budget: Budget) -> Iterable[Word]:
        words = self.basis.words
        if words is None:
            return members(self.basis, n, budget)
        return avoiders(words, n, budget) if words else product(*map(range, range(1, n + 1)))

    def objection(self, candidate: Word, budget: Budget) -> str | None:
        if i := first_illegal_position(candidate):
            return f"is not an inversion sequence: entry {i} must lie in 0..{i - 1}"
        for pattern in self.basis:
            budget.spend(comb(len(candidate), max(map(len, pattern.words or ()), default=1)) // 2)
            if pattern.occurs_in(candidate):
                return containment(pattern, candidate)
        return None

    def avoiding(self, patterns: Sequence[str]) -> "InversionSequences":
        return InversionSequences(Basis([*self.basis, *self._registry.read_basis(patterns)]), self._registry)
