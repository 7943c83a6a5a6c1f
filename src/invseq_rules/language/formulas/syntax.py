r"""The lower half of the grammar: the atoms, and the signs of summation. `operators.py` has the rest.

    atom = NUMBER | VARIABLE | FUNCTION arguments | LETTER "_" script | "e^" power | SERIES "'"* [arguments]
         | "(" expression ")" | "(" value "if" condition, ... ")" | "\begin{cases}" ... "\end{cases}"
         | "|" terms "|" | "|I_" script [patterns] "|" | "⌊" terms "⌋" | "⌈" terms "⌉"
         | "\frac" script script | "\binom" script script | "{" terms "\choose" terms "}"
    LOOP = ("sum" | "product") "_" range ["^" script] | "[x^" power "]" | "integral" | "d/dx" | "reversion of"

Whether `n(n-1)^2` is a product or `a(n-1)^2` a call depends on the names, which the `Scope` knows.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.integers import read_integer
from invseq_rules.language.formulas.calls import Calls
from invseq_rules.language.formulas.loops import (
    FORM,
    INFINITY,
    Range,
    natural_limits,
    read_arguments,
    read_range,
)
from invseq_rules.language.formulas.names import builtin
from invseq_rules.language.formulas.operators import Factor, product_of
from invseq_rules.language.formulas.tokens import Token, quoted, split, texts
from invseq_rules.language.formulas.tree import (
    Expression,
    call,
    is_condition,
    joined,
    name_of,
    names_in,
    plus,
)

_INFIXES = {r"\choose": "binomial", "choose": "binomial", r"\over": "/"}
_CASE_WORDS = ("if", "for", "when", "otherwise", "else")


class Parser(Calls):
    """Reads formulas and conditions."""

    def whole(self) -> Expression:
        """All the tokens, as one expression."""
        node = self.expression()
        if self.ahead:
            raise self.misplaced()
        return node

    def inner(self, tokens: Sequence[Token]) -> Expression:
        with self.deeper():
            return Parser(tokens, self.scope, self.depth).whole()

    def atom(self) -> Expression:
        token = self.peek()
        if token.kind == "word":
            return self.named()
        if token.kind == "group":
            return self._group(self.take())
        if token.kind == "number":
            if not token.text.isdigit():
                raise InputError(
                    f"numbers are whole, so write 1/2 for 0.5: '{shorten(token.text)}' is not read"
                )
            return read_integer(self.take().text)
        if command := self.accept(r"\frac", r"\binom"):
            return call("/" if command == r"\frac" else "binomial", self.script(), self.script())
        if self.accept("|"):
            if self.scope.has_entries and self.peek().text.startswith("I") and not self.scope.owns("I"):
                return self._count()
            outer, self.within_bars = self.within_bars, True
            with self.deeper():
                value = joined("+", self.terms())
            self.within_bars = outer
            if self.accept("|"):
                return call("abs", value)
        raise self.misplaced()

    def _count(self) -> Expression:
        """What follows the first bar of `|I_n(012)|`."""
        bar = self.last
        self.cut(len(self.peek().text.partition("_")[0]))
        self.take()
        if not self.accept("_"):
            raise InputError("the number of members is written |I_n(patterns)|, or a(n)")
        index = self.inner([self.script_token()])
        if self.peek().kind == "group":
            self.take()
        if not self.accept("|"):
            raise self.misplaced()
        self.scope.names_counts = True
        self.scope.warn(f"{quoted([bar, self.last])} is read as the count of the spec's own class")
        return call("a", index)

    def _group(self, group: Token) -> Expression:
        items = group.items
        if group.text == r"\begin{cases}":
            return self._cases(split(items, ["\\\\"]))
        if any(text in _CASE_WORDS and not self.scope.owns(text) for text in texts(items)):
            return self._cases(split(items))
        for infix, name in _INFIXES.items():
            if len(parts := split(items, [infix])) == 2 and not self.scope.owns(infix):
                return call(name, *map(self.inner, parts))
        node = self.inner(items)
        if group.text == "[" and is_condition(node):
            return call("chi", node)
        if group.text == "[" and names_in(node) & {"/", "sqrt", "^"} and "x" not in names_in(node):
            raise InputError(f"{quoted([group])} is ambiguous: group with ( ), or write floor(...)")
        return call("floor" if group.text == "⌊" else "ceil", node) if group.text in "⌊⌈" else node

    def _cases(self, rows: list[list[Token]]) -> Expression:
        parts: list[Expression] = []
        for row in filter(None, rows):
            pieces = split(row, ("&", ",", ";", ".", r"\quad", *_CASE_WORDS))
            pieces = [piece for piece in pieces if piece]
            if len(parts) % 2 or len(pieces) != (1 if {"otherwise", "else"} & {*texts(row)} else 2):
                raise InputError("cases are written as in (1 if n = 1, 2 if n = 2, n otherwise)")
            parts += map(self.inner, pieces)
        if len(parts) < 2:
            raise InputError("there is no case with a condition")
        return call("cases", *parts)

    def loop(self, divisor: bool) -> list[Factor] | None:
        if (factors := self._operator_on_series()) is not None:
            return factors
        token = self.peek()
        word = token.text.partition("_")[0]
        name = builtin(word) if token.kind == "word" and token.text not in self.scope.functions else None
        if name not in ("sum", "product"):
            return None
        if word != token.text and not self.scope.owns(token.text):
            self.cut(len(word))
        after = self.peek(1)
        ranged = after.text == "{" and len(split(after.items)) == 1
        if not (ranged or after.text == "_" or (after.text == "^" and not self.scope.owns(word))):
            return None
        self.take()
        upper = [self.script_token()] if self.accept("^") else []
        self.accept("_")
        below = self.script_token()
        upper = [self.script_token()] if not upper and self.accept("^") else upper
        if len(split(below.items)) > 1 and not upper and not self.is_factor_next():
            return [Factor(False, self.loop_call(name, below))]
        limits = read_range(below.items or [below])
        if (
            limits is None
            or (upper and limits.high)
            or ("=" in texts(below.items) and not (upper or limits.high))
        ):
            raise InputError(f"the range {quoted([below])} is not read: {FORM}")
        if upper:
            limits = limits._replace(high=upper[0].items or upper)
        with self.scope.binding(limits.letter) as index, self.deeper():
            factors = self.factors()
        if self.peek().text == "mod":
            raise InputError(f"'mod' after a {name} is ambiguous: put its term, or all of it, in brackets")
        inside = len(factors)
        if name == "product" or divisor:
            inside = max(
                (i for i, each in enumerate(factors, 1) if index in names_in(each.value)), default=inside
            )
            if any(name_of(each.value) not in ("sum", "product") for each in factors[inside:]):
                self.scope.warn(
                    f"the last factors after the {name} over {limits.letter} are read as outside it, "
                    f"since they lack its index; write {name}(term, k, from, to) to show where it ends"
                )
        return [
            Factor(False, self._looped(name, product_of(factors[:inside]), index, limits)),
            *factors[inside:],
        ]

    def loop_call(self, name: str, group: Token) -> Expression:
        term, limits = read_arguments(group.items)
        if self.scope.variables.get(limits.letter) == limits.letter:
            raise InputError(f"'{limits.letter}' is in use already; give the {name} another index")
        with self.scope.binding(limits.letter) as index:
            body = self.inner(term)
        return self._looped(name, body, index, limits)

    def _looped(self, name: str, term: Expression, index: str, limits: Range) -> Expression:
        endless = not limits.high or "".join(texts(limits.high)).lstrip("+") in INFINITY
        if texts(limits.high) == ["["]:
            # Whether the brackets group or round down, the index takes the same values.
            limits = limits._replace(high=limits.high[0].items if not limits.strict[1] else limits.high)
        lows = [plus(self.inner(limits.low), limits.strict[0])] if limits.low else []
        highs = [] if endless else [plus(self.inner(limits.high), -limits.strict[1])]
        if name == "sum" and not (lows and highs) and not names_in(term) & self.scope.series_names:
            natural = natural_limits(term, index, self.scope)
            lows, highs = lows or [*dict.fromkeys(natural[0])], highs or [*dict.fromkeys(natural[1])]
        if not lows:
            raise InputError(f"the {name} over {limits.letter} needs its limits: {FORM}")
        return call(name, term, index, joined("max", lows), joined("min", highs or ["oo"]))

    def _operator_on_series(self) -> list[Factor] | None:
        """`[x^n] f`, `d/dx f`, `Integral f dx` and `series reversion of f`."""
        token, scope = self.peek(), self.scope
        letter = token.items[0].text if token.text == "[" and texts(token.items[1:2]) == ["^"] else ""
        if letter in [*"xztqy"] and scope.has_entries and not scope.owns(letter):
            power = self.inner(self.take().items[2:])
            with scope.binding(letter, series=True) as variable, self.deeper():
                return [Factor(False, call("coefficient", product_of(self.factors()), variable, power))]
        spelling = "".join("".join(texts(each.items or [each])) for each in map(self.peek, range(3)))
        if re.fullmatch(r"d/d[xzt]|\\fracdd[xzt]", spelling) and not scope.owns("d"):
            self.take(), self.take(), self.take()
            self._check_variable(spelling[-1])
            with self.deeper():
                first, *others = self.factors()
            if others:
                raise InputError("d/dx before a product is ambiguous: write derivative(...)")
            return [Factor(False, call("derivative", first.value))]
        if builtin(token.text) == "reversion" and self.peek(1).text == "of":
            self.take(), self.take()
            with self.deeper():
                return [Factor(False, call("reversion", joined("+", self.terms())))]
        word = token.text.partition("_")[0]
        if word.lower() == "integral" and not scope.owns(token.text):
            if word != token.text or self.peek(1).text == "_":
                raise InputError(
                    "an integral with limits is not read; that of a series from 0 is integral(...)"
                )
            if self.peek(1).text != "(" or {"dx", "dz", "dt"} & {*texts(self.ahead)}:
                self.take()
                with self.deeper():
                    value = joined("+", self.terms())
                if not self.accept("dx", "dz", "dt"):
                    raise InputError("an integral is written integral(...), or Integral ... dx")
                self._check_variable(self.last.text[1])
                return [Factor(False, call("integral", value))]
        return None

    def _check_variable(self, letter: str) -> None:
        if (
            self.inner([replace(self.last, kind="word", text=letter, items=())])
            not in self.scope.series_names
        ):
            raise InputError(f"'{letter}' is not the variable of a series")
