"""The exact values of formulas and conditions."""

from collections.abc import Callable, Collection, Mapping, Sequence
from fractions import Fraction
from functools import partial

from flint import fmpq

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.integers import brief
from invseq_rules.core.patterns import RELATIONS
from invseq_rules.language.formulas.expressions import Kind, read_expression
from invseq_rules.language.formulas.functions import FUNCTIONS
from invseq_rules.language.formulas.numbers import SMALL, VALUE_WORK, Arithmetic, Number, Surd, whole
from invseq_rules.language.formulas.printing import plain_text
from invseq_rules.language.formulas.tree import Call, Expression, is_comparison, names_in, size_of

MAX_SUM_TERMS = 100_000

Assignment = dict[str, int]
Compiled = Callable[[Assignment], Number]


class Formula:
    """A formula or a condition, ready to be evaluated many times.

    Sums and long numbers are paid from `budget`, so `value` may raise `OutOfReach`.
    """

    def __init__(self, text: str, variables: Collection[str], budget: Budget | None, kind: Kind) -> None:
        warnings: list[str] = []
        self.expression = expression = read_expression(text, variables, kind=kind, warnings=warnings)
        self.reading = plain_text(expression)
        """The formula in the plain notation, which reads back as the same."""
        self.warnings = tuple(warnings)
        """Other meanings that the text could have."""
        self.names = names_in(expression)
        """The variables and functions that occur in it."""
        self._arithmetic = Arithmetic(budget or Budget(2 * VALUE_WORK))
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
    """The formula `text` in `variables`, such as `binomial(n, 2) + 1`.

    >>> formula = read_formula("2^n(n-1)", ["n"])
    >>> formula.reading, formula.value({"n": 3})
    ('2^n*(n - 1)', 16)
    """
    return Formula(text, variables, budget, "formula")


def read_condition(text: str, variables: Collection[str], budget: Budget | None = None) -> Formula:
    """The condition `text` in `variables`, such as `1 <= k < n and not k = 2`."""
    return Formula(text, variables, budget, "condition")


def rational(value: Number) -> int | Fraction:
    """`value` as one of Python's own numbers."""
    if isinstance(value, Surd):
        raise InputError("the value is irrational")
    return Fraction(int(value.p), int(value.q)) if isinstance(value, fmpq) else value


def index_range(low: Number, high: Number) -> range:
    """The whole numbers from `low` to `high`: none if `high` is below `low`."""
    low, high = whole(low, "the start of a range"), whole(high, "the end of a range")
    if high - low >= MAX_SUM_TERMS:
        raise InputError(f"a range of {brief(high - low + 1)} terms is past the limit of {MAX_SUM_TERMS:,}")
    return range(low, high + 1)


def _applied(function: Callable[..., Number], parts: Sequence[Compiled]) -> Compiled:
    """The entries of an array are read in its innermost sums, where a list of arguments is dear."""
    match parts:
        case [first, second]:
            return lambda values: function(first(values), second(values))
        case [first, second, third]:
            return lambda values: function(first(values), second(values), third(values))
    return lambda values: function(*[part(values) for part in parts])


