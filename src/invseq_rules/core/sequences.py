"""Words and inversion sequences. Positions start at 1, so an inversion sequence has 0 <= e_i < i."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import cast

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.integers import as_integer
from invseq_rules.core.typography import plain

Word = tuple[int, ...]


@lru_cache(maxsize=1 << 16)
def standardize(word: Word) -> Word:
    """The word in the same relative order over 0, 1, 2, ...: (5, 2, 5) gives (1, 0, 1)."""
    values = sorted(set(word))
    return tuple(values.index(entry) for entry in word)


def as_word(entries: object) -> Word | None:
    """`entries` as a tuple of `int`, if they are integers of any library; else None."""
    word = tuple(map(as_integer, entries)) if isinstance(entries, Iterable) else (None,)
    return None if None in word else cast(Word, word)


def first_illegal_position(word: Word) -> int | None:
    """The first position i at which 0 <= e_i < i fails, or None for an inversion sequence."""
    return next((i for i, entry in enumerate(word, 1) if not 0 <= entry < i), None)


def word_text(word: Iterable[int]) -> str:
    """A word as it is printed: `0,0,2,1`."""
    return ",".join(map(str, word))


def read_word(text: str) -> Word:
    """The word typed as `0,0,2,1`, `(0, 0, 2, 1)`, `0 0 2 1` or, with entries below 10, `0021`."""
    body = plain(text).strip()
    if body[:1] + body[-1:] in ("()", "[]"):
        body = body[1:-1].strip()
    entries = re.split(r"\s*,\s*|\s+", body) if re.search(r"[\s,]", body) else list(body)
    if not all(re.fullmatch(r"[0-9]{1,9}", entry) for entry in entries):
        raise InputError(f"'{shorten(text)}' is not a sequence: write it as 0,0,2,1 or 0021")
    if any(re.match("0[0-9]", entry) for entry in entries):
        raise InputError(f"'{shorten(text)}' is not one sequence; give several as a list, such as [001, 002]")
    return tuple(map(int, entries))
