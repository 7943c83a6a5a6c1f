"""Rational functions of n and k, and linear dependence among vectors of them."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from math import isqrt
from typing import TypeVar

from flint import fmpq, fmpz, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach

MAX_DEGREE = 400
MAX_WORDS = 40_000

_RING = fmpz_mpoly_ctx.get(("n", "k"), "lex")
_ONE = _RING.constant(1)

Key = TypeVar("Key", bound=Hashable)


class Quotient:
    """A quotient of polynomials in n and k, in lowest terms. Each one that is made is paid from `budget`.

    >>> n, k = variables(Budget())
    >>> ((n * n - k * k) / (n - k)).at(k=n + 1) == 2 * n + 1
    True
    """

    __slots__ = ("bottom", "budget", "top")

    def __init__(self, top: fmpz_mpoly, bottom: fmpz_mpoly, budget: Budget) -> None:
        numbers = top.coeffs() + bottom.coeffs()
        words = len(numbers) * (1 + max(number.bit_length() for number in numbers) // 64)
        if words > MAX_WORDS or max(top.total_degree(), bottom.total_degree()) > MAX_DEGREE:
            raise OutOfReach("its polynomials grow too large")
        budget.spend(15 + words * (1 + isqrt(words) // 16))
        if not bottom.is_one():
            common = top.gcd(bottom) * (1 if bottom.leading_coefficient() > 0 else -1)
            top, bottom = top / common, bottom / common
        self.top, self.bottom, self.budget = top, bottom, budget

    def like(self, value: "Operand | fmpz_mpoly") -> "Quotient":
        """`value` as a quotient with the same budget."""
        if isinstance(value, Quotient):
            return value
        if isinstance(value, fmpq):
            return Quotient(_ONE * value.p, _ONE * value.q, self.budget)
        return Quotient(_ONE * value, _ONE, self.budget)

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Quotient) and (self.top, self.bottom) == (other.top, other.bottom)

    def __hash__(self) -> int:
        return hash((tuple(self.top.monoms()), tuple(self.top.coeffs())))

    def __add__(self, value: "Operand") -> "Quotient":
        other = self.like(value)
        if self.bottom == other.bottom:
            return Quotient(self.top + other.top, self.bottom, self.budget)
        top = self.top * other.bottom + other.top * self.bottom
        return Quotient(top, self.bottom * other.bottom, self.budget)

    def __mul__(self, value: "Operand") -> "Quotient":
        other = self.like(value)
        return Quotient(self.top * other.top, self.bottom * other.bottom, self.budget)

    __rmul__ = __mul__

    def __neg__(self) -> "Quotient":
        return Quotient(-self.top, self.bottom, self.budget)

    def __sub__(self, value: "Operand") -> "Quotient":
        return self + -value

    def __truediv__(self, value: "Operand") -> "Quotient":
        if not (other := self.like(value)):
            raise ZeroDivisionError("a rational function is divided by zero")
        return Quotient(self.top * other.bottom, self.bottom * other.top, self.budget)

    def __pow__(self, power: int) -> "Quotient":
        base, result = self if power >= 0 else self.like(1) / self, self.like(1)
        for digit in f"{abs(power):b}":
            result = result * result * base if digit == "1" else result * result
        return result

    def at(self, n: "Quotient | None" = None, k: "Quotient | None" = None) -> "Quotient":
        """The quotient with linear forms, of whole coefficients, in place of n and k."""
        assert all(given is None or given.bottom.is_one() for given in (n, k))
        images = [own if new is None else new.top for own, new in zip(_RING.gens(), (n, k), strict=True)]
        return Quotient(self.top.compose(*images), self.bottom.compose(*images), self.budget)

    def rising(self, length: int) -> "Quotient":
        """Gamma(self + length) / Gamma(self), for a length of either sign."""
        product = self.like(1)
        for step in range(min(length, 0), max(length, 0)):
            product *= self + step
        return product if length >= 0 else product**-1

    @property
    def has_k(self) -> bool:
        return max(self.top.degrees()[1], self.bottom.degrees()[1]) > 0

    @property
    def linear(self) -> tuple[fmpq, fmpq, fmpq] | None:
        """The coefficients of n, k and 1, if it is a linear form."""
        if self.top.total_degree() > 1 or self.bottom.total_degree() > 0:
            return None
        top, bottom = self.top.to_dict(), self.bottom.leading_coefficient()
        of_n, of_k, rest = (fmpq(top.get(powers, 0), bottom) for powers in ((1, 0), (0, 1), (0, 0)))
        return of_n, of_k, rest

    @property
    def number(self) -> fmpq | None:
        """Its value, if it is constant."""
        return form[2] if (form := self.linear) and not any(form[:2]) else None

    def factors(self) -> Iterator[tuple["Quotient", int]]:
        """Its irreducible factors and its constant ones, each with its exponent. It must not be 0."""
        for sign, part in ((1, self.top), (-1, self.bottom)):
            bits = max(number.bit_length() for number in part.coeffs())
            self.budget.spend(int(part.total_degree()) ** 2 * (len(part) + bits // 64))
            content, factors = part.factor()
            for factor, power in [(_ONE * content, 1), *factors]:
                yield self.like(factor), sign * int(power)

    def by_powers_of_k(self) -> dict[int, "Quotient"]:
        """The coefficients of its numerator as a polynomial in k."""
        rows: dict[int, dict[tuple[int, ...], fmpz]] = {}
        for (of_n, of_k), coefficient in self.top.terms():
            rows.setdefault(int(of_k), {})[of_n, 0] = coefficient
        return {power: self.like(_RING.from_dict(row)) for power, row in rows.items()}


Operand = Quotient | int | fmpq


def variables(budget: Budget) -> tuple[Quotient, Quotient]:
    """n and k."""
    n, k = (Quotient(variable, _ONE, budget) for variable in _RING.gens())
    return n, k


def in_n(polynomial: fmpz_mpoly) -> fmpz_poly:
    """A polynomial that has no k, as one in a single variable."""
    terms = polynomial.to_dict()
    return fmpz_poly([terms.get((power, 0), 0) for power in range(polynomial.degrees()[0] + 1)])


def of_n(polynomial: fmpz_poly, budget: Budget) -> Quotient:
    """The converse of `in_n`."""
    terms = enumerate(polynomial.coeffs())
    return Quotient(_RING.from_dict({(power, 0): c for power, c in terms if c}), _ONE, budget)


def dependences(vectors: Iterable[Mapping[Key, Quotient]]) -> Iterator[tuple[int, dict[int, Quotient]]]:
    """The place of each vector that is a combination of earlier ones, and their coefficients by place.

    >>> n, _ = variables(Budget())
    >>> [(place, found[0] == n) for place, found in dependences([{"a": n}, {"b": n}, {"a": n * n}])]
    [(2, True)]
    """
    # Each row equals the vector at its own place, less a combination of the earlier vectors.
    rows: list[tuple[int, Key, dict[Key, Quotient], dict[int, Quotient]]] = []
    for place, vector in enumerate(vectors):
        left = {key: value for key, value in vector.items() if value}
        taken: dict[int, Quotient] = {}
        for earlier, pivot, row, less in rows:
            if pivot in left:
                factor = left[pivot] / row[pivot]
                left = combined(left, row, -factor)
                taken = combined({**taken, earlier: factor}, less, -factor)
        if left:
            rows.append((place, min(left, key=lambda key: len(left[key].top)), left, taken))
        else:
            yield place, taken


def combined(
    one: Mapping[Key, Quotient], other: Mapping[Key, Quotient], factor: Operand
) -> dict[Key, Quotient]:
    """The vector `one` + `factor` `other`, without its zeros."""
    total = dict(one)
    for key, value in other.items():
        total[key] = total[key] + value * factor if key in total else value * factor
    return {key: value for key, value in total.items() if value}
