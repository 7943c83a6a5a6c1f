"""Exact truncated Laurent series in one variable, x, over the rational functions in any others.

A series knows its own precision, and every operation carries that along, so no coefficient is ever read
that the operands did not determine.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf, isqrt, lcm, prod

from flint import fmpq, fmpz_mpoly, fmpz_mpoly_ctx

from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.numbers import Arithmetic, Number, Surd, check_size, rational_root
from invseq_rules.language.formulas.polynomials import polynomial_text

MAX_ORDER = 1_000_000
MAX_DEGREE = 500
MAX_MEGABYTES = 64


class LostPrecision(InputError):
    """A divisor or a radicand is 0 as far as it is known."""


class Irrational(InputError):
    """A coefficient needs the square root of `radicand`, which the ring lacks."""

    radicand: int


class Ring:
    """The series in `names[0]`. Each keeps `terms` powers of it, counted from its lowest.

    With a `radicand`, its square root is one more variable, which no denominator holds.
    """

    def __init__(self, names: Sequence[str], terms: int, arithmetic: Arithmetic, radicand: int = 0) -> None:
        names = self.names = (*names, *[f"sqrt({radicand})"] * bool(radicand))
        self.radicand = radicand
        self.terms = terms
        self.arithmetic = arithmetic
        self._context = fmpz_mpoly_ctx.get(("x", len(names)), "lex")
        self.x = self._context.gen(0)
        self.one = self._context.constant(1)

    def constant(self, value: Number) -> "Series":
        if isinstance(value, Surd):
            if not self.radicand or (scale := rational_root(value.d / self.radicand)) is None:
                error = Irrational("a series must have rational coefficients, and a square root here is not")
                error.radicand = int(value.d.p * value.d.q)
                raise error
            return self.constant(value.a) + self.constant(value.b * scale) * self.variable(self.names[-1])
        ratio = fmpq(value)
        return self.series(0, self.one * ratio.p, self.one * ratio.q, inf)

    def variable(self, name: str) -> "Series":
        return self.series(0, self._context.gen(self.names.index(name)), self.one, inf)

    def polynomial(self, coefficients: Sequence[int | fmpq]) -> "Series":
        """The polynomial in x with these coefficients, from that of x^0."""
        bottom, zeros = lcm(*(int(c.denominator) for c in coefficients)), (0,) * (len(self.names) - 1)
        top = {(i, *zeros): int(c * bottom) for i, c in enumerate(coefficients) if c}
        return self.series(0, self._context.from_dict(top), self.one * bottom, inf)

    def combination(self, terms: Iterable[tuple[int, "Series"]]) -> "Series":
        """The sum of whole multiples of series. Those that differ only in their `top` are added at once."""
        tops: dict[tuple[float, float], fmpz_mpoly] = {}
        total = self.constant(0)
        for factor, term in terms:
            if term and factor and term.bottom.is_one():
                self.arithmetic.spend(4 + len(term.top) // 8)
                key = term.order, term.precision
                tops[key] = term.top * factor + tops.get(key, 0)
            else:
                total += term * self.constant(factor)
        return sum((self.series(order, top, self.one, end) for (order, end), top in tops.items()), total)

    def unknown(self, precision: float) -> "Series":
        """O(x^precision)."""
        self.arithmetic.spend(2)
        if precision != inf:
            precision = min(precision, MAX_ORDER)
            self._check_order(precision)
        return Series(self, precision, self.one * 0, self.one, precision)

    def series(self, order: float, top: fmpz_mpoly, bottom: fmpz_mpoly, precision: float) -> "Series":
        """x^order top/bottom + O(x^precision), truncated and in lowest terms."""
        if self.radicand:
            *others, root = self._context.gens()
            conjugate = self.one if bottom.is_constant() else bottom.compose(*others, -root)
            top, bottom = (
                self.product(part, conjugate) % (root**2 - self.radicand) for part in (top, bottom)
            )
        if top.is_zero() or order + (shift := int(top.monomial(len(top) - 1)[0])) >= precision:
            return self.unknown(precision)
        if shift:
            order, top = order + shift, top / self.x**shift
        self._check_order(order)
        degree = int(top.degrees()[0])
        if degree >= self.terms:
            precision = min(precision, order + self.terms)
        if order + degree >= precision:
            top %= self.x ** int(precision - order)
        self.arithmetic.spend(10 + len(top) // 8)
        if not bottom.is_one():
            # A quotient of sparse polynomials may be dense, so pay for every monomial within the degrees.
            room = self._room([max(pair) for pair in zip(top.degrees(), bottom.degrees(), strict=True)])
            size = _bits(top) + _bits(bottom)
            self._pay(room, room * (1 if bottom.is_constant() else 50), size)
            common = top.gcd(bottom)
            top, bottom = top / common, bottom / common
            if bottom.coefficient(len(bottom) - 1) < 0:
                top, bottom = -top, -bottom
        return Series(self, order, top, bottom, precision)

    def product(self, left: fmpz_mpoly, right: fmpz_mpoly) -> fmpz_mpoly:
        """`left` times `right`, once that is known to be within the limits."""
        if left.is_one() or right.is_one():
            return left * right
        room = self._room([a + b for a, b in zip(left.degrees(), right.degrees(), strict=True)])
        pairs = len(left) * len(right)
        self._pay(min(room, pairs), pairs, _bits(left) + _bits(right))
        return left * right

    def _check_order(self, order: float) -> None:
        if abs(order) > MAX_ORDER:
            raise InputError(f"a power of {self.names[0]} is past the limit of {MAX_ORDER:,}")

    def _room(self, degrees: Sequence[int]) -> int:
        if max(degrees[1:], default=0) > MAX_DEGREE:
            raise InputError(f"the degree of a coefficient is past the limit of {MAX_DEGREE}")
        return prod(max(int(degree), 0) + 1 for degree in degrees)

    def _pay(self, monomials: int, operations: int, size: int) -> None:
        check_size(size)
        if monomials * (size + 128) > MAX_MEGABYTES << 23:
            raise InputError(f"a series is past the limit of {MAX_MEGABYTES} MB")
        self.arithmetic.budget.reserve(monomials * (size + 128) >> 3)
        words = size >> 7
        self.arithmetic.spend(20 + monomials // 2 + operations * (1 + words * isqrt(words)) // 50)


def _bits(polynomial: fmpz_mpoly) -> int:
    return max((coefficient.bit_length() for coefficient in polynomial.coeffs()), default=0)


@dataclass(frozen=True)
class Series:
    """x^order top/bottom + O(x^precision). x does not divide `top`, and does not occur in `bottom`.

    If no term is known, `top` is 0 and `order` equals `precision`. Both are infinite for an exact 0.
    """

    ring: Ring
    order: float
    top: fmpz_mpoly
    bottom: fmpz_mpoly
    precision: float

    def __bool__(self) -> bool:
        """Whether the series is known not to be 0."""
        return not self.top.is_zero()

    def __neg__(self) -> "Series":
        return Series(self.ring, self.order, -self.top, self.bottom, self.precision)

    def __add__(self, other: "Series") -> "Series":
        ring, precision = self.ring, min(self.precision, other.precision)
        low, high = (self, other) if self.order <= other.order else (other, self)
        if not (low and high):
            return ring.series(low.order, low.top, low.bottom, precision)
        lifted = high.top * ring.x ** int(high.order - low.order)
        if low.bottom == high.bottom:
            return ring.series(low.order, low.top + lifted, low.bottom, precision)
        if high.order - low.order >= ring.terms:
            return ring.series(low.order, low.top, low.bottom, min(precision, high.order))
        top = ring.product(low.top, high.bottom) + ring.product(lifted, low.bottom)
        return ring.series(low.order, top, ring.product(low.bottom, high.bottom), precision)

    def __sub__(self, other: "Series") -> "Series":
        return self + -other

    def __mul__(self, other: "Series") -> "Series":
        ring = self.ring
        precision = min(self.order + other.precision, other.order + self.precision)
        if not (self and other):
            return ring.unknown(precision)
        top, bottom = ring.product(self.top, other.top), ring.product(self.bottom, other.bottom)
        return ring.series(self.order + other.order, top, bottom, precision)

    def __pow__(self, exponent: int) -> "Series":
        base = self.inverse() if exponent < 0 else self
        result = base if exponent else self.ring.constant(1)
        for digit in f"{abs(exponent):b}"[1:]:
            result = result * result * base if digit == "1" else result * result
        return result

    def inverse(self) -> "Series":
        if not self:
            if self.precision == inf:
                raise InputError("the formula divides by zero")
            raise LostPrecision("the formula divides by a series that is 0 as far as it is known")
        lead = self.leading
        return self._newton(self.ring.series(-self.order, lead.bottom, lead.top, inf), 1)

    def root(self) -> "Series":
        """The square root whose first coefficient is positive."""
        if not self:
            if self.precision == inf:
                return self
            raise LostPrecision("a square root is taken of a series that is 0 as far as it is known")
        square = self.leading.number
        root = None if square is None or self.order % 2 else rational_root(square)
        if root is None:
            raise InputError(
                f"a square root is no power series here: its argument begins with ({self.leading}) "
                f"{self.ring.names[0]}^{self.order}, which is not the square of a rational monomial"
            )
        one = self.ring.one
        return self * self._newton(self.ring.series(-self.order // 2, one * root.q, one * root.p, inf), 2)

    def _newton(self, start: "Series", degree: int) -> "Series":
        """This series to the power -1/degree, from the first term of that. Each step doubles the terms."""
        ring, result, known = self.ring, start, 1
        wanted = self.precision - self.order
        if self.top.degrees()[0] > 0:
            wanted = min(wanted, ring.terms)
            while known < wanted:
                known *= 2
                excess = (self + ring.unknown(self.order + known)) * result**degree - ring.constant(1)
                result -= result * excess * ring.constant(fmpq(1, degree))
                result = Series(ring, result.order, result.top, result.bottom, inf)
        return result + ring.unknown(start.order + wanted)

    def derivative(self) -> "Series":
        if not self:
            return self.ring.unknown(self.precision - 1 if self.precision else 0)
        top = self.top * int(self.order) + self.ring.x * self.top.derivative(0)
        return self.ring.series(self.order - 1, top, self.bottom, self.precision - 1)

    def substituted_in(self, coefficients: Sequence[Number], ends: bool = False) -> "Series":
        """The power series that begins with these `coefficients`, and `ends` there or not, at this series."""
        if self.order < 1 and not ends:
            fault = InputError if self else LostPrecision
            raise fault("a substitution is no power series: what is substituted must be a multiple of x")
        rational = not any(isinstance(each, Surd) for each in coefficients)
        if rational and not ends and self == self.ring.variable(self.ring.names[0]):
            return self.ring.polynomial(coefficients) + self.ring.unknown(len(coefficients))
        total = self.ring.unknown(inf if ends else 0)
        for coefficient in reversed(coefficients):
            total = total * self + self.ring.constant(coefficient)
        return total

    def coefficient(self, n: int) -> "Series":
        """The coefficient of x^n, for n below the precision."""
        ring = self.ring
        if n < self.order:
            return ring.constant(0)
        return ring.series(0, self.top // ring.x ** int(n - self.order) % ring.x, self.bottom, inf)

    @cached_property
    def leading(self) -> "Series":
        """The first coefficient that is not 0."""
        return self.coefficient(int(self.order))

    @property
    def number(self) -> fmpq | None:
        """The value of a coefficient, or None if it depends on a variable."""
        if not (self.top.is_constant() and self.bottom.is_constant()):
            return None
        return fmpq(self.top.leading_coefficient(), self.bottom.leading_coefficient()) if self else fmpq(0)

    def __str__(self) -> str:
        """A coefficient, in the notation of formulas."""
        top, bottom = (polynomial_text(part.to_dict(), self.ring.names) for part in (self.top, self.bottom))
        if self.bottom.is_one():
            return top
        top = top if len(self.top) == 1 else f"({top})"
        return f"{top}/{bottom}" if bottom.isdigit() or bottom in self.ring.names else f"{top}/({bottom})"
