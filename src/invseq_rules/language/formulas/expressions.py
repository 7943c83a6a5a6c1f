"""Text to a tree that is a number, a condition or an equation throughout."""

import sys
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Literal

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.language.formulas.names import A_NUMBER, NAME, OF_SERIES, SEQUENCES, Scope, check_free
from invseq_rules.language.formulas.syntax import Parser
from invseq_rules.language.formulas.tokens import MAX_NESTING, Token, tokenize
from invseq_rules.language.formulas.tree import (
    Call,
    Expression,
    args_of,
    call,
    calls_in,
    is_condition,
    name_of,
    names_in,
)

__all__ = ["NAME", "Kind", "check_exact", "check_free", "citing_manual", "parse", "read_expression"]

Kind = Literal["formula", "condition", "equation"]
_OF_SERIES = (*OF_SERIES, "besseli", "besselj", "ogf")
_OF_BOTH = (*"+-*/^=", "sqrt", "sum", "product", "hypergeom", "solution", "continued")
_MANUAL = " (see docs/formulas.md)"


@contextmanager
def citing_manual() -> Iterator[None]:
    """Add the page of the manual to an error raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(str(error).removesuffix(_MANUAL) + _MANUAL) from None


def read_expression(
    text: str,
    variables: Collection[str],
    functions: Mapping[str, int] | None = None,
    kind: Kind = "formula",
    warnings: list[str] | None = None,
    of_series: bool = False,
) -> Expression:
    """`text` as an expression in `variables`. `functions` gives the arity of each name it may call besides.

    They are all numbers, or all series if `of_series`.
    The sides of an equation are the `args` of the result. Other meanings of `text` are added to `warnings`.

    >>> read_expression("n(n-1)", ["n"])
    Call(name='*', args=('n', Call(name='+', args=('n', -1))))
    """
    scope = Scope(variables, functions)
    scope.series_names = set(variables if of_series else ())
    with citing_manual():
        tokens = tokenize(text)
        if tokens and tokens[-1].text in (".", ",", ";"):
            tokens.pop()
        node = parse(tokens, scope, kind != "formula")
        check_exact(node, {*variables, *(functions or ())} if of_series else (), functions or ())
        if kind == "equation" and set(name_of(node).split()) != {"="}:
            raise InputError(f"'{shorten(text)}' is not an equation: it needs '=', and no other relation")
    if warnings is not None:
        warnings += [warning for warning in scope.warnings if warning not in warnings]
    return node


def parse(tokens: Sequence[Token], scope: Scope, condition: bool | None = False) -> Expression:
    """The tree of `tokens`, which must be a `condition`, or a number. With None it may be either."""
    if not tokens:
        raise InputError("the formula is empty")
    limit = sys.getrecursionlimit()
    # The descent takes a dozen calls for each level, so Python's own limit would come before ours.
    sys.setrecursionlimit(limit + 16 * MAX_NESTING)
    try:
        node = Parser(tokens, scope).whole()
    finally:
        sys.setrecursionlimit(limit)
    _check_kind(node, is_condition(node) if condition is None else condition)
    return node


def _check_kind(node: Expression, condition: bool) -> None:
    if condition and not is_condition(node):
        raise InputError("a comparison is wanted here, with one of = != < <= > >=")
    if is_condition(node) and not condition:
        raise InputError("a number is wanted here, not a comparison; chi(...) turns one into 1 or 0")
    name = name_of(node)
    for place, argument in enumerate(args_of(node)):
        _check_kind(argument, name in ("and", "or", "not", "chi") or (name == "cases" and place % 2 == 1))


def check_exact(node: Expression, series: Collection[str], own: Collection[str] = ()) -> None:
    """Refuse the parts of `node` that have no exact value. `own` functions hide those of the notation."""
    if not isinstance(node, Call):
        return
    name, of_series = node.name, not names_in(node).isdisjoint((*series, "solution", "continued"))
    if name in ("sum", "product") and node.args[-1] == "oo" and (name == "product" or not of_series):
        raise InputError(
            "a product to oo is not read"
            if name == "product"
            else "a sum can run to oo only in a generating function, with powers of x as terms, or where a "
            "binomial coefficient ends it: write its upper limit"
        )
    if name == "continued" and any(
        each.args != (call("+", node.args[1], 1),) for each in calls_in(node.args[0]) if each.name == "tail"
    ):
        raise InputError(f"a continued fraction has one tail, tail({node.args[1]} + 1), and holds no other")
    if name in _OF_SERIES and not of_series and name not in own:
        raise InputError(f"{name}(...) has no exact value for a number: it is read only of a power series")
    if (
        of_series
        and name not in (*_OF_SERIES, *_OF_BOTH, *series)
        and not name.startswith(("F", "=", "<", ">", "!"))
    ):
        hint = f"; for its generating function, add 'where c(x) is the g.f. of {name}' and write c(x)"
        known = name in SEQUENCES or A_NUMBER.fullmatch(name)
        raise InputError(f"'{name}' takes numbers, and cannot be applied to a series{hint if known else ''}")
    for place, argument in enumerate(node.args):
        bound = place == 0 and name in ("coefficient", "solution")
        check_exact(argument, {*series, str(node.args[1])} if bound else series, own)
