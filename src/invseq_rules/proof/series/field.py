"""Algebraic power series, and exact arithmetic in the field that one of them generates over Q(x)."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, prod

from flint import fmpq_poly, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError

MARKS = "uvwz"
"""Further variables that an element may have. They mark the parameters of a label."""

_RING = fmpz_mpoly_ctx.get(("y", "x", *MARKS), "lex")
_ONE = _RING.constant(1)

Coefficients = Sequence[Sequence[int]]
"""A polynomial in x and y: the coefficient of x^j y^i stands at [i][j]."""


class AlgebraicSeries:
    """The one power series y that satisfies an irreducible `equation` and has these `first` terms.

    >>> catalan = AlgebraicSeries([[1], [-1], [0, 1]], [1])
    >>> catalan.terms(5)
    [1, 1, 2, 5, 14, 42]
    >>> x, y = catalan.x, catalan.y
    >>> 1 / (1 - x * y) == y, (y * y).terms(3)
    (True, [1, 2, 5, 14])
    """

    def __init__(self, equation: Coefficients, first: Sequence[int], budget: Budget | None = None) -> None:
        self.budget = budget
        """If there is one, it pays in advance for expansions and for the arithmetic of the elements."""
        self.equation = tuple(map(tuple, equation))
        self.first = tuple(first)
        self.polynomial = _polynomial(equation)
        self.degree = len(equation) - 1
        _, factors = self.polynomial.factor()
        if self.degree < 1 or not any(equation[-1]) or [power for _, power in factors] != [1]:
            raise InputError("the equation is not an irreducible one for the series")
        if gcd(*(c for row in equation for c in row)) != 1:
            raise InputError("the equation is not in lowest terms")
        # Hensel's lemma: if the derivative begins at x^d with d < m, and the residual vanishes to x^(m+d),
        # then exactly one root has these m terms.
        self._known, self._length = fmpq_poly(list(first)), len(first)
        slope = _at(self.polynomial.derivative(0), self._known, len(first))
        self._delay = _lowest(slope)
        if not slope or _at(self.polynomial, self._known, len(first) + self._delay):
            raise InputError("the first terms do not single out a root of the equation")
        self.leading = _polynomial(equation[-1:])
        self.y, self.x, *self.marks = (Element(self, variable) for variable in _RING.gens())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, AlgebraicSeries) or other.polynomial not in (
            self.polynomial,
            -self.polynomial,
        ):
            return False
        n = max(len(self.first), len(other.first))
        return self.terms(n) == other.terms(n)

    def __hash__(self) -> int:
        return hash(tuple(self.terms(8)))

    def __reduce__(self) -> tuple[object, ...]:
        return AlgebraicSeries, (self.equation, self.first)

    def element(self, numerator: Coefficients, denominator: Sequence[int] = (1,)) -> "Element":
        """A polynomial in x and y, over one in x."""
        return Element(self, _polynomial(numerator), _polynomial([denominator]))

    def terms(self, n: int) -> list[int | Fraction]:
        """The coefficients of x^0 to x^n."""
        return self.y.terms(n)

    def _spend(self, units: int) -> None:
        if self.budget:
            self.budget.spend(units)

    def pay(self, one: fmpz_mpoly, other: fmpz_mpoly) -> None:
        """Spend the work of a product or a remainder."""
        self._spend(3 + len(one) * len(other) // 60)

    def times(self, one: fmpz_mpoly, other: fmpz_mpoly) -> fmpz_mpoly:
        self.pay(one, other)
        return one * other

    def common(self, one: fmpz_mpoly, other: fmpz_mpoly) -> fmpz_mpoly:
        """The greatest common divisor. Its work is that of dense polynomials, however few terms they have."""
        self._spend(6 + prod([int(degree) + 1 for degree in map(max, one.degrees(), other.degrees())]) // 3)
        return one.gcd(other)

    def expand(self, polynomial: fmpz_mpoly, length: int) -> fmpq_poly:
        """So many terms of a polynomial in x and y. Newton's method supplies those of y."""
        self._spend(20 + length * len(polynomial) // 4)
        while self._length < length:
            known, delay = self._known, self._delay
            more = min(self._length - delay, length - self._length)
            self._spend(self.degree * (self._length + more) ** 2 // 2)
            residual = _at(self.polynomial, known, self._length + delay + more)
            slope = _at(self.polynomial.derivative(0), known, delay + more)
            step = _divide(residual.right_shift(self._length + delay), slope.right_shift(delay), more)
            self._known, self._length = known - step.left_shift(self._length), self._length + more
        return _at(polynomial, self._known.truncate(length), length)


class Element:
    """A quotient of polynomials in x, the series y and the `MARKS`. It is true unless it is 0."""

    __slots__ = ("bottom", "series", "top")

    def __init__(self, series: AlgebraicSeries, top: fmpz_mpoly, bottom: fmpz_mpoly = _ONE) -> None:
        if (excess := max(top.degrees()[0], bottom.degrees()[0]) - series.degree) >= 0:
            scale = series.leading ** (excess + 1)
            top, bottom = series.times(top, scale), series.times(bottom, scale)
            series.pay(top, series.polynomial)
            series.pay(bottom, series.polynomial)
            top, bottom = top % series.polynomial, bottom % series.polynomial
        if bottom.is_zero():
            raise ZeroDivisionError("an element of the field is divided by zero")
        common = series.common(top, bottom)
        self.series, self.top, self.bottom = series, top / common, bottom / common

    def _like(self, other: "Element | int") -> "Element":
        return other if isinstance(other, Element) else Element(self.series, _RING.constant(other))

    def __bool__(self) -> bool:
        """The equation is irreducible, so no other polynomial of lower degree in y vanishes."""
        return not self.top.is_zero()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Element | int) and not self - other

    def __add__(self, other: "Element | int") -> "Element":
        other = self._like(other)
        times = self.series.times
        common = self.series.common(self.bottom, other.bottom)
        own, others = self.bottom / common, other.bottom / common
        return Element(
            self.series, times(self.top, others) + times(other.top, own), times(self.bottom, others)
        )

    def __mul__(self, other: "Element | int") -> "Element":
        other = self._like(other)
        times = self.series.times
        return Element(self.series, times(self.top, other.top), times(self.bottom, other.bottom))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Element":
        return Element(self.series, -self.top, self.bottom)

    def __sub__(self, other: "Element | int") -> "Element":
        return self + -other

    def __rsub__(self, other: int) -> "Element":
        return -self + other

    def __pow__(self, power: int) -> "Element":
        if power < 0:
            return Element(self.series, self.bottom, self.top) ** -power
        if power < 2:
            return self if power else self._like(1)
        half = self ** (power // 2)
        return half * half * self ** (power % 2)

    def __truediv__(self, other: "Element | int") -> "Element":
        return self * self._like(other) ** -1

    def __rtruediv__(self, other: int) -> "Element":
        return self**-1 * other

    def partial(self, variable: str) -> "Element":
        """The derivative of the quotient as it is written, with the other letters held constant."""
        top, bottom = self.top, self.bottom
        self.series.pay(top + bottom, bottom)
        return Element(
            self.series, top.derivative(variable) * bottom - top * bottom.derivative(variable), bottom**2
        )

    def derivative(self) -> "Element":
        """The derivative in x, on which y depends."""
        in_x, in_y = (Element(self.series, self.series.polynomial.derivative(letter)) for letter in "xy")
        return self.partial("x") - self.partial("y") * in_x / in_y

    def marked(self, exponents: Sequence[Sequence[int]]) -> "Element":
        """The element with each of the first marks replaced by the monomial with these exponents."""
        images = list(_RING.gens())
        for k, own in enumerate(exponents, 2):
            images[k] = _RING.from_dict({(0, 0, *own, *[0] * (len(MARKS) - len(own))): 1})
        return Element(self.series, self.top.compose(*images), self.bottom.compose(*images))

    def coordinates(self) -> tuple[list[fmpz_poly], fmpz_poly]:
        """The coefficients of 1, y, y^2, ... in an element without marks, and their common denominator."""
        own = self
        while degree := own.bottom.degrees()[0]:
            scale = _polynomial(_rows(own.bottom)[-1:]) ** (self.series.degree - degree + 1)
            quotient = scale * self.series.polynomial // own.bottom
            own = Element(self.series, own.top * quotient, own.bottom * quotient)
        rows = _rows(own.top) + [[]] * self.series.degree
        return [fmpz_poly(row) for row in rows[: self.series.degree]], fmpz_poly(_rows(own.bottom)[0])

    def _order(self, polynomial: fmpz_mpoly) -> int:
        length = 8
        while not (expansion := self.series.expand(polynomial, length)):
            length *= 2
        return _lowest(expansion)

    def valuation(self) -> int:
        """The lowest power of x in an element that has no marks and is not 0."""
        if not self:
            raise ZeroDivisionError("0 has no lowest term")
        return self._order(self.top) - self._order(self.bottom)

    def is_series(self) -> bool:
        """Whether an element without marks is a power series: it has no negative power of x."""
        return not self.series.expand(self.top, self._order(self.bottom))

    def terms(self, n: int) -> list[int | Fraction]:
        """The coefficients of x^0 to x^n in a power series."""
        if not self.is_series():
            raise ZeroDivisionError("the element has a negative power of x")
        low = self._order(self.bottom)
        top, bottom = (self.series.expand(p, low + n + 1).right_shift(low) for p in (self.top, self.bottom))
        quotient = top if bottom.is_one() else _divide(top, bottom, n + 1)
        terms = [quotient[k] for k in range(n + 1)]
        return [int(term.p) if term.q == 1 else Fraction(int(term.p), int(term.q)) for term in terms]


def _polynomial(rows: Coefficients) -> fmpz_mpoly:
    marks = (0,) * len(MARKS)
    return _RING.from_dict({(i, j, *marks): c for i, row in enumerate(rows) for j, c in enumerate(row) if c})


def _rows(polynomial: fmpz_mpoly) -> list[list[int]]:
    in_y, in_x, *_ = polynomial.degrees()
    rows = [[0] * (in_x + 1) for _ in range(in_y + 1)]
    for (i, j, *_), coefficient in polynomial.terms():
        rows[i][j] = int(coefficient)
    return rows


def _at(polynomial: fmpz_mpoly, y: fmpq_poly, length: int) -> fmpq_poly:
    """So many terms of the polynomial at this value of y."""
    value = fmpq_poly()
    for row in reversed(_rows(polynomial)):
        value = (value * y + fmpq_poly(row)).truncate(length)
    return value


def _lowest(series: fmpq_poly) -> int:
    return next((power for power, coefficient in enumerate(series.coeffs()) if coefficient), 0)


def _divide(top: fmpq_poly, bottom: fmpq_poly, length: int) -> fmpq_poly:
    """So many terms of a quotient of series. `bottom` has a constant term."""
    inverse, known = fmpq_poly([1 / bottom[0]]), 1
    while known < length:
        known *= 2
        inverse = (inverse * (2 - (bottom.truncate(known) * inverse).truncate(known))).truncate(known)
    return (top.truncate(length) * inverse).truncate(length)
