"""The ways to write the range of a sum or a product."""

from collections.abc import Sequence
from typing import NamedTuple

from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.names import Scope
from invseq_rules.language.formulas.tokens import Token, split, texts
from invseq_rules.language.formulas.tree import (
    Call,
    Expression,
    args_of,
    call,
    joined,
    linear,
    name_of,
    names_in,
    negated,
)

FORM = "a sum is written sum(term, k, from, to) or Sum_{k=from..to} term, with one letter as its index"
INFINITY = ("oo", "inf", "infinity", "Infinity")


class Range(NamedTuple):
    """An index and its limits, which are empty if they are not given. `strict` tells `<` from `<=`."""

    letter: str
    low: Sequence[Token] = ()
    high: Sequence[Token] = ()
    strict: tuple[bool, bool] = (False, False)


def _letter(tokens: Sequence[Token]) -> str | None:
    return (
        tokens[0].text if len(tokens) == 1 and tokens[0].kind == "word" and len(tokens[0].text) == 1 else None
    )


def read_range(tokens: Sequence[Token]) -> Range | None:
    """`k = 0..n`, `k = 0`, `k >= 0`, `0 <= k < n` or just `k`."""
    relations = [text for text in texts(tokens) if text in ("=", "..", "...", "to", "<", "<=", ">", ">=")]
    parts = split(tokens, relations)
    letters = [_letter(part) for part in parts] if all(parts) else []
    match relations, letters:
        case [], [str(letter)]:
            return Range(letter)
        case ["=" | ">=" | ">" as relation], [str(letter), _]:
            return Range(letter, parts[1], (), (relation == ">", False))
        case ["=", ".." | "..." | "to"], [str(letter), _, _]:
            return Range(letter, parts[1], parts[2])
        case ["<" | "<=" as left, "<" | "<=" as right], [_, str(letter), _]:
            return Range(letter, parts[0], parts[2], (left == "<", right == "<"))
    return None


def read_arguments(tokens: Sequence[Token]) -> tuple[Sequence[Token], Range]:
    """The term and the range in `sum(...)`, as Maxima, Maple, PARI or Mathematica have them."""
    match split(tokens):
        case [term, index, low, high] if letter := _letter(index):
            return term, Range(letter, low, high)
        case [start, high, term] if (found := read_range(start)) and found.low and not found.high:
            return term, found._replace(high=high)
        case [term, [Token(text="{") as limits]] if len(split(limits.items)) == 3:
            return read_arguments([*tokens[:-1], *limits.items])
        case [first, second]:
            for term, limits_written in ((first, second), (second, first)):
                found = read_range(limits_written)
                if found and found.low and (found.high or "=" not in texts(limits_written)):
                    return term, found
    raise InputError(FORM)


def natural_limits(term: Expression, index: str, scope: Scope) -> tuple[list[Expression], list[Expression]]:
    """Lower and upper limits on `index` beyond which a factor of `term` vanishes.

    binomial(a, b) and the Stirling numbers are taken to vanish unless 0 <= b <= a, as sums over all k assume.
    """
    lows: list[Expression] = []
    highs: list[Expression] = []
    match term:
        case Call("*" | "-", factors):
            for factor in factors:
                more = natural_limits(factor, index, scope)
                lows, highs = lows + more[0], highs + more[1]
        case Call("/", [inner, _]):
            return natural_limits(inner, index, scope)
        case Call("^", [inner, int(exponent)]) if exponent > 0:
            return natural_limits(inner, index, scope)
        case Call("binomial" | "stirling1" | "stirling2", [top, bottom]) if _may_count(top):
            for gap in (bottom, call("+", top, negated(bottom))):
                slope, rest = linear(gap, index) or (0, [])
                if slope:
                    edge = joined("+", [negated(each) if slope > 0 else each for each in rest] or [0])
                    slope = slope if rest else slope // abs(slope)
                    (lows if slope > 0 else highs).append(
                        call("/", edge, abs(slope)) if abs(slope) > 1 else edge
                    )
            if (found := linear(top, index)) and found[0] < 0:
                scope.warn(
                    "the sum is read as ending where binomial(a, b) has b > a, though that is not 0 for "
                    "a < 0; write its upper limit"
                )
    return lows, highs


def _may_count(top: Expression) -> bool:
    """Whether `top` is whole, and has a term that is not negative."""
    terms = args_of(top) if name_of(top) == "+" else [top]
    positive = any(term >= 0 if isinstance(term, int) else name_of(term) != "-" for term in terms)
    return positive and not names_in(top) & {"/", "^", "sqrt"}
