"""The exact values of formulas and conditions."""

from collections.abc import Callable, Collection, Mapping
from fractions import Fraction

import sympy
from flint import fmpq

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.integers import brief
from invseq_rules.core.patterns import RELATIONS
from invseq_rules.language.formulas.expressions import Expression, name_of, names_in, read_expression
from invseq_rules.language.formulas.functions import FUNCTIONS
from invseq_rules.language.formulas.numbers import MAX_WORK, SMALL, Arithmetic, Number, Surd, whole

MAX_SUM_TERMS = 100_000

Values = dict[str, int]
Compiled = Callable[[Values], Number]


class Formula:
    """A formula or a condition, ready to be evaluated many times.

    Sums and long numbers are paid from `budget`, so `value` may raise `OutOfReach`.
    """

    def __init__(self, expression: Expression, budget: Budget | None = None) -> None:
        self.expression = expression
        self.names = frozenset(names_in(expression))
        """The variables and functions that occur in it."""
        self._arithmetic = Arithmetic(budget or Budget(2 * MAX_WORK))
        self._compiled = Compiler(self._arithmetic).compile(expression)

    def value(self, values: Mapping[str, int]) -> int | Fraction:
        """The value, given those of the variables. A condition gives True or False."""
        self._arithmetic.begin()
        try:
            return rational(self._compiled(dict(values)))
        except InputError as error:
            used = ", ".join(f"{name} = {brief(values[name])}" for name in values if name in self.names)
            raise InputError(f"at {used}, {error}" if used else str(error)) from None


def read_formula(text: str, variables: Collection[str], budget: Budget | None = None) -> Formula:
    """The formula `text` in `variables`, such as `binomial(n, 2) + 1`."""
    return Formula(read_expression(text, variables), budget)


def read_condition(text: str, variables: Collection[str], budget: Budget | None = None) -> Formula:
    """The condition `text` in `variables`, such as `1 <= k < n and not k = 2`."""
    return Formula(read_expression(text, variables, kind="condition"), budget)


def rational(value: Number) -> int | Fraction:
    """`value` as one of Python's own numbers."""
    if isinstance(value, Surd):
        raise InputError("the value is irrational")
    return Fraction(int(value.p), int(value.q)) if isinstance(value, fmpq) else value


def size_of(expression: Expression) -> int:
    """The work of evaluating `expression` once, if its numbers are small and its sums short."""
    return sum(1 for _ in sympy.preorder_traversal(expression))


def index_range(low: Number, high: Number) -> range:
    """The whole numbers from `low` to `high`: none if `high` is below `low`."""
    low, high = whole(low, "the start of a range"), whole(high, "the end of a range")
    if high - low >= MAX_SUM_TERMS:
        raise InputError(f"a range of {brief(high - low + 1)} terms is past the limit of {MAX_SUM_TERMS:,}")
    return range(low, high + 1)


class Compiler:
    """Turns expressions into closures, which run many times faster than a walk of the tree.

    `functions` gives the meaning of the names that the caller added to the notation.
    """

    def __init__(
        self, arithmetic: Arithmetic, functions: Mapping[str, Callable[..., Number]] | None = None
    ) -> None:
        self.arithmetic = arithmetic
        self.functions = functions or {}

    def compile(self, node: Expression) -> Compiled:
        if node.is_Integer:
            constant = int(node)
            return lambda _values: constant
        if node.is_Symbol:
            variable = node.name
            return lambda values: values[variable]
        if node.is_Add and len(node.args) == 2 and node.args[0].is_Symbol and node.args[1].is_Integer:
            # Indices such as n-1 are most of the work of an array.
            variable, shift = node.args[0].name, int(node.args[1])
            return lambda values: values[variable] + shift
        name = name_of(node)
        if name == "sum":
            return self._sum(*node.args)
        parts = [self.compile(argument) for argument in node.args]
        if name is not None:
            return self._call(name, parts)
        if node.is_Pow:
            base, exponent = parts
            return lambda values: self.arithmetic.power(base(values), exponent(values))
        return self._add(parts) if node.is_Add else self._multiply(parts)

    def _add(self, terms: list[Compiled]) -> Compiled:
        def add(values: Values) -> Number:
            total: Number = 0
            for term in terms:
                total += term(values)
                if type(total) is not int or abs(total) > SMALL:
                    total = self.arithmetic.settle(total)
            return total

        return add

    def _multiply(self, factors: list[Compiled]) -> Compiled:
        def multiply(values: Values) -> Number:
            product: Number = 1
            for factor in factors:
                product *= factor(values)
                if type(product) is not int or abs(product) > SMALL:
                    product = self.arithmetic.settle(product)
            return product

        return multiply

    def _sum(self, term: Expression, index: Expression, low: Expression, high: Expression) -> Compiled:
        if high is sympy.oo:
            raise InputError("a sum can run to oo only in a generating function, with powers of x as terms")
        summand, first, last = self.compile(term), self.compile(low), self.compile(high)
        variable, size = index.name, size_of(term)

        def total(values: Values) -> Number:
            indices = index_range(first(values), last(values))
            self.arithmetic.spend(size * len(indices))
            result: Number = 0
            for values[variable] in indices:
                result += summand(values)
                if type(result) is not int or abs(result) > SMALL:
                    result = self.arithmetic.settle(result)
            return result

        return total

    def _call(self, name: str, parts: list[Compiled]) -> Compiled:
        if name in self.functions:
            own = self.functions[name]
            return lambda values: own(*[part(values) for part in parts])
        if name in FUNCTIONS:
            function = FUNCTIONS[name]
            return lambda values: function(self.arithmetic, *[part(values) for part in parts])
        if name == "not":
            return lambda values: not parts[0](values)
        if name in ("and", "or"):
            quantifier = all if name == "and" else any
            return lambda values: quantifier(part(values) for part in parts)
        return self._chain([RELATIONS[relation] for relation in name.split()], parts)

    def _chain(self, relations: list[Callable[[int, int], bool]], terms: list[Compiled]) -> Compiled:
        links = list(zip(relations, terms[1:], strict=True))

        def chain(values: Values) -> bool:
            left = terms[0](values)
            for holds, term in links:
                right = term(values)
                if type(left) is int and type(right) is int:
                    if not holds(left, right):
                        return False
                elif not holds(self.arithmetic.sign(left, right), 0):
                    return False
                left = right
            return True

        return chain
