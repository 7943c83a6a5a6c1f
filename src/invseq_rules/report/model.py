"""The report of a run, and how it shows itself in Python and in a notebook."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from invseq_rules.core.results import ClassSummary, Result, Status
from invseq_rules.report import outline
from invseq_rules.report.answer import answer
from invseq_rules.report.escaping import printable
from invseq_rules.report.outline import counted

_MOST_IN_A_NOTEBOOK = 40


@dataclass(frozen=True, repr=False)
class Report:
    """The results of a run, in the order of the files and of their claims."""

    results: tuple[Result, ...]
    classes: tuple[ClassSummary, ...] = ()
    plugin_faults: Mapping[str, str] = field(default_factory=dict)
    strict: bool = False

    def tally(self, status: Status) -> int:
        """How many results have `status`."""
        return sum(result.status == status for result in self.results)

    @property
    def exit_code(self) -> int:
        """2 if something was unusable or nothing was checked, else 1 if a claim is refuted, else 0."""
        if self.tally("error") or self.tally("skip") == len(self.results):
            return 2
        return 1 if self.tally("fail") or (self.strict and self.tally("skip")) else 0

    @property
    def ok(self) -> bool:
        """Whether something was checked, and all that was checked holds."""
        return self.exit_code == 0

    def __repr__(self) -> str:
        return f"<Report {headline(self)}: {tallies(self)}>"

    def _repr_html_(self) -> str:
        return "".join(_notebook_table(self))


def headline(report: Report) -> str:
    """The verdict on the whole run, in a few words."""
    if report.ok:
        return "OK"
    if report.exit_code == 1:
        return "REFUTED" if report.tally("fail") else "FAILED, since --strict allows no skip"
    return "ERROR" if report.tally("error") else "ERROR, nothing was checked"


def tallies(report: Report) -> str:
    """The numbers of results of each status, leaving out those that are zero and unremarkable."""
    proved = sum(result.proved for result in report.results)
    holding = counted(report.tally("pass"), "check holds", "checks hold") + f" ({proved:,} proved)" * bool(
        proved
    )
    others = {
        ("skipped", "skipped"): report.tally("skip"),
        ("error", "errors"): report.tally("error"),
        ("erratum confirmed", "errata confirmed"): len(outline.errata(report.results)),
        ("warning", "warnings"): len({(r.file, r.line, text) for r in report.results for text in r.warnings}),
    }
    remarkable = (counted(number, *nouns) for nouns, number in others.items() if number)
    return ", ".join([holding, f"{report.tally('fail'):,} refuted", *remarkable])


def _notebook_table(report: Report) -> Iterator[str]:
    """A row for each result. Of a long report, the answer and the results that need attention."""

    from html import escape

    def cell(*texts: str | None, tag: str = "td") -> str:
        lines = "<br>".join(escape(printable(text)) for text in texts if text)
        return f'<{tag} class="tex2jax_ignore mathjax_ignore" style="text-align: left">{lines}</{tag}>'

    shown = list(report.results)
    yield cell(f"{headline(report)}: {tallies(report)}.", tag="p")
    if len(shown) > _MOST_IN_A_NOTEBOOK:
        shown.sort(key=lambda result: result.status == "pass" and not result.warnings)
        findings = answer(outline.sections(report.results, report.classes), report.results)
        yield cell(*(finding.sentence for finding in findings), tag="p")
    headings = (cell(word, tag="th") for word in ("Class", "Claim", "Verdict", "Finding"))
    yield f"<table><tr>{''.join(headings)}</tr>"
    for result in shown[:_MOST_IN_A_NOTEBOOK]:
        reading = outline.other_reading(result)
        verdict = "pass" if result.status == "pass" and not result.proved else outline.extent(result)
        warnings = (f"warning: {text}" for text in result.warnings)
        yield f"<tr>{cell(result.class_name)}{cell(result.written, reading and f'read as: {reading}')}"
        yield f"{cell(verdict)}{cell(outline.finding(result), *warnings)}</tr>"
    yield "</table>"
    if more := len(shown[_MOST_IN_A_NOTEBOOK:]):
        yield cell(f"{more:,} more are in the report's results.", tag="p")
