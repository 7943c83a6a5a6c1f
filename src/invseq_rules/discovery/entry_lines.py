"""The formula lines of an OEIS entry as claims about its sequence. A line takes its sense from its place."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.claims import classify
from invseq_rules.language.formulas.clauses import read_line
from invseq_rules.language.formulas.statements import SERIES_KEYS, CountStatement
from invseq_rules.language.formulas.tokens import flattened, tokenize
from invseq_rules.oeis.saved import EntryLine, SavedEntry
from invseq_rules.report.escaping import printable

_START, _END = re.compile(r"\(start\)[:.]?", re.I), re.compile(r"\(end\b[^()]*\)", re.I)
_DOUBT = re.compile("conjectur|empirical|apparently|it appears|it seems", re.I)
_NUMBERING = re.compile(r"^\([0-9]{1,2}(?:\.?[a-z])?\) ")
_UNFINISHED = re.compile(r"(?:[-+*/=^,(]|\b(?:where|with|and|for))$")
_CONTINUATION = re.compile(r"[-+*/=)]|(?:where|with|and)\b|(?:for|if) [^:]*$")
_NEXT_CLAIM = re.compile(r"(?<=[\w)!\]]\.) (?=(?:[EO]\.g|G)\.f\.|a\(n\) =)")
_OPENING = re.compile(r"(.+?[.:]) (?=[A-Za-z]\(n\) ?=|(?:[EO]\.g|G)\.f\.)")
_QUALIFYING = re.compile(
    r"[=<>]|g\.f|offset|start|begin|without|omit|shift|difference|partial|^(?:for|with)\b"
    r"|\b(?:if|odd|even|primes?|let|\w+section)\b",
    re.I,
)
_OF_N = re.compile(r"\b([A-Za-z])(?:\(n\)|_n\b)")


class Passage(NamedTuple):
    """Lines of an entry that belong together: a claim's `text` with its `statement`, or why they are none."""

    first: int
    last: int
    written: str
    text: str = ""
    statement: CountStatement | None = None
    conjecture: bool = False
    reason: str = ""
    start: int = 1
    """The n from which it is claimed."""
    note: str = ""

    @property
    def place(self) -> str:
        return f"line {self.first}" if self.first == self.last else f"lines {self.first}-{self.last}"


def passages(saved: SavedEntry) -> Iterator[Passage]:
    r"""Each formula of the entry, and each other line of its name and its formulas.

    >>> from invseq_rules.oeis.saved import read_saved
    >>> entry = read_saved("%S 1,2,4\n%N Powers: a(n) = 2^n.\n%F b(n) = 3^n.\n%O 0,2")
    >>> [each.text or each.reason for each in passages(entry)]
    ['Powers: a(n) = 2^n.', 'it is about b(n), and the entry is a(n)']
    """
    reader = _Reader(saved)
    for lines in _joined(saved.formula_lines):
        written = " ".join(printable(" ".join(line.text.split())) for line in lines)
        passage = Passage(lines[0].number, lines[-1].number, written)
        yield from reader.name(passage) if lines[0].tag == "N" else reader.formulas(passage)


def _joined(lines: Sequence[EntryLine]) -> list[list[EntryLine]]:
    """The lines, with those together over which one formula runs. Half of it could be a false claim."""
    runs: list[list[EntryLine]] = []
    for line in lines:
        last = runs[-1][-1] if runs and runs[-1][-1].tag == line.tag else None
        is_open = last and not (last.text.endswith((".", ":")) or _END.search(last.text))
        if last and is_open and (_UNFINISHED.search(last.text) or _CONTINUATION.match(line.text)):
            runs[-1].append(line)
        else:
            runs.append([line])
    return runs


