"""What a check finds (a verdict), and where it found it (a result)."""

from dataclasses import dataclass, field, fields
from typing import Literal

from invseq_rules.core.sequences import Word

Status = Literal["pass", "fail", "skip", "error", "erratum"]


@dataclass(frozen=True)
class Certificate:
    """A proof that `verify` can check again: the text of its file, and that file's suffix."""

    suffix: str
    text: str = field(repr=False)


@dataclass(frozen=True, kw_only=True, repr=False)
class Verdict:
    """A rule's answer. Build one with `holds`, `refuted` or `skipped`; the other fields are keywords."""

    status: Status
    message: str = ""
    checked_to: int | None = None
    """The claim holds for every n up to this."""
    n: int | None = None
    """The first n at which it fails."""
    witness: Word | str | None = None
    """The shortest, then lexicographically first, counterexample. An object that is no word is text."""
    positions: Word | None = None
    """The positions, from 1, to mark in the witness."""
    claimed: str | None = None
    actual: str | None = None
    """With `claimed`, the two values that differ."""
    check: str | None = None
    """The name of the check, where it is not the rule's key."""
    generator: str | None = None
    """The generator whose counts were used. The engine fills it in, unless the rule gives "" for none."""
    only_examples: bool = False
    """Whether a pass is about given objects alone. `checked_to` is then the size of the largest."""
    notice: bool = False
    """Whether the text report shows the message of a pass."""
    line: int | None = None
    """The line to point at, where it is not that of the claim."""
    reading: str | None = None
    """The claim as it was understood, in the plain notation."""
    warnings: tuple[str, ...] = ()
    """Other meanings that the claim could have, and parts of it that have no effect."""
    written: str | None = None
    """The claim as the spec has it, with its key. The engine fills this in."""
    proved: bool = False
    """Whether a pass is proved for all n. `checked_to` stays the range of the finite check."""
    unproved: str | None = None
    """Why a proof that was tried was not found."""
    certificates: tuple[Certificate, ...] = ()
    """What `--certificates` writes for a proof."""

    def __repr__(self) -> str:
        given = (each.name for each in fields(self) if getattr(self, each.name) != each.default)
        return f"{type(self).__name__}({', '.join(f'{name}={getattr(self, name)!r}' for name in given)})"

    @classmethod
    def holds(cls, checked_to: int, message: str = "", **fields: object) -> "Verdict":
        """The claim holds for every n up to `checked_to`."""
        return cls(status="pass", checked_to=checked_to, message=message, **fields)  # type: ignore[arg-type]

    @classmethod
    def refuted(cls, n: int, message: str, **fields: object) -> "Verdict":
        """The claim fails at `n`, and at no smaller one."""
        fields.setdefault("checked_to", max(n - 1, 0))
        return cls(status="fail", n=n, message=message, **fields)  # type: ignore[arg-type]

    @classmethod
    def skipped(cls, message: str, **fields: object) -> "Verdict":
        """The claim was not checked, for the reason in `message`."""
        return cls(status="skip", message=message, **fields)  # type: ignore[arg-type]


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Verdict):
    """A verdict, with the place of its claim and the class that it is about."""

    file: str
    class_name: str | None = None
    class_line: int | None = None
    """The line of the class's patterns, which tells apart two specs of one class in one file."""
    label: str | None = None
    source: str | None = None
    note: str | None = None
    conjecture: bool = False
    claim: str | None = None
    """The claim's main text, as it is written in the spec."""


@dataclass(frozen=True, kw_only=True)
class ClassSummary:
    """A class of a spec as reports show it, with the counts from n = 0 that its checks computed."""

    file: str
    line: int
    class_name: str
    label: str | None = None
    name: str | None = None
    table: str | None = None
    source: str | None = None
    counts: tuple[int, ...] = ()
