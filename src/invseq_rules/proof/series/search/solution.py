"""From a rule to the content of a certificate, with more terms at each try."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from math import isqrt, prod
from operator import sub
from typing import Any

from flint import fmpz_poly, nmod_poly

from invseq_rules.core.budget import Budget
from invseq_rules.counting.trees.progressions import label_names, vectors
from invseq_rules.language.recurrences.succession_rules import SuccessionRule
from invseq_rules.proof.series.search.cases import Unfolded, unfold
from invseq_rules.proof.series.search.relations import (
    NUMERATOR_EXCESS,
    ONE,
    ZERO,
    Recurrence,
    denominator,
    recurrence,
    relation,
)
from invseq_rules.proof.series.search.tables import PRIME, Table, Tables

MAX_ORDER = 8
MAX_DEGREE = 12
_TRIES = ((20, 3), (32, 5), *((terms, MAX_ORDER) for terms in (48, 80, 128, 208, 336, 544)))
"""The number of terms of each series, and the highest order of a recurrence."""

Data = dict[str, Any]


class _TooFewTerms(Exception):
    """Some series is not seen to lie in the field."""


class Search:
    """The search for one rule."""

    def __init__(self, rule: SuccessionRule, budget: Budget) -> None:
        self._rule, self._budget = rule, budget
        self.seems_algebraic = False
        self.terms, self.missing = 0, ""
        """How many terms the last try had, and what it did not find."""

    def solutions(self) -> Iterator[Data]:
        """Guesses at the fields of a certificate from `series` on."""
        if self._rule.root is None:
            one = {"equation": [[-1], [1]], "terms": [1]}
            yield {"series": one, "field": None, "method": "descendants", "factors": [], "cases": []}
            return
        names, unfolded = label_names(self._rule), unfold(vectors(self._rule), self._budget)
        cases = [{"label": names[case.label], "arguments": list(case.values)} for case in unfolded.cases]
        for terms, order in _TRIES:
            self.terms, attempt = terms, _Try(unfolded, terms, order, self._budget)
            self.seems_algebraic = attempt.equation is not None
            if attempt.equation is None:
                self.missing = f"the first {terms} counts show no equation of degree up to {attempt.degree}"
                # Without recurrences there is little hope that more terms would show one.
                if order == MAX_ORDER and attempt.recurrences() is None:
                    return
                continue
            self.missing = (
                f"the counts seem to be algebraic, but {terms} terms show no solution of the rule's system "
                "that is rational in its parameters"
            )
            with suppress(_TooFewTerms):
                if found := attempt.solution(attempt.equation):
                    yield found | {"cases": [a | b for a, b in zip(cases, found["cases"], strict=True)]}


class _Try:
    def __init__(self, unfolded: Unfolded, terms: int, order: int, budget: Budget) -> None:
        self._cases, self._terms, self._order, self._budget = unfolded.cases, terms, order, budget
        self._tables = Tables(unfolded, terms, max(2 * order + 1, sum(unfolded.rule.root)), budget)
        self._descendants = self._tables.descendants()
        self._series = (self._descendants[0][unfolded.rule.root].left_shift(1) + 1).truncate(terms)
        self._basis = [ONE]
        self._elements: dict[str, Data] = {}
        self.degree = min(MAX_DEGREE, terms // 6)
        self.equation = self._equation()

    def recurrences(self) -> dict[tuple[int, int], Recurrence] | None:
        """The recurrence of the descendants for each case and free parameter, if each has one."""
        found = {}
        for number, (case, table) in enumerate(zip(self._cases, self._descendants, strict=True)):
            for axis in range(case.free):
                if (own := recurrence(table, axis, self._terms, self._order, self._budget)) is None:
                    return None
                found[number, axis] = own
        return found

    def solution(self, equation: list[list[int]]) -> Data | None:
        head = {"series": self._branch(equation), "field": self._generator(equation)}
        if (recurrences := self.recurrences()) is not None:
            return head | self._by_descendants(recurrences)
        if self._order < MAX_ORDER:
            return None
        return head | {"method": "nodes", "cases": list(map(self._quotient, self._tables.nodes()))}

    def _by_descendants(self, recurrences: dict[tuple[int, int], Recurrence]) -> Data:
        factors, chosen = _factor(recurrences, self._terms)
        coefficients = [[self._element(c, f.terms) for c in f.coefficients[:-1]] for f in factors]
        cases = []
        for number, (case, table) in enumerate(zip(self._cases, self._descendants, strict=True)):
            box = product(*(range(recurrences[number, axis].order) for axis in range(case.free)))
            values = [self._element(table.get(point, ZERO), self._terms) for point in box]
            cases.append(
                {"recurrences": [chosen[number, axis] for axis in range(case.free)], "values": values}
            )
        return {"method": "descendants", "factors": coefficients, "cases": cases}

    def _quotient(self, table: Table) -> Data:
        """The sum of the series of the nodes times their marks, as N / (1 - x M)."""
        if (found := denominator(table, self._basis, self._terms, self._budget)) is None:
            raise _TooFewTerms
        below, terms = found
        above = {
            point: sum(
                (c * table.get(tuple(map(sub, point, power)), ZERO) for power, c in below.items()), ZERO
            )
            for point in table
            if sum(point) < max(map(sum, below)) + NUMERATOR_EXCESS
        }
        return {
            "numerator": self._polynomial(above, terms),
            "denominator": self._polynomial(
                {power: -c.right_shift(1) for power, c in below.items()}, terms - 1
            ),
        }

    def _polynomial(self, table: Table, terms: int) -> list[Data]:
        nonzero = {power: series for power, series in table.items() if series.truncate(terms)}
        return [
            {"powers": list(power), "coefficient": self._element(c, terms)} for power, c in nonzero.items()
        ]

    def _equation(self) -> list[list[int]] | None:
        """The coefficients of 1, F, F^2, ... in the equation of F. Those powers become the basis."""
        while len(self._basis) <= self.degree:
            power = (self._basis[-1] * self._series).truncate(self._terms)
            if (found := relation([*self._basis, power], self._terms, self._budget)) and found[-1]:
                return _signed(found, found[-1])
            self._basis.append(power)
        return None

    def _branch(self, equation: list[list[int]]) -> Data:
        """The equation, with one term of F more than there are powers of x in its derivative."""
        parts = zip(equation[1:], self._basis, strict=True)
        slope = sum((k * nmod_poly(c, PRIME) * power for k, (c, power) in enumerate(parts, 1)), ZERO)
        known = next((n + 1 for n in range(self._terms) if slope[n]), 1)
        return {"equation": equation, "terms": [int(self._series[n]) for n in range(known)]}

    def _generator(self, equation: list[list[int]]) -> Data | None:
        """The series y in which the solution is written: none, a square root, or F itself."""
        if len(equation) != 3:
            return self._branch(equation) if len(equation) > 3 else None
        c, b, a = map(fmpz_poly, equation)
        _, factors = (b * b - 4 * a * c).factor_squarefree()
        radicand = prod((factor for factor, power in factors if power % 2), start=fmpz_poly([1]))
        radicand *= prod(int(p) for p, power in abs(radicand[0]).factor() if power % 2)
        coefficients = [int(c) if radicand[0] > 0 else -int(c) for c in radicand.coeffs()]
        if not (first := isqrt(coefficients[0])):
            raise _TooFewTerms
        root, square = first * ONE, nmod_poly(coefficients, PRIME)
        for _ in range(self._terms.bit_length()):
            root = (root + square * (root.inverse_series_trunc(self._terms))).truncate(self._terms)
            root *= (PRIME + 1) // 2
        self._basis = [ONE, root]
        return {"equation": [[-c for c in coefficients], [], [1]], "terms": [first]}

    def _element(self, series: nmod_poly, terms: int) -> Data:
        """`series` as a polynomial in x and y over one in x."""
        key = f"{terms} {series.truncate(terms)!r}"
        if key not in self._elements:
            found = relation([-series, *self._basis], terms, self._budget)
            if not found or not found[0]:
                raise _TooFewTerms
            bottom, *top = _signed(found, found[0])
            self._elements[key] = {"top": top, "bottom": bottom}
        return self._elements[key]


def _signed(polynomials: list[list[int]], leader: list[int]) -> list[list[int]]:
    """The polynomials or their negatives, so that `leader` begins with a positive term."""
    return polynomials if next(filter(None, leader)) > 0 else [[-c for c in p] for p in polynomials]


def _factor(
    recurrences: dict[tuple[int, int], Recurrence], terms: int
) -> tuple[list[Recurrence], dict[tuple[int, int], list[int]]]:
    """A short list of factors, and the numbers of those whose product is each recurrence."""
    known = [Recurrence([ZERO, ONE], terms), Recurrence([-ONE, ONE], terms)]
    used: dict[int, int] = {}
    chosen = {}
    for key, rest in sorted(recurrences.items(), key=lambda item: item[1].order):
        own: list[int] = []
        for number, factor in enumerate(known):
            while quotient := rest.over(factor):
                own, rest = [*own, number], quotient
        if rest.order:
            own.append(len(known))
            known.append(rest)
        chosen[key] = [used.setdefault(number, len(used)) for number in own]
    return [known[number] for number in used], chosen
