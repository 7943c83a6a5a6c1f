"""A whole OEIS entry, as it is saved in the internal format: lines such as `%F A000108 a(n) = ...`."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.oeis.entries import Entry, read_terms

MAX_FORMULA_LINES = 500

_LINE = re.compile(r"\s*%([A-Za-z])(?:\s+(A[0-9]{6,7}))?(?:\s+(.*)|$)")


class EntryLine(NamedTuple):
    """The text after the `tag` and the A-number, on the line with this `number` in the file."""

    number: int
    tag: str
    text: str


class SavedEntry(NamedTuple):
    """The terms, which stand on `term_lines`, and the lines that may hold formulas: `%N` and `%F`."""

    entry: Entry
    term_lines: Sequence[EntryLine]
    formula_lines: Sequence[EntryLine]


def read_saved(text: str) -> SavedEntry:
    r"""The one entry in `text`. Its id is empty if the file does not give it.

    >>> read_saved("%I A000079\n%S A000079 1,2,4,\n%T A000079 8\n%O A000079 0,2").entry
    Entry(id='A000079', offset=0, terms=(1, 2, 4, 8), origin='the saved entry')
    """
    matches = [(n, match) for n, line in enumerate(text.split("\n"), 1) if (match := _LINE.match(line))]
    # In the site's own display of the format, no line has the A-number, but one may begin with another.
    ids = list(dict.fromkeys(match[2] for _, match in matches if match[1] in "IS" and match[2]))
    lines = [
        EntryLine(
            n, match[1], " ".join(filter(None, [None if match[2] in ids else match[2], match[3]])).strip()
        )
        for n, match in matches
    ]

    def tagged(tags: str) -> list[EntryLine]:
        return [line for line in lines if line.tag in tags]

    if len(ids) > 1 or len(tagged("S")) > 1:
        raise InputError(f"the file holds several entries ({shorten(', '.join(ids))}); keep one")
    if not tagged("S"):
        raise InputError(
            "there is no line of terms, which begins with %S; save the entry in the OEIS's text format"
        )
    if not (offset := re.fullmatch(r"(-?[0-9]{1,9})\s*(,.*)?", "".join(line.text for line in tagged("O")))):
        raise InputError("there is no offset, which stands on a line such as '%O A000108 0,3'")
    if len(tagged("NF")) > MAX_FORMULA_LINES:
        raise InputError(f"the entry is past the limit of {MAX_FORMULA_LINES} formula lines")
    term_lines = tagged("VWX") or tagged("STU")  # old entries keep their signed terms apart
    terms: list[int] = []
    for line in term_lines:
        try:
            terms += read_terms(line.text) if line.text or not terms else []
        except InputError as error:
            raise InputError(f"line {line.number}: {error}") from None
    entry = Entry("".join(ids), int(offset[1]), tuple(terms), "the saved entry")
    return SavedEntry(entry, term_lines, tagged("NF"))
