"""Checking one spec: the unit of work that an executor is given."""

import gc
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields

from invseq_rules.core.errors import InputError, InvseqError
from invseq_rules.core.results import ClassSummary, Result, Verdict
from invseq_rules.engine.claims import Claim, Context
from invseq_rules.engine.plugin_files import PluginFile
from invseq_rules.engine.settings import Settings
from invseq_rules.spec.model import Member, Spec, WrittenClaim


@dataclass(frozen=True)
class Outcome:
    """The results of one spec. For a spec that cannot be checked, it is its own job."""

    results: tuple[Result, ...]
    classes: tuple[ClassSummary, ...] = ()
    plugin_faults: Mapping[str, str] = field(default_factory=dict)
    """The faults known to the process that checked it."""

    def __call__(self) -> "Outcome":
        return self


def error_result(file: str, message: str, line: int | None = None) -> Result:
    """The result for a file or class that could not be read."""
    return Result(status="error", file=file, line=line, check="spec", message=message)


@dataclass(frozen=True)
class SpecJob:
    """All that a worker needs to check a spec, with no access to the user's files."""

    spec: Spec
    gathered: Mapping[WrittenClaim, object]
    settings: Settings
    plugins: tuple[PluginFile, ...]

    def __call__(self) -> Outcome:
        gc.collect(1)  # the counts of the spec before
        context = Context(self.plugins, self.settings, self.gathered)
        results: list[Result] = []
        classes: dict[str, ClassSummary] = {}
        for member in self.spec.members:
            line = member.patterns.line
            try:
                basis = context.registry.read_basis(member.patterns)
                if str(basis) in classes:
                    raise InputError(
                        f"the class {basis} is listed already, on line {classes[str(basis)].line}"
                    )
            except InvseqError as error:
                results.append(error_result(self.spec.file, context.registry.explain(error), line))
                continue
            for statement in member.statements:
                results.extend(self._results(statement, member, context))
            classes[str(basis)] = ClassSummary(
                file=self.spec.file,
                line=line,
                class_name=str(basis),
                label=member.label,
                name=member.name,
                table=member.table,
                source=member.source,
                counts=context.census(basis).known,
            )
        return Outcome(tuple(results), tuple(classes.values()), context.registry.faults | context.faults)

    def _results(self, statement: WrittenClaim, member: Member, context: Context) -> Iterator[Result]:
        claim = Claim(statement, member, context)

        def result(verdict: Verdict) -> Result:
            found = {each.name: getattr(verdict, each.name) for each in fields(Verdict)}
            return Result(
                **{**found, "check": verdict.check or statement.key, "line": verdict.line or claim.line},
                file=self.spec.file,
                class_line=member.patterns.line,
                class_name=str(claim.av),
                label=member.label,
                source=statement.source,
                note=statement.note,
                conjecture=statement.conjecture,
                claim=_main_text(claim),
            )

        try:
            yield from map(result, claim.verdicts())
        except InvseqError as error:
            message, written = context.registry.explain(error), f"{claim.key}: {statement.written}"
            yield result(Verdict(status="error", message=message, line=error.line, written=written))


def _main_text(claim: Claim) -> str | None:
    try:
        return claim.value.text
    except InputError:
        return None
