"""The proved generating function of a class: what it says of a guess, and its form in SymPy."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InvseqError
from invseq_rules.core.integers import brief
from invseq_rules.core.limits import CLAIM_WORK
from invseq_rules.core.patterns import Basis
from invseq_rules.guessing.model import Guess
from invseq_rules.language.formulas.claims import read_statement
from invseq_rules.language.formulas.tree import Expression
from invseq_rules.proof.claims import Undecided, decide
from invseq_rules.proof.series import NoProof, Proof, prove


def checked_proof(basis: Basis, counts: Sequence[int], budget: Budget) -> Proof | NoProof:
    """The proof of the generating function, held against the `counts`; or why there is none."""
    return confirmed(prove(basis, budget), basis, counts)


def confirmed(proof: Proof | NoProof, basis: Basis, counts: Sequence[int]) -> Proof | NoProof:
    """`proof`, unless its series does not begin with `counts` that were found without it."""
    terms = proof.series.terms(len(counts) - 1) if isinstance(proof, Proof) else []
    for n, (term, count) in enumerate(zip(terms, counts, strict=False)):
        if term != count:
            found = (
                f"the proved series of {basis} has {brief(term)} at n = {n}, but {brief(count)} are counted"
            )
            raise InvseqError(f"{found}: the prover or the generator is at fault; please report it")
    return proof


def theorem(proof: Proof, found: Guess | None, terms: int, memory: int) -> Guess:
    """The guess that was `found` from so many `terms`, if its very text is proved; else the proved series."""
    if found and found.key == "formula":
        statement = read_statement(f"a(n) = {found.text} for n >= {found.start}", "formula")
        with suppress(Undecided):
            if decide(statement, statement, proof.series, Budget(CLAIM_WORK, memory)) is None:
                return replace(found, proved=True)
    if found and (found.key, found.text) == ("gf", proof.gf):
        return replace(found, proved=True)
    kind = {1: "rational", 2: "quadratic"}.get(proof.series.degree, "algebraic")
    return Guess(kind, "gf", proof.gf, fitted=1, predicted=terms - 1, proved=True)


def symbolic(gf: str) -> Any:
    """The text of a proved series in SymPy: an expression in x, or an equation in x and F(x).

    >>> symbolic("x F^3 - F + 1 = 0")
    Eq(x*F(x)**3 - F(x) + 1, 0)
    """
    import sympy

    calls = {
        "+": sympy.Add,
        "*": sympy.Mul,
        "^": sympy.Pow,
        "-": lambda term: -term,
        "/": lambda top, bottom: top / bottom,
        "sqrt": sympy.sqrt,
        "F": sympy.Function("F"),
    }

    def converted(node: Expression) -> Any:
        if isinstance(node, int | str):
            return sympy.Integer(node) if isinstance(node, int) else sympy.Symbol(node)
        return calls[node.name](*map(converted, node.args))

    (equation,) = read_statement(gf, "gf").equations
    sides = list(map(converted, equation.sides))
    return sides[0] if equation.left is None else sympy.Eq(*sides)
