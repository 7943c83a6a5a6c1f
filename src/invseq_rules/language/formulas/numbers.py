"""Exact numbers, and arithmetic on them within limits."""

from dataclasses import dataclass
from math import isqrt
from typing import Any, TypeAlias

from flint import fmpq

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.integers import MAX_DIGITS, brief

MAX_BITS = MAX_DIGITS * 10 // 3
VALUE_WORK = 2_000_000
SMALL = 1 << 512
"""Arithmetic on integers below this is too cheap to count."""

Number: TypeAlias = Any
"""An `int`, an `fmpq` that is not whole, or a `Surd` that is not rational."""


def rational_root(value: fmpq) -> fmpq | None:
    """The square root of `value`, if that is rational."""
    if value >= 0 and value.p.is_square() and value.q.is_square():
        return fmpq(value.p.isqrt(), value.q.isqrt())
    return None


@dataclass(frozen=True)
class Surd:
    """a + b sqrt(d), where d is positive and no square."""

    a: fmpq
    b: fmpq
    d: fmpq

    def _parts(self, other: Number) -> tuple[fmpq, fmpq]:
        if not isinstance(other, Surd):
            return fmpq(other), fmpq(0)
        ratio = rational_root(other.d / self.d)
        if ratio is None:
            roots = f"sqrt({brief(self.d)}) and sqrt({brief(other.d)})"
            raise InputError(f"{roots} cannot be combined: exact arithmetic has one square root at a time")
        return other.a, other.b * ratio

    def __add__(self, other: Number) -> "Surd":
        a, b = self._parts(other)
        return Surd(self.a + a, self.b + b, self.d)

    def __mul__(self, other: Number) -> "Surd":
        a, b = self._parts(other)
        return Surd(self.a * a + self.b * b * self.d, self.a * b + self.b * a, self.d)

    __radd__ = __add__
    __rmul__ = __mul__

    def inverse(self) -> "Surd":
        norm = self.a * self.a - self.b * self.b * self.d
        return Surd(self.a / norm, -self.b / norm, self.d)

    def floor(self) -> int:
        scaled = self.b * self.a.q
        root = (scaled * scaled * self.d).floor().isqrt()
        return int((self.a.p + (root if self.b > 0 else -root - 1)) // self.a.q)


def bits(value: Number) -> int:
    """The length in binary of the largest integer in `value`."""
    if isinstance(value, Surd):
        return max(bits(value.a), bits(value.b), bits(value.d))
    return int(value.bit_length() if isinstance(value, int) else value.height_bits())


def whole(value: Number, role: str) -> int:
    """`value`, which has to be an integer to serve as `role`."""
    if not isinstance(value, int):
        shown = "an irrational one" if isinstance(value, Surd) else brief(value)
        raise InputError(f"{role} must be a whole number, not {shown}")
    return value


def check_size(size: int) -> None:
    """Refuse a number of `size` bits if it is too long."""
    if size > MAX_BITS:
        raise InputError(f"a value is past the limit of {MAX_DIGITS:,} digits")


class Arithmetic:
    """Operations that count their work: against `budget` in all, and against `VALUE_WORK` for one value."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.begin()

    def begin(self, scale: int = 1) -> None:
        """Start on a new value, which may take `scale` times the usual work."""
        self._left = self._limit = VALUE_WORK * scale

    def spend(self, units: int) -> None:
        self._left -= units
        if self._left < 0:
            raise InputError(f"the formula is past the limit of {self._limit:,} steps for one value")
        self.budget.spend(units)

    def settle(self, value: Number) -> Number:
        """The result of an operation, paid for and in its simplest type."""
        size = bits(value)
        check_size(size)
        cost = 4 + (size >> 9) * isqrt(size >> 9)
        self.spend(8 * cost if isinstance(value, Surd) else cost)
        if isinstance(value, Surd) and not value.b:
            value = value.a
        return int(value.p) if isinstance(value, fmpq) and value.q == 1 else value

    def inverse(self, value: Number) -> Number:
        if value == 0:
            raise InputError("the formula divides by zero")
        return self.settle(value.inverse() if isinstance(value, Surd) else 1 / fmpq(value))

    def root(self, value: Number) -> Number:
        if isinstance(value, Surd) or value < 0:
            raise InputError("a square root is taken of a number that is negative or irrational")
        root = rational_root(fmpq(value))
        return self.settle(Surd(fmpq(0), fmpq(1), fmpq(value)) if root is None else root)

    def power(self, base: Number, exponent: Number) -> Number:
        if isinstance(exponent, fmpq) and exponent.q == 2:
            base, exponent = self.root(base), int(exponent.p)
        if not isinstance(exponent, int):
            raise InputError("an exponent must be a whole number, or half of one")
        if exponent < 0:
            base, exponent = self.inverse(base), -exponent
        if base in (0, 1, -1):
            return base ** (2 - exponent % 2) if exponent else 1
        check_size(max(bits(base) - 1, 1) * exponent)
        if not isinstance(base, Surd):
            return self.settle(base**exponent)
        result: Number = 1
        for digit in f"{exponent:b}":
            result = self.settle(result * result * (base if digit == "1" else 1))
        return result

    def floor(self, value: Number) -> int:
        return value if isinstance(value, int) else int(self.settle(int(value.floor())))

    def sign(self, left: Number, right: Number) -> int:
        """-1, 0 or 1 as `left` is below, at or above `right`."""
        difference = self.settle(left + -1 * right)
        return 0 if difference == 0 else 1 if self.floor(difference) >= 0 else -1
