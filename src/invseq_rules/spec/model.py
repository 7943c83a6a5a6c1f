"""A spec after loading: classes, and the statements made about each."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from invseq_rules.core.nodes import Node


@dataclass(frozen=True, eq=False)
class WrittenClaim:
    """One claim as it is written: its key, and its fields as a mapping."""

    key: str
    fields: Node
    written: str
    """The claim without its key and its annotations, for a report to quote."""
    warnings: tuple[str, ...] = ()
    source: str | None = None
    note: str | None = None
    conjecture: bool = False
    inner: tuple["WrittenClaim", ...] = ()
    """The claims that it holds, as an erratum holds the printed ones."""


@dataclass(frozen=True)
class Member:
    """One class, with its own statements and those at the top of its spec."""

    patterns: Node
    statements: tuple[WrittenClaim, ...]
    name: str | None
    label: str | None
    table: str | None
    source: str | None


@dataclass(frozen=True)
class Spec:
    """One YAML document: a class, or the members of a Wilf class."""

    file: str
    members: tuple[Member, ...]

    def statements(self) -> Iterator[WrittenClaim]:
        """Those of every member, and those that they hold."""
        waiting = [statement for member in self.members for statement in member.statements]
        for statement in waiting:
            waiting += statement.inner
            yield statement

    def restricted(self, keys: Collection[str]) -> "Spec":
        """The same classes, with only the statements under `keys`."""
        members = (
            replace(member, statements=tuple(kept for kept in member.statements if kept.key in keys))
            for member in self.members
        )
        return replace(self, members=tuple(members))
