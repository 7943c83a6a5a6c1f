"""Deciding a `gf`: equations among algebraic series, given the series of the counts.

Left side less right side is U/L, where U and L are integral over Q[x]. If U is not 0, the product of its
conjugates is a polynomial that is not 0 either, and whose degree is bounded by the form of the equation. U
cannot begin at a higher power of x than that degree. So the equation holds if its expansion does that far.
"""

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from math import prod
from typing import NamedTuple

from flint import fmpq, fmpz_mpoly, fmpz_poly

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.language.formulas import generating
from invseq_rules.language.formulas.evaluation import Compiler, Values, index_range
from invseq_rules.language.formulas.expansion import Expander, refined
from invseq_rules.language.formulas.numbers import Arithmetic, Number
from invseq_rules.language.formulas.series import LostPrecision, Ring, Series
from invseq_rules.language.formulas.statements import SERIES, Statement, has_unknown
from invseq_rules.language.formulas.tree import Call, Expression, call, calls_in, names_in, negated
from invseq_rules.proof.claims.outcomes import FAR_TERMS, Refutation, Undecided, stages, too_far
from invseq_rules.proof.claims.quotients import Quotient, variables
from invseq_rules.proof.series.field import AlgebraicSeries, Element

MAX_DERIVATIVE = 4
_DISCOUNT = 30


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


class Bound:
    """The last power of x at which an expression can begin, unless it is 0. `unknowns` has F, F', ...

    >>> from invseq_rules.language.formulas.expressions import read_expression
    >>> Bound({}, Arithmetic(Budget())).of(read_expression("sqrt(1 + 2x) - 1 - x", ["x"]))
    2
    """

    def __init__(self, unknowns: Mapping[str, Element], arithmetic: Arithmetic) -> None:
        self.unknowns, self.arithmetic = unknowns, arithmetic
        self._roots: dict[object, int] = {}
        """The degree of each algebraic series that is adjoined to Q(x)."""

    def of(self, node: Expression) -> int:
        return int(self._size(node, {}).top * prod(self._roots.values()))

    def _number(self, node: Expression, values: Values) -> Number | None:
        if has_unknown(node) or names_in(node) & {"x", "solution"}:
            return None
        return Compiler(self.arithmetic).compile(node)(dict(values))

    def _size(self, node: Expression, values: Values) -> Size:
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
            case Call(name, ["x"]) if name in self.unknowns:
                element = self.unknowns[name]
                top, bottom = (
                    self._polynomial(element.series, each) for each in (element.top, element.bottom)
                )
                return top.times(bottom.power(-1))
        what = "a substitution into F" if node.name in self.unknowns else f"'{node.name}'"
        raise Undecided(f"with {what}, the series is not algebraic by its form")

    def _root(self, base: Expression, values: Values) -> Size:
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


def decide(
    statement: Statement, started: Statement, series: AlgebraicSeries, budget: Budget
) -> Refutation | None:
    """None if `statement` is true of `series`. `started` has its start and first terms spelled out."""
    shift, first = started.shift or 0, started.equations[0].start or 0
    if any(equation.condition != call(">=", "n", first) for equation in started.equations):
        raise Undecided("it has a condition other than its start")
    # Long series cost far less than they are charged. So the number of operations has a budget of its own.
    arithmetic = Arithmetic(Budget(budget.work and budget.work * _DISCOUNT, budget.memory))
    operations = Arithmetic(Budget(budget.work and budget.work // _DISCOUNT, budget.memory))
    arithmetic.begin(scale=FAR_TERMS)
    ring = Ring(["x"], 1, arithmetic)
    expander = Expander(ring, {"x": ring.variable("x")})
    residuals = [
        call("+", SERIES if left is None else left, negated(right)) for left, right, _ in started.equations
    ]
    unknowns = _derivatives(_claimed_series(started, series, expander), residuals)
    bounds = {residual: Bound(unknowns, operations).of(residual) for residual in residuals}
    far = max([first, *started.values]) - shift
    for counts in stages(series, max(far, *(bound - min(shift, 0) for bound in bounds.values())) + 8, budget):
        length = max(len(counts) + shift, 1)
        ring.terms = length + 8
        known = {name: _expanded(ring, each, length) for name, each in unknowns.items()}
        expander.functions = {name: lambda _x, each=each: each for name, each in known.items()}
        is_wrong = any(
            0 < i - shift < len(counts) and counts[i - shift] != v for i, v in started.values.items()
        )
        for residual, bound in list(bounds.items()):
            with suppress(LostPrecision):
                if left_over := expander.expand(residual):
                    is_wrong = True
                elif left_over.precision > bound:
                    del bounds[residual]
        if is_wrong:
            found = generating.examine(statement, counts, {}, arithmetic)
            if found.verdict or any(value != counts[n] for n, value in found.values.items()):
                return Refutation(found, counts)
        elif not bounds and far < len(counts):
            return None
    raise too_far()


def _claimed_series(started: Statement, series: AlgebraicSeries, expander: Expander) -> Element:
    """What F stands for: the counts from the start on, after the terms that the claim has before them."""
    shift, first, x = started.shift or 0, started.equations[0].start or 0, series.x
    if first - shift > FAR_TERMS or first > FAR_TERMS:
        raise too_far()
    before = dict(started.values)
    if explicit := [each.right for each in started.equations if each.is_explicit]:
        found = refined(
            expander.ring, first, lambda: expander.expand(explicit[0]), lambda s: s.precision >= first
        )
        before = {power: found.coefficient(power).number for power in range(first)} | before
    if any(before.get(power) is None for power in range(first)):
        raise Undecided("the terms of F before the counts are not known")
    early = series.element([[int(count) for count in series.terms(first - shift - 1)]])
    start = (
        x**power * int(before[power].numerator) / int(before[power].denominator) for power in range(first)
    )
    return sum(start, (series.y - early) * x**shift)


def _derivatives(claimed: Element, residuals: list[Call]) -> dict[str, Element]:
    names = {node.name for each in residuals for node in calls_in(each) if node.name.rstrip("'") == "F"}
    order = max(map(len, names), default=1) - 1
    if order > MAX_DERIVATIVE:
        raise OutOfReach(f"it has a derivative of an order above {MAX_DERIVATIVE}")
    derivatives = [claimed]
    for _ in range(order):
        derivatives.append(derivatives[-1].derivative())
    return {name: derivatives[len(name) - 1] for name in names}


def _expanded(ring: Ring, element: Element, length: int) -> Series:
    terms = [fmpq(term.numerator, term.denominator) for term in element.terms(length - 1)]
    return ring.polynomial(terms) + ring.unknown(length)
