"""The report for a terminal: the classes under their titles, what needs attention, and last the answer."""

import textwrap
from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest

from invseq_rules.core.errors import shorten
from invseq_rules.core.results import Result, Status
from invseq_rules.report import outline
from invseq_rules.report.answer import answer
from invseq_rules.report.escaping import printable
from invseq_rules.report.model import Report, headline, tallies
from invseq_rules.report.outline import Section, counted, finding, grouped, place

Paint = Callable[[str, Status], str]

_HEADINGS = ("", "class", "proved for all n", "checked to n")
_NARROWEST = 12
_WORDS: dict[Status, str] = {"pass": "pass", "fail": "FAIL", "skip": "skip", "error": "ERR "}


def render_text(report: Report, *, width: int, verbose: bool, paint: Paint) -> str:
    """`paint` colours a word by status. With `verbose`, every result gets a line of its own."""
    sections = outline.sections(report.results, report.classes)
    blocks = [list(_section(section, width, paint)) for section in sections]
    blocks += [list(_errata(report, width)), list(_details(report, verbose))]
    blocks.append(list(_answer(report, sections, width, paint)))
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _section(section: Section, width: int, paint: Paint) -> Iterator[str]:
    """A cell is a list of pieces, between which it may be broken."""
    rows = [[[heading] for heading in _HEADINGS]] + [
        [
            shorten(printable(line.about), 80).split(),
            shorten(printable(line.summary.class_name), 60).replace(",", ",\0").split("\0"),
            _listed(line.proved),
            _listed(line.finite),
        ]
        for line in section.lines
    ]
    joints = (" ", "", " ", " ")

    def height(widths: Sequence[int]) -> int:
        return sum(max(map(len, map(_broken, row, joints, widths))) for row in rows)

    least = [max(len(piece) for row in rows for piece in row[i] or [""]) for i in range(len(joints))]
    widths = [max(len(joint.join(row[i])) for row in rows) for i, joint in enumerate(joints)]
    while 4 + sum(each + 2 for each in widths if each) > width:  # narrow the column that loses least by it
        narrower = [
            [each - (i == k) for k, each in enumerate(widths)]
            for i in sorted(range(len(widths)), key=lambda i: -widths[i])
            if widths[i] > max(least[i], _NARROWEST)
        ]
        if not narrower:
            break
        widths = min(narrower, key=height)
    yield from textwrap.wrap(printable(section.title), width)
    statuses = ["    ", *(paint(_WORDS[line.status], line.status) for line in section.lines)]
    for status, row in zip(statuses, rows, strict=True):
        for cells in zip_longest(*map(_broken, row, joints, widths), fillvalue=""):
            padded = (cell.ljust(each) for cell, each in zip(cells, widths, strict=True) if each)
            yield "  ".join([status, *padded]).rstrip()
            status = "    "


def _listed(items: Sequence[str]) -> list[str]:
    return [printable(item) + "," * (i < len(items)) for i, item in enumerate(items, 1)]


def _broken(pieces: Sequence[str], joint: str, width: int) -> list[str]:
    lines: list[str] = []
    for piece in pieces:
        if lines and len(lines[-1] + joint + piece) <= width:
            lines[-1] += joint + piece
        else:
            lines.append(piece)
    return lines


def _errata(report: Report, width: int) -> Iterator[str]:
    if places := outline.errata(report.results):
        yield "Errata: each was refuted as printed"
    for where, (first, *_) in places.items():
        text = f"{where}: {first.note}" if first.note else first.message
        yield textwrap.fill(printable(text), width, initial_indent="  ", subsequent_indent="      ")


def _details(report: Report, verbose: bool) -> Iterator[str]:
    """Lines in a compiler's form. A claim that says the same of several classes gets them once."""
    names = {
        file: {r.class_name for r in own} for file, own in grouped(report.results, lambda r: r.file).items()
    }
    said: set[tuple[str, str]] = set()
    for (where, words), results in grouped(report.results, lambda r: (place(r), finding(r))).items():
        first = results[0]
        remarks = [f"warning: {text}" for result in results for text in result.warnings]
        is_shown = verbose or first.notice or first.status not in ("pass", "erratum")
        if is_shown:
            about = " ".join(dict.fromkeys(result.class_name for result in results if result.class_name))
            several = about and len(names[first.file] - {None}) > 1
            yield printable(
                f"{where}: {words}{_method(first) * verbose}" + f" [{shorten(about)}]" * bool(several)
            )
        if first.status == "fail" and first.source:
            remarks.insert(0, f"source: {first.source}")
        if (reading := outline.other_reading(first)) and (verbose or remarks or first.status == "fail"):
            remarks.append(f"read as: {shorten('; '.join(reading.splitlines()), 600)}")
        for remark in remarks:
            if (where, remark) not in said:
                said.add((where, remark))
                yield printable(f"{where}: {remark}" if remark.startswith("warning") else f"    {remark}")


def _method(result: Result) -> str:
    counter = f" (counted by {result.generator})" if result.generator else ""
    return counter + (f" (not proved: {result.unproved})" if result.unproved else "")


def _answer(report: Report, sections: Sequence[Section], width: int, paint: Paint) -> Iterator[str]:
    finite = [result for result in report.results if result.status == "pass" and not result.proved]
    if finite:
        yield "A check to some n is evidence, not proof." + " A ? marks a conjecture." * any(
            result.conjecture for result in finite
        )
    if any("/" in cell for section in sections for line in section.lines for cell in line.finite):
        yield "A / parts the ranges of several checks under one key; --verbose gives each."
    if len(report.classes) > 1:
        files = counted(len({result.file for result in report.results}), "file")
        yield f"{counted(len(report.classes), 'class', 'classes')} in {files}."
    for sentence, checks in answer(sections, report.results):
        yield textwrap.fill(
            printable(sentence).replace("n = ", "n\0=\0"), width, subsequent_indent="  "
        ).replace("\0", " ")
        longest = max(map(len, checks), default=0)
        yield from (printable(f"  {check:{longest}}  {extent}") for check, extent in checks.items())
    last = textwrap.fill(f"{headline(report)}: {tallies(report)}.", width, subsequent_indent="  ")
    yield last.replace(headline(report), paint(headline(report), "pass" if report.ok else "fail"), 1)
