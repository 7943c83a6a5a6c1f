"""The field that a series F generates, guessed from its first terms modulo a prime."""

from math import isqrt, prod
from typing import Any

from flint import fmpz_poly, nmod_poly

from invseq_rules.core.budget import Budget
from invseq_rules.proof.series.search.relations import ONE, ZERO, relation
from invseq_rules.proof.series.search.tables import PRIME

MAX_DEGREE = 12

Fields = dict[str, Any]


class TooFewTerms(Exception):
    """Some series is not seen to lie in the field."""


class Field:
    """The `equation` of a series, if so many terms show one up to `degree`, and a `basis` of its field."""

    def __init__(self, series: nmod_poly, terms: int, budget: Budget) -> None:
        self._series, self._terms, self._budget = series, terms, budget
        self._elements: dict[str, Fields] = {}
        self.basis = [ONE]
        self.degree = min(MAX_DEGREE, terms // 6)
        self.equation = self._equation()

    def _equation(self) -> list[list[int]] | None:
        """The coefficients of 1, F, F^2, ... in the equation of F. Those powers become the basis."""
        while len(self.basis) <= self.degree:
            power = (self.basis[-1] * self._series).truncate(self._terms)
            if (found := relation([*self.basis, power], self._terms, self._budget)) and found[-1]:
                return _signed(found, found[-1])
            self.basis.append(power)
        return None

    def branch(self, equation: list[list[int]]) -> Fields:
        """The equation, with one term of F more than there are powers of x in its derivative."""
        parts = zip(equation[1:], self.basis, strict=True)
        slope = sum((k * nmod_poly(c, PRIME) * power for k, (c, power) in enumerate(parts, 1)), ZERO)
        known = next((n + 1 for n in range(self._terms) if slope[n]), 1)
        return {"equation": equation, "terms": [int(self._series[n]) for n in range(known)]}

    def generator(self, equation: list[list[int]]) -> Fields | None:
        """The series y in which the solution is written: none, a square root, or F itself."""
        if len(equation) != 3:
            return self.branch(equation) if len(equation) > 3 else None
        c, b, a = map(fmpz_poly, equation)
        _, factors = (b * b - 4 * a * c).factor_squarefree()
        radicand = prod((factor for factor, power in factors if power % 2), start=fmpz_poly([1]))
        radicand *= prod(int(p) for p, power in abs(radicand[0]).factor() if power % 2)
        coefficients = [int(c) if radicand[0] > 0 else -int(c) for c in radicand.coeffs()]
        if not (first := isqrt(coefficients[0])):
            raise TooFewTerms
        root, square = first * ONE, nmod_poly(coefficients, PRIME)
        for _ in range(self._terms.bit_length()):
            root = (root + square * (root.inverse_series_trunc(self._terms))).truncate(self._terms)
            root *= (PRIME + 1) // 2
        self.basis, self._elements = [ONE, root], {}
        return {"equation": [[-c for c in coefficients], [], [1]], "terms": [first]}

    def element(self, series: nmod_poly, terms: int) -> Fields:
        """`series` as a polynomial in x and y over one in x."""
        key = f"{terms} {series.truncate(terms)!r}"
        if key not in self._elements:
            found = relation([-series, *self.basis], terms, self._budget)
            if not found or not found[0]:
                raise TooFewTerms
            bottom, *top = _signed(found, found[0])
            self._elements[key] = {"top": top, "bottom": bottom}
        return self._elements[key]


def _signed(polynomials: list[list[int]], leader: list[int]) -> list[list[int]]:
    """The polynomials or their negatives, so that `leader` begins with a positive term."""
    return polynomials if next(filter(None, leader)) > 0 else [[-c for c in p] for p in polynomials]
