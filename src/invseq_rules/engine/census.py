"""Counts of a class from the best generator at hand, checked against enumeration on small n."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property

from invseq_rules.core.budget import DEFAULT_MEMORY, Budget
from invseq_rules.core.errors import InputError, OutOfReach, PluginError
from invseq_rules.core.integers import brief
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.counting.choice import choose
from invseq_rules.counting.generator import Generator
from invseq_rules.engine.registry import Catalog, Registry

_CROSS_CHECK_WORK = 12_000
_CROSS_CHECK_LENGTH = 12


@dataclass
class _Guarded(Generator):
    """A plugin's generator, held to its contract and to the `enumerated` counts."""

    catalog: Catalog[Generator]
    name: str
    enumerated: Sequence[int]
    at_fault: bool = False

    @contextmanager
    def _watched(self) -> Iterator[Generator]:
        try:
            with self.catalog.blamed(self.name):
                yield self.catalog[self.name]
        except PluginError:
            self.at_fault = True
            raise

    def accepts(self, basis: Basis) -> bool:
        with self._watched() as generator:
            return generator.accepts(basis)

    def counts(self, basis: Basis, n: int, budget: Budget) -> Iterator[int]:
        with self._watched() as generator:
            spent_before, silent = budget.spent, True
            counts = iter(generator.counts(basis, n, budget))
            for length in range(n + 1):
                count = self._checked(next(counts, None), basis, length)
                silent = silent and budget.spent == spent_before
                yield count
                if silent and budget.work is not None and _CROSS_CHECK_LENGTH // 2 <= length < n:
                    # For all the engine knows, a generator that reports no work lists every member.
                    budget.spend(count)
                    spent_before = budget.spent

    def _checked(self, count: object, basis: Basis, n: int) -> int:
        if not isinstance(count, int) or count < 0:
            raise self.catalog.fault(self.name, f"gave {count!r} as the count at n = {n}")
        if n < len(self.enumerated) and count != self.enumerated[n]:
            found = f"counts {brief(count)} members of {basis} at n = {n}"
            raise self.catalog.fault(self.name, f"{found}; enumeration finds {self.enumerated[n]}")
        return count


@dataclass
class _Count:
    """A count under way to `horizon`, within a budget of `work`."""

    coming: Iterator[int]
    horizon: int
    work: int
    found: list[int] = field(default_factory=list)
    is_cut_short: bool = False
    fault: PluginError | None = None

    def advance(self, n: int) -> list[int]:
        """The counts so far, after going on to `n` if the budget allows."""
        if self.fault:
            raise self.fault
        try:
            while len(self.found) <= n and not self.is_cut_short:
                self.found.append(next(self.coming))
        except OutOfReach:
            self.is_cut_short = True
        except PluginError as error:
            self.fault = error
            raise
        return self.found


class Census:
    """The counts of one class. `generator` names the method; by default the engine measures and picks."""

    def __init__(
        self, registry: Registry, basis: Basis, generator: str | None = None, memory: int = DEFAULT_MEMORY
    ) -> None:
        self._registry = registry
        self._basis = basis
        self._demanded = generator
        self._memory = memory
        self._known: list[int] = []
        self._under_way: _Count | None = None
        self.generator: str | None = None
        """The generator that counted last."""

    @property
    def known(self) -> tuple[int, ...]:
        """The counts found so far, from n = 0."""
        return tuple(self._known)

    def stream(self, n: int, work: int | None = None) -> Iterator[int]:
        """Choose a generator now, and give the counts for 0..n as they arrive."""
        generator = self._choose(n)
        self.generator = generator.name
        return self._reporting_reach(generator.counts(self._basis, n, Budget(work, self._memory)), n)

    def counts(self, n: int) -> list[int]:
        """The counts for 0..n."""
        if len(self._known) <= n:
            self._known, self._under_way = list(self.stream(n)), None
        return self._known[: n + 1]

    def within(self, n: int, work: int, horizon: int = 0) -> list[int]:
        """The counts for 0..n, or for as many lengths as `work` pays for.

        The count is left ready to go on to `horizon`, so that a later request need not begin again.
        """
        if len(self._known) <= n:
            count = self._under_way
            if count is None or work > count.work or (n > count.horizon and not count.is_cut_short):
                horizon = max(n, horizon)
                count = self._under_way = _Count(self.stream(horizon, work), horizon, work)
            count.advance(n)
            self._known = max(self._known, count.found, key=len)
        return self._known[: n + 1]

    def _reporting_reach(self, counts: Iterator[int], n: int) -> Iterator[int]:
        reached = -1
        try:
            for count in counts:
                yield count
                reached += 1
        except OutOfReach as error:
            raise OutOfReach(f"counted {self._basis} to n = {reached}, not to {n}: {error}") from None

    @cached_property
    def _enumerated(self) -> list[int]:
        n, work = _CROSS_CHECK_LENGTH, _CROSS_CHECK_WORK
        return _Count(Backtracking().counts(self._basis, n, Budget(work)), n, work).advance(n)

    def _choose(self, n: int) -> _Guarded:
        """The generator asked for, or the best. One at fault in the trial is noted and passed over."""
        catalog = self._registry.generators
        if self._demanded is not None:
            demanded = _Guarded(catalog, self._demanded, self._enumerated)
            if not demanded.accepts(self._basis):
                raise InputError(f"the generator '{self._demanded}' cannot count {self._basis}")
            return demanded
        candidates = [_Guarded(catalog, name, self._enumerated) for name in catalog]
        while True:
            try:
                willing = {each.name: each for each in candidates if each.accepts(self._basis)}
                if not willing:
                    raise InputError(f"no installed generator can count {self._basis}")
                return willing[choose(willing, self._basis, n)]
            except PluginError as error:
                culprit = next(each for each in candidates if each.at_fault)
                self._registry.faults.setdefault(catalog.suppliers[culprit.name], str(error))
                candidates.remove(culprit)
