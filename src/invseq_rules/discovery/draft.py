"""A new spec, written from a survey of its class."""

import math
import textwrap
from collections.abc import Iterator, Sequence

import yaml

from invseq_rules.core.integers import integer_text
from invseq_rules.core.patterns import Basis
from invseq_rules.discovery.guessing import Guess
from invseq_rules.discovery.survey import Match, Survey

_WIDTH = 100
_MATCHES_NAMED = 8


def draft(basis: Basis, terms: Sequence[int], found: Survey) -> str:
    """The spec of `basis`, with `terms` from n = 1. Patterns are quoted, for any YAML reader to keep."""
    patterns = ", ".join("'" + str(pattern).replace("'", "''") + "'" for pattern in basis)
    listed = f"terms: [{', '.join(map(integer_text, terms))}]"
    lines = [
        f"patterns: [{patterns}]",
        "# Counted from the patterns, from n = 1.",
        textwrap.fill(listed, _WIDTH, subsequent_indent=" " * 8, break_long_words=False),
        *_oeis(found.matches),
    ]
    return "\n".join([*lines, *([stated(found.guess)] if found.guess else [])])


def _oeis(matches: Sequence[Match]) -> Iterator[str]:
    if not matches:
        return
    first, *others = matches
    yield f"oeis: {first.id}" if first.shift is None else f"oeis: {{id: {first.id}, shift: {first.shift}}}"
    if others:
        yield f"# These agree too: {', '.join(match.id for match in others[:_MATCHES_NAMED])}"


def stated(guess: Guess) -> str:
    """The guess as the lines of a spec, marked as a conjecture."""
    claim = {"value": guess.claim} if isinstance(guess.claim, str) else guess.claim
    fields = {**claim, "conjecture": f"fitted to the counts up to n = {guess.fitted - 1}"}
    # A mapping of scalars alone would be dumped on one line, unless the block style is forced.
    style = None if guess.initial else False
    return yaml.safe_dump(
        {guess.key: fields}, sort_keys=False, default_flow_style=style, width=math.inf
    ).rstrip()
