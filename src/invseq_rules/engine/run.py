"""The run: from paths to specs, from specs to jobs, and from their results to a report."""

import os
import textwrap
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from invseq_rules.core import limits
from invseq_rules.core.budget import lent_memory
from invseq_rules.core.errors import InputError, InvseqError, describe
from invseq_rules.core.files import MAX_FILE_SIZE, files_at, read_text
from invseq_rules.core.integers import whole_argument
from invseq_rules.core.nodes import Node
from invseq_rules.engine.checking import Outcome, SpecJob, error_result
from invseq_rules.engine.loading import load_registry
from invseq_rules.engine.plugin_files import PathLike, PluginFile, PluginPaths, read_plugin_files
from invseq_rules.engine.registry import Registry
from invseq_rules.engine.settings import Settings
from invseq_rules.engine.work import open_workers
from invseq_rules.report.model import Report
from invseq_rules.spec.model import Spec, WrittenClaim

if TYPE_CHECKING:
    from invseq_rules.spec.loader import Loader


@dataclass(frozen=True)
class Source:
    """Where specs come from: a file, a text, or a path that could not be searched."""

    name: str
    content: Path | str | InputError

    def documents(self) -> list[Node]:
        from invseq_rules.spec.parsing import parse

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
            for file in files_at(root, "spec", (".yaml", ".yml")):
                name = (shown / file.relative_to(root)).as_posix()
                sources.setdefault(os.path.realpath(file), Source(name, file))
        except InputError as error:
            sources[os.path.realpath(root)] = Source(shown.as_posix(), error)
    return list(sources.values())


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

    @classmethod
    def of(
        cls,
        *,
        memory: int = limits.MEMORY,
        plugins: PluginPaths = (),
        jobs: int = 1,
        scheduler: str | None = None,
        strict: bool = False,
        **settings: Any,
    ) -> "Run":
        """The run that the keywords of `validate` ask for."""
        return cls(
            settings=Settings(memory=whole_argument("memory", memory, 1) * limits.MEGABYTE, **settings),
            plugins=read_plugin_files(plugins),
            jobs=whole_argument("jobs", jobs, 1),
            scheduler=scheduler,
            strict=strict,
        )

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
        processes = min(self.jobs, len(sources) or 1)
        with (
            lent_memory(self.settings.memory),
            open_workers(self.plugins, processes, self.scheduler) as workers,
        ):
            for number, outcome in workers.run(jobs, _lost):
                outcomes[number] = outcome
                started.update(result.file for result in outcome.results)
                if progress:
                    progress(len(started))
        ordered = [outcomes[number] for number in sorted(outcomes)]
        faults = {name: fault for outcome in ordered[::-1] for name, fault in outcome.plugin_faults.items()}
        return Report(
            results=tuple(result for outcome in ordered for result in outcome.results),
            classes=tuple(summary for outcome in ordered for summary in outcome.classes),
            plugin_faults=self.registry.faults | faults,
            strict=self.strict,
        )

    def _jobs(self, source: Source, loader: "Loader") -> Iterator[SpecJob | Outcome]:
        def unusable(*errors: InvseqError) -> Outcome:
            results = (
                error_result(source.name, self.registry.explain(error), error.line) for error in errors
            )
            return Outcome(tuple(results))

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
            yield SpecJob(spec, dict(self._gather(spec, folder)), self.settings, self.plugins)

    def _gather(self, spec: Spec, folder: Path | None) -> Iterator[tuple[WrittenClaim, object]]:
        rules = self.registry.rules
        by_fields: dict[object, object] = {}  # the members of a Wilf class share the claims at its top
        for statement in spec.statements():
            if gather := rules[statement.key].gather:
                if (key := (statement.key, *statement.fields.items())) not in by_fields:
                    try:
                        with rules.culprit(statement.key).blamed():
                            by_fields[key] = gather(statement.fields, folder, self.settings)
                    except InvseqError as error:
                        by_fields[key] = error
                yield statement, by_fields[key]


def _lost(job: SpecJob | Outcome, why: str) -> Outcome:
    if isinstance(job, Outcome):
        return job
    return Outcome((error_result(job.spec.file, why, job.spec.members[0].patterns.line),))


def validate(
    paths: PathLike | Iterable[PathLike] | None = None,
    *,
    terms: int | None = None,
    depth: int | None = None,
    generator: str | None = None,
    memory: int = limits.MEMORY,
    strict: bool = False,
    online: bool = False,
    proofs: bool = True,
    jobs: int = 1,
    scheduler: str | None = None,
    plugins: PluginPaths = (),
) -> Report:
    """Check spec files, and folders of them; with no path, the bundled specs.

    The keywords are the options of the `validate` command, with `memory` in megabytes. A file that is
    unusable gives an `error` result, not an exception.

    >>> validate("nowhere.yaml").exit_code
    2
    """
    settings = {"terms": terms, "depth": depth, "generator": generator, "online": online, "proofs": proofs}
    run = Run.of(memory=memory, plugins=plugins, jobs=jobs, scheduler=scheduler, strict=strict, **settings)
    return run.check(find_sources([paths] if isinstance(paths, str | os.PathLike) else paths, run.registry))


def check(spec: str, **options: Any) -> Report:
    """Check a spec that is given as YAML text. The keywords are those of `validate`.

    >>> check("patterns: 001\\nformula: 2^(n-1)").ok
    True
    """
    if not isinstance(spec, str):
        raise InputError(f"check takes the text of a spec, not {type(spec).__name__}; validate takes a path")
    return Run.of(**options).check([Source("spec.yaml", textwrap.dedent(spec))])
