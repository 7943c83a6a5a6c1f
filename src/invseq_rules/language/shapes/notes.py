"""What reading a shape yields besides its statement: the claim said back, warnings, and its parts."""

from dataclasses import dataclass, field
from typing import NamedTuple

from invseq_rules.core.errors import shorten
from invseq_rules.language.shapes.logic import And, Not, Or, Statement, exists

_WIDTH = 200


class Said(NamedTuple):
    """A statement, and how the plain notation says it. With `is_loose` it needs brackets inside another."""

    statement: Statement
    text: str
    is_loose: bool = False

    @property
    def closed(self) -> str:
        return f"({self.text})" if self.is_loose else self.text


class Part(NamedTuple):
    """A part of a shape. `always` says that it holds wherever its letters lie, and `never` nowhere."""

    text: str
    always: Statement
    never: Statement


@dataclass
class Notes:
    """Collects the warnings and the parts of one shape, the inner parts first."""

    warnings: list[str] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)

    def two_meanings(self, source: str, kept: str, other: str) -> None:
        """Warn that `source` is read as `kept`, though its author may mean `other`."""
        source, kept, other = (shorten(text, _WIDTH) for text in (source, kept, other))
        self.warnings.append(f"'{source}' is read as '{kept}'; write that, or '{other}' if you mean that")

    def part(self, text: str, statement: Statement) -> None:
        """Note that `statement`, written as `text`, should make a difference to some sequence."""
        self.parts.append(Part(shorten(text, _WIDTH), everywhere(statement), everywhere(Not(statement))))


def everywhere(statement: Statement) -> Statement:
    """`statement` holds wherever its free letters lie."""
    fails: Statement = Not(statement)
    for letter in sorted(statement.free):
        fails = exists(letter, fails)
    return Not(fails)


def joined(word: str, parts: list[Said]) -> Said:
    """The `and` or the `or` of `parts`."""
    if len(parts) == 1:
        return parts[0]
    statements = tuple(part.statement for part in parts)
    text = f" {word} ".join(part.closed for part in parts)
    return Said(And(statements) if word == "and" else Or(statements), text, is_loose=True)


def denied(said: Said) -> Said:
    """The negation of `said`."""
    return Said(Not(said.statement), f"not {said.closed}", is_loose=True)