class Compiler:
    """Turns expressions into closures, which run many times faster than a walk of the tree.

    `functions` gives the meaning of the names that the caller added to the notation, and `forms` compiles
    the calls whose arguments are not just numbers.
    """

    def __init__(
        self,
        arithmetic: Arithmetic,
        functions: Mapping[str, Callable[..., Number]] | None = None,
        forms: Mapping[str, Callable[[Call], Compiled]] | None = None,
    ) -> None:
        self.arithmetic = arithmetic
        self.functions = functions or {}
        self.forms = forms or {}
        self.idle_cases: dict[str, None] = {}
        """The branches of `cases` that have not applied so far."""

    def compile(self, node: Expression) -> Compiled:
        match node:
            case int(constant):
                return lambda _values: constant
            case str(variable):
                return lambda values: values[variable]
            case Call("+", [str(variable), int(shift)]):
                # Indices such as n-1 are most of the work of an array.
                return lambda values: values[variable] + shift
            case Call(name) if name in self.forms:
                return self.forms[name](node)
            case Call("sum" | "product"):
                return self._loop(node)
        parts = [self.compile(argument) for argument in node.args]
        arithmetic = self.arithmetic
        match node.name:
            case "+":
                return self._add(parts)
            case "*":
                return self._multiply(parts)
            case "-":
                return lambda values: -1 * parts[0](values)
            case "/":
                return self._multiply([parts[0], lambda values: arithmetic.inverse(parts[1](values))])
            case "^":
                return lambda values: arithmetic.power(parts[0](values), parts[1](values))
            case "cases":
                return self._cases(node, parts)
        return self._call(node, parts)

    def _add(self, terms: list[Compiled]) -> Compiled:
        def add(values: Assignment) -> Number:
            total: Number = 0
            for term in terms:
                total += term(values)
                if type(total) is not int or abs(total) > SMALL:
                    total = self.arithmetic.settle(total)
            return total

        return add

    def _multiply(self, factors: list[Compiled]) -> Compiled:
        def multiply(values: Assignment) -> Number:
            product: Number = 1
            for factor in factors:
                product *= factor(values)
                if type(product) is not int or abs(product) > SMALL:
                    product = self.arithmetic.settle(product)
            return product

        return multiply

    def _loop(self, node: Call) -> Compiled:
        term, index, low, high = node.args
        each, first, last = self.compile(term), self.compile(low), self.compile(high)
        variable, size, is_sum, arithmetic = str(index), size_of(term), node.name == "sum", self.arithmetic

        def total(values: Assignment) -> Number:
            indices = index_range(-arithmetic.floor(-1 * first(values)), arithmetic.floor(last(values)))
            arithmetic.spend(size * len(indices))
            result: Number = 0 if is_sum else 1
            for values[variable] in indices:
                result = result + each(values) if is_sum else result * each(values)
                if type(result) is not int or abs(result) > SMALL:
                    result = arithmetic.settle(result)
            return result

        return total

    def _cases(self, node: Call, parts: Sequence[Compiled]) -> Compiled:
        """Only the branches that apply are evaluated, and they must agree."""
        titles = [*(f"if {plain_text(test)}" for test in node.args[1::2]), "otherwise"]
        titles = [
            f"{plain_text(value)} {title}" for value, title in zip(node.args[::2], titles, strict=False)
        ]
        self.idle_cases |= dict.fromkeys(titles)

        def cases(values: Assignment) -> Number:
            taken = [i for i, test in enumerate(parts[1::2]) if test(values)] or [len(parts) // 2]
            if taken[0] >= len(titles):
                raise InputError("none of the cases applies")
            first, *others = (parts[2 * i](values) for i in taken)
            for i, other in zip(taken[1:], others, strict=True):
                if self.arithmetic.sign(first, other):
                    both = " and ".join(f"'{shorten(titles[j], 40)}'" for j in (taken[0], i))
                    raise InputError(f"the cases {both} both apply, and they differ")
            for i in taken:
                self.idle_cases.pop(titles[i], None)
            return first

        return cases

    def _call(self, node: Call, parts: list[Compiled]) -> Compiled:
        name = node.name
        if name in self.functions:
            return _applied(self.functions[name], parts)
        if name in FUNCTIONS:
            return _applied(partial(FUNCTIONS[name], self.arithmetic), parts)
        if name == "not":
            return lambda values: not parts[0](values)
        if name in ("and", "or"):
            quantifier = all if name == "and" else any
            return lambda values: quantifier(part(values) for part in parts)
        if not is_comparison(node):
            raise InputError(f"'{name}' has no value here")
        return self._chain([RELATIONS[relation] for relation in name.split()], parts)

    def _chain(self, relations: list[Callable[[int, int], bool]], terms: list[Compiled]) -> Compiled:
        links = list(zip(relations, terms[1:], strict=True))

        def chain(values: Assignment) -> bool:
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
