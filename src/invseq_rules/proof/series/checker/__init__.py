"""The exact check of a proof of counts. It searches for nothing, and imports nothing from `search`."""

from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach, shorten
from invseq_rules.core.notation import read_basis
from invseq_rules.core.results import Verdict
from invseq_rules.counting.trees.grammar import Grammar, derive_grammar, system_lines
from invseq_rules.counting.trees.progressions import same_rule
from invseq_rules.counting.trees.succession import derive
from invseq_rules.language.recurrences.succession_reader import read_rule
from invseq_rules.language.recurrences.succession_rules import SuccessionRule
from invseq_rules.proof.series.checker.descendants import Descendants
from invseq_rules.proof.series.checker.kernel import solve_kernel
from invseq_rules.proof.series.checker.nodes import Nodes
from invseq_rules.proof.series.checker.reading import Data, read_certificate
from invseq_rules.proof.series.checker.system import Gap, System, read_field, read_series, require
from invseq_rules.proof.series.field import AlgebraicSeries, Element
from invseq_rules.proof.series.writing import gf_text

CHECKER_WORK = 2_000_000
"""A certificate that takes more is oversized."""


class CheckedSeries(NamedTuple):
    """The counts of a class have this `series`. The proof checked so many `identities`."""

    series: AlgebraicSeries
    identities: int


def verify(text: str, budget: Budget) -> Verdict:
    """The verdict on the certificate `text`. Raises `InputError` if it is none, or is oversized."""
    data = read_certificate(text)
    basis = read_basis(data["class"])
    own = Budget(CHECKER_WORK, budget.memory)
    try:
        if data["method"] == "kernel":
            theorem = check_grammar(data, derive_grammar(basis, budget), own)
        else:
            theorem = check(data, derive(basis, budget), own)
    except Gap as gap:
        return Verdict(
            status="fail", message=f"the proof for Av({basis}) does not go through: {shorten(str(gap), 200)}"
        )
    except OutOfReach:
        if own.spent > CHECKER_WORK:
            raise InputError(
                f"the check of the certificate is past the limit of {CHECKER_WORK:,} steps"
            ) from None
        raise
    budget.spend(own.spent)
    gf = gf_text(theorem.series)
    first = ", ".join(map(str, theorem.series.terms(max(len(theorem.series.first), 4))))
    statement = f"F with {gf} and the terms {first}, ..." if "=" in gf else gf
    return Verdict(status="pass", proved=True, message=f"Av({basis}) has the generating function {statement}")


def check(data: Data, derived: SuccessionRule | None, budget: Budget) -> CheckedSeries:
    """What a certificate proves about the class whose rule is `derived`. Raises `Gap` if nothing."""
    if derived is None:
        raise Gap("no succession rule is found for the class")
    try:
        rule = read_rule("\n".join(data["rule"])) if data["rule"] else SuccessionRule(None)
        is_same = len(rule.productions) == len(derived.productions) and same_rule(rule, derived)
    except InputError as error:
        raise Gap(str(error)) from None
    require(is_same, "its rule is not the one that the patterns give")
    require(bool(data["cases"]) == bool(rule.root), "the cases do not fit the rule")
    series = read_series(data["series"])
    found, identities = series.element([[1]]), 0
    if rule.root is not None:
        system = System(rule, data, budget)
        found, identities = (Descendants if data["method"] == "descendants" else Nodes)(system, data).check()
    _require_root(found, series)
    return CheckedSeries(series, identities)


def check_grammar(data: Data, derived: Grammar | None, budget: Budget) -> CheckedSeries:
    """What a certificate proves about the class whose grammar is `derived`. Raises `Gap` if nothing."""
    if derived is None:
        raise Gap("no grammar is found for the class")
    require(data["system"] == system_lines(derived), "its system is not the one that the patterns give")
    series = read_series(data["series"])
    found, identities = solve_kernel(derived, read_field(data, budget), data["points"])
    _require_root(found, series)
    return CheckedSeries(series, identities)


def _require_root(found: Element, series: AlgebraicSeries) -> None:
    residual = found * 0
    for row in reversed(series.equation):
        residual = residual * found + found.series.element([row])
    is_root = not residual and tuple(found.terms(len(series.first) - 1)) == series.first
    require(is_root, "the solution does not give the series that is stated")
