"""Guessing a polynomial equation in x, the exponential generating function F, and the derivatives of F."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import combinations_with_replacement, product
from math import factorial, prod
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from invseq_rules.core.integers import integer_text
from invseq_rules.guessing.fitting import MAX_ROWS, MAX_UNKNOWNS, PREDICTED, fit, independent_columns
from invseq_rules.guessing.model import Guess
from invseq_rules.language.formulas.polynomials import power_text, sum_text

MAX_DERIVATIVE = 4
MAX_FACTORS = 4
MAX_POWER_OF_X = 2


class _Monomial(NamedTuple):
    """x^`power` times the derivatives of F of these `orders`, the highest first."""

    orders: tuple[int, ...]
    power: int

    def __str__(self) -> str:
        """With no brackets, since `F (F')^2` could be read as a substitution."""
        factors = [power_text("F" + "'" * k, self.orders.count(k)) for k in sorted(set(self.orders))]
        return " ".join(filter(None, [power_text("x", self.power), *factors]))


class _Products:
    """The monomials in the exponential generating function of `counts`, as far as those go."""

    def __init__(self, counts: Sequence[int]) -> None:
        self._length = len(counts)
        derivative = fmpq_poly([fmpq(count, factorial(n)) for n, count in enumerate(counts)])
        self._series: dict[tuple[int, ...], fmpq_poly] = {(): fmpq_poly([1])}
        self._terms: dict[_Monomial, list[int]] = {}
        for order in range(MAX_DERIVATIVE + 1):
            self._series[order,], derivative = derivative, derivative.derivative()

    def series(self, orders: tuple[int, ...]) -> fmpq_poly:
        if orders not in self._series:
            self._series[orders] = (self.series(orders[:1]) * self.series(orders[1:])).truncate(self._length)
        return self._series[orders]

    def terms(self, monomial: _Monomial) -> list[int]:
        """n! times the coefficient of x^n, for each n."""
        if monomial not in self._terms:
            series = self.series(monomial.orders).left_shift(monomial.power)
            self._terms[monomial] = [int((series[n] * factorial(n)).p) for n in range(self._length)]
        return self._terms[monomial]


def differential_equations(counts: Sequence[int]) -> Iterator[Guess]:
    """The equations that hold as far as the counts go, with first values that leave one solution.

    >>> from invseq_rules import Av
    >>> next(differential_equations(Av("011").counts(25))).text
    "F F'' = F'^2 + F F', with F(0) = 1, F'(0) = 1"
    """
    early, whole = _Products(counts[:MAX_ROWS]), _Products(counts)
    for order, monomials in sorted(_searches(), key=lambda search: len(search[1])):
        del monomials[1 + min(max(len(counts) - PREDICTED - order, 0), MAX_UNKNOWNS) :]
        columns = [early.terms(monomial)[:-order] for monomial in monomials]
        independent = independent_columns(list(zip(*columns, strict=True)))
        for last in sorted(set(range(len(columns))) - set(independent)):
            chosen = [*(k for k in independent if k < last), last]
            row = partial(_row, [columns[k] for k in chosen], order)
            if not (found := fit(row, order, min(len(counts), MAX_ROWS))):
                continue
            equation = {monomials[k]: c for k, c in zip(chosen, found.relation, strict=True) if c}
            if (given := _first_values(equation, order, counts)) and given <= found.fitted:
                parts = (c * whole.series(m.orders).left_shift(m.power) for m, c in equation.items())
                if not sum(parts, fmpq_poly()).truncate(len(counts) - order):
                    yield Guess("differential", "egf", _text(equation, counts[:given]), found.fitted)


def _searches() -> Iterator[tuple[int, list[_Monomial]]]:
    """Each order with lists of monomials: those with one number of factors, and all, the fewest first."""
    for order, power in product(range(1, MAX_DERIVATIVE + 1), range(MAX_POWER_OF_X + 1)):
        by_factors = [
            [
                _Monomial(orders, own)
                for orders in sorted(combinations_with_replacement(range(order, -1, -1), factors))
                for own in range(power + 1)
            ]
            for factors in range(MAX_FACTORS + 1)
        ]
        yield order, [monomial for monomials in by_factors for monomial in monomials]
        yield from ((order, monomials) for monomials in by_factors[2:])


def _row(columns: Sequence[Sequence[int]], order: int, n: int) -> list[int]:
    return [column[n - order] for column in columns]


def _first_values(equation: Mapping[_Monomial, int], order: int, counts: Sequence[int]) -> int | None:
    """How many first values leave one solution; None if that is not evident.

    Take the slope of the equation in its highest derivative, at x = 0. Unless it is 0, the coefficient of
    x^n, for n >= 1, gives a(n + order) from the earlier terms. That of x^0 does too if it is linear in it.
    """
    highest = {m: c for m, c in equation.items() if order in m.orders and not m.power}
    slope = sum(c * m.orders.count(order) * prod(counts[k] for k in m.orders[1:]) for m, c in highest.items())
    return order + any(m.orders.count(order) > 1 for m in highest) if slope else None


def _text(equation: Mapping[_Monomial, int], first: Sequence[int]) -> str:
    """The equation with its highest derivative on the left, and no minus sign unless a side is 0."""
    ordered = sorted(equation, reverse=True)
    sign = 1 if equation[ordered[0]] > 0 else -1
    left, right = (
        sum_text((abs(equation[m]), str(m)) for m in ordered if equation[m] * side > 0)
        for side in (sign, -sign)
    )
    values = ("F" + "'" * n + f"(0) = {integer_text(value)}" for n, value in enumerate(first))
    return f"{left} = {right}, with {', '.join(values)}"
