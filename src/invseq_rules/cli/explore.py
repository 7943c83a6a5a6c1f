"""The commands `list`, `map` and `rule`."""

import click

from invseq_rules.cli.common import App, command, length_option, memory_option, patterns_argument
from invseq_rules.core.sequences import word_text
from invseq_rules.objects.maps import Map
from invseq_rules.report.escaping import printable


@command("list")
@patterns_argument
@length_option
@click.option(
    "--sample", type=click.IntRange(1), metavar="K", help="Draw K members, uniformly and independently."
)
@click.option("--seed", type=int, metavar="S", help="Make the sample repeatable.")
@memory_option
def list_members(
    app: App, *, patterns: tuple[str, ...], n: int, sample: int | None, seed: int | None, memory: int
) -> None:
    """List the members of length N, in lexicographic order."""
    if seed is not None and sample is None:
        raise click.UsageError("--seed goes with --sample")
    av = app.av(patterns, memory)
    if sample:
        app.terminal.progress(f"counting Av({av}) to n = {n}")
    for e in av.sample(n, sample, seed=seed) if sample else av.members(n):
        app.terminal.result(word_text(e), flush=False)


@command("map")
@click.argument("name")
@click.argument("words", nargs=-1, required=True, metavar="OBJECT")
def map_object(app: App, *, name: str, words: tuple[str, ...]) -> None:
    """Apply the bijection NAME. A sequence is typed 0,0,2,1 or 0021."""
    app.terminal.result(printable(Map(app.registry, name).image_text(" ".join(words))))


@command("rule")
@patterns_argument
@memory_option
def rule(app: App, *, patterns: tuple[str, ...], memory: int) -> None:
    """Print a succession rule that generates the class."""
    av = app.av(patterns, memory)
    if (derived := av.rule()) is None:
        app.terminal.result(printable(f"No succession rule was found for Av({av})."))
    else:
        app.terminal.result(printable(f"# Av({av})") + f"\n{derived}")
