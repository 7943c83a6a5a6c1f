"""What a plugin supplies to bring other objects, and maps between them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar, cast

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.sequences import Word, read_word, word_text

T = TypeVar("T", bound=Hashable)


class Family(ABC, Generic[T]):
    """Objects that have a size, such as permutations or trees. They must be hashable and comparable.

    A family of tuples of integers defines `of_size` alone. Any other also defines `size`, `read` and `show`.
    """

    statistics: Mapping[str, Callable[[T], int | Word]] = {}
    """The statistics that a spec may name on these objects."""

    @abstractmethod
    def of_size(self, n: int, budget: Budget) -> Iterable[T]:
        """Each member of size `n` once, in any order.

        The caller charges `budget` for each member. Report any further work with `budget.spend`.
        """

    def size(self, member: T) -> int:
        """The n for which `of_size` gives `member`."""
        return len(cast(Word, member))

    def read(self, text: str) -> T:
        """The object that `text` spells, member or not. Raises `InputError` if it spells none."""
        return cast(T, read_word(text))

    def show(self, member: T) -> str:
        """The text that `read` reads back."""
        return word_text(cast(Word, member))

    def objection(self, candidate: T, budget: Budget) -> str | None:
        """Why `candidate` is no member, as a clause such as `contains 100`; None if it is one.

        The default searches the members of its size. Override it to allow large objects and give a reason.
        """
        for member in self.of_size(self.size(candidate), budget):
            budget.spend(1)
            if member == candidate:
                return None
        return "is not among the objects of its size"

    def avoiding(self, patterns: Sequence[str]) -> "Family[T]":
        """The members that avoid `patterns`, each in this family's own notation."""
        raise InputError("these objects take no patterns")


@dataclass(frozen=True)
class Bijection:
    """A map, with the sets by which the `map` command checks its input and prints its image.

    A set is written as in a spec: patterns, the name of a family, or a mapping such as
    `{"patterns": "012", "where": "last > 0"}`. The default is all inversion sequences.
    `function` raises `InputError` to say that it is undefined at an object.
    """

    function: Callable[[Any], Any]
    domain: str | Mapping[str, str] = "()"
    codomain: str | Mapping[str, str] = "()"
