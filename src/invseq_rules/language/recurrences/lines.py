"""What arrays and succession rules share: a definition of several lines, about things with indices."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.typography import plain
from invseq_rules.language.formulas.numbers import Number, whole

MAX_CHARACTERS = 50_000
MAX_LINES = 2_000
MAX_INDEX_DIGITS = 18
_INDEX_LIMIT = 10**MAX_INDEX_DIGITS


def read_lines(text: str) -> list[str]:
    """The lines of `text` without comments. One that is indented further continues the one before."""
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"a definition of {len(text):,} characters is past the limit of {MAX_CHARACTERS:,}")
    lines: list[list[str]] = []
    margin = 0
    for written in plain(text).splitlines():
        if words := (line := written.partition("#")[0]).split():
            indent = len(line) - len(line.lstrip())
            if not lines or indent <= margin:
                lines.append([])
                margin = indent
            lines[-1] += words
    if not lines:
        raise InputError("the definition is empty")
    if len(lines) > MAX_LINES:
        raise InputError(f"a definition of {len(lines):,} lines is past the limit of {MAX_LINES:,}")
    return [" ".join(words) for words in lines]


def as_index(value: Number) -> int:
    """`value` as an index of an entry or an argument of a label. Many are kept, so they must be short."""
    if abs(whole(value, "an index")) >= _INDEX_LIMIT:
        raise InputError(f"an index is past the limit of {MAX_INDEX_DIGITS} digits")
    return int(value)


@contextmanager
def quoting(line: str) -> Iterator[None]:
    """Say in an error raised inside which line is at fault."""
    try:
        yield
    except InputError as error:
        raise InputError(f"in '{shorten(line, 40)}': {error}") from None


def split_outside(text: str, separator: str) -> list[str]:
    """`text` split at each `separator` that is not within brackets."""
    parts, depth, start = [], 0, 0
    for i, character in enumerate(text):
        depth += (character in "({") - (character in ")}")
        if character == separator and depth == 0:
            parts.append(text[start:i].strip())
            start = i + 1
    return [*parts, text[start:].strip()]


def split_at(word: str, text: str) -> tuple[str, str | None]:
    """What stands before the first `word`, and what stands after it if it occurs."""
    before, *after = re.split(rf"\b{word}\b", text, maxsplit=1)
    return before.strip(), after[0].strip() if after else None
