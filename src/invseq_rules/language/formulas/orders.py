"""Bounds on the powers of x with which the terms of an infinite sum begin. They show where it may be cut."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from math import inf
from operator import mul

from flint import fmpq

from invseq_rules.language.formulas.numbers import Number
from invseq_rules.language.formulas.series import Series
from invseq_rules.language.formulas.tree import Call, Expression, call, names_in, negated

_ZERO = fmpq(0)
_ONE_AT_ZERO = ("exp", "cos", "cosh", "sec", "sech")
_ODD = ("sin", "sinh", "tan", "tanh", "arcsin", "arcsinh", "arctan", "arctanh")


@dataclass(frozen=True)
class Bound:
    """The order of the j-th term is at least first + slope j, and just that if `tight`.

    `constant` is the constant term of a power series, where it is known to be the same for every j.
    """

    first: fmpq = _ZERO
    slope: fmpq = _ZERO
    tight: bool = False
    constant: fmpq | None = None

    def __mul__(self, other: "Bound") -> "Bound":
        known = None if self.constant is None or other.constant is None else self.constant * other.constant
        return Bound(self.first + other.first, self.slope + other.slope, self.tight and other.tight, known)

    @property
    def is_unit(self) -> bool:
        return self.tight and self.first == self.slope == 0

    @property
    def vanishes(self) -> bool:
        """Whether every term is a multiple of x."""
        return self.first > 0 and self.slope >= 0


@dataclass(frozen=True)
class Orders:
    """Finds bounds for all `index` >= `start`. `inner` holds the indices of the finite loops on the way.

    `polynomial(node, index, start)` gives the coefficients of `node` in j = index - start, if it has such.
    """

    expand: Callable[[Expression], Series]
    number: Callable[[Expression], Number]
    is_number: Callable[[Expression], bool]
    polynomial: Callable[[Expression, str, int], Sequence[fmpq] | None]
    index: str
    start: int
    inner: frozenset[str] = frozenset()

    def _varies(self, node: Expression) -> bool:
        return bool(names_in(node) & {self.index, *self.inner})

    def bound(self, node: Expression) -> Bound | None:
        """A bound on the order of `node`, if one can be proved."""
        if not self._varies(node):
            series = self.expand(node)
            if series.order == inf:
                return Bound()
            constant = series.coefficient(0).number if series.order >= 0 < series.precision else None
            return Bound(fmpq(int(series.order)), _ZERO, bool(series), constant)
        if self.is_number(node):
            return Bound(tight=True)
        match node:
            case Call("^", [base, exponent]) if self.is_number(exponent):
                return (found := self.bound(base)) and self._power(found, exponent)
            case Call("/", [top, bottom]):
                return self.bound(call("*", top, call("^", bottom, -1)))
            case Call("sqrt", [inner]):
                return self.bound(call("^", inner, call("/", 1, 2)))
            case Call("sum" | "product", [term, str(index), low, high]) if high != "oo":
                return self._loop(node.name, term, index, low, high)
        assert isinstance(node, Call)
        parts = [found for argument in node.args if (found := self.bound(argument))]
        if len(parts) < len(node.args):
            return None
        if node.name == "*":
            return reduce(mul, parts)
        if node.name == "-":
            return parts[0] * Bound(tight=True, constant=fmpq(-1))
        if node.name == "+":
            return self._sum(node.args, parts)
        if len(parts) == 1 and parts[0].vanishes:
            if node.name in _ONE_AT_ZERO:
                return Bound(tight=True, constant=fmpq(1))
            return (
                replace(parts[0], constant=_ZERO)
                if node.name in _ODD
                else Bound()
                if node.name == "F"
                else None
            )
        return Bound(fmpq(1)) if node.name == "log" and parts[0].constant == 1 else None

    def _sum(self, terms: Sequence[Expression], parts: Sequence[Bound]) -> Bound:
        least, slope = min(part.first for part in parts), min(part.slope for part in parts)
        constants = [_ZERO if part.vanishes else part.constant for part in parts]
        if least == slope == 0 and not any(constant is None for constant in constants):
            total = sum((constant for constant in constants if constant), _ZERO)
            return Bound(tight=True, constant=total) if total else Bound(fmpq(1), constant=_ZERO)
        # The order is known if a single term is the lowest, and that term cannot vanish.
        lowest = [(term, part) for term, part in zip(terms, parts, strict=True) if part.first == least]
        tight = len(lowest) == 1 and slope == 0 and not self._varies(lowest[0][0]) and lowest[0][1].tight
        return Bound(least, slope, tight)

    def _power(self, base: Bound, exponent: Expression) -> Bound | None:
        one = fmpq(1) if base.constant == 1 else None
        if base.is_unit:
            return Bound(tight=True, constant=one)
        if not self._varies(exponent):
            power = self.number(exponent)
            if not isinstance(power, int | fmpq) or (power < 0 and not base.tight):
                return None
            return Bound(base.first * power, base.slope * power, base.tight)
        if names_in(exponent) & self.inner or base.slope < 0:
            return None
        if (coefficients := self.polynomial(exponent, self.index, self.start)) is None:
            return None
        exact = base.tight and base.slope == 0
        if not exact and min(base.first, *coefficients) < 0:
            return None
        # For whole j >= 0, each j^d is at least j.
        first, *rising = (base.first * coefficient for coefficient in coefficients)
        if min(rising, default=0) < 0:
            return None
        return Bound(first, sum(rising, _ZERO), exact and len(rising) <= 1)

    def _loop(
        self, name: str, term: Expression, index: str, low: Expression, high: Expression
    ) -> Bound | None:
        """The term is bounded for each value of the loop's own index, or else alike for all of them."""
        each = replace(self, inner=self.inner | {index}).bound(term)
        if each is None and not self._varies(low) and isinstance(start := self.number(low), int):
            by_own = replace(self, index=index, start=start, inner=self.inner | {self.index}).bound(term)
            if by_own and by_own.slope >= 0:
                each = replace(by_own, slope=_ZERO, tight=by_own.tight and by_own.slope == 0)
        if each is None:
            return None
        if name == "sum":
            return Bound(each.first, each.slope)
        if not each.is_unit and (names_in(low) | names_in(high)) & {"/", "^", "sqrt"}:
            return None
        return self._power(replace(each, tight=each.is_unit), call("+", high, negated(low), 1))
