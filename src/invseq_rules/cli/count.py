"""The command `count`."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TypeVar

import click

from invseq_rules.cli.common import (
    App,
    command,
    format_option,
    generator_option,
    length_option,
    memory_option,
    patterns_argument,
)
from invseq_rules.cli.terminal import Terminal
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.integers import integer_text
from invseq_rules.counting.census import Census
from invseq_rules.engine.av import Av
from invseq_rules.report.escaping import csv_line, printable

T = TypeVar("T")

_LONGEST_BFILE_LINE = 1000


@command("count")
@patterns_argument
@length_option
@format_option("text", "bfile", "json", "csv")
@click.option(
    "--by", multiple=True, metavar="STATISTIC", help="Count by a statistic; several give a joint table."
)
@generator_option
@memory_option
def count(
    app: App,
    *,
    patterns: tuple[str, ...],
    n: int,
    form: str,
    by: tuple[str, ...],
    generator: str | None,
    memory: int,
) -> None:
    """Count the members of each length from 0 to N."""
    if not by:
        _print_counts(app.terminal, app.census(patterns, memory, generator), n, form)
    elif form == "bfile" or generator:
        raise click.UsageError(
            "--by enumerates a table, so it goes with neither --format bfile nor --generator"
        )
    else:
        _print_distributions(app, app.av(patterns, memory), n, form, by)


def _print_counts(terminal: Terminal, census: Census, n: int, form: str) -> None:
    av, counts = census.basis, census.stream(n)
    terms = _with_progress(terminal, map(integer_text, counts), n)
    if form == "json":
        _print_json(terminal, {"class": str(av), "generator": census.generator, "n": n}, "counts", terms)
        return
    title = printable(f"Av({av}), counted by {census.generator}")
    if form == "text":
        terminal.result(f"# {title}")
    else:
        terminal.note(title)
    if form == "csv":
        terminal.result("n,count")
    warned = form != "bfile"
    for length, term in enumerate(terms):
        index = str(length).rjust(len(str(n)) if form == "text" else 0)
        terminal.result(f"{index}{',' if form == 'csv' else ' '}{term}")
        if not warned and len(index) + len(term) >= _LONGEST_BFILE_LINE:
            terminal.note(f"warning: from n = {length}, lines are longer than the OEIS prefers")
            warned = True


def _print_distributions(app: App, av: Av, n: int, form: str, by: Sequence[str]) -> None:
    def distribution(length: int) -> dict[tuple[object, ...], int]:
        try:
            return av.distribution(length, names)
        except OutOfReach as error:
            raise OutOfReach(f"listed {av} to n = {length - 1}, not to {n}: {error}") from None

    names = [name.strip() for names in by for name in re.split(r",(?![^(]*\))", names)]
    tables = _with_progress(app.terminal, map(distribution, range(n + 1)), n)
    rows: Iterator[tuple[int, tuple[object, ...], str]] = (
        (length, values, integer_text(table[values]))
        for length, table in enumerate(tables)
        for values in table
    )
    if form == "json":
        objects = ({"n": length, "values": values, "count": count} for length, values, count in rows)
        _print_json(app.terminal, {"class": str(av), "n": n, "by": names}, "distribution", objects)
        return
    rows = chain(list(islice(rows, 1)), rows)  # an unknown statistic raises here, before any output
    heading = ["n", *names, "count"]
    widths = [len(str(n)), *(max(len(name), 2) for name in names), 0]

    def line(cells: Sequence[str]) -> str:
        return csv_line(cells) if form == "csv" else "  ".join(map(str.rjust, map(printable, cells), widths))

    if form == "text":
        app.terminal.result(printable(f"# Av({av}), by enumeration"))
    app.terminal.result(line(heading))
    for length, values, count in rows:
        app.terminal.result(line([str(length), *map(str, values), count]))


def _with_progress(terminal: Terminal, items: Iterable[T], n: int) -> Iterator[T]:
    for length, item in enumerate(items):
        yield item
        terminal.progress(f"counting n = {length + 1} of {n}" if length < n else "")


def _print_json(terminal: Terminal, head: dict[str, object], key: str, items: Iterable[object]) -> None:
    """Print a whole object, with the items so far, also when the count stops early."""
    found, complete = [], False
    try:
        for item in items:
            found.append(item)
        complete = True
    finally:
        terminal.result(json.dumps({**head, "complete": complete, key: found}))
