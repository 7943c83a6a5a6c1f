"""Choosing a generator for a class, by trying each on small n."""

from collections.abc import Mapping
from contextlib import suppress

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.generator import Generator


def choose(generators: Mapping[str, Generator], basis: Basis, n: int) -> str:
    """The name of the generator that gets furthest in a short trial."""

    def shortfall(name: str) -> tuple[int, int]:
        budget, missing = Budget(30_000), n + 1
        with suppress(OutOfReach):
            for count in generators[name].counts(basis, n, budget):
                missing -= 1
                if not budget.spent and count > 1000:
                    break
        return missing, budget.spent

    return min(sorted(generators), key=shortfall)
