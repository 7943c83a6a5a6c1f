"""Counts of a class from the best generator at hand, checked against enumeration on small n."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from invseq_rules.core.budget import DEFAULT_MEMORY, Budget
from invseq_rules.core.catalog import Catalog
from invseq_rules.core.errors import Culprit, InputError, OutOfReach, PluginError
from invseq_rules.core.integers import as_integer, brief
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.counting.choice import choose
from invseq_rules.counting.generator import Generator

_CROSS_CHECK_WORK = 12_000
_CROSS_CHECK_LENGTH = 12


@dataclass
class _Guarded(Generator):
    """A plugin's generator, held to its contract and to the `enumerated` counts."""

    generator: Generator
    culprit: Culprit
    enumerated: Sequence[int]

    def accepts(self, basis: Basis) -> bool:
        with self.culprit.blamed():
            return self.generator.accepts(basis)

    def counts(self, basis: Basis, n: int, budget: Budget) -> Iterator[int]:
        with self.culprit.blamed():
            spent_before, silent = budget.spent, True
            counts = iter(self.generator.counts(basis, n, budget))
            for length in range(n + 1):
                count = self._checked(next(counts, None), basis, length)
                silent = silent and budget.spent == spent_before
                yield count
                if silent and budget.work is not None and _CROSS_CHECK_LENGTH // 2 <= length < n:
                    # For all the engine knows, a generator that reports no work lists every member.
                    budget.spend(count)
                    spent_before = budget.spent

    def _checked(self, given: object, basis: Basis, n: int) -> int:
        if (count := as_integer(given)) is None or count < 0:
            raise self.culprit.fault(f"gave {given!r} as the count at n = {n}")
        if n < len(self.enumerated) and count != self.enumerated[n]:
            found = f"counts {brief(count)} members of {basis} at n = {n}"
            raise self.culprit.fault(f"{found}; enumeration finds {self.enumerated[n]}")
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
    """The counts of one class. `generator` names the method; by default the engine measures and picks.

    A generator that is at fault in the trial is passed over, and noted in `faults` under its plugin.
    """

    def __init__(
        self,
        generators: Catalog[Generator],
        basis: Basis,
        generator: str | None = None,
        memory: int = DEFAULT_MEMORY,
        faults: dict[str, str] | None = None,
    ) -> None:
        self.basis = basis
        self._generators = generators
        self._faults = {} if faults is None else faults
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
        self.generator = generator.culprit.name
        return self._reporting_reach(generator.counts(self.basis, n, Budget(work, self._memory)), n)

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
            raise OutOfReach(f"counted {self.basis} to n = {reached}, not to {n}: {error}") from None

    @cached_property
    def _enumerated(self) -> list[int]:
        n, work = _CROSS_CHECK_LENGTH, _CROSS_CHECK_WORK
        return _Count(Backtracking().counts(self.basis, n, Budget(work)), n, work).advance(n)

    def _choose(self, n: int) -> _Guarded:
        """The generator asked for, or the best."""
        catalog = self._generators
        candidates = {
            name: _Guarded(catalog[name], catalog.culprit(name), self._enumerated)
            for name in (catalog if self._demanded is None else [self._demanded])
        }
        while True:
            try:
                if willing := {name: each for name, each in candidates.items() if each.accepts(self.basis)}:
                    return willing[choose(willing, self.basis, n)]
            except PluginError as error:
                if self._demanded or not error.culprit or error.culprit.kind != catalog.kind:
                    raise
                self._faults.setdefault(error.culprit.plugin, str(error))
                del candidates[error.culprit.name]
                continue
            who = (
                f"the generator '{self._demanded}' cannot" if self._demanded else "no installed generator can"
            )
            raise InputError(f"{who} count {self.basis}")
