"""The command `validate`."""

import sys
from pathlib import Path

import click

from invseq_rules.cli.common import (
    App,
    command,
    format_option,
    generator_option,
    jobs_option,
    memory_option,
    scheduler_option,
)
from invseq_rules.core.errors import InputError
from invseq_rules.core.files import MAX_FILE_SIZE, read_stream
from invseq_rules.engine.run import Run, Source, find_sources
from invseq_rules.engine.settings import Settings
from invseq_rules.report.certificates import write_certificates
from invseq_rules.report.model import Report
from invseq_rules.report.outline import counted
from invseq_rules.report.text import render_text

FORMULA_KEYS = ("formula", "gf", "egf")
"""The keys that reports show as the formula of a class, in the order of preference."""


def check_paths(app: App, run: Run, paths: tuple[str, ...]) -> Report:
    """The report on `paths`, or on the bundled specs, with progress shown."""
    sources = find_sources([path for path in paths if path != "-"] if paths else None, app.registry)
    if "-" in paths:
        sources.insert(0, Source("<stdin>", _standard_input()))
    report = run.check(sources, lambda done: app.terminal.progress(f"checked {done} of {len(sources)} files"))
    app.faults.update(report.plugin_faults)
    return report


def _standard_input() -> str | InputError:
    try:
        return read_stream(sys.stdin.buffer, MAX_FILE_SIZE)
    except InputError as error:
        return error


@command("validate")
@click.argument("paths", nargs=-1, type=click.Path(readable=False, allow_dash=True), metavar="[PATH]...")
@format_option("text", "json", "junit", "html")
@click.option("--terms", type=click.IntRange(1), metavar="N", help="How far counts go.")
@click.option("--depth", type=click.IntRange(1), metavar="N", help="How far objects are enumerated.")
@click.option("--strict", is_flag=True, help="Let a skipped check fail the run.")
@click.option("--online", is_flag=True, help="Fetch the b-file of an OEIS id that has no terms at hand.")
@click.option("--no-proofs", is_flag=True, help="Run the finite checks alone.")
@click.option(
    "--certificates",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Write a file for each proof.",
)
@click.option("--verbose", "-v", is_flag=True, help="Give every result a line of its own.")
@generator_option
@memory_option
@jobs_option
@scheduler_option
def validate(
    app: App,
    *,
    paths: tuple[str, ...],
    form: str,
    terms: int | None,
    depth: int | None,
    strict: bool,
    online: bool,
    no_proofs: bool,
    certificates: Path | None,
    verbose: bool,
    generator: str | None,
    memory: int,
    jobs: int,
    scheduler: str | None,
) -> int:
    """Check spec files and folders; with no path, the bundled specs, and with -, standard input.

    Exits with 0 if all that was checked holds, 1 if a claim is refuted, and 2 if some input is unusable.
    """
    if no_proofs and certificates:
        raise click.UsageError("--certificates writes proofs, so it does not go with --no-proofs")
    settings = Settings(
        terms=terms, depth=depth, generator=generator, memory=memory, online=online, proofs=not no_proofs
    )
    run = Run(settings=settings, plugins=app.plugins, jobs=jobs, scheduler=scheduler, strict=strict)
    report = check_paths(app, run, paths)
    if form == "text":
        text = render_text(report, width=app.terminal.width, verbose=verbose, paint=app.terminal.paint)
    elif form == "html":
        from invseq_rules.report.html import render_html

        text = render_html(report, FORMULA_KEYS)
    else:
        from invseq_rules.report.machine import render_json, render_junit

        text = render_json(report) if form == "json" else render_junit(report)
    app.terminal.result(text)
    if certificates:
        written = write_certificates(report, certificates)
        app.terminal.note(f"wrote {counted(written, 'certificate')} to {certificates}")
    return report.exit_code
