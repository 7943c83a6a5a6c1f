"""Relations among power series of which the first terms are known modulo a prime."""

from collections.abc import Sequence
from functools import reduce
from math import gcd
from operator import sub
from typing import NamedTuple

from flint import nmod_mat, nmod_poly

from invseq_rules.core.budget import Budget
from invseq_rules.proof.series.search.tables import PRIME, Table

NUMERATOR_EXCESS = 6
"""The degree in the marks of a numerator is less than this above that of its denominator."""
_HIGHEST_MARK = 5
_SPARE_TERMS = 4
_SMALL = 2**42
"""A residue is taken for an integer if it is within this of 0."""

ZERO, ONE = nmod_poly([], PRIME), nmod_poly([1], PRIME)


class FittedRecurrence(NamedTuple):
    """A monic polynomial in the shift S, from its constant term up. So many `terms` of each are right."""

    coefficients: list[nmod_poly]
    terms: int

    @property
    def order(self) -> int:
        return len(self.coefficients) - 1

    def over(self, factor: "FittedRecurrence") -> "FittedRecurrence | None":
        """The quotient, if there is no remainder."""
        terms, rest, quotient = min(self.terms, factor.terms), list(self.coefficients), []
        while len(rest) > factor.order:
            quotient.append(top := rest.pop().truncate(terms))
            for k, coefficient in enumerate(factor.coefficients[:-1], len(rest) - factor.order):
                rest[k] = rest[k] - top * coefficient
        return None if any(c.truncate(terms) for c in rest) else FittedRecurrence(quotient[::-1], terms)


def _valuation(series: nmod_poly) -> int:
    return int(series.degree() - series.reverse().degree())


def recurrence(table: Table, axis: int, terms: int, highest: int, budget: Budget) -> FittedRecurrence | None:
    """The shortest recurrence along `axis` that `table` satisfies; None if its order is above `highest`.

    This is Gaussian elimination on f, Sf, S^2 f, ... Each pivot is an entry with the lowest power of x in its
    column, so that every multiplier is a power series.
    """
    points = sorted(table, key=sum)
    number = {point: k for k, point in enumerate(points)}
    moved = ((*point[:axis], point[axis] + 1, *point[axis + 1 :]) for point in points)
    following = [number[point] for point in moved if point in number]
    column, polynomial = [table[point] for point in points], [ONE]
    pivots: list[tuple[int, int, nmod_poly, list[nmod_poly], list[nmod_poly]]] = []
    while any(column):
        low, row = min((_valuation(entry), row) for row, entry in enumerate(column) if entry)
        if len(pivots) == highest or 2 * low > terms:
            return None
        budget.spend(len(column) * (len(pivots) + 2) * (2 + terms // 12))
        pivots.append(
            (row, low, column[row].right_shift(low).inverse_series_trunc(terms), column, polynomial)
        )
        column, polynomial = [column[k] for k in following if k < len(column)], [ZERO, *polynomial]
        for row, low, inverse, earlier, its_polynomial in pivots:
            if row >= len(column):
                return None
            times = (column[row].right_shift(low) * inverse).truncate(terms)
            column = [(a - times * b).truncate(terms) for a, b in zip(column, earlier, strict=False)]
            for k, coefficient in enumerate(its_polynomial):
                polynomial[k] = (polynomial[k] - times * coefficient).truncate(terms)
    return FittedRecurrence(polynomial, terms - pivots[-1][1])


def denominator(
    table: Table, basis: Sequence[nmod_poly], terms: int, budget: Budget
) -> tuple[Table, int] | None:
    """A polynomial in the marks that turns the sum of `table` into a polynomial, and its precision.

    Its constant term is 1, and its coefficients are in the field that has this `basis`.
    """
    for degree in range(_HIGHEST_MARK + 1):
        powers = [point for point in table if sum(point) <= degree]
        far = [point for point in table if 0 <= sum(point) - degree - NUMERATOR_EXCESS <= degree + 1]
        budget.spend(len(far) * len(powers) ** 2 * (1 + terms // 30))
        columns = []
        for power in powers:
            # The coefficients of the product at `far` must all vanish. A few mixtures of them say as much.
            entries = [table.get(tuple(map(sub, point, power)), ZERO) for point in far]
            mixed = [reduce(lambda a, b: a * k + b, entries, ZERO) for k in range(2, len(powers) + 3)]
            columns += [[(entry * element).truncate(terms) for entry in mixed] for element in basis]
        if found := _relation(columns, terms, len(powers) * (terms // 2), budget):
            parts = iter(found)
            sums = [
                sum((nmod_poly(next(parts), PRIME) * y for y in basis), ZERO).truncate(terms) for _ in powers
            ]
            if not sums[0]:
                return None
            low = _valuation(sums[0])
            inverse = sums[0].right_shift(low).inverse_series_trunc(terms)
            monic = [(one.right_shift(low) * inverse).truncate(terms - low) for one in sums]
            return dict(zip(powers, monic, strict=True)), terms - low
    return None


def relation(series: Sequence[nmod_poly], terms: int, budget: Budget) -> list[list[int]] | None:
    """The polynomials in x of least degree, with integer coefficients, that combine `series` to 0.

    >>> fibonacci = nmod_poly([1, 1, 2, 3, 5, 8, 13, 21, 34, 55], PRIME)
    >>> relation([fibonacci, -ONE], 10, Budget())
    [[1, -1, -1], [1]]
    """
    return _relation([[one] for one in series], terms, terms - _SPARE_TERMS, budget)


def _relation(
    columns: list[list[nmod_poly]], terms: int, unknowns: int, budget: Budget
) -> list[list[int]] | None:
    """The same for vectors of series. The unknowns are in the order of their powers of x."""
    count, equations = len(columns), terms * len(columns[0])
    budget.spend(40 + unknowns * equations // 5 + unknowns**2 * equations // 2000)
    budget.reserve(40 * unknowns * equations)
    padded = [
        [[0] * terms + list(map(int, one.coeffs())) + [0] * terms for one in column] for column in columns
    ]
    entries: list[int] = []
    for unknown in range(unknowns):
        power, which = divmod(unknown, count)
        for coefficients in padded[which]:
            entries += coefficients[terms - power : 2 * terms - power]
    echelon, rank = nmod_mat(unknowns, equations, entries, PRIME).transpose().rref()
    if rank == unknowns:
        return None
    last = next(k for k in range(unknowns) if not echelon[k, k])
    integers = _integers([-int(echelon[k, last]) for k in range(last)] + [1])
    return [_trimmed(integers[which::count]) for which in range(count)] if integers else None


def _trimmed(coefficients: list[int]) -> list[int]:
    while coefficients and not coefficients[-1]:
        coefficients.pop()
    return coefficients


def _integers(residues: list[int]) -> list[int] | None:
    """Small integers in the same ratios as the residues. The lowest terms of a relation are the smallest."""
    scale = pow(next(filter(None, residues)), -1, PRIME)
    for residue in residues:
        above, remainder, before, times = PRIME, residue * scale % PRIME, 0, 1
        while min(remainder, PRIME - remainder) * abs(times) > _SMALL:
            steps = above // remainder
            above, remainder = remainder, above - steps * remainder
            before, times = times, before - steps * times
        scale = scale * times % PRIME
    integers = [(residue * scale + PRIME // 2) % PRIME - PRIME // 2 for residue in residues]
    common = gcd(*integers)
    return None if max(map(abs, integers)) > _SMALL else [integer // common for integer in integers]
