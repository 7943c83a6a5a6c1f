"""A new spec, written from a survey of its class."""

import textwrap
from collections.abc import Iterator, Sequence

from invseq_rules.core.integers import integer_text
from invseq_rules.core.patterns import Basis
from invseq_rules.guessing.survey import Match, Survey

_WIDTH = 100
_MATCHES_NAMED = 8


def draft(basis: Basis, terms: Sequence[int], found: Survey) -> str:
    """The spec of `basis`, with `terms` from n = 1."""
    lines = [
        patterns_line(basis),
        "# Counted from the patterns, from n = 1.",
        listed("terms: ", terms),
        *_oeis(found.matches),
    ]
    return "\n".join([*lines, *([str(found.guess)] if found.guess else [])])


def quoted(text: str) -> str:
    """A line of printable text, as any YAML reader keeps it."""
    return "'" + text.replace("'", "''") + "'"


def patterns_line(basis: Basis) -> str:
    return f"patterns: [{', '.join(quoted(str(pattern)) for pattern in basis)}]"


def listed(head: str, terms: Sequence[int]) -> str:
    """`head`, and the terms as a list over several lines."""
    text = f"{head}[{', '.join(map(integer_text, terms))}]"
    return textwrap.fill(text, _WIDTH, subsequent_indent=" " * (len(head) + 1), break_long_words=False)


def _oeis(matches: Sequence[Match]) -> Iterator[str]:
    if not matches:
        return
    first, *others = matches
    yield f"oeis: {first.id}" if first.shift is None else f"oeis: {{id: {first.id}, shift: {first.shift}}}"
    if others:
        yield f"# These agree too: {', '.join(match.id for match in others[:_MATCHES_NAMED])}"
