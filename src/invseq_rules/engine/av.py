"""A class of inversion sequences, for use from Python."""

import random
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from invseq_rules.core import limits
from invseq_rules.core.budget import MEGABYTE, Budget, lent_memory
from invseq_rules.core.errors import InputError
from invseq_rules.core.integers import as_integer, whole_argument
from invseq_rules.core.notation import Patterns
from invseq_rules.core.patterns import Basis
from invseq_rules.core.sequences import Word, as_word, first_illegal_position, read_word
from invseq_rules.counting import listing
from invseq_rules.counting.census import Census
from invseq_rules.engine.loading import load_registry
from invseq_rules.engine.plugin_files import PluginPaths, read_plugin_files
from invseq_rules.objects.families import Objects
from invseq_rules.objects.sets import ObjectSet

if TYPE_CHECKING:
    from invseq_rules.guessing.model import Guess
    from invseq_rules.language.recurrences.succession_rules import SuccessionRule

_CHECKED_TERMS = 12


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
        memory: int = limits.MEMORY,
        plugins: PluginPaths = (),
    ) -> None:
        self._memory = whole_argument("memory", memory, 1) * MEGABYTE
        self._registry = load_registry(read_plugin_files(plugins))
        self.basis: Basis = self._registry.read_basis(patterns)
        self._census = Census(self._registry.generators, self.basis, generator, self._memory)

    def count(self, n: int) -> int:
        """The number of members of length `n`."""
        return self.counts(n)[-1]

    def counts(self, n: int) -> list[int]:
        """The numbers of members of the lengths 0, 1, ..., `n`."""
        with lent_memory(self._memory):
            return self._census.counts(whole_argument("n", n, 0))

    def of_length(self, n: int) -> list[Word]:
        """The members of length `n`, in lexicographic order."""
        return list(self.members(n))

    def members(self, n: int) -> Iterator[Word]:
        """The same, one at a time."""
        with lent_memory(self._memory, for_good=True):
            yield from listing.members(self.basis, whole_argument("n", n, 0), Budget(memory=self._memory))

    def sample(self, n: int, k: int = 1, *, seed: int | None = None) -> list[Word]:
        """`k` members of length `n`, each drawn uniformly and independently."""
        from invseq_rules.counting.sampling import sample

        n, k = whole_argument("n", n, 0), whole_argument("k", k, 0)
        chance = random.Random(seed if as_integer(seed) is None else as_integer(seed))
        with lent_memory(self._memory):
            return sample(self.basis, n, k, chance, Budget(memory=self._memory))

    def distribution(self, n: int, *statistics: str | Iterable[str]) -> dict[Any, int]:
        """How many members of length `n` have each value of a statistic, or each tuple of values of several.

        >>> Av("011").distribution(4, "zero")
        {1: 1, 2: 7, 3: 6, 4: 1}
        """
        texts = [text for given in statistics for text in ([given] if isinstance(given, str) else given)]
        if not texts:
            raise InputError("name a statistic, as in distribution(6, 'asc')")
        budget = Budget(memory=self._memory)
        members = ObjectSet(Objects.of_class(self.basis, self._registry), budget)
        read = [members.statistic(text) for text in texts]
        with lent_memory(self._memory):
            found: Counter[Any] = members.distribution(read, whole_argument("n", n, 0), budget)
        is_single = len(statistics) == 1 and isinstance(statistics[0], str)
        return {cell[0] if is_single else cell: found[cell] for cell in sorted(found)}

    def gf(self) -> Any:
        """The generating function from n = 0 if it is proved, else None.

        It is a SymPy expression in x or, past degree 2, an equation in x and F(x).

        >>> Av("012").gf()
        (1 - 2*x)/(x**2 - 3*x + 1)
        """
        from invseq_rules.guessing.theorems import checked_proof, symbolic
        from invseq_rules.proof.series import Proof

        with lent_memory(self._memory):
            counts = self._census.within(_CHECKED_TERMS, limits.COUNTING_WORK)
            proof = checked_proof(self.basis, counts, Budget(limits.SOLVE_WORK, self._memory))
        return symbolic(proof.gf) if isinstance(proof, Proof) else None

    def guess(self, terms: int | None = None) -> "Guess | None":
        """The simplest claim that gives the counts, which go to n = `terms` or as far as a budget allows.

        >>> Av("001,010").guess()
        formula:
          value: n
          note: proved for all n
        """
        from invseq_rules.guessing.survey import survey

        terms = None if terms is None else whole_argument("terms", terms, 1)
        with lent_memory(self._memory):
            found = survey(self._census, self._memory, terms=terms)
        if terms:
            found.demand_enough_terms()
        return found.guess

    def rule(self) -> "SuccessionRule | None":
        """A succession rule that generates the class at every length, or None if none is found.

        >>> Av("011,021").rule()
        root: (1)
        (p) -> (i) for i = 1..p+1
        """
        from invseq_rules.counting.trees.succession import derive

        with lent_memory(self._memory):
            return derive(self.basis, Budget(memory=self._memory))

    def __contains__(self, e: Iterable[int] | str) -> bool:
        word = read_word(e) if isinstance(e, str) else as_word(tuple(e))
        if word is None or first_illegal_position(word):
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
