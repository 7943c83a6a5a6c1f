"""The command `wilf`."""

import json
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
from invseq_rules.core.integers import integer_text
from invseq_rules.core.limits import WILF_TERMS
from invseq_rules.discovery.classification import Classification, Groups, as_lines
from invseq_rules.discovery.families import MAX_FAMILY, relation_triples, sets_of_patterns
from invseq_rules.discovery.wilf import Classifier
from invseq_rules.engine.work import open_workers


@command("wilf")
@click.argument("classes", nargs=-1, metavar="[CLASS]...")
@click.option("--length", type=click.IntRange(1), metavar="K", help="Take sets of patterns of this length.")
@click.option(
    "--size", type=click.IntRange(1), metavar="S", help="The number of patterns in a set.  [default: 1]"
)
@click.option("--triples", is_flag=True, help="Take all relation triples.")
@click.option(
    "-n",
    type=click.IntRange(1),
    default=WILF_TERMS,
    show_default=True,
    metavar="N",
    help="How far to compare.",
)
@format_option("text", "json")
@click.option(
    "--resume",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Keep finished work in FILE, and reuse it.",
)
@click.option("--force", is_flag=True, help=f"Take a family of more than {MAX_FAMILY:,} classes.")
@click.option("--no-proofs", is_flag=True, help="Compare up to N alone.")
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
    no_proofs: bool,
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
        found = classifier.classify(workers, proofs=not no_proofs)
    text = _as_json(found) if form == "json" else "\n".join(as_lines(found, app.terminal.width))
    app.terminal.result(text)
    found.demand_whole()


def _as_json(found: Classification) -> str:
    def shared(groups: Groups) -> list[tuple[str, ...]]:
        return [names for names in groups if len(names) > 1]

    classes = ",\n  ".join(
        json.dumps(
            {
                "members": wilf_class.members,
                "equal_sets": shared(wilf_class.equal_sets),
                "terms": list(map(integer_text, wilf_class.counts[1:])),
                "proved": wilf_class.proved,
                "proved_equivalent": shared(wilf_class.proofs.equivalent),
                "proved_equal_sets": shared(wilf_class.proofs.equal_sets),
                "proved_distinct": wilf_class.proofs.distinct,
                "separated_at": wilf_class.proofs.separated_at,
            }
        )
        for wilf_class in found.classes
    )
    return f'{{"n": {found.n}, "separated_at": {json.dumps(found.separated_at)}, "classes": [\n  {classes}]}}'
