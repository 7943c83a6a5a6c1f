"""The run: from paths to specs, from specs to jobs, and from their results to a report."""

import os
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from invseq_rules.core.budget import DEFAULT_MEMORY, MEGABYTE
from invseq_rules.core.errors import InputError, InvseqError, describe
from invseq_rules.core.results import Report
from invseq_rules.engine.checking import Outcome, SpecJob, error_result
from invseq_rules.engine.loading import PathLike, PluginFile, load_registry, read_plugin_files
from invseq_rules.engine.registry import Registry
from invseq_rules.engine.settings import Settings, require_whole
from invseq_rules.engine.work import open_workers
from invseq_rules.spec.files import read_text, spec_files
from invseq_rules.spec.model import Statement
from invseq_rules.spec.nodes import Node

if TYPE_CHECKING:
    from invseq_rules.spec.loader import Loader


@dataclass(frozen=True)
class Source:
    """Where specs come from: a file, a text, or a path that could not be searched."""

    name: str
    content: Path | str | InputError

    def documents(self) -> list[Node]:
        from invseq_rules.spec.parsing import MAX_FILE_SIZE, parse

        if isinstance(self.content, InputError):
            raise self.content
        text = self.content if isinstance(self.content, str) else read_text(self.content, MAX_FILE_SIZE)
        if documents := parse(text):
            return documents
        raise InputError("the file is empty; a spec needs 'patterns' and a claim", 1)


def find_sources(paths: Iterable[PathLike] | None, registry: Registry) -> list[Source]:
    """The spec files at `paths`, each once. None stands for the specs that plugins bring."""
    if paths is None:
        roots = [(Path(name), Path(folder)) for name, folder in registry.specs.items()]
    else:
        roots = [(Path(path), Path(path)) for path in paths]
    sources: dict[str, Source] = {}
    for shown, root in roots:
        try:
            for file in spec_files(root):
                name = (shown / file.relative_to(root)).as_posix()
                sources.setdefault(os.path.realpath(file), Source(name, file))
        except InputError as error:
            sources[os.path.realpath(root)] = Source(shown.as_posix(), error)
    return list(sources.values())


@dataclass(frozen=True)
class _Unusable:
    """The job for a file or document that cannot be checked: it only returns why."""

    outcome: Outcome

    def __call__(self) -> Outcome:
        return self.outcome


@dataclass(frozen=True, kw_only=True)
class Run:
    """How specs are to be checked."""

    settings: Settings
    plugins: tuple[PluginFile, ...] = ()
    jobs: int = 1
    scheduler: str | None = None
    strict: bool = False
    only: Collection[str] | None = None
    """The keys to check, if not all."""

    def __post_init__(self) -> None:
        require_whole("jobs", self.jobs, 1)

    @property
    def registry(self) -> Registry:
        return load_registry(self.plugins)

    def check(self, sources: Sequence[Source], progress: Callable[[int], None] | None = None) -> Report:
        """Check `sources`. `progress` is told how many of them have had a result."""
        from invseq_rules.spec.loader import Loader

        if self.settings.generator is not None:
            self.registry.generators[self.settings.generator]
        loader = Loader(self.registry.forms)
        jobs = (job for source in sources for job in self._jobs(source, loader))
        outcomes: dict[int, Outcome] = {}
        started: set[str] = set()
        with open_workers(self.registry, min(self.jobs, len(sources) or 1), self.scheduler) as workers:
            for number, outcome in workers.run(jobs):
                outcomes[number] = outcome
                started.update(result.file for result in outcome.results)
                if progress:
                    progress(len(started))
        ordered = [outcomes[number] for number in sorted(outcomes)]
        for outcome in reversed(ordered):
            self.registry.faults.update(outcome.plugin_faults)
        return Report(
            results=tuple(result for outcome in ordered for result in outcome.results),
            classes=tuple(summary for outcome in ordered for summary in outcome.classes),
            plugin_faults=dict(self.registry.faults),
            strict=self.strict,
        )

    def _jobs(self, source: Source, loader: "Loader") -> Iterator[Callable[[], Outcome]]:
        def unusable(*errors: InvseqError) -> _Unusable:
            results = (
                error_result(source.name, self.registry.explain(error), error.line) for error in errors
            )
            return _Unusable(Outcome(tuple(results)))

        try:
            documents = source.documents()
        except InputError as error:
            yield unusable(error)
            return
        folder = source.content.parent if isinstance(source.content, Path) else None
        for document in documents:
            try:
                faults = loader.faults(document)
                spec = None if faults else loader.spec(source.name, document)
            except InputError as error:
                faults, spec = [error], None
            except Exception as error:
                faults, spec = [InputError(f"a plugin's schema is unusable: {describe(error)}")], None
            if spec is None:
                yield unusable(*faults)
                continue
            if self.only is not None:
                spec = spec.restricted(self.only)
            statements = dict.fromkeys(
                statement for member in spec.members for statement in member.statements
            )
            yield SpecJob(spec, dict(self._gather(statements, folder)), self.settings, self.plugins)

    def _gather(
        self, statements: Iterable[Statement], folder: Path | None
    ) -> Iterator[tuple[Statement, object]]:
        rules = self.registry.rules
        for statement in statements:
            if statement.key in rules and (gather := rules[statement.key].gather):
                try:
                    with rules.blamed(statement.key):
                        found = gather(statement.fields, folder, self.settings)
                except InvseqError as error:
                    found = error
                yield statement, found
            yield from self._gather(statement.inner, folder)


def validate(
    paths: PathLike | Iterable[PathLike] | None = None,
    *,
    terms: int | None = None,
    depth: int | None = None,
    generator: str | None = None,
    memory: int = DEFAULT_MEMORY // MEGABYTE,
    strict: bool = False,
    online: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    plugins: PathLike | Iterable[PathLike] = (),
) -> Report:
    """Check spec files, and folders of them; with no path, the bundled specs.

    The keywords are the options of the `validate` command, with `memory` in megabytes. A file that is
    unusable gives an `error` result, not an exception.
    """
    require_whole("memory", memory, 1)
    settings = Settings(
        terms=terms, depth=depth, generator=generator, memory=memory * MEGABYTE, online=online
    )
    run = Run(
        settings=settings, plugins=read_plugin_files(plugins), jobs=jobs, scheduler=scheduler, strict=strict
    )
    return run.check(find_sources([paths] if isinstance(paths, str | os.PathLike) else paths, run.registry))
