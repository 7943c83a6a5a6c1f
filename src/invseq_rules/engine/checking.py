"""Checking one spec: the unit of work that an executor is given."""

import gc
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields

from invseq_rules.core.errors import InputError, InvseqError
from invseq_rules.core.results import ClassSummary, Result, Verdict
from invseq_rules.engine.av import census_of
from invseq_rules.engine.loading import PluginFile, load_registry
from invseq_rules.engine.rules import Claim, Context
from invseq_rules.engine.settings import Settings
from invseq_rules.spec.model import Member, Spec, Statement


@dataclass(frozen=True)
class Outcome:
    """The results of one spec."""

    results: tuple[Result, ...]
    classes: tuple[ClassSummary, ...] = ()
    plugin_faults: Mapping[str, str] = field(default_factory=dict)
    """The faults known to the process that checked it."""


def error_result(file: str, message: str, line: int | None = None) -> Result:
    """The result for a file or class that could not be read."""
    return Result(status="error", file=file, line=line, check="spec", message=message)


@dataclass(frozen=True)
class SpecJob:
    """All that a worker needs to check a spec, with no access to the user's files."""

    spec: Spec
    gathered: Mapping[Statement, object]
    settings: Settings
    plugins: tuple[PluginFile, ...]

    def __call__(self) -> Outcome:
        # A sweep and its caches refer to each other, so those of the spec before are still in memory.
        gc.collect(1)
        context = Context(load_registry(self.plugins), self.settings, self.gathered)
        results: list[Result] = []
        classes: dict[str, ClassSummary] = {}
        for member in self.spec.members:
            try:
                av = context.read_class(member.patterns)
                if str(av) in classes:
                    raise InputError(f"the class {av} is listed already, on line {classes[str(av)].line}")
            except InvseqError as error:
                results.append(
                    error_result(self.spec.file, context.registry.explain(error), member.patterns.line)
                )
                continue
            for statement in member.statements:
                results.extend(self._results(statement, member, context))
            classes[str(av)] = ClassSummary(
                file=self.spec.file,
                line=member.patterns.line,
                class_name=str(av),
                label=member.label,
                name=member.name,
                table=member.table,
                counts=census_of(av).known,
            )
        return Outcome(tuple(results), tuple(classes.values()), dict(context.registry.faults))

    def _results(self, statement: Statement, member: Member, context: Context) -> Iterator[Result]:
        claim = Claim(statement, member, context)

        def result(verdict: Verdict, line: int | None = None) -> Result:
            found = {each.name: getattr(verdict, each.name) for each in fields(Verdict)}
            return Result(
                **{**found, "check": verdict.check or statement.key},
                file=self.spec.file,
                line=line or claim.line,
                class_line=member.patterns.line,
                class_name=str(claim.av),
                label=member.label,
                source=statement.source,
                conjecture=statement.conjecture,
                claim=_main_text(claim),
            )

        try:
            yield from map(result, claim.verdicts())
        except InvseqError as error:
            yield result(Verdict(status="error", message=context.registry.explain(error)), error.line)


def _main_text(claim: Claim) -> str | None:
    try:
        return claim.value.text
    except InputError:
        return None
