"""A class of inversion sequences, for use from Python."""

import random
from collections.abc import Iterable, Iterator

from invseq_rules.core.budget import DEFAULT_MEMORY, MEGABYTE, Budget
from invseq_rules.core.notation import Patterns
from invseq_rules.core.patterns import Basis
from invseq_rules.core.sequences import Word, first_illegal_position, read_word
from invseq_rules.engine.census import Census
from invseq_rules.engine.registry import Registry
from invseq_rules.engine.settings import require_whole


class Av:
    """The inversion sequences that avoid `patterns`.

    `generator` names the method of counting, `memory` limits each computation, in megabytes, and
    `plugins` are paths of plugin files. The length 0 has one member, the empty sequence.

    >>> Av("001,100").counts(6)
    [1, 1, 2, 4, 7, 12, 20]
    >>> (0, 1, 0) in Av("021")
    True
    """

    def __init__(
        self,
        patterns: Patterns,
        *,
        generator: str | None = None,
        memory: int = DEFAULT_MEMORY // MEGABYTE,
        plugins: "Iterable[str]" = (),
    ) -> None:
        from invseq_rules.engine.loading import load_registry, read_plugin_files

        require_whole("memory", memory, 1)
        self._open(load_registry(read_plugin_files(plugins)), patterns, generator, memory * MEGABYTE)

    def _open(self, registry: Registry, patterns: Patterns, generator: str | None, memory: int) -> None:
        self.basis: Basis = registry.read_basis(patterns)
        self._memory = memory
        self._census = Census(registry, self.basis, generator, memory)

    def count(self, n: int) -> int:
        """The number of members of length `n`."""
        return self.counts(n)[n]

    def counts(self, n: int) -> list[int]:
        """The numbers of members of the lengths 0, 1, ..., `n`."""
        require_whole("n", n, 0)
        return self._census.counts(n)

    def of_length(self, n: int) -> list[Word]:
        """The members of length `n`, in lexicographic order."""
        require_whole("n", n, 0)
        return list(members_of(self, n))

    def sample(self, n: int, k: int = 1, *, seed: int | None = None) -> list[Word]:
        """`k` members of length `n`, each drawn uniformly and independently."""
        from invseq_rules.counting.sampling import sample

        require_whole("n", n, 0)
        require_whole("k", k, 0)
        return sample(self.basis, n, k, random.Random(seed), Budget(memory=self._memory))

    def __contains__(self, e: Iterable[int] | str) -> bool:
        word = read_word(e) if isinstance(e, str) else tuple(e)
        if not all(isinstance(entry, int) for entry in word) or first_illegal_position(word):
            return False
        return self.basis.first_contained(word) is None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Av) and self.basis == other.basis

    def __hash__(self) -> int:
        return hash(self.basis)

    def __str__(self) -> str:
        return str(self.basis)

    def __repr__(self) -> str:
        return f"Av({str(self)!r})"


def open_class(registry: Registry, patterns: Patterns, generator: str | None, memory: int) -> Av:
    """An `Av` over a registry that is loaded already. `memory` is in bytes."""
    av = Av.__new__(Av)
    av._open(registry, patterns, generator, memory)
    return av


def census_of(av: Av) -> Census:
    """The counts behind `av`, for the engine's own use."""
    return av._census


def members_of(av: Av, n: int) -> Iterator[Word]:
    """The members of length `n`, in lexicographic order, one at a time."""
    from invseq_rules.counting.listing import members

    return members(av.basis, n, Budget(memory=av._memory))
