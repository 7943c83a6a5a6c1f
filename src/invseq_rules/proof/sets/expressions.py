"""SMT-LIB expressions as nested tuples: `("<=", 1, ("e", "i"))` is `(<= 1 (e i))`."""

from collections.abc import Iterator, Mapping
from typing import Any

Smt = int | str | tuple[Any, ...]
"""A number, a name, or a function with its arguments."""

TRUE: Smt = ("true",)
FALSE: Smt = ("false",)


def text(expression: Smt) -> str:
    """`expression` in SMT-LIB.

    >>> text(("<", -1, ("e", ("first.S1",))))
    '(< (- 1) (e first.S1))'
    """
    if isinstance(expression, tuple):
        return expression[0] if len(expression) == 1 else f"({' '.join(map(text, expression))})"
    return f"(- {-expression})" if isinstance(expression, int) and expression < 0 else str(expression)


def all_of(*formulas: Smt) -> Smt:
    """The conjunction of `formulas`."""
    return _joined("and", formulas, TRUE, FALSE)


def any_of(*formulas: Smt) -> Smt:
    """The disjunction of `formulas`."""
    return _joined("or", formulas, FALSE, TRUE)


def parts(word: str, formula: Smt) -> tuple[Smt, ...]:
    """What `formula` joins by `word`, which is "and" or "or"; else `formula` alone."""
    return formula[1:] if isinstance(formula, tuple) and formula[0] == word else (formula,)


def _joined(word: str, formulas: tuple[Smt, ...], idle: Smt, decisive: Smt) -> Smt:
    kept = list(dict.fromkeys(part for formula in formulas for part in parts(word, formula) if part != idle))
    if decisive in kept:
        return decisive
    return (word, *kept) if len(kept) > 1 else kept[0] if kept else idle


def negation(formula: Smt) -> Smt:
    """The opposite of `formula`."""
    if isinstance(formula, tuple) and formula[0] == "not":
        return formula[1]  # type: ignore[no-any-return]
    return {TRUE: FALSE, FALSE: TRUE}.get(formula, ("not", formula))


def comparison(left: Smt, relation: str, right: Smt) -> Smt:
    """`left` has one of our seven relations to `right`."""
    return TRUE if relation == "-" else ("distinct" if relation == "!=" else relation, left, right)


def plus(term: Smt, number: int) -> Smt:
    """`term + number`.

    >>> plus(plus("t", 1), -3)
    ('-', 't', 2)
    """
    match term:
        case int():
            return term + number
        case ("+" | "-" as sign, inner, int(added)):
            return plus(inner, number + (added if sign == "+" else -added))
    return ("+" if number > 0 else "-", term, abs(number)) if number else term


def names(expression: Smt) -> Iterator[str]:
    """The names in `expression`, other than those of functions, from left to right."""
    if isinstance(expression, tuple):
        for argument in expression[1:]:
            yield from names(argument)
    elif isinstance(expression, str):
        yield expression


def functions(expression: Smt) -> Iterator[str]:
    """The functions that `expression` applies, inner ones first."""
    if isinstance(expression, tuple):
        for argument in expression[1:]:
            if isinstance(argument, tuple):
                yield from functions(argument)
        yield expression[0]


def substitute(expression: Smt, values: Mapping[str, Smt]) -> Smt:
    """`expression` with `values` in place of their names."""
    if isinstance(expression, tuple):
        return (expression[0], *[substitute(argument, values) for argument in expression[1:]])
    return values.get(expression, expression) if isinstance(expression, str) else expression
