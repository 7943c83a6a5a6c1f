"""The commands `guess` and `new`."""

import json
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from invseq_rules.cli.common import App, command, format_option, memory_option, patterns_argument
from invseq_rules.core import limits
from invseq_rules.core.errors import InputError
from invseq_rules.core.files import write_new
from invseq_rules.core.integers import brief, integer_text
from invseq_rules.core.patterns import Basis
from invseq_rules.oeis.matching import alignment
from invseq_rules.report.escaping import printable

if TYPE_CHECKING:
    from invseq_rules.discovery.survey import Survey

_TERMS_IN_A_NEW_SPEC = 12
_KINDS = {
    "finite": "the class is finite, with the generating function",
    "polynomial": "the count is a polynomial in n",
    "rational": "the generating function is rational",
    "quadratic": "the generating function satisfies a quadratic equation, and is",
    "algebraic": "the generating function F satisfies an algebraic equation",
    "recurrence": "the counts satisfy a recurrence with polynomial coefficients",
}

_terms_option = click.option(
    "--terms", "-n", type=click.IntRange(1), metavar="N", help="Count to n = N, whatever the work."
)
_stripped_option = click.option(
    "--stripped",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Also search this copy of the OEIS's stripped or stripped.gz.",
)


@command("guess")
@patterns_argument
@format_option("text", "latex", "json")
@_terms_option
@_stripped_option
@memory_option
def guess(
    app: App, *, patterns: tuple[str, ...], form: str, terms: int | None, stripped: Path | None, memory: int
) -> None:
    """Conjecture a formula, a generating function or a recurrence, and find OEIS entries."""
    from invseq_rules.discovery.guessing import MIN_TERMS, PREDICTED
    from invseq_rules.discovery.survey import survey

    census = app.census(patterns, memory)
    av = census.basis
    found = survey(census, terms=terms, stripped=stripped, progress=app.terminal.progress)
    if form == "json":
        app.terminal.result(json.dumps(_as_data(av, found)))
    else:
        app.terminal.result("\n".join(_as_lines(av, found, app.terminal.width, latex=form == "latex")))
    if not found.enough_terms:
        raise InputError(
            f"too few terms for a guess, which must predict {PREDICTED} that the fit did not use: the counts "
            f"go to n = {len(found.counts) - 1}, and it takes --terms {MIN_TERMS - 1} at least"
        )


def _as_lines(av: Basis, found: "Survey", width: int, *, latex: bool) -> Iterator[str]:
    from invseq_rules.discovery.draft import stated
    from invseq_rules.discovery.guessing import bounds

    def remark(text: str) -> str:
        mark = "% " if latex else "# "
        return textwrap.fill(printable(text), width, initial_indent=mark, subsequent_indent=mark)

    first = ", ".join(map(brief, found.counts[1:9]))
    yield remark(f"Av({av}), counted to n = {len(found.counts) - 1}: {first}, ...")
    for match in found.matches:
        how = "in the stripped file" if match.shift is None else f"with {alignment(match.shift)}"
        yield remark(f"OEIS: {match.id} agrees, {how}.")
    if not found.matches:
        yield remark("OEIS: no entry at hand agrees.")
    if (best := found.guess) is None:
        if found.enough_terms:
            yield remark(f"Nothing found within these bounds: {bounds(len(found.counts))}.")
        return
    evidence = f"fitted to n = {best.fitted - 1}, which predicts {best.predicted} further counts"
    yield remark(f"Conjecture, {evidence}: {_KINDS[best.kind]}:")
    if not latex:
        yield stated(best)
        return
    left = "" if "=" in best.text else "a(n) = " if best.key == "formula" else r"\sum_{n \geq 0} a(n) x^n = "
    yield rf"\[ {left}{best.latex}" + (rf" \qquad (n \geq {best.start})" if best.key != "gf" else "") + r" \]"
    if best.initial:
        yield remark(f"Initial values, from n = 1: {', '.join(map(integer_text, best.initial))}")


def _as_data(av: Basis, found: "Survey") -> dict[str, object]:
    best = found.guess
    return {
        "class": str(av),
        "counts": list(map(integer_text, found.counts)),
        "oeis": [{"id": match.id, "shift": match.shift} for match in found.matches],
        "conjecture": best
        and {
            "kind": best.kind,
            "key": best.key,
            "value": best.text,
            "latex": best.latex,
            "from": best.start,
            "initial": list(map(integer_text, best.initial)),
            "fitted_to": best.fitted - 1,
            "predicted": best.predicted,
        },
    }


@command("new")
@patterns_argument
@click.option("--output", "-o", type=click.Path(path_type=Path), metavar="FILE", help="Write a new file.")
@_terms_option
@_stripped_option
@memory_option
def new(
    app: App,
    *,
    patterns: tuple[str, ...],
    output: Path | None,
    terms: int | None,
    stripped: Path | None,
    memory: int,
) -> None:
    """Write a spec with the terms, the OEIS entry and a guess."""
    from invseq_rules.discovery.draft import draft
    from invseq_rules.discovery.survey import survey

    if output and (output.exists() or output.is_symlink()):
        raise InputError(f"{output} exists, and new never overwrites")
    census = app.census(patterns, memory)
    av = census.basis
    # Only terms that `validate` reaches by default. Its horizon decides the generator, so use the same.
    wanted = min(_TERMS_IN_A_NEW_SPEC, terms or _TERMS_IN_A_NEW_SPEC)
    listed = census.within(wanted, limits.COUNTING_WORK // 2, limits.TERMS)[1:]
    text = draft(av, listed, survey(census, terms=terms, stripped=stripped, progress=app.terminal.progress))
    if output is None:
        app.terminal.result(text)
        return
    write_new(output, f"{text}\n")
    app.terminal.note(f"wrote {output}")
