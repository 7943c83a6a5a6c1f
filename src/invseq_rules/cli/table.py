"""The command `table`."""

from dataclasses import replace

import click

from invseq_rules.cli.common import App, command, format_option, jobs_option
from invseq_rules.cli.validate import FORMULA_KEYS, check_paths
from invseq_rules.engine.run import Run
from invseq_rules.engine.settings import Settings
from invseq_rules.report.outline import finding, place

_TERMS_COMPARED = 14


@command("table")
@click.argument("paths", nargs=-1, type=click.Path(readable=False), metavar="[PATH]...")
@format_option("markdown", "latex", "csv")
@jobs_option
def table(app: App, *, paths: tuple[str, ...], form: str, jobs: int) -> int:
    """Tabulate the classes of some specs; with no path, Tables 1-2 of Yan and Lin.

    The counts are made afresh, and a formula or OEIS id appears only if it agrees with them.
    """
    from invseq_rules.report import tables

    settings = Settings(terms=_TERMS_COMPARED)
    columns = tables.Columns(counts=["terms"], formula=FORMULA_KEYS, oeis=["oeis"])
    run = Run(settings=settings, plugins=app.plugins, jobs=jobs, only=[*FORMULA_KEYS, "oeis", "errata"])
    report = check_paths(app, run, paths)
    classes = tuple(
        summary
        if len(summary.counts) > tables.LAST_N
        else replace(
            summary,
            counts=tuple(app.census([summary.class_name], settings.memory).counts(tables.LAST_N)),
        )
        for summary in report.classes
    )
    render = {"markdown": tables.as_markdown, "latex": tables.as_latex, "csv": tables.as_csv}[form]
    app.terminal.result("\n".join(render(tables.tables(replace(report, classes=classes), columns))).rstrip())
    for result in report.results:
        remarks = [finding(result)] * (result.status not in ("pass", "erratum"))
        for remark in remarks + [f"warning: {text}" for text in result.warnings]:
            app.terminal.note(f"{place(result)}: {remark}")
    return report.exit_code if report.tally("error") or report.tally("fail") else 0
