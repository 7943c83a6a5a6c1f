"""Assertions for plugin authors. A spec is given as YAML text, or as the `Path` of a file or folder."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from invseq_rules.core.budget import Budget
from invseq_rules.core.notation import Patterns
from invseq_rules.core.results import Result
from invseq_rules.core.sequences import Word
from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.engine import run
from invseq_rules.engine.loading import load_registry
from invseq_rules.engine.plugin_files import PathLike, read_plugin_files
from invseq_rules.report.model import Report

__all__ = ["assert_agrees_with_enumeration", "assert_fails", "assert_holds", "check"]


def check(
    spec: str | Path,
    *,
    terms: int | None = None,
    depth: int | None = None,
    generator: str | None = None,
    plugins: Iterable[PathLike] = (),
    proofs: bool = True,
) -> Report:
    """The report on `spec`. The keywords are those of `validate`."""
    checked: Any = run.check if isinstance(spec, str) else run.validate
    report: Report = checked(
        spec, terms=terms, depth=depth, generator=generator, plugins=plugins, proofs=proofs, strict=True
    )
    return report


def assert_holds(spec: str | Path, **options: Any) -> Report:
    """Assert that every claim is checked and holds. A skipped claim does not hold."""
    report = check(spec, **options)
    if not report.ok:
        raise AssertionError(f"the spec does not hold:\n{_troubles(report)}")
    return report


def assert_fails(
    spec: str | Path, *, n: int | None = None, witness: Word | str | None = None, **options: Any
) -> Result:
    """Assert that the spec is usable and that a claim is refuted. Returns the first refutation.

    That refutation must have the `n` and the `witness` that are given.
    """
    report = check(spec, **options)
    failure = next((result for result in report.results if result.status == "fail"), None)
    if failure is None or report.tally("error"):
        raise AssertionError(f"the spec is not refuted:\n{_troubles(report) or 'every claim holds'}")
    if n is not None and failure.n != n:
        raise AssertionError(f"the spec fails at n = {failure.n}, not at {n}: {failure.message}")
    if witness is not None and failure.witness != witness:
        raise AssertionError(f"the witness is {failure.witness}, not {witness}: {failure.message}")
    return failure


def assert_agrees_with_enumeration(
    generator: str, patterns: Patterns, n: int = 7, *, plugins: Iterable[PathLike] = ()
) -> None:
    """Assert that the generator registered as `generator` accepts the class, and counts it rightly to `n`."""
    registry = load_registry(read_plugin_files(plugins))
    basis, method = registry.read_basis(patterns), registry.generators[generator]
    if not method.accepts(basis):
        raise AssertionError(f"the generator '{generator}' declines {basis}")
    counts, enumerated = (list(each.counts(basis, n, Budget())) for each in (method, Backtracking()))
    if counts != enumerated:
        raise AssertionError(f"for {basis}, '{generator}' gives {counts}, but enumeration gives {enumerated}")


def _troubles(report: Report) -> str:
    results = (result for result in report.results if result.status in ("fail", "skip", "error"))
    lines = [f"{result.file}:{result.line}: {result.status}: {result.message}" for result in results]
    return "\n".join([*lines, *(f"plugin {name}: {fault}" for name, fault in report.plugin_faults.items())])
