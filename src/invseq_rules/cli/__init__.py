"""The command line: arguments in, a report out, and no mathematics."""

import gc
import io
import os
import sys

import click

from invseq_rules.cli import about, conjecture, count, explore, solve, table, validate, verify, wilf
from invseq_rules.cli.common import UNUSABLE, plugin_option


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="invseq-rules", message="%(prog)s %(version)s")
@plugin_option
def cli(plugin: tuple[str, ...]) -> None:
    """Check claims about pattern-avoiding inversion sequences.

    PATTERNS are written 010,102 or '(>=,!=,-)'; '()' stands for no pattern at all.
    """


for _command in (
    validate.validate,
    verify.verify,
    count.count,
    explore.list_members,
    explore.map_object,
    explore.rule,
    conjecture.guess,
    conjecture.new,
    solve.solve,
    wilf.wilf,
    table.table,
    about.plugins,
    about.schema,
    about.completion,
):
    cli.add_command(_command)


def main() -> None:
    # Counting makes millions of small objects and hardly any cycle, so frequent collections only cost time.
    gc.set_threshold(100_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = None if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace", newline="\n")
    try:
        cli(prog_name="invseq-rules")
    except (OSError, MemoryError):  # even the message could not be written
        os._exit(UNUSABLE)
    finally:
        gc.freeze()  # spares the collections at exit, which are slow once SymPy is loaded
