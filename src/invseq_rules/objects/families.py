"""A family of objects with the patterns that it avoids, held to its contract."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice, product
from math import comb
from typing import Any

from invseq_rules.core.budget import Budget
from invseq_rules.core.catalog import Catalog
from invseq_rules.core.errors import Culprit, InputError, OutOfReach, shorten
from invseq_rules.core.notation import unwrapped
from invseq_rules.core.objects import Family
from invseq_rules.core.patterns import Basis, containment
from invseq_rules.core.sequences import Word, first_illegal_position
from invseq_rules.core.typography import plain
from invseq_rules.counting.listing import members
from invseq_rules.objects.vocabulary import Vocabulary

MAX_TYPED_SIZE = 200
MAX_TYPED_CHARACTERS = 5000
MAX_FAMILY_PATTERNS = 100
_BATCH = 1000


class InversionSequences(Family[Word]):
    """The inversion sequences that avoid `basis`, with the statistics that plugins have registered."""

    def __init__(self, basis: Basis, vocabulary: Vocabulary) -> None:
        self.basis = basis
        self.statistics = vocabulary.statistics
        self._vocabulary = vocabulary

    def of_size(self, n: int, budget: Budget) -> Iterable[Word]:
        if self.basis.words == frozenset():
            return product(*map(range, range(1, n + 1)))
        return members(self.basis, n, budget)

    def objection(self, candidate: Word, budget: Budget) -> str | None:
        if i := first_illegal_position(candidate):
            return f"is not an inversion sequence: entry {i} must lie in 0..{i - 1}"
        for pattern in self.basis:
            budget.spend(comb(len(candidate), max(map(len, pattern.words or ()), default=1)) // 2)
            if Basis([pattern]).first_contained(candidate):
                return containment(pattern, candidate)
        return None

    def avoiding(self, patterns: Sequence[str]) -> "InversionSequences":
        basis = Basis([*self.basis, *self._vocabulary.read_basis(patterns)])
        return InversionSequences(basis, self._vocabulary)


@dataclass(frozen=True)
class Objects:
    """The way to call a `Family`: it names the plugin if that raises. `name` is None for sequences."""

    family: Family[Any]
    culprit: Culprit
    name: str | None = None
    patterns: str = ""

    @classmethod
    def of_class(cls, basis: Basis, vocabulary: Vocabulary) -> "Objects":
        patterns = str(basis)[1:-1] if len(basis) <= 1 and str(basis).startswith("(") else str(basis)
        culprit = Culprit("class", str(basis), "builtin.generators")
        return cls(InversionSequences(basis, vocabulary), culprit, None, patterns)

    @classmethod
    def named(cls, name: str, vocabulary: Vocabulary) -> "Objects":
        return cls(vocabulary.objects[name], vocabulary.objects.culprit(name), name)

    def avoiding(self, patterns: str) -> "Objects":
        """Those that avoid `patterns`, between which commas or spaces stand, but not in their brackets."""
        texts = sorted(set(re.findall(r"(?:\([^()]*\)|[^\s,])+", unwrapped(plain(patterns)))))
        if len(texts) > MAX_FAMILY_PATTERNS:
            raise InputError(f"{len(texts):,} patterns are past the limit of {MAX_FAMILY_PATTERNS}")
        with self.culprit.blamed():
            family = self.family.avoiding(texts if self.name else [patterns]) if texts else self.family
        return replace(self, family=family, patterns=",".join(texts))

    def culprit_of(self, statistic: str) -> Culprit:
        """Who is to blame for what a statistic of these objects does."""
        if isinstance(self.family.statistics, Catalog):
            return self.family.statistics.culprit(statistic)
        return Culprit(f"statistic '{statistic}' of the family", self.culprit.name, self.culprit.plugin)

    def of_size(self, size: int, budget: Budget) -> list[Any]:
        """The objects of `size`, in increasing order."""
        found: list[Any] = []
        with self.culprit.blamed():
            coming = iter(self.family.of_size(size, budget) if size >= 0 else ())
            while batch := list(islice(coming, _BATCH)):
                budget.spend(len(batch) * (2 + size // 4))
                found += batch
            if self.name:  # inversion sequences come in order
                found.sort()
                if len(set(found)) < len(found):
                    raise self.culprit.fault(f"lists an object of size {size} twice")
        return found

    def read(self, text: str) -> Any:
        """The object that `text` spells. It need not be a member."""
        if len(text) > MAX_TYPED_CHARACTERS:
            raise InputError(
                f"an object of {len(text):,} characters is past the limit of {MAX_TYPED_CHARACTERS:,}"
            )
        with self.culprit.blamed():
            typed = self.family.read(plain(text).strip())
        if (size := self.size(typed)) > MAX_TYPED_SIZE:
            raise InputError(f"an object of size {size:,} is past the limit of {MAX_TYPED_SIZE}")
        return typed

    def size(self, member: Any) -> int:
        with self.culprit.blamed():
            return self.family.size(member)

    def show(self, member: Any) -> str:
        """`member` as it is printed."""
        with self.culprit.blamed():
            return self.family.show(member)

    def mention(self, member: Any) -> str:
        """`member` for a message."""
        return self.show(member) or "the empty object"

    def witness(self, member: Any) -> Word | str:
        """`member` as the witness of a verdict."""
        return self.show(member) if self.name else tuple(member)

    def is_of_kind(self, image: object) -> bool:
        """Whether the family can print `image` and read it back. A map may return anything."""
        try:
            return bool(self.family.read(self.family.show(image)) == image)
        except Exception:
            return False

    def image_text(self, image: object) -> str:
        """`image` as it is printed if it is of this kind, and otherwise as Python prints it."""
        return self.show(image) if self.is_of_kind(image) else str(image)

    def objection(self, candidate: Any, budget: Budget) -> str | None:
        """Why `candidate` is not among them, as a clause; None if it is."""
        try:
            with self.culprit.blamed():
                return self.family.objection(candidate, budget)
        except OutOfReach as error:
            shown = shorten(self.show(candidate))
            raise OutOfReach(f"{shown} is too large to be tested for membership: {error}") from None
