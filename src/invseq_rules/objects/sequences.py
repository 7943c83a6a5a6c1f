"""A class of inversion sequences as a family of objects."""

from collections.abc import Iterable, Sequence
from itertools import product
from math import comb

from invseq_rules.core.budget import Budget
from invseq_rules.core.objects import Family
from invseq_rules.core.patterns import Basis, containment
from invseq_rules.core.sequences import Word, first_illegal_position
from invseq_rules.counting.listing import members
from invseq_rules.engine.registry import Registry


class InversionSequences(Family[Word]):
    """The inversion sequences that avoid `basis`, with the statistics that plugins have registered."""

    def __init__(self, basis: Basis, registry: Registry) -> None:
        self.basis = basis
        self.statistics = registry.statistics
        self._registry = registry

    def of_size(self, n: int, budget: Budget) -> Iterable[Word]:
        if self.basis.words == frozenset():
            return product(*map(range, range(1, n + 1)))
        return members(self.basis, n, budget)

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
