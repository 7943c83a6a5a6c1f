"""From a grammar to the roots of its kernel, and the values of its unknowns there."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

from flint import nmod_poly

from invseq_rules.core.budget import Budget
from invseq_rules.counting.trees.grammar import Grammar, needed
from invseq_rules.proof.series.search.fields import Field, Fields, TooFewTerms
from invseq_rules.proof.series.search.relations import ONE, ZERO
from invseq_rules.proof.series.search.tables import PRIME

_TERMS = (32, 64, 160)
_CANDIDATES = 6

_Jet = list[nmod_poly]
"""The first coefficients of a series in t, where u is a value plus t."""


def _times(one: _Jet, other: _Jet, terms: int) -> _Jet:
    if len(one) == 1:
        return [(one[0] * other[0]).truncate(terms)]
    return [sum((one[i] * other[k - i] for i in range(k + 1)), ZERO).truncate(terms) for k in range(len(one))]


def _iterate(
    grammar: Grammar, numbers: set[int], u: _Jet | int, terms: int, budget: Budget
) -> dict[int, _Jet]:
    """The unknowns with these `numbers` at a value of u. Each round makes one more term of them right.

    If `u` is the number of an endless unknown A, that becomes a root of the kernel: the endless equations
    keep only their linear terms, with 1 for (A - A(0))/u, and u is what they then give for A.
    """
    order = 1 if isinstance(u, int) else len(u)
    one, values = [ONE] + [ZERO] * (order - 1), dict.fromkeys(numbers, [ZERO] * order)
    budget.spend(sum(len(grammar[number].terms) for number in numbers) * order * terms * (6 + terms // 16))
    for known in [*range(1, terms + 1), terms]:  # 1/(1 - u) is a round behind a root
        at, before = values[u] if isinstance(u, int) else u, dict(values)
        inverse = (1 - at[0]).inverse_series_trunc(known)
        geometric = [inverse ** (k + 1) for k in range(order)]
        for number in numbers:
            values[number] = [ZERO] * order
            for lost, unknowns, split, grows in grammar[number].terms:
                is_linear = bool(unknowns) and grammar[unknowns[0]].endless
                if is_linear != grammar[number].endless or (grows and unknowns[0] != u):
                    continue
                jet = [c.left_shift(bool(unknowns)) for c in (at if split else one)]
                for factor in [geometric] * lost + [before[other] for other in unknowns[grows:]]:
                    jet = _times(jet, factor, known)
                values[number] = [a + b for a, b in zip(values[number], jet, strict=True)]
    return values


def _growing(grammar: Grammar) -> list[int]:
    return sorted({term.unknowns[0] for equation in grammar for term in equation.terms if term.grows})


def _points(grammar: Grammar, terms: int, budget: Budget) -> Iterator[tuple[_Jet, dict[int, _Jet]]]:
    """0 and each root of the kernel as u, with all that the equations which have that root need there."""
    owners = _growing(grammar)
    found = {k: _iterate(grammar, needed(grammar, [k]), k, terms, budget) for k in owners}
    owners, roots = [0, *owners], [ZERO, *(found[k][k][0] for k in owners)]
    for root in [root for k, root in enumerate(roots) if root not in roots[:k]]:
        own = [number for number, its in zip(owners, roots, strict=True) if its == root]
        u = [root, ONE, *[ZERO] * len(own)][: len(own)]
        numbers = {number for number in needed(grammar, own) if not grammar[number].endless}
        values = found[own[0]] if root and len(own) == 1 else _iterate(grammar, numbers, u, terms, budget)
        yield u, {number: values[number] for number in sorted(numbers)}


def kernel_points(grammar: Grammar, budget: Budget) -> tuple[int, Fields] | None:
    """A number of terms, and the guess from them at the `field` and `points` of a certificate.

    The field is that of one of the series. Several are tried: the others can be too long to write in it.
    Two growing unknowns that need each other share two roots, and those are not looked for.
    """
    if len({frozenset(needed(grammar, [k])) for k in _growing(grammar)}) < len(_growing(grammar)):
        return None
    for terms in _TERMS:
        points = list(_points(grammar, terms, budget))
        candidates = [
            c for u, values in points for jet in (u, *values.values()) for c in (jet[0], jet[0] * u[0])
        ]
        distinct = {repr(c.truncate(terms)): c.truncate(terms) for c in candidates}
        for candidate in list(reversed(distinct.values()))[:_CANDIDATES]:
            if (field := Field(candidate, terms, budget)).equation is None:
                continue
            with suppress(TooFewTerms):
                generator, written = field.generator(field.equation), []
                for u, values in points:
                    jets = [[field.element(c, terms) for c in values.get(k, ())] for k in range(len(grammar))]
                    written.append({"u": field.element(u[0], terms), "order": len(u), "values": jets})
                return terms, {"field": generator, "method": "kernel", "points": written}
    return None


def described(first_terms: Callable[[int], Sequence[int | Fraction]], budget: Budget) -> Fields | None:
    """A guess at the equation of a series of integers, with the terms that fix its branch."""
    for terms in _TERMS:
        field = Field(nmod_poly(list(map(int, first_terms(terms - 1))), PRIME), terms, budget)
        if field.equation:
            return field.branch(field.equation)
    return None
