"""Which of the classes that agree up to some n are proved to agree for all n, and which to differ."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Basis, essential
from invseq_rules.counting.trees.progressions import same_rule
from invseq_rules.discovery.classification import Groups, Proofs, WilfClass
from invseq_rules.engine.loading import load_registry
from invseq_rules.engine.plugin_files import PluginFile
from invseq_rules.guessing.theorems import checked_proof
from invseq_rules.proof.series import NoProof, Proof

T = TypeVar("T")


@dataclass(frozen=True)
class ProofJob:
    """What can be proved about the members of one Wilf class."""

    found: WilfClass
    memory: int
    plugins: tuple[PluginFile, ...]

    def __call__(self) -> Proofs:
        registry = load_registry(self.plugins)
        bases = {name: essential(registry.read_basis(name)) for name in self.found.members}
        return _Prover(self.found.counts, self.memory).proofs(
            [
                {name: basis for name in names if (basis := bases[name]) is not None}
                for names in self.found.equal_sets
            ]
        )


class _Prover:
    """Proofs about classes that all begin with `counts`."""

    def __init__(self, counts: Sequence[int], memory: int) -> None:
        self._counts, self._memory = counts, memory
        self._outcomes: dict[Basis, Proof | NoProof] = {}
        self._solver_calls = 0

    def proofs(self, equal_sets: Sequence[dict[str, Basis]]) -> Proofs:
        def named(parts: Iterable[list[Basis]]) -> Groups:
            bases = {name: basis for each in equal_sets for name, basis in each.items()}
            return tuple(sorted(tuple(sorted(n for n in bases if bases[n] in part)) for part in parts))

        sets = [
            part
            for bases in equal_sets
            for part in _joined(dict.fromkeys(bases.values()), lambda part, b: self._same_set(part[0], b))
        ]
        wholes = _joined(
            sets, lambda whole, own: any(self._same_counts(a, b) for part in whole for a in part for b in own)
        )
        equivalent = [[basis for part in whole for basis in part] for whole in wholes]
        series = {
            number: outcome.series
            for number, part in enumerate(equivalent)
            for basis in part
            if isinstance(outcome := self._outcomes.get(basis), Proof)
        }
        if len(series) < 2:
            return Proofs(named(sets), named(equivalent))
        n = len(self._counts)
        while len(terms := sorted({tuple(each.terms(n)) for each in series.values()})) < len(series):
            n *= 2
        parted = max(next(k for k in range(n + 1) if a[k] != b[k]) for a, b in pairwise(terms))
        return Proofs(named(sets), named(equivalent), named(equivalent[k] for k in series), parted)

    def _outcome(self, basis: Basis) -> Proof | NoProof:
        if basis not in self._outcomes:
            self._outcomes[basis] = checked_proof(
                basis, self._counts, Budget(limits.WILF_SERIES_WORK, self._memory)
            )
        return self._outcomes[basis]

    def _same_counts(self, one: Basis, other: Basis) -> bool:
        """Whether the classes have the same proved series, or the same succession rule up to names."""
        if one == other:
            return True
        first, second = self._outcome(one), self._outcome(other)
        if isinstance(first, Proof) and isinstance(second, Proof):
            return first.series == second.series
        return first.rule is not None and second.rule is not None and same_rule(first.rule, second.rule)

    def _same_set(self, one: Basis, other: Basis) -> bool:
        """Whether each has as many members as the two have in common, or the solver proves them equal."""
        both = essential(Basis([*one, *other]))
        same_counts = self._same_counts(one, other)
        if both is not None and same_counts and self._same_counts(one, both):
            return True
        differ = all(isinstance(self._outcome(b), Proof) for b in (one, other)) and not same_counts
        if differ or self._solver_calls == limits.WILF_SET_PROOFS:
            return False
        from invseq_rules.proof.sets.search import decide
        from invseq_rules.proof.sets.theorem import Theorem

        self._solver_calls += 1
        certificate, _, _ = decide(
            Theorem(str(one), "avoids", str(other)), len(self._counts) - 1, self._memory
        )
        return bool(certificate)


def _joined(items: Iterable[T], belongs: Callable[[list[T], T], bool]) -> list[list[T]]:
    """The items in parts. An item joins all the parts to which it `belongs`, and so makes them one."""
    parts: list[list[T]] = []
    for item in items:
        own = [part for part in parts if belongs(part, item)]
        parts = [
            *(part for part in parts if part not in own),
            [*(each for part in own for each in part), item],
        ]
    return parts
