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
from invseq_rules.core.files import MAX_FILE_SIZE, read_text, write_new
from invseq_rules.core.integers import brief, integer_text
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.census import Census
from invseq_rules.engine.run import Run
from invseq_rules.engine.settings import Settings
from invseq_rules.oeis.entries import read_terms
from invseq_rules.oeis.matching import alignment
from invseq_rules.report.escaping import printable

if TYPE_CHECKING:
    from invseq_rules.guessing.survey import Survey

_TERMS_IN_A_NEW_SPEC = 12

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
@click.argument("patterns", nargs=-1)
@click.option(
    "--from-terms", metavar="1,2,5,...", help="Guess from these terms, from n = 1, and not from a class."
)
@format_option("text", "latex", "json")
@_terms_option
@_stripped_option
@memory_option
def guess(
    app: App,
    *,
    patterns: tuple[str, ...],
    from_terms: str | None,
    form: str,
    terms: int | None,
    stripped: Path | None,
    memory: int,
) -> None:
    """Conjecture a formula, a generating function or a recurrence, and find OEIS entries."""
    from invseq_rules.guessing.survey import survey, survey_terms

    if from_terms is None:
        if not patterns:
            raise click.UsageError("name the PATTERNS of a class, or give --from-terms")
        census = app.census(patterns, memory)
        av: Basis | None = census.basis
        found = survey(census, memory, terms=terms, stripped=stripped, progress=app.terminal.progress)
    else:
        # A list that was pasted without quotes arrives in pieces, each of which ends in a comma.
        if not all(piece.endswith(",") for piece in [from_terms, *patterns][:-1]):
            raise click.UsageError(
                "give PATTERNS or --from-terms, not both; put a list with spaces in quotes"
            )
        av, found = None, survey_terms(read_terms(" ".join([from_terms, *patterns]))[:terms], stripped)
    if form == "json":
        app.terminal.result(json.dumps(_as_data(av, found)))
    else:
        app.terminal.result("\n".join(_as_lines(av, found, app.terminal.width, latex=form == "latex")))
    found.demand_enough_terms()


def _as_lines(av: Basis | None, found: "Survey", width: int, *, latex: bool) -> Iterator[str]:
    from invseq_rules.guessing.forms import bounds
    from invseq_rules.guessing.model import KINDS

    def remark(text: str) -> str:
        mark = "% " if latex else "# "
        return textwrap.fill(printable(text), width, initial_indent=mark, subsequent_indent=mark)

    first = ", ".join(map(brief, found.counts[1:9]))
    subject = "The terms, from n = 1" if av is None else f"Av({av}), counted"
    yield remark(f"{subject} to n = {len(found.counts) - 1}: {first}, ...")
    for match in found.matches:
        how = "in the stripped file" if match.shift is None else f"with {alignment(match.shift)}"
        yield remark(f"OEIS: {match.id} agrees, {how}.")
    if not found.matches:
        yield remark("OEIS: no entry at hand agrees.")
    if (best := found.guess) is None:
        if found.enough_terms:
            yield remark(f"Nothing found within these bounds: {bounds(len(found.counts))}.")
        return
    if av is None and best.key in ("gf", "egf"):
        yield remark(f"a(0) is not given. The series takes it as {found.counts[0]}.")
    evidence = f"Conjecture, fitted to n = {best.fitted - 1}, which predicts {best.predicted} further counts"
    standing = "Proved for all n, by solve" if best.proved else evidence
    yield remark(f"{standing}: {KINDS[best.kind]}:")
    yield rf"\[ {best.display} \]" if latex else str(best)
    if latex and best.initial:
        yield remark(f"Initial values, from n = 1: {', '.join(map(integer_text, best.initial))}")


def _as_data(av: Basis | None, found: "Survey") -> dict[str, object]:
    best = found.guess
    return {
        "class": None if av is None else str(av),
        "counts": [None if av is None else "1", *map(integer_text, found.counts[1:])],
        "oeis": [{"id": match.id, "shift": match.shift} for match in found.matches],
        "proved": bool(best and best.proved),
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
@click.option(
    "--entry",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Claim what this saved OEIS entry says, so as to audit it.",
)
@_terms_option
@_stripped_option
@memory_option
def new(
    app: App,
    *,
    patterns: tuple[str, ...],
    output: Path | None,
    entry: Path | None,
    terms: int | None,
    stripped: Path | None,
    memory: int,
) -> None:
    """Write a spec with the terms, the OEIS entry and a guess; or with the claims of a saved entry."""
    if output and (output.exists() or output.is_symlink()):
        raise InputError(f"{output} exists, and new never overwrites")
    if entry and (terms or stripped):
        raise click.UsageError("--entry brings its own terms, so it does not go with --terms or --stripped")
    census = app.census(patterns, memory)
    text = (
        _from_entry(app, census, entry, memory)
        if entry
        else _from_counts(app, census, terms, stripped, memory)
    )
    if output is None:
        app.terminal.result(text)
        return
    write_new(output, f"{text}\n")
    app.terminal.note(f"wrote {output}")


def _from_counts(app: App, census: Census, terms: int | None, stripped: Path | None, memory: int) -> str:
    from invseq_rules.discovery.draft import draft
    from invseq_rules.guessing.survey import survey

    # Only terms that `validate` reaches by default. Its horizon decides the generator, so use the same.
    wanted = min(_TERMS_IN_A_NEW_SPEC, terms or _TERMS_IN_A_NEW_SPEC)
    listed = census.within(wanted, limits.COUNTING_WORK // 2, limits.TERMS)[1:]
    found = survey(census, memory, terms=terms, stripped=stripped, progress=app.terminal.progress)
    return draft(census.basis, listed, found)


def _from_entry(app: App, census: Census, path: Path, memory: int) -> str:
    from invseq_rules.discovery.audit import audit
    from invseq_rules.oeis.saved import read_saved

    run = Run(settings=Settings(memory=memory, proofs=False), plugins=app.plugins)
    try:
        found = audit(read_saved(read_text(path, MAX_FILE_SIZE)), census, run)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    for remark in found.remarks:
        app.terminal.note(remark)
    return found.spec
