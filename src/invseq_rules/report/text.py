"""The report for a terminal: a line for each class, details of what needs attention, and a summary."""

import posixpath
import re
from collections.abc import Callable, Iterator, Sequence

from invseq_rules.core.errors import shorten
from invseq_rules.core.results import Report, Result, Status
from invseq_rules.report.escaping import printable
from invseq_rules.report.outline import Row, counted, finding, headline, place, reach, rows, tallies, worst

Paint = Callable[[str, Status], str]

_FIXED = (" status", " label", " class")
"""The columns before those of the checks. No check's name begins with a space."""
_WORDS: dict[Status, str] = {
    "pass": "pass",
    "fail": "FAIL",
    "skip": "skip",
    "error": "ERR",
    "erratum": "found",
}


def render_text(report: Report, *, width: int, verbose: bool, paint: Paint) -> str:
    """`paint` colours a word by status. With `verbose`, every result gets a line of its own."""
    classes = rows(report)
    columns = [*_FIXED, *dict.fromkeys(check for row in classes for check in row.by_check())]
    blocks = [list(_table(part, columns, paint)) for part in _split(classes, width)]
    blocks += [list(_details(report, verbose)), list(_summary(report, len(classes), paint))]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _split(classes: Sequence[Row], width: int) -> Iterator[list[Row]]:
    """Runs of classes whose checks fit side by side. A new folder starts a new run."""
    part: list[Row] = []
    used: dict[str, int] = {}
    for row in classes:
        own = _widths([row])
        joined = {key: max(used.get(key, 0), own.get(key, 0)) for key in {**used, **own}}
        if part and (_folder(row) != _folder(part[0]) or sum(joined.values()) + len(joined) - 1 > width):
            yield part
            part, joined = [], own
        part.append(row)
        used = joined
    if part:
        yield part


def _folder(row: Row) -> str:
    return posixpath.dirname(row.summary.file)


def _cells(row: Row) -> dict[str, str]:
    cells = {
        " status": _WORDS[row.status],
        " label": shorten(printable(row.summary.label or ""), 12),
        " class": shorten(printable(row.summary.class_name), 32),
    }
    for check, results in row.by_check().items():
        status = worst(results)
        cells[check] = reach(results) if status == "pass" else _WORDS[status]
    return {column: cell for column, cell in cells.items() if cell}


def _heading(column: str) -> tuple[str, str]:
    """A check's name over two lines, broken at its first dash or underscore."""
    if column in _FIXED:
        return "", "class" if column == " class" else ""
    match = re.fullmatch(r"([^-_]+[-_])(.+)", column)
    return (match[1], match[2]) if match else ("", column)


def _widths(part: Sequence[Row]) -> dict[str, int]:
    widths: dict[str, int] = {}
    for row in part:
        for column, cell in _cells(row).items():
            widths[column] = max(widths.get(column, 0), len(cell), *map(len, _heading(column)))
    return widths


def _table(part: Sequence[Row], columns: Sequence[str], paint: Paint) -> Iterator[str]:
    used = _widths(part)
    widths = {column: used[column] for column in columns if column in used}

    def padded(cells: dict[str, str], blank: str) -> list[str]:
        return [
            cells.get(column, "").ljust(width) if column in _FIXED else cells.get(column, blank).rjust(width)
            for column, width in widths.items()
        ]

    for level in (0, 1):
        if line := " ".join(padded({column: _heading(column)[level] for column in widths}, "")).rstrip():
            yield line
    for row in part:
        status, *rest = padded(_cells(row), ".")
        yield " ".join([paint(status, row.status), *rest])


def _details(report: Report, verbose: bool) -> Iterator[str]:
    """Lines in a compiler's form. A claim that says the same of several classes gets one line."""
    names: dict[str, set[str | None]] = {}
    shown: dict[tuple[str, str], list[Result]] = {}
    for result in report.results:
        names.setdefault(result.file, set()).add(result.class_name)
        if verbose or result.notice or result.status not in ("pass", "erratum"):
            shown.setdefault((place(result), finding(result)), []).append(result)
    for (where, words), results in shown.items():
        about = " ".join(dict.fromkeys(result.class_name for result in results if result.class_name))
        several = about and len(names[results[0].file] - {None}) > 1
        counter = f" (counted by {results[0].generator})" if verbose and results[0].generator else ""
        yield printable(f"{where}: {words}{counter}" + (f" [{shorten(about)}]" if several else ""))


def _summary(report: Report, classes: int, paint: Paint) -> Iterator[str]:
    files = len({result.file for result in report.results})
    if report.tally("pass"):
        yield "A number is the n up to which the check holds: evidence, not proof."
    if any(result.conjecture for result in report.results):
        yield "A ? marks a conjecture."
    if any(result.only_examples for result in report.results):
        yield "An 'e.g.' marks a claim about given examples alone."
    if classes:
        yield f"{counted(classes, 'class', 'classes')} in {counted(files, 'file')}."
    yield f"{paint(headline(report), 'pass' if report.ok else 'fail')}: {tallies(report)}."
