"""Expressions expanded as power series."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce
from math import inf
from operator import add, mul

import sympy
from flint import fmpq

from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.evaluation import Compiled, Compiler, Values, index_range, size_of
from invseq_rules.language.formulas.expressions import Expression, name_of
from invseq_rules.language.formulas.numbers import Number, Surd, whole
from invseq_rules.language.formulas.series import LostPrecision, Ring, Series

MAX_CANCELLED = 200


class Expander:
    """Expands expressions in `ring`.

    `variables` holds the series that each variable stands for, and `functions` the meaning of the names
    that the caller added to the notation. A part in which none of them occurs is a number.
    """

    def __init__(
        self,
        ring: Ring,
        variables: dict[str, Series],
        functions: Mapping[str, Callable[..., Series]] | None = None,
    ) -> None:
        self.ring = ring
        self.variables = variables
        self.functions = functions or {}
        self._names: dict[Expression, set[str]] = {}
        self._numbers: dict[Expression, tuple[Compiled, int]] = {}

    def expand(self, node: Expression, values: Values | None = None) -> Series:
        """The series of `node`. `values` holds the indices of the sums around it."""
        values = values or {}
        self.ring.arithmetic.spend(10)
        if self._is_number(node):
            if isinstance(value := self._number(node, values), Surd):
                raise InputError("a series must have rational coefficients, and a square root here is not")
            return self.ring.constant(value)
        if node.is_Symbol:
            return self.variables[node.name]
        if node.is_Pow:
            return self._power(self.expand(node.base, values), self._number(node.exp, values))
        name = name_of(node)
        if name == "sum":
            return self._sum(node, values)
        parts = (self.expand(argument, values) for argument in node.args)
        if name is None:
            return reduce(add if node.is_Add else mul, parts)
        if name == "sqrt":
            return next(parts).root()
        if name in self.functions:
            return self.functions[name](*parts)
        raise InputError(f"'{name}' takes numbers, and cannot be applied to a series")

    def _names_in(self, node: Expression) -> set[str]:
        if node not in self._names:
            inner = set().union(*map(self._names_in, node.args))
            self._names[node] = inner | {node.name} if node.is_Symbol or node.is_Function else inner
        return self._names[node]

    def _is_number(self, node: Expression) -> bool:
        return not any(name in self.variables or name in self.functions for name in self._names_in(node))

    def _number(self, node: Expression, values: Values) -> Number:
        if node not in self._numbers:
            if not self._is_number(node):
                raise InputError("an exponent or a limit of a sum must be a number, not a series")
            self._numbers[node] = Compiler(self.ring.arithmetic).compile(node), size_of(node)
        compiled, size = self._numbers[node]
        self.ring.arithmetic.spend(size)
        return compiled(values)

    def _power(self, base: Series, exponent: Number) -> Series:
        if isinstance(exponent, fmpq) and exponent.q == 2:
            return base.root() ** int(exponent.p)
        if not isinstance(exponent, int):
            raise InputError("an exponent must be a whole number, or half of one")
        return base**exponent

    def _sum(self, node: Expression, values: Values) -> Series:
        term, index, low, high = node.args
        first = whole(self._number(low, values), "the start of a range")
        if high is sympy.oo:
            # The bound starts at k = 1 at the earliest: 1/(1 - x^k) and its like need that.
            start = max(first, 1)
            bound = self._bound(term, index.name, start, values)
            if bound is None or bound.slope <= 0:
                raise InputError(
                    f"in a sum to oo, the terms must plainly begin with ever higher powers of "
                    f"{self.ring.names[0]}, as those of {self.ring.names[0]}^{index.name} do"
                )
            last = start + int((self.ring.terms / bound.slope).ceil())
            total = self.ring.unknown(int(bound.first.floor()) + self.ring.terms)
        else:
            last, total = self._number(high, values), self.ring.constant(0)
        for k in index_range(first, last):
            total += self.expand(term, values | {index.name: k})
        return total

    def _bound(self, node: Expression, index: str, start: int, values: Values) -> "_Bound | None":
        """A bound on the order of `node` for all `index` >= `start`, if one can be proved."""
        if self._is_number(node):
            return _Bound(fmpq(0), fmpq(0), tight=True)
        if index not in self._names_in(node):
            series = self.expand(node, values)
            return _Bound(fmpq(int(series.order)), fmpq(0), tight=True) if series else None
        if node.is_Pow:
            base = self._bound(node.base, index, start, values)
            return base and self._power_bound(base, node.exp, index, start, values)
        if node.is_Function:
            return None
        found = [self._bound(argument, index, start, values) for argument in node.args]
        bounds = [bound for bound in found if bound is not None]
        if len(bounds) < len(found):
            return None
        if node.is_Mul:
            return reduce(mul, bounds)
        least = min(bound.first for bound in bounds)
        slope = min(bound.slope for bound in bounds)
        # The order is known if a single term is the lowest, and that term cannot vanish.
        lowest = [term for term, bound in zip(node.args, bounds, strict=True) if bound.first == least]
        tight = len(lowest) == 1 and slope == 0 and index not in self._names_in(lowest[0])
        return _Bound(least, slope, tight and bool(self.expand(lowest[0], values)))

    def _power_bound(
        self, base: "_Bound", exponent: Expression, index: str, start: int, values: Values
    ) -> "_Bound | None":
        if index not in self._names_in(exponent):
            power = fmpq(whole(self._number(exponent, values), "an exponent in a sum to oo"))
            if power < 0 and not base.tight:
                return None
            return _Bound(base.first * power, base.slope * power, base.tight)
        if not base.tight or base.slope != 0 or not self._is_number(exponent):
            return None
        if base.first == 0:
            return base
        # The exponent as a polynomial in j = index - start. For whole j >= 0, each j^d is at least j.
        ring = Ring([index], self.ring.terms, self.ring.arithmetic)
        try:
            shifted = Expander(ring, {index: ring.variable(index) + ring.constant(start)})
            polynomial = shifted.expand(exponent, values)
        except InputError:
            return None
        if polynomial.precision != inf or not 0 <= polynomial.order < ring.terms:
            return None
        degree = int(polynomial.order + polynomial.top.degrees()[0])
        first, *rising = (base.first * (polynomial.coefficient(d).number or 0) for d in range(degree + 1))
        return _Bound(first, sum(rising, fmpq(0)), degree <= 1) if all(c >= 0 for c in rising) else None


@dataclass(frozen=True)
class _Bound:
    """The order of the j-th term of a sum is at least first + slope j, and just that if `tight`."""

    first: fmpq
    slope: fmpq
    tight: bool

    def __mul__(self, other: "_Bound") -> "_Bound":
        return _Bound(self.first + other.first, self.slope + other.slope, self.tight and other.tight)


def refined(ring: Ring, terms: int, expand: Callable[[], Series], enough: Callable[[Series], bool]) -> Series:
    """What `expand` gives once the ring keeps so many terms that it is `enough`, or else at the limit.

    Cancellation costs precision, and how much is only known afterwards.
    """
    for spare in (8, 64):
        ring.terms = terms + spare
        try:
            if enough(series := expand()):
                return series
        except LostPrecision:
            continue
    ring.terms = terms + MAX_CANCELLED
    return expand()
