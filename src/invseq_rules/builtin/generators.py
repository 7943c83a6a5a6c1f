"""The generators that come with the package."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from invseq_rules.core.budget import Budget
from invseq_rules.core.limits import SERIES_WORK
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.counting.generator import Generator
from invseq_rules.counting.sweeps.positions import Positions
from invseq_rules.counting.sweeps.stack import Stack
from invseq_rules.counting.sweeps.values import Values
from invseq_rules.engine.hookspecs import hookimpl

if TYPE_CHECKING:
    from invseq_rules.proof.series.field import AlgebraicSeries

REPLACEABLE = ("series",)


@lru_cache(maxsize=1)
def _proved(basis: Basis) -> "AlgebraicSeries | None":
    from invseq_rules.proof.series import Proof, prove

    outcome = prove(basis, Budget(SERIES_WORK))
    return outcome.series if isinstance(outcome, Proof) else None


class ProvedSeries(Generator):
    """Proves the generating function of the class, and expands it."""

    is_shortcut = True

    def accepts(self, basis: Basis) -> bool:
        return _proved(basis) is not None

    def counts(self, basis: Basis, n: int, budget: Budget) -> Iterator[int]:
        series, given, bits = _proved(basis), 0, 1
        assert series is not None
        while given <= n:
            reach = min(n, 2 * given + 50)
            # Twice as many terms are twice as long, and a product of series takes some copies of them.
            budget.reserve(4 * reach * (bits + 64))
            budget.spend(reach * (10 + bits // 100))
            terms = [int(term) for term in series.terms(reach)[given:]]
            given, bits = reach + 1, terms[-1].bit_length()
            yield from terms


@hookimpl
def register_generators(register: Callable[[str, Generator], None]) -> None:
    register("backtracking", Backtracking())
    register("positions", Positions())
    register("series", ProvedSeries())
    register("stack", Stack())
    register("values", Values())
