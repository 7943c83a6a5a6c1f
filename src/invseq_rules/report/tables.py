"""The tables of classes, as Markdown, LaTeX or CSV. They show only claims that held when just checked."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from invseq_rules.core.integers import integer_text
from invseq_rules.core.results import ClassSummary, Result
from invseq_rules.language.formulas import latex
from invseq_rules.report import outline
from invseq_rules.report.escaping import csv_line, for_latex, for_markdown
from invseq_rules.report.model import Report

LAST_N = 8

_HEADINGS = ("Patterns", f"Counts for n = 1 to {LAST_N}", "Formula", "OEIS", "Class", "Proved")
_LEGEND = "differs from the entry as printed"
_PREAMBLE = r"""\documentclass{article}
\usepackage[landscape,margin=15mm]{geometry}
\usepackage{amsmath,graphicx,longtable}
% Sets a cell, scaled down if it is wider than its column.
\newcommand{\fit}[1]{\sbox0{#1}\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}
\renewcommand{\arraystretch}{1.6}
\begin{document}\small"""


class Columns(NamedTuple):
    """The keys of the claims that stand behind each column. Those of formulas are in order of preference."""

    counts: Sequence[str]
    formula: Sequence[str]
    oeis: Sequence[str]


@dataclass(frozen=True)
class TableRow:
    summary: ClassSummary
    results: Sequence[Result]
    columns: Columns

    def _held(self, keys: Sequence[str]) -> list[Result]:
        return [result for result in self.results if result.status == "pass" and result.check in keys]

    def errata(self, keys: Sequence[str]) -> list[str]:
        """Where the claims under `keys` were printed otherwise."""
        printed = (result for result in self.results if outline.printed_key(result) in keys)
        return list(outline.errata(printed))

    def cells(self, text: Callable[[str], str], mathematics: Callable[[Result], str], mark: str) -> list[str]:
        """The cells, with `text` to escape words, `mathematics` to set a formula, and `mark` for errata."""
        keys = self.columns.formula
        best = min(self._held(keys), key=lambda r: (_is_open(r), keys.index(r.check)), default=None)
        formula = text(self.summary.name or "")
        if best:
            kind = f"{'.'.join(best.check or '')}. " * (best.check != keys[0])
            formula = text(kind) + mathematics(best) + text(" (conjecture)" * _is_open(best))
        counts = ", ".join(map(integer_text, self.summary.counts[1 : LAST_N + 1]))
        oeis = ", ".join((result.claim or "").upper() for result in self._held(self.columns.oeis))
        entries = zip((counts, formula, text(oeis)), self.columns, strict=True)
        marked = [entry + mark * bool(self.errata(keys)) for entry, keys in entries]
        proved = "yes" if best and best.proved else ""
        return [text(self.summary.class_name), *marked, text(self.summary.label or ""), proved]


def _is_open(result: Result) -> bool:
    return result.conjecture and not result.proved


def _set(result: Result) -> str:
    return f"${latex(result.reading or '')}$"


def _legend(rows: Sequence[TableRow]) -> str:
    places = dict.fromkeys(place for row in rows for keys in row.columns for place in row.errata(keys))
    return f"{_LEGEND}: {'; '.join(places)}." if places else ""


TitledRows = Mapping[str, Sequence[TableRow]]


def tables(report: Report, columns: Columns) -> TitledRows:
    """The rows under each title, by their last count. If no class names a table, all go in one."""
    classes = [summary for summary in report.classes if summary.table] or report.classes
    own = outline.grouped(report.results, lambda result: (result.file, result.class_line, result.class_name))
    rows = (
        TableRow(each, own.get((each.file, each.line, each.class_name), []), columns)
        for each in sorted(classes, key=lambda c: (c.table or "", c.counts[LAST_N:][:1], c.label or ""))
    )
    return outline.grouped(rows, lambda row: f"Table {row.summary.table}" if row.summary.table else "Classes")


def as_markdown(titled: TitledRows) -> Iterator[str]:
    for title, rows in titled.items():
        yield f"## {for_markdown(title)}\n"
        yield f"| {' | '.join(_HEADINGS)} |\n{'|---' * len(_HEADINGS)}|"
        for row in rows:
            yield f"| {' | '.join(row.cells(for_markdown, _set, ' †'))} |"
        yield f"\n† {for_markdown(legend)}\n" if (legend := _legend(rows)) else ""


def as_latex(titled: TitledRows) -> Iterator[str]:
    """A whole document."""
    yield _PREAMBLE
    for title, rows in titled.items():
        yield rf"\section*{{{for_latex(title)}}}"
        # With fixed widths, one run of LaTeX is enough to align the head with the rows.
        yield r"\begin{longtable}{p{20mm}p{54mm}p{104mm}p{17mm}p{13mm}p{12mm}}"
        yield rf"\hline {' & '.join(_HEADINGS)} \\ \hline \endhead \hline \endfoot"
        for row in rows:
            cells = row.cells(for_latex, _set, r" \dag")
            yield " & ".join(rf"\fit{{{cell}}}" for cell in cells) + r" \\"
        yield r"\end{longtable}" + (rf"\dag\ {for_latex(legend)}" if (legend := _legend(rows)) else "")
    yield r"\end{document}"


def as_csv(titled: TitledRows) -> Iterator[str]:
    """The bare entries, with no marks."""
    yield csv_line(["Table", *_HEADINGS[:-1]])
    for title, rows in titled.items():
        for row in rows:
            yield csv_line([title, *row.cells(str, lambda result: result.claim or "", "")[:-1]])
