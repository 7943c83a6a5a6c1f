"""The result of `wilf`, as an object and as text."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.integers import brief
from invseq_rules.report.escaping import printable
from invseq_rules.report.outline import counted

Groups = tuple[tuple[str, ...], ...]
"""Names of classes, in groups."""


class Proofs(NamedTuple):
    """What holds for all n among the members of a Wilf class."""

    equal_sets: Groups = ()
    equivalent: Groups = ()
    distinct: Groups = ()
    """Groups of `equivalent` whose counts all differ, by n = `separated_at`."""
    separated_at: int | None = None


@dataclass(frozen=True)
class WilfClass:
    """Classes with the same counts (from n = 0), grouped into those with the very same members."""

    equal_sets: Groups
    counts: tuple[int, ...]
    proofs: Proofs = field(default_factory=Proofs)

    @property
    def members(self) -> list[str]:
        return sorted(name for names in self.equal_sets for name in names)

    @property
    def proved(self) -> bool | None:
        """Whether all the members are proved to have the same counts; None if there is only one."""
        return tuple(self.members) in self.proofs.equivalent if self.members[1:] else None

    @property
    def is_settled(self) -> bool:
        """Whether all that was seen up to n is proved, the equal sets too."""
        sets = (names in self.proofs.equal_sets for names in self.equal_sets if names[1:])
        return self.proved is not False and all(sets)


@dataclass(frozen=True, repr=False)
class Classification:
    """The Wilf classes up to `n`. `stopped` says why, if that is less than was asked for."""

    n: int
    classes: tuple[WilfClass, ...]
    stopped: str | None = None

    @property
    def separated_at(self) -> int | None:
        """The least n by which the counts tell all the classes apart; None if there is just one."""
        neighbours = pairwise(sorted(wilf_class.counts for wilf_class in self.classes))
        firsts = (
            next(n for n, (a, b) in enumerate(zip(*pair, strict=False)) if a != b) for pair in neighbours
        )
        return max(firsts, default=None)

    def demand_whole(self) -> None:
        """Raise `OutOfReach` if the run stopped early."""
        if self.stopped:
            raise OutOfReach(f"the classes are compared to n = {self.n} only: {self.stopped}")

    def __repr__(self) -> str:
        return "\n".join(as_lines(self, 80))


def as_lines(found: Classification, width: int) -> Iterator[str]:
    """Each Wilf class with its terms and its proofs, and then what they come to."""
    digits = len(str(len(found.classes)))
    indent = " " * (digits + 2)

    def filled(first: str, text: str) -> str:
        return textwrap.fill(first + printable(text), width, subsequent_indent=indent, break_on_hyphens=False)

    for number, wilf_class in enumerate(found.classes, 1):
        yield filled(f"{number:>{digits}}. ", _chain(wilf_class.equal_sets))
        terms = ", ".join(map(brief, wilf_class.counts[1:]))
        yield indent + textwrap.shorten(terms, width - len(indent), placeholder=" ...")
        yield from (filled(indent, text) for text in _proved(wilf_class))
    total = counted(sum(len(wilf_class.members) for wilf_class in found.classes), "class", "classes")
    split = sum(bool(wilf_class.proofs.distinct) for wilf_class in found.classes)
    separation = f"; all have separated by n = {found.separated_at}" if found.separated_at else ""
    if split:
        separation = (
            f" up to n = {found.n}; {counted(split, 'of them is', 'of them are')} proved to split later"
        )
    yield f"\n{counted(len(found.classes), 'Wilf class', 'Wilf classes')} among {total}{separation}."
    agreeing = f"counts (~) and equal sets (=) agree up to n = {found.n}"
    if not any(names[1:] for wilf_class in found.classes for names in wilf_class.proofs.equivalent):
        yield f"Equal {agreeing}: evidence, not proof."
    elif all(wilf_class.is_settled for wilf_class in found.classes):
        yield f"Equal {agreeing}, and are proved for all n."
    else:
        yield f"Equal {agreeing}.\nWhat is not marked as proved is evidence, not proof."


def _chain(equal_sets: Sequence[Sequence[str]]) -> str:
    return " ~ ".join(" = ".join(names) for names in equal_sets)


def _proved(wilf_class: WilfClass) -> Iterator[str]:
    proofs = wilf_class.proofs
    if wilf_class.proved and wilf_class.is_settled:
        yield "proved for all n"
        return
    for names in proofs.equivalent:
        if names[1:]:
            yield f"proved for all n: {_chain([each for each in proofs.equal_sets if each[0] in names])}"
    if proofs.distinct:
        firsts = " | ".join(names[0] for names in proofs.distinct)
        yield f"proved to differ by n = {proofs.separated_at}: {firsts}"
