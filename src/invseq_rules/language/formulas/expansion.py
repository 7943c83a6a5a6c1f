"""Expressions expanded as power series."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial, reduce
from math import inf
from operator import add, mul

from flint import fmpq

from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas import elementary
from invseq_rules.language.formulas.evaluation import Assignment, Compiled, Compiler, index_range
from invseq_rules.language.formulas.numbers import Number, whole
from invseq_rules.language.formulas.orders import Orders
from invseq_rules.language.formulas.series import LostPrecision, Ring, Series
from invseq_rules.language.formulas.tree import Call, Expression, names_in, size_of

MAX_CANCELLED = 200
_ALWAYS_SERIES = ("ogf", "solution", "continued", "tail")


class Expander:
    """Expands expressions in `ring`.

    `variables` holds the series that each variable stands for, and `functions` the meaning of the names
    that the caller added to the notation. A part in which none of them occurs is a number, for `compiler`.
    `entries(A-number, count)` gives an entry's terms from the index 0: so many, or all that there are.

    >>> from invseq_rules.core.budget import Budget
    >>> from invseq_rules.language.formulas.expressions import read_expression
    >>> from invseq_rules.language.formulas.numbers import Arithmetic
    >>> ring = Ring(["x"], 8, Arithmetic(Budget()))
    >>> node = read_expression("tan(x)", ["x"], of_series=True)
    >>> series = Expander(ring, {"x": ring.variable("x")}).expand(node)
    >>> str(series.coefficient(5))
    '2/15'
    """

    def __init__(
        self,
        ring: Ring,
        variables: dict[str, Series],
        functions: Mapping[str, Callable[..., Series]] | None = None,
        compiler: Compiler | None = None,
        entries: Callable[[str, int], Sequence[int]] = lambda _id, _count: (),
    ) -> None:
        self.ring = ring
        self.variables = variables
        self.functions = functions or {}
        self.compiler = compiler or Compiler(ring.arithmetic)
        self.entries = entries
        self._tail: Series | None = None
        self._numbers: dict[Expression, Compiled] = {}

    def expand(self, node: Expression, values: Assignment | None = None) -> Series:
        """The series of `node`. `values` holds the indices of the sums around it."""
        values = values or {}
        self.ring.arithmetic.spend(10)
        if self._is_number(node):
            return self.ring.constant(self._number(node, values))
        if not isinstance(node, Call):
            return self.variables[str(node)]
        name, arguments = node.name, node.args
        parts = (self.expand(argument, values) for argument in arguments)
        if name in self.functions:
            return self.functions[name](*parts)
        if name in elementary.SERIES_FUNCTIONS:
            return elementary.SERIES_FUNCTIONS[name](*parts)
        match name:
            case "+" | "*":
                return reduce(add if name == "+" else mul, parts)
            case "-":
                return -next(parts)
            case "/":
                return next(parts) * next(parts).inverse()
            case "^":
                return self._power(next(parts), arguments[1], values)
            case "sum" | "product":
                return self._loop(node, values)
        return self._special(node, values)

    def _special(self, node: Call, values: Assignment) -> Series:
        *first, last = node.args
        match node.name:
            case "hypergeom":
                tops, bottoms = (self._number(each, values) for each in first)
                return elementary.hypergeom(tops, bottoms, self.expand(last, values))
            case "besseli" | "besselj":
                sign = 1 if node.name == "besseli" else -1
                return elementary.bessel(sign, self._number(first[0], values), self.expand(last, values))
            case "ogf":
                argument = self.expand(last, values)
                return argument.substituted_in(self.entries(str(first[0]), elementary.terms_needed(argument)))
            case "continued":
                start = whole(self._number(last, values), "the start of a continued fraction")

                def level(depth: int, tail: Series) -> Series:
                    self._tail = tail
                    return self.expand(first[0], values | {str(first[1]): start + depth})

                return elementary.continued_fraction(level, self.ring)
            case "tail" if self._tail is not None:
                return self._tail
            case "solution":

                def step(known: Series) -> Series:
                    self.variables[str(last)] = known
                    try:
                        return self.expand(first[0], values)
                    finally:
                        del self.variables[str(last)]

                return elementary.fixed_point(step, self.ring.unknown(0))
        raise InputError(f"'{node.name}' takes numbers, and cannot be applied to a series")

    def _is_number(self, node: Expression) -> bool:
        names = names_in(node)
        return all(map(names.isdisjoint, (self.variables, self.functions, _ALWAYS_SERIES)))

    def _number(self, node: Expression, values: Assignment) -> Number:
        if not self._is_number(node):
            raise InputError("a parameter or a limit of a sum must be a number, not a series")
        if node not in self._numbers:
            self._numbers[node] = self.compiler.compile(node)
        self.ring.arithmetic.spend(size_of(node))
        return self._numbers[node](values)

    def _power(self, base: Series, node: Expression, values: Assignment) -> Series:
        if self._is_number(node):
            exponent = self._number(node, values)
            if isinstance(exponent, int):
                return base**exponent
            if isinstance(exponent, fmpq) and exponent.q == 2:
                return base.root() ** int(exponent.p)
        if base and (base.order != 0 or base.leading.number != 1):
            raise InputError(
                "an exponent must be a number that is whole, or half of one, unless the base begins with 1"
            )
        return elementary.exp(self.expand(node, values) * elementary.log(base))

    def _loop(self, node: Call, values: Assignment) -> Series:
        term, index, low, high = node.args
        ring, floor = self.ring, self.ring.arithmetic.floor
        first, total = -floor(-1 * self._number(low, values)), ring.constant(int(node.name == "product"))
        if high != "oo":
            last = floor(self._number(high, values))
        else:
            # The bound starts at k = 1 at the earliest: 1/(1 - x^k) and its like need that.
            start = max(first, 1)
            expand, number = partial(self.expand, values=values), partial(self._number, values=values)
            polynomial = partial(self._polynomial, values=values)
            bound = Orders(expand, number, self._is_number, polynomial, str(index), start).bound(term)
            if bound is None or bound.slope <= 0:
                raise InputError(
                    f"in a sum to oo, the terms must plainly begin with ever higher powers of "
                    f"{ring.names[0]}, as those of {ring.names[0]}^{index} do"
                )
            last = start + int((ring.terms / bound.slope).ceil())
            total = ring.unknown(int(bound.first.floor()) + ring.terms)
        parts = (self.expand(term, values | {str(index): k}) for k in index_range(first, last))
        return reduce(add if node.name == "sum" else mul, parts, total)

    def _polynomial(self, node: Expression, index: str, start: int, values: Assignment) -> list[fmpq] | None:
        """The coefficients of `node` as a polynomial in j = index - start, if it is one."""
        ring = Ring([index], self.ring.terms, self.ring.arithmetic)
        try:
            shifted = Expander(ring, {index: ring.variable(index) + ring.constant(start)})
            polynomial = shifted.expand(node, values)
        except InputError:
            return None
        if polynomial.precision != inf or not 0 <= polynomial.order < ring.terms:
            return None
        degree = int(polynomial.order + polynomial.top.degrees()[0])
        return [polynomial.coefficient(d).number or fmpq(0) for d in range(degree + 1)]

    def coefficient(self, node: Call) -> Compiled:
        """Compiles `coefficient(series, x, power)`. The expander must serve for nothing else."""
        body, variable, power = node.args
        wanted = self.compiler.compile(power)
        self.variables[str(variable)] = self.ring.variable(self.ring.names[0])

        def coefficient(values: Assignment) -> Number:
            n = whole(wanted(values), "the power in [x^n]")
            index_range(0, n)
            series = refined(
                self.ring, max(n, 0), lambda: self.expand(body, values), lambda s: s.precision > n
            )
            if series.precision <= n:
                raise InputError(f"the series is not known as far as x^{n}")
            return self.ring.arithmetic.settle(series.coefficient(n).number)

        return coefficient


def refined(ring: Ring, terms: int, expand: Callable[[], Series], enough: Callable[[Series], bool]) -> Series:
    """What `expand` gives once the ring keeps so many terms that it is `enough`, or more terms do not help.

    Cancellation costs precision, and how much is only known afterwards.
    """
    before = None
    for spare in (8, 64):
        ring.terms = terms + spare
        try:
            if enough(series := expand()) or (series and series.precision == before):
                return series
            before = series.precision
        except LostPrecision:
            continue
    ring.terms = terms + MAX_CANCELLED
    return expand()
