"""Formulas as trees. An expression is an `int`, a `str` that names a variable, or a `Call`.

However a formula was typed, pasted or defined, its tree has only these calls:

    +  *                      two or more terms or factors
    -  /  ^                   the negative of one argument; a quotient and a power of two
    sum  product              (term, index, low, high); high may be "oo"
    cases                     (value, condition, value, condition, ...), and a last value for "otherwise"
    hypergeom                 (list(tops), list(bottoms), argument)
    coefficient               (series, variable, power)
    solution                  (series, name): the one power series for which name = series
    continued                 (step, k, start): G(start), if G(k) is the step and G(k + 1) its tail(k + 1)
    ogf                       (A-number, argument): the ordinary generating function of an OEIS entry
    and  or  not              conditions
    "<= <" and the like       a chain of comparisons, named by its relations: 1 <= k < n
    any other name            a function of `names.ARITIES`, an A-number, or one of the caller's own
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain
from string import ascii_letters
from typing import TypeAlias, Union

from invseq_rules.core.errors import InputError

MAX_DEPTH = 120
MAX_SIZE = 50_000
BINDERS = ("sum", "product", "coefficient", "solution", "continued")
"""The calls whose second argument is a name that has a meaning only within the first."""

Expression: TypeAlias = Union[int, str, "Call"]


@dataclass(frozen=True)
class Call:
    """An operation or a function, with its arguments.

    >>> sorted(call("sum", call("^", "n", "k"), "k", 0, 3).names)
    ['^', 'n', 'sum']
    """

    name: str
    args: tuple[Expression, ...]
    names: frozenset[str] = field(init=False, compare=False, repr=False)
    size: int = field(init=False, compare=False, repr=False)
    depth: int = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        inner = [names_in(argument) for argument in self.args]
        if self.name in BINDERS:
            inner[:2] = [inner[0] - inner[1]]
        depth = 1 + max((each.depth for each in self.args if isinstance(each, Call)), default=0)
        object.__setattr__(self, "names", frozenset([self.name]).union(*inner))
        object.__setattr__(self, "size", 1 + sum(map(size_of, self.args)))
        object.__setattr__(self, "depth", depth)
        if depth > MAX_DEPTH:
            raise InputError(f"the formula is nested past the limit of {MAX_DEPTH} operations")
        if self.size > MAX_SIZE:
            raise InputError(f"the formula is past the limit of {MAX_SIZE:,} parts")


def call(name: str, *arguments: Expression) -> Call:
    return Call(name, arguments)


def joined(name: str, parts: list[Expression]) -> Expression:
    """The sum, product, conjunction or disjunction of one or more `parts`."""
    return parts[0] if len(parts) == 1 else call(name, *parts)


def negated(node: Expression) -> Expression:
    return -node if isinstance(node, int) else call("-", node)


def plus(node: Expression, number: int) -> Expression:
    if isinstance(node, int):
        return node + number
    return call("+", node, number) if number else node


def name_of(node: Expression) -> str:
    """The name of the call that `node` is, or nothing."""
    return node.name if isinstance(node, Call) else ""


def args_of(node: Expression) -> tuple[Expression, ...]:
    return node.args if isinstance(node, Call) else ()


def names_in(node: Expression) -> frozenset[str]:
    """The free variables, operations and functions that occur in `node`."""
    return node.names if isinstance(node, Call) else frozenset([node] if isinstance(node, str) else [])


def size_of(node: Expression) -> int:
    """The work of evaluating `node` once, if its numbers are small and its sums short."""
    return node.size if isinstance(node, Call) else 1


def calls_in(node: Expression) -> Iterator[Call]:
    """All the calls in `node`, the outer ones first."""
    if isinstance(node, Call):
        yield node
        yield from chain.from_iterable(map(calls_in, node.args))


def is_comparison(node: Expression) -> bool:
    return name_of(node).startswith(("<", ">", "=", "!="))


def is_condition(node: Expression) -> bool:
    return is_comparison(node) or name_of(node) in ("and", "or", "not")


def fresh(letter: str, taken: Collection[str]) -> str:
    """`letter`, or another if it is taken."""
    for choice in (letter, *"kjimlprs", *ascii_letters):
        if choice not in taken and (choice == letter or choice not in "aenxF"):
            return choice
    raise InputError("the formula has more indices than there are letters")


def substituted(
    node: Expression, values: Mapping[str, Expression], taken: Collection[str] = ()
) -> Expression:
    """`node` with `values` for its variables. An index that is `taken`, or in a value, gets another letter.

    >>> substituted(call("sum", "n", "k", 0, 3), {"n": "k"})
    Call(name='sum', args=('k', 'j', 0, 3))
    """
    if not isinstance(node, Call):
        return values.get(node, node) if isinstance(node, str) else node
    if node.name not in BINDERS:
        return call(node.name, *(substituted(argument, values, taken) for argument in node.args))
    body, index, *others = node.args
    letter = fresh(str(index), {*taken, *node.names}.union(*map(names_in, values.values())))
    inside = substituted(body, {**values, str(index): letter}, {*taken, letter})
    return call(node.name, inside, letter, *(substituted(other, values, taken) for other in others))


def linear(node: Expression, variable: str) -> tuple[int, list[Expression]] | None:
    """The whole number c and the terms, free of `variable`, for which `node` is c `variable` + the terms.

    >>> linear(call("+", call("*", 2, "n"), -1), "n")
    (2, [-1])
    """
    if variable not in names_in(node):
        return 0, [node]
    match node:
        case str():
            return 1, []
        case Call("-", [inner]) if found := linear(inner, variable):
            return -found[0], [negated(term) for term in found[1]]
        case Call("*", [int(factor), inner]) if found := linear(inner, variable):
            return factor * found[0], [call("*", factor, term) for term in found[1]]
        case Call("+", terms):
            parts = [part for term in terms if (part := linear(term, variable))]
            if len(parts) == len(terms):
                return sum(slope for slope, _ in parts), [term for _, rest in parts for term in rest]
    return None
