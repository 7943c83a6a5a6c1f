"""What the engine asks of a generator."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Basis


class Generator(ABC):
    """A method of counting the inversion sequences that avoid a basis."""

    is_shortcut = False
    """Whether `accepts` is so dear that it is only worth asking when the other generators would take long."""

    _is_dear_to_try = False
    """Whether its first lengths take thousands of units, so that it is not tried on a count that is cheap."""

    @abstractmethod
    def accepts(self, basis: Basis) -> bool:
        """Whether the method counts this class rightly. It is never asked to count one that it declines."""

    @abstractmethod
    def counts(self, basis: Basis, n: int, budget: Budget) -> Iterator[int]:
        """Yield the counts for the lengths 0, 1, ..., n, each as soon as it is known.

        Report work with `budget.spend`. By it the engine chooses among generators, sets default depths
        and holds the memory limit.
        """
