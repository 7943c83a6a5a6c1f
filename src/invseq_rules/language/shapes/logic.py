"""The few kinds of statement to which every shape is reduced, and what each means for one sequence.

This plain meaning is the judge of the bit masks and of the counting of chains.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations_with_replacement
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import RELATIONS
from invseq_rules.core.sequences import Word

ORIGIN = ""
LENGTH = "n"

MIRRORED = {"<": ">", ">": "<", "<=": ">=", ">=": "<=", "=": "=", "!=": "!=", "-": "-"}
"""The relation of b to a, by that of a to b."""
OPPOSITE = {"<": ">=", ">": "<=", "<=": ">", ">=": "<", "=": "!=", "!=": "=", "-": "-"}
"""The relation that holds where this one does not. `-` is any relation, and stays so."""

Placing = dict[str, int]
"""What each letter stands for, with `ORIGIN` for 0 and `LENGTH` for n."""


class Term(NamedTuple):
    """The number `letter + offset`, or with `is_entry` the entry at that position with `plus` added.

    `plus` is 0 in a number, and at either end of a run.
    """

    letter: str
    offset: int = 0
    is_entry: bool = False
    plus: int = 0


class Link(NamedTuple):
    """The relation between two terms, or with `is_run` between all neighbours from one to the other."""

    relation: str
    is_run: bool = False


class Candidate:
    """A sequence under test, with the selections that have been made from it."""

    def __init__(self, e: Word, budget: Budget) -> None:
        self.e = e
        self.budget = budget
        self._selected: dict[tuple[object, ...], list[int]] = {}

    def fits(self, statement: "Statement") -> bool:
        """Whether `statement`, which has no free letter, holds."""
        return statement.holds(self, {ORIGIN: 0, LENGTH: len(self.e)})

    def select(self, selection: "Selection", at: Placing) -> list[int]:
        """The positions in `selection`, in order."""
        key = (selection, *[at[letter] for letter in selection.free])
        if key not in self._selected:
            self.budget.spend(len(self.e))
            inner, found = dict(at), []
            for i in range(1, len(self.e) + 1):
                inner[selection.letter] = i
                if selection.condition.holds(self, inner):
                    found.append(i)
            self._selected[key] = found
        return self._selected[key]


class Statement(ABC):
    """Something that is true or false of a sequence, once its free letters stand for positions."""

    @property
    @abstractmethod
    def free(self) -> frozenset[str]:
        """The letters that it uses and does not choose itself."""

    @abstractmethod
    def holds(self, candidate: Candidate, at: Placing) -> bool:
        """Whether it is true of `candidate.e`."""


@dataclass(frozen=True, eq=False)
class Selection:
    """The positions that satisfy `condition` when `letter` stands for them."""

    letter: str
    condition: Statement

    @cached_property
    def free(self) -> frozenset[str]:
        return self.condition.free - {self.letter}


@dataclass(frozen=True, eq=False)
class Chain(Statement):
    """`terms` with `links` between them, for some weakly increasing choice of the positions `chosen`."""

    terms: tuple[Term, ...]
    links: tuple[Link, ...]
    chosen: tuple[str, ...] = ()

    @property
    def free(self) -> frozenset[str]:
        return frozenset(term.letter for term in self.terms) - {ORIGIN, LENGTH, *self.chosen}

    def holds(self, candidate: Candidate, at: Placing) -> bool:
        if not self.chosen:
            return self._matches(candidate, at)
        choices = combinations_with_replacement(range(1, len(candidate.e) + 1), len(self.chosen))
        return not candidate.e or any(
            self._matches(candidate, at | dict(zip(self.chosen, choice, strict=True))) for choice in choices
        )

    def _matches(self, candidate: Candidate, at: Placing) -> bool:
        e, last, last_value = candidate.e, 0, 0
        candidate.budget.spend(len(self.terms))
        for k, (letter, offset, is_entry, plus) in enumerate(self.terms):
            number = at[letter] + offset
            relation, is_run = self.links[k - 1] if k else ("-", False)
            related = RELATIONS[relation]
            if is_run and not (last <= number and all(map(related, e[last - 1 : number], e[last:number]))):
                return False
            if is_entry and not 1 <= number <= len(e):
                return number > len(e)
            value = e[number - 1] + plus if is_entry else number
            if not is_run and not related(last_value, value):
                return False
            last, last_value = number, value
        return True


@dataclass(frozen=True, eq=False)
class Not(Statement):
    """`statement` is false."""

    statement: Statement

    @property
    def free(self) -> frozenset[str]:
        return self.statement.free

    def holds(self, candidate: Candidate, at: Placing) -> bool:
        return not self.statement.holds(candidate, at)


@dataclass(frozen=True, eq=False)
class And(Statement):
    """All of `parts` hold."""

    parts: tuple[Statement, ...]

    @property
    def free(self) -> frozenset[str]:
        return frozenset(letter for part in self.parts for letter in part.free)

    def holds(self, candidate: Candidate, at: Placing) -> bool:
        return all(part.holds(candidate, at) for part in self.parts)


@dataclass(frozen=True, eq=False)
class Or(Statement):
    """One of `parts` holds, or several."""

    parts: tuple[Statement, ...]

    @property
    def free(self) -> frozenset[str]:
        return frozenset(letter for part in self.parts for letter in part.free)

    def holds(self, candidate: Candidate, at: Placing) -> bool:
        return any(part.holds(candidate, at) for part in self.parts)


@dataclass(frozen=True, eq=False)
class AtLeast(Statement):
    """`selection` has `count` positions or more."""

    count: int
    selection: Selection

    @property
    def free(self) -> frozenset[str]:
        return self.selection.free

    def holds(self, candidate: Candidate, at: Placing) -> bool:
        return len(candidate.select(self.selection, at)) >= self.count


@dataclass(frozen=True, eq=False)
class Related(Statement):
    """With i for `letter`, some j in `selection` has `i place j` and `e_i size e_j`. `-` is any relation."""

    letter: str
    selection: Selection
    place: str = "-"
    size: str = "-"

    @property
    def free(self) -> frozenset[str]:
        return self.selection.free | {self.letter}

    def holds(self, candidate: Candidate, at: Placing) -> bool:
        e, i, place, size = candidate.e, at[self.letter], RELATIONS[self.place], RELATIONS[self.size]
        candidate.budget.spend(2)
        return any(place(i, j) and size(e[i - 1], e[j - 1]) for j in candidate.select(self.selection, at))


@dataclass(frozen=True, eq=False)
class Subsequence(Statement):
    """`selection` is empty, or its entries, numbered afresh from 1, satisfy `statement`."""

    selection: Selection
    statement: Statement

    @property
    def free(self) -> frozenset[str]:
        return self.selection.free

    def holds(self, candidate: Candidate, at: Placing) -> bool:
        word = tuple(candidate.e[i - 1] for i in candidate.select(self.selection, at))
        return not word or Candidate(word, candidate.budget).fits(self.statement)


def both(*parts: Statement) -> Statement:
    """The conjunction of `parts`."""
    return parts[0] if len(parts) == 1 else And(parts)


def compare(left: Term, relation: str, right: Term) -> Statement:
    """The chain of one link."""
    return Chain((left, right), (Link(relation),))


def exists(letter: str, *conditions: Statement) -> Statement:
    """Some position, called `letter`, satisfies all the `conditions`."""
    return AtLeast(1, Selection(letter, both(*conditions)))
