"""OEIS entries: those shipped with the package, b-files, and the `stripped` file of all entries."""

import gzip
import json
import re
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from pathlib import Path

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.integers import MAX_DIGITS, integer_text, read_integer
from invseq_rules.core.typography import plain

MAX_BFILE_SIZE = 32 << 20
MAX_BFILE_TERMS = 2000
"""Later lines of a b-file are checked for their form, but no count would reach them."""
FEWEST_TO_MATCH = 6
MAX_SEARCHED_SHIFT = 5

_BFILE_LINE = re.compile(rf"([+-]?[0-9]{{1,18}})\s+([+-]?[0-9]{{1,{MAX_DIGITS - 1}}})")
_KEPT_DIGITS = 4_000_000


@dataclass(frozen=True)
class Entry:
    """Consecutive terms of an entry, from the index `offset`. `origin` says where they were read."""

    id: str
    offset: int
    terms: tuple[int, ...]
    origin: str

    def as_counts(self, shift: int) -> dict[int, int]:
        """The claimed counts for n >= 1, if count(n) = a(n + shift)."""
        return {n: term for n, term in enumerate(self.terms, self.offset - shift) if n >= 1}


def read_id(text: str) -> str:
    """The A-number written as `A000071`, `a000071` or `A71`."""
    if not (match := re.fullmatch(r"[Aa]([0-9]{1,6})", text.strip())):
        raise InputError(f"'{shorten(text)}' is not an OEIS id such as A000071")
    return f"A{int(match[1]):06}"


def read_terms(text: str) -> list[int]:
    """A list of integers as it is typed or pasted.

    >>> read_terms("[1, 2, 5, ...]."), read_terms("1 2 5")
    ([1, 2, 5], [1, 2, 5])
    """
    if not (text := plain(text).lstrip("{([ \t\n").rstrip("})].,; \t\n")):
        raise InputError("the list has no term")
    words = [word.strip() for word in text.split("," if "," in text else None)]
    if "" in words:
        raise InputError("a term is missing between two commas")
    return [read_integer(word) for word in words]


def bfile_name(id: str) -> str:
    return f"b{id[1:]}.txt"


@cache
def stored() -> dict[str, Entry]:
    """The entries that come with the package."""
    entries = json.loads(files(__package__).joinpath("entries.json").read_text("utf-8"))["entries"]
    return {
        id: Entry(id, entry["offset"], tuple(map(int, entry["terms"])), "the stored terms")
        for id, entry in entries.items()
    }


def read_bfile(id: str, text: str, origin: str) -> Entry:
    """The entry in a b-file: lines of `n a(n)` with consecutive n, comments and blank lines."""
    first, digits = 0, 0
    terms: list[int] = []
    for lines, (number, line) in enumerate(_content_lines(text)):
        if not (match := _BFILE_LINE.fullmatch(line)):
            raise InputError(f"{origin}, line {number}: '{shorten(line)}' is not an index and a term")
        if not lines:
            first = int(match[1])
        if int(match[1]) != first + lines:
            raise InputError(
                f"{origin}, line {number}: a gap in the indices: {match[1]} follows {first + lines - 1}"
            )
        digits += len(match[2])
        if lines < MAX_BFILE_TERMS and digits <= _KEPT_DIGITS:
            terms.append(read_integer(match[2]))
    if not terms:
        raise InputError(f"{origin} holds no term")
    return Entry(id, first, tuple(terms), origin)


def _content_lines(text: str) -> Iterator[tuple[int, str]]:
    number, position = 1, 0
    for match in re.finditer(r"^[^\S\n]*+([^#\s][^#\n]*)", text, re.MULTILINE):
        number += text.count("\n", position, match.start())
        position = match.start()
        yield number, match[1].rstrip()


def search_stripped(path: Path, counts: Sequence[int]) -> list[str]:
    """The ids in a `stripped` file, plain or gzipped, whose terms agree with `counts` wherever both go.

    The file has no offsets, and entries differ in how they start. So a match is anchored at the counts
    from n = 3, and the counts must then agree up to the end of either list.
    """
    words = [integer_text(count) for count in counts[3:]]
    if len(words) < FEWEST_TO_MATCH:
        return []
    anchor = f",{','.join(words[:FEWEST_TO_MATCH])},"
    whole = f",{','.join(words)},"
    found, is_stripped = [], False
    try:
        with path.open("rb") as probe:
            opener = gzip.open if probe.read(2) == b"\x1f\x8b" else open
        with opener(path, "rt", encoding="utf-8-sig", errors="replace") as lines:
            for line in lines:
                is_stripped = is_stripped or bool(re.match(r"A[0-9]{6} ,", line))
                if line.startswith("A") and (start := line.find(anchor)) >= 0:
                    rest = line[start:].rstrip().rstrip(",") + ","
                    early = line.count(",", 0, start) <= 3 + MAX_SEARCHED_SHIFT
                    if early and (whole.startswith(rest) or rest.startswith(whole)):
                        found.append(line.split()[0])
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from error
    if not is_stripped:
        raise InputError(f"{path} is not the OEIS's stripped file, whose lines read 'A000045 ,0,1,1,2,'")
    return found
