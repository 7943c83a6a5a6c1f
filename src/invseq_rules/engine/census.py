"""Counts of a class from the best generator at hand, checked against enumeration on small n."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from invseq_rules.core.budget import DEFAULT_MEMORY, Budget
from invseq_rules.core.errors import InputError, OutOfReach, PluginError
from invseq_rules.core.integers import brief
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.counting.choice import choose
from invseq_rules.counting.generator import Generator
from invseq_rules.engine.registry import Catalog, describe

_CROSS_CHECK_WORK = 25_000
_CROSS_CHECK_LENGTH = 12


@dataclass(frozen=True)
class _Guarded(Generator):
    """A plugin's generator, held to its contract and named when it breaks it."""

    catalog: Catalog[Generator]
    name: str

    def accepts(self, basis: Basis) -> bool:
        with self.catalog.blamed(self.name):
            return self.catalog[self.name].accepts(basis)

    def counts(self, basis: Basis, n: int, budget: Budget) -> Iterator[int]:
        with self.catalog.blamed(self.name):
            counts = iter(self.catalog[self.name].counts(basis, n, budget))
            spent_before = budget.spent
            for length in range(n + 1):
                count = next(counts, None)
                if not isinstance(count, int) or count < 0:
                    raise self.catalog.fault(self.name, f"gave {count!r} as the count at n = {length}")
                if budget.spent == spent_before and length and budget.work is not None:
                    # For all the engine knows, a generator that reports no work lists every member.
                    budget.spend(count)
                    spent_before = budget.spent
                yield count


class Census:
    """The counts of one class. `generator` names the method; by default the engine measures and picks."""

    def __init__(
        self,
        generators: Catalog[Generator],
        basis: Basis,
        generator: str | None = None,
        memory: int = DEFAULT_MEMORY,
    ) -> None:
        self._generators = generators
        self._basis = basis
        self._demanded = generator
        self._memory = memory
        self._known: list[int] = []
        self._exhausted = False
        self.generator: str | None = None
        """The generator that counted last."""

    @property
    def known(self) -> tuple[int, ...]:
        """The counts found so far, from n = 0."""
        return tuple(self._known)

    def stream(self, n: int, work: int | None = None) -> Iterator[int]:
        """The counts for 0..n as they arrive. `OutOfReach` says how far they got."""
        enumerated = self._enumerated
        self.generator = self._choose(n)
        return self._stream(self.generator, n, work, enumerated)

    def _stream(self, name: str, n: int, work: int | None, enumerated: list[int]) -> Iterator[int]:
        length = -1
        try:
            budget = Budget(work, self._memory)
            for length, count in enumerate(_Guarded(self._generators, name).counts(self._basis, n, budget)):
                if length < len(enumerated) and count != enumerated[length]:
                    found = f"{brief(count)} members of {self._basis} at n = {length}"
                    raise self._generators.fault(
                        name, f"counts {found}; enumeration finds {enumerated[length]}"
                    )
                yield count
        except OutOfReach as error:
            raise OutOfReach(f"counted {self._basis} to n = {length}, not to {n}: {error}") from None

    def counts(self, n: int) -> list[int]:
        """The counts for 0..n."""
        if len(self._known) <= n:
            self._known = list(self.stream(n))
        return self._known[: n + 1]

    def within(self, n: int, work: int) -> list[int]:
        """The counts for 0..n, or for as many lengths as `work` pays for."""
        if len(self._known) <= n and not self._exhausted:
            found: list[int] = []
            earlier = self.generator
            with suppress(OutOfReach):
                for count in self.stream(n, work):
                    found.append(count)  # one at a time: the last ones count too
            self._exhausted = len(found) <= n
            if len(found) > len(self._known):
                self._known = found
            else:
                self.generator = earlier
        return self._known[: n + 1]

    @cached_property
    def _enumerated(self) -> list[int]:
        counts: list[int] = []
        try:
            for count in Backtracking().counts(self._basis, _CROSS_CHECK_LENGTH, Budget(_CROSS_CHECK_WORK)):
                counts.append(count)
        except OutOfReach:
            pass
        except Exception as error:
            raise PluginError(f"a pattern of {self._basis} raised {describe(error)}") from error
        return counts

    def _choose(self, n: int) -> str:
        if self._demanded is not None:
            if not _Guarded(self._generators, self._demanded).accepts(self._basis):
                raise InputError(f"the generator '{self._demanded}' cannot count {self._basis}")
            return self._demanded
        guarded = {name: _Guarded(self._generators, name) for name in self._generators}
        willing = {name: generator for name, generator in guarded.items() if generator.accepts(self._basis)}
        if not willing:
            raise InputError(f"no installed generator can count {self._basis}")
        return choose(willing, self._basis, n)
