"""The command `wilf`."""

import json
import textwrap
from collections.abc import Iterator
from pathlib import Path

import click

from invseq_rules.cli.common import (
    App,
    command,
    format_option,
    jobs_option,
    memory_option,
    scheduler_option,
)
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.integers import brief, integer_text
from invseq_rules.discovery.families import MAX_FAMILY, relation_triples, sets_of_patterns
from invseq_rules.discovery.wilf import Classification, Classifier
from invseq_rules.engine.work import open_workers
from invseq_rules.report.escaping import printable
from invseq_rules.report.outline import counted


@command("wilf")
@click.argument("classes", nargs=-1, metavar="[CLASS]...")
@click.option("--length", type=click.IntRange(1), metavar="K", help="Take sets of patterns of this length.")
@click.option(
    "--size", type=click.IntRange(1), metavar="S", help="The number of patterns in a set.  [default: 1]"
)
@click.option("--triples", is_flag=True, help="Take all relation triples.")
@click.option(
    "-n", type=click.IntRange(1), default=10, show_default=True, metavar="N", help="How far to compare."
)
@format_option("text", "json")
@click.option(
    "--resume",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Keep finished work in FILE, and reuse it.",
)
@click.option("--force", is_flag=True, help=f"Take a family of more than {MAX_FAMILY:,} classes.")
@memory_option
@jobs_option
@scheduler_option
def wilf(
    app: App,
    *,
    classes: tuple[str, ...],
    length: int | None,
    size: int | None,
    triples: bool,
    n: int,
    form: str,
    resume: Path | None,
    force: bool,
    memory: int,
    jobs: int,
    scheduler: str | None,
) -> None:
    """Sort a family into Wilf classes.

    The family is the classes named, one in each argument, or that of --length and --size, or of --triples.
    """
    if size and not length:
        raise click.UsageError("--size goes with --length")
    names = [str(app.registry.read_basis(patterns)) for patterns in classes]
    names += sets_of_patterns(length, size or 1, force=force) if length else []
    names += relation_triples() if triples else []
    if not names:
        raise click.UsageError("name some classes, or give --length and --size, or --triples")
    classifier = Classifier(
        names, n, memory=memory, plugins=app.plugins, resume=resume, progress=app.terminal.progress
    )
    with open_workers(app.plugins, jobs, scheduler) as workers:
        found = classifier.classify(workers)
    app.terminal.result(_as_json(found) if form == "json" else "\n".join(_as_text(found, app.terminal.width)))
    if found.stopped:
        raise OutOfReach(f"the classes are compared to n = {found.n} only: {found.stopped}")


def _as_json(found: Classification) -> str:
    classes = ",\n  ".join(
        json.dumps(
            {
                "members": wilf_class.members,
                "equal_sets": [names for names in wilf_class.equal_sets if len(names) > 1],
                "terms": list(map(integer_text, wilf_class.counts[1:])),
            }
        )
        for wilf_class in found.classes
    )
    return f'{{"n": {found.n}, "separated_at": {json.dumps(found.separated_at)}, "classes": [\n  {classes}]}}'


def _as_text(found: Classification, width: int) -> Iterator[str]:
    digits = len(str(len(found.classes)))
    indent = " " * (digits + 2)
    for number, wilf_class in enumerate(found.classes, 1):
        members = printable(" ~ ".join(" = ".join(names) for names in wilf_class.equal_sets))
        terms = ", ".join(map(brief, wilf_class.counts[1:]))
        yield textwrap.fill(
            f"{number:>{digits}}. {members}", width, subsequent_indent=indent, break_on_hyphens=False
        )
        yield indent + textwrap.shorten(terms, width - len(indent), placeholder=" ...")
    total = counted(sum(len(wilf_class.members) for wilf_class in found.classes), "class", "classes")
    separation = f"; all have separated by n = {found.separated_at}" if found.separated_at else ""
    yield f"\n{counted(len(found.classes), 'Wilf class', 'Wilf classes')} among {total}{separation}."
    yield f"Equal counts (~) and equal sets (=) agree up to n = {found.n}: evidence, not proof."
