"""Patterns, and the basis: the set of patterns that a class avoids."""

import operator
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, product, repeat

from invseq_rules.core.errors import Culprit
from invseq_rules.core.sequences import Word, standardize, word_text

RELATIONS: dict[str, Callable[[int, int], bool]] = {
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
    "-": lambda _left, _right: True,
}

_SHORT = 7


class Pattern(ABC):
    """Something that a sequence may contain. A new kind defines `__str__` and `occurs_in`.

    Set `persistent` if a sequence contains the pattern whenever one of its prefixes does. Enumeration
    then abandons such prefixes; otherwise it has to try all n! sequences.
    """

    persistent = False

    @abstractmethod
    def __str__(self) -> str:
        """The canonical name. The pattern's notation reads it back, and equal names mean equal patterns."""

    @abstractmethod
    def occurs_in(self, e: Word) -> bool:
        """Whether `e` contains the pattern."""

    def positions(self, e: Word) -> Word | None:
        """The positions, from 1, of the first occurrence in `e`; None if there is none to show."""
        return None

    def ends(self, e: Word) -> bool:
        """Whether `e` contains the pattern, given that `e` without its last entry does not."""
        return self.occurs_in(e)

    @property
    def words(self) -> frozenset[Word] | None:
        """The classical patterns whose avoidance is the same as avoiding this one, if there are such."""
        return None


def _endings(e: Word, length: int) -> Iterable[Word]:
    """The classical patterns of this length that occur at the end of `e`."""
    return map(standardize, map(operator.add, set(combinations(e[:-1], length - 1)), repeat(e[-1:])))


@lru_cache(maxsize=1 << 13)
def _short_endings(e: Word, length: int) -> Iterable[Word]:
    """The same, kept: every count is checked on the short sequences."""
    return frozenset(_endings(e, length))


@dataclass(frozen=True)
class Classical(Pattern):
    """Occurs as any subsequence in the same relative order as `word`, a word over 0, 1, 2, ..."""

    word: Word
    persistent = True

    def __str__(self) -> str:
        return ("." if max(self.word) > 9 else "").join(map(str, self.word))

    def occurs_in(self, e: Word) -> bool:
        return self.positions(e) is not None

    def positions(self, e: Word) -> Word | None:
        def extend(chosen: Word, start: int) -> Word | None:
            if len(chosen) == len(self.word):
                return ()
            wanted = standardize(self.word[: len(chosen) + 1])
            tried = set()  # a later copy of a value cannot succeed where the first one failed
            for i in range(start, len(e) - len(self.word) + len(chosen) + 1):
                if e[i] not in tried and standardize((*chosen, e[i])) == wanted:
                    rest = extend((*chosen, e[i]), i + 1)
                    if rest is not None:
                        return (i + 1, *rest)
                tried.add(e[i])
            return None

        return extend((), 0)

    def ends(self, e: Word) -> bool:
        find = _short_endings if len(e) <= _SHORT else _endings
        return self.word in find(e, len(self.word))

    @property
    def words(self) -> frozenset[Word]:
        return frozenset([self.word])


@dataclass(frozen=True)
class Triple(Pattern):
    """Relations (r1, r2, r3). Occurs at i < j < k if e_i r1 e_j, e_j r2 e_k and e_i r3 e_k."""

    relations: tuple[str, str, str]
    persistent = True

    def __str__(self) -> str:
        return f"({','.join(self.relations)})"

    def _holds(self, a: int, b: int, c: int) -> bool:
        first, second, third = self.relations
        return RELATIONS[first](a, b) and RELATIONS[second](b, c) and RELATIONS[third](a, c)

    def occurs_in(self, e: Word) -> bool:
        return self.positions(e) is not None

    def positions(self, e: Word) -> Word | None:
        for i, j, k in combinations(range(len(e)), 3):
            if self._holds(e[i], e[j], e[k]):
                return (i + 1, j + 1, k + 1)
        return None

    def ends(self, e: Word) -> bool:
        return any(self._holds(a, b, e[-1]) for a, b in set(combinations(e[:-1], 2)))

    @property
    def words(self) -> frozenset[Word]:
        return frozenset(standardize(word) for word in product(range(3), repeat=3) if self._holds(*word))


class Basis:
    """The patterns that a class avoids. Iterating gives them in the order of their names."""

    def __init__(self, patterns: Iterable[Pattern]) -> None:
        by_name = {str(pattern): pattern for pattern in patterns}
        self._patterns = tuple(by_name[name] for name in sorted(by_name))
        self._name = ",".join(sorted(by_name)) or "()"

    def __iter__(self) -> Iterator[Pattern]:
        return iter(self._patterns)

    def __len__(self) -> int:
        return len(self._patterns)

    def __str__(self) -> str:
        return self._name

    def __repr__(self) -> str:
        return f"<Basis {self}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Basis) and self._name == other._name

    def __hash__(self) -> int:
        return hash(self._name)

    @property
    def words(self) -> frozenset[Word] | None:
        """The classical patterns that define the same class, or None if some pattern is of another kind."""
        words: set[Word] = set()
        for pattern in self:
            if (own := pattern.words) is None:
                return None
            words |= own
        return frozenset(words)

    def first_contained(self, e: Word) -> Pattern | None:
        """The first of the patterns that `e` contains, or None if `e` avoids them all."""
        return self._first(e, at_end=False)

    def first_ending(self, e: Word) -> Pattern | None:
        """The same, given that `e` without its last entry avoids them all."""
        return self._first(e, at_end=True)

    def _first(self, e: Word, *, at_end: bool) -> Pattern | None:
        for pattern in self._patterns:
            try:
                if pattern.ends(e) if at_end else pattern.occurs_in(e):
                    return pattern
            except Exception:
                with _blamed(pattern, e):  # entered only now, since this loop is all of backtracking
                    raise
        return None


def essential(basis: Basis) -> Basis | None:
    """The same class by classical patterns of which none contains another. None for a plugin's pattern.

    >>> essential(Basis([Triple(("<", "=", "-")), Classical((0, 1, 2, 1)), Classical((0, 0, 0))]))
    <Basis 000,011>
    """
    if any(type(pattern) not in (Classical, Triple) for pattern in basis):
        return None
    kept: list[Classical] = []
    for word in sorted(basis.words or (), key=len):
        if not any(len(short.word) < len(word) and short.occurs_in(word) for short in kept):
            kept.append(Classical(word))
    return Basis(kept)


def _blamed(pattern: Pattern, e: Word) -> AbstractContextManager[None]:
    module = type(pattern).__module__
    plugin = getattr(sys.modules.get(module), "__plugin_file__", module)
    return Culprit("pattern", str(pattern), plugin).blamed(lambda: f"({word_text(e)})")


def containment(pattern: Pattern, e: Word) -> str:
    """How `e` contains `pattern`, for a message: `contains 100 at positions 2,3,4`."""
    with _blamed(pattern, e):
        positions = pattern.positions(e)
    return f"contains {pattern}" + (f" at positions {word_text(positions)}" if positions else "")
