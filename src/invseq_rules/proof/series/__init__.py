"""Proofs of counts: from the succession rule or the grammar of a class to its generating function.

`search` guesses a certificate, and `checker` has the last word. Both are imported only if there is one.
"""

import json
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach
from invseq_rules.core.patterns import Basis
from invseq_rules.core.results import Certificate
from invseq_rules.counting.trees.grammar import Grammar, derive_grammar, system_lines
from invseq_rules.counting.trees.succession import derive
from invseq_rules.language.recurrences.succession_rules import SuccessionRule

if TYPE_CHECKING:
    from invseq_rules.proof.series.field import AlgebraicSeries


@dataclass(frozen=True)
class Proof:
    """The counts of a class from n = 0 are the terms of `series`, which `gf` states as a spec would."""

    rule: SuccessionRule | None
    """None if the proof is by a grammar."""
    series: "AlgebraicSeries" = field(repr=False)
    gf: str
    certificate: Certificate
    identities: int
    """How many exact identities the check took."""
    fitted: int
    """How many terms of each series the search used."""


@dataclass(frozen=True)
class NoProof:
    """The `step` that failed, and a `reason` that reads after 'not proved: '."""

    step: Literal["no rule", "not algebraic", "no solution", "out of budget"]
    reason: str
    rule: SuccessionRule | None = None


def prove(basis: Basis, budget: Budget) -> Proof | NoProof:
    """The generating function of a class as a theorem, or why there is none. It raises no `OutOfReach`.

    >>> from invseq_rules.core import limits
    >>> from invseq_rules.core.notation import read_basis
    >>> prove(read_basis("011,021"), Budget(limits.SERIES_WORK)).gf
    '(1 - sqrt(1 - 4x))/(2x)'
    >>> prove(read_basis("010"), Budget(limits.SERIES_WORK)).step
    'no rule'
    """
    if basis.words is None:
        return NoProof(
            "no rule", "succession rules are derived for classical patterns and relation triples only"
        )
    rule = None
    try:
        if (rule := derive(basis, budget)) is not None:
            return _solve(basis, rule, budget)
        if (grammar := derive_grammar(basis, budget)) is not None:
            return _solve_grammar(basis, grammar, budget)
        return NoProof("no rule", "no succession rule was found")
    except OutOfReach as error:
        return NoProof("out of budget", str(error), rule)


def _solve(basis: Basis, rule: SuccessionRule, budget: Budget) -> Proof | NoProof:
    from invseq_rules.proof.series.checker import CHECKER_WORK, check
    from invseq_rules.proof.series.checker.reading import read_certificate
    from invseq_rules.proof.series.checker.system import Gap
    from invseq_rules.proof.series.search.solution import Search
    from invseq_rules.proof.series.writing import gf_text

    lines = str(rule).splitlines() if rule.root else []
    search = Search(rule, budget)
    for solution in search.solutions():
        text = _certificate(basis, {"rule": lines, **solution})
        before = budget.spent
        try:
            series, identities = check(read_certificate(text), rule, budget)
        except (Gap, InputError):
            continue
        if budget.spent - before > CHECKER_WORK:
            raise OutOfReach("the certificate is larger than `verify` takes")
        return Proof(rule, series, gf_text(series), Certificate(".json", text), identities, search.terms)
    return NoProof("no solution" if search.seems_algebraic else "not algebraic", search.missing, rule)


def _solve_grammar(basis: Basis, grammar: Grammar, budget: Budget) -> Proof | NoProof:
    from invseq_rules.proof.series.checker import CHECKER_WORK, check_grammar
    from invseq_rules.proof.series.checker.kernel import solve_kernel
    from invseq_rules.proof.series.checker.reading import read_certificate
    from invseq_rules.proof.series.checker.system import Gap, read_field
    from invseq_rules.proof.series.search.kernel import described, kernel_points
    from invseq_rules.proof.series.writing import gf_text

    if guessed := kernel_points(grammar, budget):
        terms, solution = guessed
        with suppress(Gap, InputError):
            found, _ = solve_kernel(grammar, read_field(solution, budget), solution["points"])
            stated = {"system": system_lines(grammar), "series": described(found.terms, budget)}
            text, before = _certificate(basis, stated | solution), budget.spent
            series, identities = check_grammar(read_certificate(text), grammar, budget)
            if budget.spent - before > CHECKER_WORK:
                raise OutOfReach("the certificate is larger than `verify` takes")
            return Proof(None, series, gf_text(series), Certificate(".json", text), identities, terms)
    return NoProof("no rule", "no succession rule was found, and the system of its grammar was not solved")


def _certificate(basis: Basis, fields: dict[str, Any]) -> str:
    """JSON with a line for each field, and for each item of a list."""
    from invseq_rules.proof.series.checker.reading import FORMAT, VERSIONS

    data = {"format": FORMAT, "version": VERSIONS[fields["method"]], "class": str(basis), **fields}

    def value_text(value: object) -> str:
        if not (value and isinstance(value, list)):
            return json.dumps(value)
        return "[\n" + ",\n".join(f"    {json.dumps(item)}" for item in value) + "\n  ]"

    return "{\n" + ",\n".join(f'  "{key}": {value_text(value)}' for key, value in data.items()) + "\n}\n"
