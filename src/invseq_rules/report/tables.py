"""The tables of classes, as Markdown, LaTeX or CSV. They show only claims that held when just checked."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from invseq_rules.core.integers import integer_text
from invseq_rules.core.results import ClassSummary, Report, Result
from invseq_rules.language.formulas import latex
from invseq_rules.report import outline
from invseq_rules.report.escaping import csv_line, for_latex, for_markdown

LAST_N = 8
SHOWN_CHECKS = ("formula", "gf", "oeis")

_HEADINGS = ("Patterns", f"Counts for n = 1 to {LAST_N}", "Formula", "OEIS", "Class")
_PREAMBLE = r"""\documentclass{article}
\usepackage[landscape,margin=15mm]{geometry}
\usepackage{amsmath,graphicx,longtable}
% Sets a cell, scaled down if it is wider than its column.
\newcommand{\fit}[1]{\sbox0{#1}\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}
\renewcommand{\arraystretch}{1.6}
\begin{document}\small"""


@dataclass(frozen=True)
class TableRow:
    summary: ClassSummary
    formula: Result | None
    oeis: str

    def cells(self, text: Callable[[str], str], mathematics: Callable[[str], str]) -> list[str]:
        """The cells, with `text` to escape words and `mathematics` to set a formula."""
        formula = text(self.summary.name or "")
        if self.formula and self.formula.claim:
            prefix = text("g.f. ") if self.formula.check == "gf" else ""
            formula = (
                prefix + mathematics(self.formula.claim) + text(" (conjecture)" * self.formula.conjecture)
            )
        counts = ", ".join(map(integer_text, self.summary.counts[1 : LAST_N + 1]))
        return [
            text(self.summary.class_name),
            counts,
            formula,
            text(self.oeis),
            text(self.summary.label or ""),
        ]


Tables = Mapping[str, Sequence[TableRow]]


def tables(report: Report) -> Tables:
    """The rows under each title, by their last count. If no class names a table, all go in one."""
    classes = [summary for summary in report.classes if summary.table] or report.classes
    results = {row.summary: row.results for row in outline.rows(report)}
    titled: dict[str, list[TableRow]] = {}
    for summary in sorted(classes, key=lambda c: (c.table or "", c.counts[LAST_N:][:1], c.label or "")):
        held = [result for result in results.get(summary, ()) if result.status == "pass"]
        formulas = [result for result in held if result.check in ("formula", "gf")]
        best = min(formulas, key=lambda result: (result.conjecture, result.check), default=None)
        oeis = ", ".join((result.claim or "").upper() for result in held if result.check == "oeis")
        title = f"Table {summary.table}" if summary.table else "Classes"
        titled.setdefault(title, []).append(TableRow(summary, best, oeis))
    return titled


def as_markdown(titled: Tables) -> Iterator[str]:
    for title, rows in titled.items():
        yield f"## {for_markdown(title)}\n"
        yield f"| {' | '.join(_HEADINGS)} |\n{'|---' * len(_HEADINGS)}|"
        for row in rows:
            yield f"| {' | '.join(row.cells(for_markdown, lambda formula: f'${latex(formula)}$'))} |"
        yield ""


def as_latex(titled: Tables) -> Iterator[str]:
    """A whole document."""
    yield _PREAMBLE
    for title, rows in titled.items():
        yield rf"\section*{{{for_latex(title)}}}"
        # With fixed widths, one run of LaTeX is enough to align the head with the rows.
        yield r"\begin{longtable}{p{20mm}p{54mm}p{120mm}p{17mm}p{14mm}}"
        yield rf"\hline {' & '.join(_HEADINGS)} \\ \hline \endhead \hline \endfoot"
        for row in rows:
            cells = row.cells(for_latex, lambda formula: f"${latex(formula)}$")
            yield " & ".join(rf"\fit{{{cell}}}" for cell in cells) + r" \\"
        yield r"\end{longtable}"
    yield r"\end{document}"


def as_csv(titled: Tables) -> Iterator[str]:
    yield csv_line(["Table", *_HEADINGS])
    for title, rows in titled.items():
        for row in rows:
            yield csv_line([title, *row.cells(str, str)])
