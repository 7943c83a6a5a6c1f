"""What the reports share: results in rows, rows under titles that come from the specs, and their words."""

import posixpath
import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from invseq_rules.core.results import ClassSummary, Result, Status

K = TypeVar("K", bound=Hashable)
T = TypeVar("T")

_WORST_FIRST: tuple[Status, ...] = ("error", "fail", "skip", "pass", "erratum")


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    """`items` by their keys, in the order in which those first occur."""
    groups: dict[K, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def _naturally(text: str) -> str:
    """A key that sorts M2 before M10."""
    return re.sub("[0-9]+", lambda number: number[0].zfill(9), text)


def worst(results: Iterable[Result]) -> Status:
    """The status that most needs attention. A confirmed erratum needs none."""
    status = min((result.status for result in results), key=_WORST_FIRST.index)
    return "pass" if status == "erratum" else status


@dataclass(frozen=True)
class ClassResults:
    """Results about one class that stand together: under its label, or else under their source."""

    summary: ClassSummary
    about: str
    results: Sequence[Result]

    @property
    def status(self) -> Status:
        return worst(self.results)

    @property
    def proved(self) -> list[str]:
        """The checks that are proved, with how many there are if the line has others of that name."""
        return [
            check if done == len(results) else f"{check} ({done} of {len(results)})"
            for check, results in self._by_check().items()
            if (done := sum(result.proved for result in results))
        ]

    @property
    def finite(self) -> list[str]:
        """The other checks, each with the n that it reached or what became of it."""
        extents = {
            check: sorted({extent(result) for result in results if not result.proved}, key=_naturally)
            for check, results in self._by_check().items()
        }
        return [f"{check} {'/'.join(words)}" for check, words in extents.items() if words]

    def _by_check(self) -> dict[str, list[Result]]:
        return dict(sorted(grouped(self.results, lambda result: result.check or "").items()))


@dataclass(frozen=True)
class Section:
    """The classes of one `table`, or the others of one folder. `work` is what most of their sources cite."""

    table: str | None
    folder: str
    work: str
    lines: Sequence[ClassResults]

    @property
    def name(self) -> str:
        return f"Table {self.table}" if self.table else self.folder

    @property
    def title(self) -> str:
        return f"{self.name} ({self.work})" if self.name and self.work else self.name or self.work


def sections(results: Iterable[Result], classes: Iterable[ClassSummary]) -> list[Section]:
    """The tables in the order of their names, then the folders in the order of the run."""
    own = grouped(results, lambda result: (result.file, result.class_line, result.class_name))
    checked = {each: own[key] for each in classes if (key := (each.file, each.line, each.class_name)) in own}
    parts = grouped(checked, lambda each: (each.table, "" if each.table else posixpath.dirname(each.file)))
    found = []
    for (table, folder), members in parts.items():
        cited = Counter(source.split(", ")[0] for each in members if ", " in (source := each.source or ""))
        work = next((work for work, times in cited.most_common(1) if 2 * times > len(members)), "")
        lines = [line for each in members for line in _lines(each, checked[each], work)]
        found.append(Section(table, folder, work, lines))
    return sorted(found, key=lambda section: (not section.table, _naturally(section.table or "")))


def _lines(summary: ClassSummary, results: Sequence[Result], work: str) -> list[ClassResults]:
    def about(result: Result) -> str:
        source = (result.source or "").split("; ")[0]
        return summary.label or (source.removeprefix(f"{work}, ") if work else source)

    return [ClassResults(summary, name, part) for name, part in grouped(results, about).items()]


def extent(result: Result) -> str:
    """How far a check went, or what became of it, in a word."""
    if result.status != "pass":
        return {"fail": "REFUTED", "skip": "skipped", "error": "ERROR", "erratum": "confirmed"}[result.status]
    if result.proved:
        return "proved"
    return ("by example" if result.only_examples else str(result.checked_to)) + "?" * result.conjecture


def errata(results: Iterable[Result]) -> dict[str, list[Result]]:
    """The confirmed errata. One erratum is one place in print, however many claims refute it."""
    found = grouped((each for each in results if each.status == "erratum"), lambda each: each.claim or "")
    return dict(sorted(found.items(), key=lambda item: _naturally(item[0])))


def printed_key(erratum: Result) -> str:
    """The key of the claim that an erratum refutes."""
    return (erratum.written or "").partition(":")[0]


def place(result: Result) -> str:
    return f"{result.file}:{result.line}" if result.line else result.file


def finding(result: Result) -> str:
    """What a result says, in words that stand without the table."""
    check, message = result.check or "", result.message
    if result.status == "pass":
        subject = f"{check}, a conjecture," if result.conjecture else check
        scope = "for its examples" if result.only_examples else f"to n = {result.checked_to}"
        if result.proved:
            checked = f" (and checked {scope})" * bool(result.checked_to)
            return f"{subject} is proved for all n{checked}" + (f": {message}" if message else "")
        return f"{subject} holds {scope}" + (f": {message}" if message else "")
    if result.status == "fail":
        return message if message.startswith(check) else f"{check}: {message}"
    return f"{'skipped' if result.status == 'skip' else result.status}: {message}"


def other_reading(result: Result) -> str | None:
    """The reading, if it differs from what was written by more than spaces."""
    texts = {"".join(text.split()) for text in (result.claim or "", (result.written or "").partition(":")[2])}
    return result.reading if result.reading and "".join(result.reading.split()) not in texts else None


def counted(number: int, one: str, several: str | None = None) -> str:
    """A number with its noun.

    >>> counted(1, "file"), counted(1200, "class", "classes")
    ('1 file', '1,200 classes')
    """
    return f"{number:,} {one if number == 1 else several or f'{one}s'}"
