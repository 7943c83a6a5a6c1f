"""How late an algebraic series can begin, by its form.

It is U/L, where U and L are integral over Q[x]. If U is not 0, the product of its conjugates is a polynomial
that is not 0 either, and whose degree is bounded. U cannot begin at a higher power of x than that degree.
"""

from collections.abc import Mapping
from fractions import Fraction
from functools import reduce
from math import prod
from typing import NamedTuple

from flint import fmpq, fmpz_mpoly, fmpz_poly

from invseq_rules.language.formulas.evaluation import Assignment, Compiler, index_range
from invseq_rules.language.formulas.numbers import Arithmetic, Number
from invseq_rules.language.formulas.statements import has_unknown
from invseq_rules.language.formulas.tree import Call, Expression, names_in
from invseq_rules.proof.claims.outcomes import Undecided
from invseq_rules.proof.claims.quotients import Quotient, variables
from invseq_rules.proof.series.field import AlgebraicSeries, Element


class Size(NamedTuple):
    """A series is U/L, and as x grows no conjugate of U or L grows faster than x^`top` or x^`bottom`."""

    top: Fraction = Fraction(0)
    bottom: Fraction = Fraction(0)

    def plus(self, other: "Size") -> "Size":
        return Size(max(self.top + other.bottom, other.top + self.bottom), self.bottom + other.bottom)

    def times(self, other: "Size") -> "Size":
        return Size(self.top + other.top, self.bottom + other.bottom)

    def power(self, exponent: int) -> "Size":
        top, bottom = self if exponent >= 0 else self[::-1]
        return Size(top * abs(exponent), bottom * abs(exponent))


def root_size(degrees: Mapping[int, int]) -> Size:
    """For a root y of p_d y^d + ... + p_0, given the degree of each p_i that is not 0. p_d y is integral."""
    d = max(degrees)
    tops = (Fraction(own + (d - 1 - i) * degrees[d], d - i) for i, own in degrees.items() if i < d)
    return Size(max(tops, default=Fraction(0)), Fraction(degrees[d]))


class SizeBound:
    """The last power of x at which an expression can begin, unless it is 0. `unknowns` has F, F', ...

    >>> from invseq_rules.core.budget import Budget
    >>> from invseq_rules.language.formulas.expressions import read_expression
    >>> SizeBound({}, Arithmetic(Budget())).of(read_expression("sqrt(1 + 2x) - 1 - x", ["x"]))
    2
    """

    def __init__(self, unknowns: Mapping[str, Element], arithmetic: Arithmetic) -> None:
        self.unknowns, self.arithmetic = unknowns, arithmetic
        self._roots: dict[object, int] = {}
        """The degree of each algebraic series that is adjoined to Q(x)."""

    def of(self, node: Expression) -> int:
        return int(self._size(node, {}).top * prod(self._roots.values()))

    def _number(self, node: Expression, values: Assignment) -> Number | None:
        if has_unknown(node) or names_in(node) & {"x", "solution"}:
            return None
        return Compiler(self.arithmetic).compile(node)(dict(values))

    def _size(self, node: Expression, values: Assignment) -> Size:
        self.arithmetic.spend(20)
        if not isinstance(node, Call):
            return Size(Fraction(node == "x"))
        if self._number(node, values) is not None:
            return Size()
        parts, key = (self._size(each, values) for each in node.args), (node, *values.items())
        match node:
            case Call("+" | "*" | "-" as name):
                return reduce(Size.plus if name == "+" else Size.times, parts)
            case Call("/"):
                return next(parts).times(next(parts).power(-1))
            case Call("sqrt", [base]):
                return self._root(base, values)
            case Call("^", [base, exponent]) if isinstance(
                power := self._number(exponent, values), int | fmpq
            ):
                if power.denominator <= 2:
                    size = next(parts) if power.denominator == 1 else self._root(base, values)
                    return size.power(int(power.numerator))
            case Call("sum" | "product" as name, [term, str(index), low, high]) if high != "oo":
                indices = index_range(self._number(low, values), self._number(high, values))
                sizes = (self._size(term, values | {index: k}) for k in indices)
                return reduce(Size.plus if name == "sum" else Size.times, sizes, Size())
            case Call("solution", [body, str(name)]) if name != "x":
                x, y = variables(self.arithmetic.budget)
                return self._solution(key, self._rational(body, {"x": x, name: y}) - y)
            case Call("reversion", [body]):
                x, y = variables(self.arithmetic.budget)
                return self._solution(key, self._rational(body, {"x": y}) - x)
            case Call(name, [0]) if name in self.unknowns:
                return Size()
            case Call(name, ["x"]) if name in self.unknowns:
                element = self.unknowns[name]
                top, bottom = (
                    self._polynomial(element.series, each) for each in (element.top, element.bottom)
                )
                return top.times(bottom.power(-1))
        what = "a substitution into F" if node.name in self.unknowns else f"'{node.name}'"
        raise Undecided(f"with {what}, the series is not algebraic by its form")

    def _root(self, base: Expression, values: Assignment) -> Size:
        """sqrt(U/L) is sqrt(UL)/L."""
        top, bottom = self._size(base, values)
        self._roots["sqrt", base, *values.items()] = 2
        return Size((top + bottom) / 2, bottom)

    def _solution(self, key: object, zero: Quotient) -> Size:
        degrees = {power: int(value.top.total_degree()) for power, value in zero.by_powers_of_k().items()}
        if not any(degrees):
            raise Undecided("the equation of an inner series does not determine it")
        self._roots[key] = max(degrees)
        return root_size(degrees)

    def _rational(self, node: Expression, scope: Mapping[str, Quotient]) -> Quotient:
        match node:
            case int():
                return scope["x"].like(node)
            case str() if node in scope:
                return scope[node]
            case Call("^", [base, int(power)]):
                return self._rational(base, scope) ** power
            case Call("-", [inner]):
                return -self._rational(inner, scope)
            case Call("+" | "*" | "/" as name, parts):
                operation = {"+": Quotient.__add__, "*": Quotient.__mul__, "/": Quotient.__truediv__}[name]
                return reduce(operation, (self._rational(part, scope) for part in parts))
        raise Undecided("an inner series is not defined by a rational function")

    def _polynomial(self, series: AlgebraicSeries, polynomial: fmpz_mpoly) -> Size:
        """For a polynomial in x and `series`, over one denominator."""
        self._roots["F"] = series.degree
        y = root_size({i: fmpz_poly(list(row)).degree() for i, row in enumerate(series.equation) if any(row)})
        powers = [(int(i), int(j)) for i, j, *_ in polynomial.monoms()] or [(0, 0)]
        degree = max(powers)[0]
        return Size(max(j + i * y.top + (degree - i) * y.bottom for i, j in powers), degree * y.bottom)
