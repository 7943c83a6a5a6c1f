"""The report as one self-contained page. It fetches nothing, and typesets formulas with MathML."""

import base64
import hashlib
from importlib.metadata import version
from importlib.resources import files

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from invseq_rules.core.errors import InvseqError
from invseq_rules.core.integers import brief
from invseq_rules.core.results import Report, Result
from invseq_rules.language.formulas import mathml
from invseq_rules.report import figures, outline
from invseq_rules.report.escaping import printable

_TYPESET_CHECKS = ("formula", "gf", "recurrence", "equation")


def render_html(report: Report) -> str:
    """The page, in ASCII, so that it survives any redirection."""
    page = files(__package__).joinpath("page")
    script = page.joinpath("report.js").read_text("utf-8")
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True, finalize=_shown
    )
    environment.filters.update(
        brief=brief, typeset=_typeset, reach=outline.reach, place=outline.place, finding=outline.finding
    )
    html = environment.from_string(page.joinpath("report.html").read_text("utf-8")).render(
        report=report,
        rows=outline.rows(report),
        headline=outline.headline(report),
        tallies=outline.tallies(report),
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


def _typeset(result: Result) -> Markup | None:
    """The result's claim as MathML, if it is a formula."""
    if result.check not in _TYPESET_CHECKS or result.claim is None or result.status == "error":
        return None
    try:
        return Markup(mathml(result.claim))
    except InvseqError:
        return None
