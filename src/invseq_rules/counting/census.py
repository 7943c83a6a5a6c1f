"""Counts of a class from the best generator at hand, checked against enumeration on small n."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from math import log

from invseq_rules.core import limits
from invseq_rules.core.budget import DEFAULT_MEMORY, Budget
from invseq_rules.core.catalog import Catalog
from invseq_rules.core.errors import Culprit, InputError, OutOfReach, PluginError
from invseq_rules.core.integers import as_integer, brief
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.counting.choice import Choice, start
from invseq_rules.counting.generator import Generator

_CROSS_CHECK_WORK = 12_000
_CROSS_CHECK_LENGTH = 12

_DEAR = 2_000_000
"""The work from which a shortcut is worth a try."""
_FAR = 1500
"""From this length on half of that is enough, since the forecast was made while the counts were short."""


@dataclass
class _Guarded(Generator):
    """A plugin's generator, held to its contract and to the counts that are `known` from a `witness`."""

    generator: Generator
    culprit: Culprit
    known: Sequence[int]
    witness: str = "enumeration"

    def __post_init__(self) -> None:
        self._is_dear_to_try = self.generator._is_dear_to_try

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
        if n < len(self.known) and count != self.known[n]:
            found = f"counts {brief(count)} members of {basis} at n = {n}"
            raise self.culprit.fault(f"{found}; {self.witness} finds {self.known[n]}")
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

    A generator that is at fault in the trial is passed over, and noted in `faults` under its plugin. Counts
    that a proof is to be checked against must not come from it, so they take no `shortcuts`.
    """

    def __init__(
        self,
        generators: Catalog[Generator],
        basis: Basis,
        generator: str | None = None,
        memory: int = DEFAULT_MEMORY,
        faults: dict[str, str] | None = None,
        *,
        shortcuts: bool = True,
    ) -> None:
        self.basis = basis
        self._generators = generators
        self._faults = {} if faults is None else faults
        self._demanded = generator
        self._memory = memory
        self._shortcuts = shortcuts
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
        choice = self._start(n, work)
        dear = _DEAR // 2 if n >= _FAR else _DEAR
        if self._shortcuts and not self._demanded and n > 2 * limits.TERMS and choice.forecast > log(dear):
            choice = self._shortcut(choice, n, work)
        self.generator = choice.name
        return self._reporting_reach(choice.counts, n)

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
        """The first counts by backtracking. A length that the work is unlikely to pay for is not begun."""
        budget, found = Budget(_CROSS_CHECK_WORK), []
        with suppress(OutOfReach):
            for count in Backtracking().counts(self.basis, _CROSS_CHECK_LENGTH, budget):
                found.append(count)
                if len(found) > 1 and budget.spent * count > _CROSS_CHECK_WORK * found[-2]:
                    break
        return found

    def _shortcut(self, choice: Choice, n: int, work: int | None) -> Choice:
        """A shortcut that takes the class, held to `choice` over the default reach; else `choice`."""
        catalog = self._generators
        for name in catalog:
            shortcut = _Guarded(catalog[name], catalog.culprit(name), [])
            if shortcut.generator.is_shortcut and shortcut.accepts(self.basis):
                shortcut.known = list(islice(self._reporting_reach(choice.counts, n), limits.TERMS + 1))
                shortcut.witness = f"the generator '{choice.name}'"
                return Choice(name, shortcut.counts(self.basis, n, Budget(work, self._memory)))
        return choice

    def _start(self, n: int, work: int | None) -> Choice:
        """Begin to count with the generator asked for, or the best."""
        catalog = self._generators
        candidates = {
            name: _Guarded(catalog[name], catalog.culprit(name), self._enumerated)
            for name in (catalog if self._demanded is None else [self._demanded])
            if not catalog[name].is_shortcut or (self._demanded and self._shortcuts)
        }
        while True:
            try:
                if willing := {name: each for name, each in candidates.items() if each.accepts(self.basis)}:
                    return start(willing, self.basis, n, work, self._memory)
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