class _Reader:
    """Reads the lines in their order, and keeps what they say about those that follow."""

    def __init__(self, saved: SavedEntry) -> None:
        self.id = saved.entry.id
        self.letters = {"a"}
        """What the entry calls its sequence."""
        self.label = SERIES_KEYS["gf"]
        """Which series it last called A(x)."""
        self.heading = ""
        self.in_block = self.follows_heading = self.is_doubted = False
        self.definitions: dict[str, str] = {}

    def name(self, passage: Passage) -> Iterator[Passage]:
        """A name is left out unless it has a formula, or looks as if it had."""
        self.letters |= set(re.findall(r"(?:^|[:,;] |numbers )([A-Za-z])\(n\) ?=", passage.written))
        yield from (
            each for each in self._read(passage, passage.written) if each.statement or "=" in each.written
        )

    def formulas(self, passage: Passage) -> Iterator[Passage]:
        opens, closes = _START.search(passage.written), _END.search(passage.written)
        text = _NUMBERING.sub("", _END.sub("", _START.sub("", passage.written)).strip())
        if opens or not (self.in_block or self.follows_heading or _NUMBERING.match(passage.written)):
            self.in_block, self.heading, self.definitions = bool(opens), "", {}
            self.is_doubted = bool(opens and _DOUBT.search(passage.written[: opens.start()]))
        self.follows_heading = text.endswith(":") or (bool(opens) and text.startswith(("For ", "If ")))
        if _is_credit(text):
            self.is_doubted |= self.follows_heading and bool(_DOUBT.search(text))
        elif self.follows_heading:
            self.heading = text
            yield passage._replace(reason="it is the heading of what follows")
        else:
            used = [own for name, own in self.definitions.items() if re.search(rf"\b{name}\b", text)]
            if defined := re.match(r"(?:Let|Define|Put) ([A-Zb-z]\w*)", text):
                self.definitions[defined[1]] = text
            yield from self._read(passage, " ".join([*used, text]), self.heading)
        if closes:
            self.in_block = self.follows_heading = False

    def _read(self, passage: Passage, text: str, heading: str = "") -> list[Passage]:
        """The claims in `text` under its `heading`. Opening prose is left out if it qualifies nothing."""
        whole = f"{heading} {text}".strip()
        passage = passage._replace(
            conjecture=passage.conjecture or self.is_doubted or bool(_DOUBT.search(whole))
        )
        self._note_label(whole)
        found = list(self._claims(passage, whole))
        opening = heading or (match[1] if (match := _OPENING.match(text)) else "")
        if found[0].statement or not opening or _QUALIFYING.search(opening):
            return found
        return self._read(passage._replace(note=f"after the words: {opening}"), whole[len(opening) :].strip())

    def _note_label(self, text: str) -> None:
        if "A(x)" in text and (label := re.search(r"\b(e\.)?g\.f\.", text, re.I)):
            self.label = SERIES_KEYS["egf" if label[1] else "gf"]

    def _claims(self, passage: Passage, text: str) -> Iterator[Passage]:
        """The claims in `text`. Its sentences part only if the whole is read, but not all of it checked."""
        try:
            text = self._spelled_out(text)
            statement = classify(text)
            self._demand_own_sequence(text, statement)
        except InputError as error:
            yield passage._replace(reason=str(error))
            return
        parts = _NEXT_CLAIM.split(text) if read_line(tokenize(text, credits=True)).unread else []
        if len(parts) < 2:
            yield passage._replace(text=text, statement=statement)
            return
        for part in parts:
            yield from self._claims(passage._replace(written=part), part)

    def _spelled_out(self, text: str) -> str:
        """`text` with a(n) for the entry's own A-number, and with the label of the series A(x)."""
        text = re.sub(rf"\b{self.id}(?= ?\()", "a", text) if self.id else text
        is_bare = (
            "A(x)" in text and "a(n)" not in text and read_line(tokenize(text, credits=True)).label is None
        )
        return f"{self.label}: {text}" if is_bare else text

    def _demand_own_sequence(self, text: str, statement: CountStatement) -> None:
        """A claim of a spec may call the counts by any letter. In an entry, that is another sequence."""
        tokens = tokenize(text, credits=True)
        if statement.key in SERIES_KEYS:
            if read_line(tokens).label is None:
                raise InputError("it names neither a(n) nor a generating function")
        elif not any(re.fullmatch("a(_.*)?", token.text) for token in flattened(tokens)):
            subject = _OF_N.search(text)
            if "=" in text and not (subject and subject[1] in self.letters):
                about = f"it is about {subject[1]}(n)" if subject else "it is about other sequences"
                raise InputError(f"{about}, and the entry is a(n)")
            if not re.search(r"(?<![A-Za-z])n\b", text):
                raise InputError("it names neither a(n) nor a generating function")


def _is_credit(text: str) -> bool:
    """Whether `text` has only a name and a date, and perhaps the word that these are conjectures."""
    try:
        return (
            not any(clause.tokens for clause in read_line(tokenize(text, credits=True)).clauses)
            and ".f." not in text
        )
    except InputError:
        return False
