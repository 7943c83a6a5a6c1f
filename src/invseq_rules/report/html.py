"""The report as one self-contained page. It fetches nothing, and typesets formulas with MathML."""

import base64
import hashlib
from collections.abc import Collection
from functools import partial
from importlib.metadata import version
from importlib.resources import files

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from invseq_rules.core.errors import InvseqError
from invseq_rules.core.integers import brief
from invseq_rules.core.results import Result
from invseq_rules.language.formulas import mathml
from invseq_rules.report import figures, outline
from invseq_rules.report.answer import answer
from invseq_rules.report.escaping import printable
from invseq_rules.report.model import Report, headline, tallies


def render_html(report: Report, formula_keys: Collection[str]) -> str:
    """The page, in ASCII, so that it survives any redirection. Claims under `formula_keys` are typeset."""
    sections = outline.sections(report.results, report.classes)
    warned = (result for result in report.results if result.status == "pass" and result.warnings)
    page = files(__package__).joinpath("page")
    script = page.joinpath("report.js").read_text("utf-8")
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True, finalize=_shown
    )
    environment.filters.update(
        brief=brief,
        typeset=_typeset,
        extent=outline.extent,
        place=outline.place,
        finding=outline.finding,
        other_reading=outline.other_reading,
    )
    html = environment.from_string(page.joinpath("report.html").read_text("utf-8")).render(
        report=report,
        sections=sections,
        answer=list(answer(sections, report.results)),
        errata=outline.errata(report.results),
        warned=[own[0] for own in outline.grouped(warned, lambda r: (r.file, r.line, r.warnings)).values()],
        corrections=partial(_corrections, report),
        formula_keys=formula_keys,
        headline=headline(report),
        tallies=tallies(report),
        figures=figures,
        growth=figures.growth(report.classes),
        version=version("invseq-rules"),
        style=Markup(page.joinpath("report.css").read_text("utf-8")),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    return html.encode("ascii", "xmlcharrefreplace").decode()


def _shown(value: object) -> object:
    if isinstance(value, str) and not isinstance(value, Markup):
        return printable(value)
    return "" if value is None else value


def _corrections(report: Report, erratum: Result) -> list[Result]:
    """The claims of the erratum's spec that hold, and have the key of the printed claim."""
    own = (
        each for each in report.results if (each.file, each.class_line) == (erratum.file, erratum.class_line)
    )
    held = {each.written: each for each in own if each.status == "pass"}
    return [each for each in held.values() if each.check == outline.printed_key(erratum)]


def _typeset(result: Result) -> Markup | None:
    """The claim as MathML, if it can be set so."""
    try:
        return Markup(mathml(result.reading)) if result.reading else None
    except InvseqError:
        return None
