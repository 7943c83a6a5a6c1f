"""The command `verify`."""

import click

from invseq_rules.cli.common import App, command, format_option, memory_option
from invseq_rules.engine import verifying
from invseq_rules.report.escaping import printable
from invseq_rules.report.outline import counted, place

_WORDS = {"pass": "proved", "fail": "NO PROOF", "error": "error"}


@command("verify")
@click.argument("paths", nargs=-1, required=True, type=click.Path(readable=False), metavar="PATH...")
@format_option("text", "json")
@memory_option
def verify(app: App, *, paths: tuple[str, ...], form: str, memory: int) -> int:
    """Check certificates again, with no search.

    Exits with 0 if each proves what it states, 1 if one does not, and 2 if a file is no certificate.
    """
    report = verifying.verify(paths, memory)
    if form == "json":
        from invseq_rules.report.machine import render_json

        app.terminal.result(render_json(report))
        return report.exit_code
    for result in report.results:
        word = app.terminal.paint(_WORDS[result.status], result.status)
        app.terminal.result(f"{printable(place(result))}: {word}: {printable(result.message)}")
    accepted = f"{report.tally('pass')} of {counted(len(report.results), 'certificate')} accepted"
    app.terminal.result(f"{'OK' if report.ok else 'REFUSED'}: {accepted}.")
    return report.exit_code
