"""Sets of objects as specs write them: a class or a family, perhaps restricted, perhaps of size n + c."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import Any, cast

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.nodes import Node
from invseq_rules.core.patterns import Basis
from invseq_rules.core.sequences import Word
from invseq_rules.core.typography import plain
from invseq_rules.objects.families import InversionSequences, Objects
from invseq_rules.objects.statistics import Cell, Statistic, Value, read_statistic, tabulate
from invseq_rules.objects.vocabulary import Vocabulary

FAMILY_NAME = r"[^\W\d][\w -]*"
_LONGEST_KEPT = 50_000

Listings = dict[tuple[str | None, str, int], tuple[list[Any], int]]
"""Objects that have been listed, and the work that it took, by their family, patterns and size."""


@dataclass
class ObjectSet:
    """For each n, the `objects` of size n + `offset` that meet every one of `tests`."""

    objects: Objects
    formulas: Budget
    """Pays for the sums and long numbers of all the formulas about this set."""
    offset: int = 0
    tests: list[Statistic] = field(default_factory=list)
    listings: Listings = field(default_factory=dict)

    def __str__(self) -> str:
        return " with ".join([self._whole, *(shorten(test.text) for test in self.tests)])

    @property
    def reading(self) -> str:
        """The set as it was understood."""
        return " with ".join([self._whole, *(f"({test.reading})" for test in self.tests)])

    @property
    def _whole(self) -> str:
        size, patterns = f"n{self.offset:+}" if self.offset else "n", self.objects.patterns
        if self.objects.name is None:
            return (f"I_{{{size}}}" if self.offset else "I_n") + (patterns and f"({patterns})")
        return f"{self.objects.name} of size {size}" + (patterns and f" avoiding {patterns}")

    def restates(self, other: "ObjectSet") -> bool:
        """Whether the two are described alike, so that comparing them checks nothing."""
        return self.reading.replace(" ", "") == other.reading.replace(" ", "")

    @property
    def whole_class(self) -> Basis | None:
        """The basis, if the set is just a class of inversion sequences."""
        family, restricted = self.objects.family, self.offset or self.tests
        return family.basis if isinstance(family, InversionSequences) and not restricted else None

    def members(self, n: int, budget: Budget) -> list[Any]:
        """The members for `n`, in increasing order."""
        key, spent = (self.objects.name, self.objects.patterns, n + self.offset), budget.spent
        if key in self.listings:
            found, work = self.listings[key]
            budget.spend(work)  # so that a claim goes as far whatever was checked before it
        elif len(found := self.objects.of_size(n + self.offset, budget)) <= _LONGEST_KEPT:
            self.listings[key] = found, budget.spent - spent
        for test in self.tests:
            found = list(compress(found, test.values(found, n, budget)))
        return list(found)

    def statistic(self, text: str | Node) -> Statistic:
        """A statistic of these objects: a name, a formula in such names and n, or `pattern P`."""
        if isinstance(text, Node):
            with text.located():
                return self.statistic(text.text)
        return read_statistic(text, self.objects, self.formulas)

    def distribution(self, statistics: Sequence[Statistic], n: int, budget: Budget) -> Counter[Cell]:
        """How many members for `n` have each tuple of values of `statistics`."""
        return Counter(tabulate(statistics, self.members(n, budget), n, budget))

    def indices(self, statistics: Sequence[Statistic], n: int, budget: Budget) -> dict[Any, Word]:
        """The members for `n`, in order, each with its values of `statistics`, which must be numbers."""
        members = self.members(n, budget)
        cells = tabulate(statistics, members, n, budget)
        if not all(isinstance(value, int) for cell in set(cells) for value in cell):
            raise InputError("a statistic whose values are tuples cannot be an index or an exponent")
        return dict(zip(members, cast(list[Word], cells), strict=True))

    def index(self, member: Any) -> int:
        """The n for which an object of the size of `member` is listed."""
        return self.objects.size(member) - self.offset

    def objection(self, candidate: Any, n: int, budget: Budget) -> str | None:
        """Why `candidate` is not among the members for `n`, as a clause; None if it is."""
        if (own := self.index(candidate)) != n:
            return f"has size {own + self.offset}, not {n + self.offset}"
        if reason := self.objects.objection(candidate, budget):
            return reason
        failed = (test for test in self.tests if not test.values([candidate], n, budget)[0])
        return next((f"does not satisfy {shorten(test.text)}" for test in failed), None)


def read_set(node: Node, default: Basis, vocabulary: Vocabulary, formulas: Budget) -> ObjectSet:
    """The set that `node` describes, starting from the class `default` if it names no other."""
    named = node.get("objects") if node.is_mapping else node
    patterns = node.get("patterns")
    if named and not patterns and not re.fullmatch(FAMILY_NAME, named.text):
        named, patterns = None, named
    if named:
        with named.located():
            objects = Objects.named(named.text, vocabulary)
        if patterns:
            with patterns.located():
                objects = objects.avoiding(patterns.one_text)
    else:
        objects = Objects.of_class(vocabulary.read_basis(patterns) if patterns else default, vocabulary)
    found = ObjectSet(objects, formulas)
    if size := node.get("size"):
        if not (match := re.fullmatch(r"n([+-][0-9]{1,2})?", plain(size.text).replace(" ", ""))):
            raise InputError(
                f"a size is n, n+c or n-c with c below 100, not '{shorten(size.text)}'", size.line
            )
        found.offset = int(match[1] or 0)
    if where := node.get("where"):
        with where.located():
            found.tests.append(read_statistic(where.text, objects, formulas, is_test=True))
    if shape := node.get("shape"):
        with shape.located():
            found.tests.append(_read_shape(shape.text, objects))
    return found


def _read_shape(text: str, objects: Objects) -> Statistic:
    from invseq_rules.counting.masks.idle import idle_parts
    from invseq_rules.language.shapes import read_shape

    if objects.name:
        raise InputError(f"a shape describes inversion sequences, not {objects.name}; use 'where'")
    shape = read_shape(text)

    def values(members: Sequence[Word], _n: int, budget: Budget) -> list[Value]:
        return [shape.fits(e, budget) for e in members]

    return Statistic(text, values, shape.reading, [*shape.warnings, *idle_parts(shape)])
