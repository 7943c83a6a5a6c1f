"""Parse trees to SymPy expressions.

Every node is built unevaluated, and every function is an undefined one: SymPy would compute 9^9^9^9 if it
were let, and its sums and binomials follow other conventions than ours. A chain of comparisons is one
function, named by its relations: 1 <= k < n is "<= <"(1, k, n).
"""

from collections.abc import Collection, Iterable, Mapping
from itertools import pairwise
from typing import Any, Literal, TypeAlias

import sympy
from lark import Token, Tree

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.integers import read_integer
from invseq_rules.language.formulas.functions import ARITIES
from invseq_rules.language.formulas.syntax import SUM_FORM, Syntax, parse, unknown_name

Expression: TypeAlias = Any
Kind = Literal["formula", "condition", "equation"]

NAME = "[A-Za-z][A-Za-z0-9_]*"
_KEYWORDS = ("and", "or", "not", "oo", "for", "if")
_CONNECTIVES = {"disjunction": "or", "conjunction": "and", "denial": "not"}


def read_expression(
    text: str, variables: Collection[str], functions: Mapping[str, int] | None = None, kind: Kind = "formula"
) -> Expression:
    """`text` as an expression in `variables`. `functions` gives the arity of each name it may call besides.

    The two sides of an equation are the `args` of the result.
    """
    arities = {**ARITIES, **(functions or {})}
    tree = parse(text, variables, arities)
    builder = _Builder(frozenset(variables), arities)
    if kind == "formula":
        return builder.number(tree)
    condition = builder.condition(tree)
    if kind == "equation" and name_of(condition) != "=":
        raise InputError(f"'{shorten(text)}' is not an equation: it needs exactly one '='")
    return condition


def check_free(names: Iterable[str], taken: Collection[str] = ()) -> None:
    """Refuse those of a user's own `names` that mean something in the notation, or are `taken`."""
    for name in names:
        if name in ARITIES or name in _KEYWORDS or name in taken:
            raise InputError(f"the name '{shorten(name)}' is in use already; choose another")


def name_of(expression: Expression) -> str | None:
    """The name of the function that `expression` applies, if it applies one."""
    return str(expression.func.__name__) if expression.is_Function else None


def names_in(expression: Expression) -> set[str]:
    """The variables and functions that occur in `expression`."""
    nodes = sympy.preorder_traversal(expression)
    return {node.name for node in nodes if node.is_Symbol or node.is_Function}


def _apply(name: str, *arguments: Expression) -> Expression:
    return sympy.Function(name)(*arguments, evaluate=False)


def _negated(value: Expression) -> Expression:
    return -value if value.is_Integer else sympy.Mul(sympy.S.NegativeOne, value, evaluate=False)


def _is(node: Syntax, kind: str) -> bool:
    return (node.type if isinstance(node, Token) else node.data) == kind


class _Builder:
    def __init__(self, variables: frozenset[str], arities: Mapping[str, int | None]) -> None:
        self.variables = variables
        self.arities = arities

    def condition(self, node: Syntax) -> Expression:
        if isinstance(node, Tree):
            parts = node.children
            if node.data == "group" and len(parts) == 1:
                return self.condition(parts[0])
            if node.data in _CONNECTIVES:
                return _apply(_CONNECTIVES[node.data], *map(self.condition, parts))
            if node.data == "comparison":
                relations = " ".join(map(str, parts[1::2])).replace("==", "=")
                return _apply(relations, *map(self.number, parts[::2]))
        raise InputError("a comparison is wanted here, with one of = != < <= > >=")

    def number(self, node: Syntax) -> Expression:
        if isinstance(node, Token):
            return sympy.Integer(read_integer(node)) if node.type == "NUMBER" else self._variable(node)
        match node.data, node.children:
            case "group" | "braces", [inner]:
                return self.number(inner)
            case "group", _:
                raise InputError("commas separate the arguments of a function, and there is none here")
            case "signed", [sign, operand]:
                return self._signed(sign, operand)
            case "terms", [first, *rest]:
                others = map(self._signed, rest[::2], rest[1::2])
                return sympy.Add(self.number(first), *others, evaluate=False)
            case "factors", [first, *rest]:
                others = map(self._factor, rest[::2], rest[1::2])
                return sympy.Mul(self.number(first), *others, evaluate=False)
            case "adjacent", factors:
                for left, right in pairwise(factors):
                    _check_adjacent(left, right)
                return sympy.Mul(*map(self.number, factors), evaluate=False)
            case "power", [base, exponent]:
                return sympy.Pow(self.number(base), self.number(exponent), evaluate=False)
            case "factorial", [operand]:
                return _apply("factorial", self.number(operand))
            case "call", [name, Tree(children=arguments)]:
                return self._call(str(name), arguments[::2])
        raise InputError("a number is wanted here, not a comparison; chi(...) turns one into 1 or 0")

    def _variable(self, name: str) -> Expression:
        if name == "oo":
            raise InputError("'oo' can only be the upper limit of a sum")
        if name not in self.variables:
            raise unknown_name(name, self.variables, self.arities)
        return sympy.Symbol(str(name))

    def _signed(self, sign: Syntax, operand: Syntax) -> Expression:
        return _negated(self.number(operand)) if sign == "-" else self.number(operand)

    def _factor(self, operator: Syntax, operand: Syntax) -> Expression:
        if operator == "*":
            return self.number(operand)
        unsigned = operand
        while isinstance(unsigned, Tree) and unsigned.data == "signed":
            unsigned = unsigned.children[1]
        if _is(unsigned, "adjacent"):
            raise InputError("a product after '/' is ambiguous, as in 1/2n: write 1/(2n) or 1/2 * n")
        return sympy.Pow(self.number(operand), sympy.S.NegativeOne, evaluate=False)

    def _call(self, name: str, arguments: list[Syntax]) -> Expression:
        if name == "sum":
            return self._sum(arguments)
        arity = self.arities[name]
        if len(arguments) != (arity or max(len(arguments), 2)):
            wanted = "1 argument" if arity == 1 else f"{arity or '2 or more'} arguments"
            raise InputError(f"'{name}' takes {wanted}, not {len(arguments)}")
        return _apply(name, *map(self.condition if name == "chi" else self.number, arguments))

    def _sum(self, arguments: list[Syntax]) -> Expression:
        if len(arguments) != 4 or not _is(arguments[1], "VARIABLE") or arguments[1] == "oo":
            raise InputError(SUM_FORM)
        term, index, low, high = arguments
        if index in self.variables:
            raise InputError(f"'{index}' is in use already; give the sum another index")
        inside = _Builder(self.variables | {str(index)}, self.arities)
        limits = self.number(low), sympy.oo if high == "oo" else self.number(high)
        return _apply("sum", inside.number(term), sympy.Symbol(str(index)), *limits)


def _check_adjacent(left: Syntax, right: Syntax) -> None:
    """Refuse the products without a sign that are more likely a mistyped power or number."""
    if isinstance(right, Tree) and right.data in ("power", "factorial"):
        mistyped = _is(left, "NUMBER") and _is(right.children[0], "NUMBER")
    else:
        mistyped = _is(right, "NUMBER")
    if mistyped:
        raise InputError("a sign is missing before a number: write * for a product and ^ for a power")
    if isinstance(left, Tree) and left.data == "power" and all(_is(part, "NUMBER") for part in left.children):
        raise InputError("a product after a power of numbers is ambiguous: write 2^(2n) or 2^2 * n")
