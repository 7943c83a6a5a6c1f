"""What the reports share: results grouped by class, one line for a result, and the summary."""

from collections.abc import Iterable
from dataclasses import dataclass

from invseq_rules.core.results import ClassSummary, Report, Result, Status

_WORST_FIRST: tuple[Status, ...] = ("error", "fail", "skip", "pass", "erratum")


def worst(results: Iterable[Result]) -> Status:
    """The status that most needs attention."""
    return min((result.status for result in results), key=_WORST_FIRST.index)


@dataclass(frozen=True)
class Row:
    """A class of a spec, with its results."""

    summary: ClassSummary
    results: tuple[Result, ...]

    @property
    def status(self) -> Status:
        """`pass` unless something needs attention; a confirmed erratum does not."""
        status = worst(self.results)
        return "pass" if status == "erratum" else status

    def by_check(self) -> dict[str, list[Result]]:
        grouped: dict[str, list[Result]] = {}
        for result in self.results:
            grouped.setdefault(result.check or "", []).append(result)
        return grouped


def rows(report: Report) -> list[Row]:
    """The classes that have results, in the order of the run."""
    grouped: dict[tuple[object, ...], list[Result]] = {}
    for result in report.results:
        grouped.setdefault((result.file, result.class_line, result.class_name), []).append(result)
    keyed = (
        (summary, grouped.get((summary.file, summary.line, summary.class_name))) for summary in report.classes
    )
    return [Row(summary, tuple(results)) for summary, results in keyed if results]


def reach(results: Iterable[Result]) -> str:
    """How far some checks that passed went, in a few characters: `9`, `5-8`, `40?` or `e.g.`."""
    passed = [result for result in results if result.status == "pass"]
    ranges = sorted({result.checked_to or 0 for result in passed if not result.only_examples})
    span = "-".join(map(str, ranges[:1] + ranges[1:][-1:])) or "e.g."
    return span + "?" * any(result.conjecture for result in passed)


def place(result: Result) -> str:
    return f"{result.file}:{result.line}" if result.line else result.file


def finding(result: Result) -> str:
    """What a result says, in words that stand without the table."""
    check, message = result.check or "", result.message
    if result.status == "pass":
        subject = f"{check}, a conjecture," if result.conjecture else check
        extent = "for its examples" if result.only_examples else f"to n = {result.checked_to}"
        return f"{subject} holds {extent}" + (f": {message}" if message else "")
    if result.status == "fail":
        return message if message.startswith(check) else f"{check}: {message}"
    return f"{'skipped' if result.status == 'skip' else result.status}: {message}"


def counted(number: int, one: str, several: str | None = None) -> str:
    """A number with its noun: `1 file`, `2 files`."""
    return f"{number:,} {one if number == 1 else several or f'{one}s'}"


def tallies(report: Report) -> str:
    """The numbers of results of each status, leaving out those that are zero and unremarkable."""
    parts = [counted(report.tally("pass"), "check holds", "checks hold"), f"{report.tally('fail'):,} refuted"]
    if skipped := report.tally("skip"):
        parts.append(f"{skipped:,} skipped")
    if errors := report.tally("error"):
        parts.append(counted(errors, "error"))
    if errata := report.tally("erratum"):
        parts.append(f"{counted(errata, 'erratum', 'errata')} confirmed")
    return ", ".join(parts)


def headline(report: Report) -> str:
    """The verdict on the whole run, in a few words."""
    if report.ok:
        return "OK"
    if report.exit_code == 1:
        return "REFUTED" if report.tally("fail") else "FAILED, since --strict allows no skip"
    return "ERROR" if report.tally("error") else "ERROR, nothing was checked"
