"""The upper half of the grammar: the operators, from the loosest to the tightest. `syntax.py` has the atoms.

expression  = conjunction ("or" conjunction)*
conjunction = negation ("and" negation)*
negation    = "not" negation | comparison
comparison  = remainder (RELATION remainder)* ["(mod" terms ")"] | remainder ["is"] ("even" | "odd")
remainder   = terms ["mod" power]
terms       = [SIGN] factors (SIGN factors)* ["+ ..."]
factors     = signed (("*" | "/") signed)*
signed      = SIGN signed | power+ [LOOP factors]
power       = atom ["!" | "!!"] ["^" SIGN* power]
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.language.formulas.names import Scope
from invseq_rules.language.formulas.tokens import END, MAX_NESTING, Token, texts
from invseq_rules.language.formulas.tree import (
    Call,
    Expression,
    args_of,
    call,
    joined,
    name_of,
    names_in,
    negated,
)

RELATIONS = ("=", "!=", "<", "<=", ">", ">=")
PARITIES = {"even": 0, "odd": 1}
_STOPS = ("and", "or", "not", "is", "mod", "if", "for", "otherwise", "else", "dx", "dz", "dt", *PARITIES)
ASYMPTOTIC = "an asymptotic formula, with '~', is not checked: no finite number of terms can refute it"
_NO_MEANING = {
    "~": ASYMPTOTIC,
    "...": "'...' is not read here: write a sum or a product with its limits",
    ",": "commas separate the arguments of a function, and there is none here",
}


class Factor(NamedTuple):
    divides: bool
    value: Expression


def product_of(factors: Sequence[Factor]) -> Expression:
    """Products and quotients, from left to right."""
    if len(factors) > MAX_NESTING // 2 and (below := [value for divides, value in factors if divides]):
        # So long a chain is flat as it is written, and must not count as nested.
        return call(
            "/", joined("*", [value for divides, value in factors if not divides]), joined("*", below)
        )
    above: list[Expression] = []
    for divides, value in factors:
        above = [call("/", joined("*", above), value)] if divides else [*above, value]
    return joined("*", above)


class Operators(ABC):
    """Reads `tokens` from left to right. `depth` counts the brackets and operators around them."""

    def __init__(self, tokens: Sequence[Token], scope: Scope, depth: int = 0) -> None:
        self.ahead = list(reversed(tokens))
        self.last = END
        self.scope = scope
        self.depth = depth
        self.within_bars = False

    @abstractmethod
    def atom(self) -> Expression:
        """A number, a name, a call or a bracket."""

    @abstractmethod
    def loop(self, divisor: bool) -> list[Factor] | None:
        """A sign of summation or the like, if one is next, and all the factors after it."""

    @abstractmethod
    def inner(self, tokens: Sequence[Token]) -> Expression:
        """All of `tokens`, which stand in brackets."""

    def peek(self, skipped: int = 0) -> Token:
        return self.ahead[-1 - skipped] if skipped < len(self.ahead) else END

    def take(self) -> Token:
        if not self.ahead:
            raise self.misplaced()
        self.last = self.ahead.pop()
        return self.last

    def accept(self, *choices: str) -> str:
        """Take the next token if it is one of the `choices`, and give its text."""
        text = self.peek().text
        return self.take().text if text in choices and not self.scope.owns(text) else ""

    def misplaced(self) -> InputError:
        """The error for the next token."""
        token = self.peek()
        if token is END:
            after = f" after '{shorten(self.last.source[: self.last.end], 40)}'" * (self.last is not END)
            return InputError(f"something is missing{after or ' between brackets, or beside a sign'}")
        known = token.kind != "sign" or token.text in (*RELATIONS, *"+-*/^|;:.!", "!!")
        fault = f"'{shorten(token.written)}' {'is out of place' if known else 'has no meaning'} {token.place}"
        return InputError(_NO_MEANING.get(token.text, fault))

    @contextmanager
    def deeper(self) -> Iterator[None]:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise InputError(f"the formula is nested past the limit of {MAX_NESTING} levels")
        yield
        self.depth -= 1

    def expression(self) -> Expression:
        alternatives: list[list[Expression]] = [[self._negation()]]
        while word := self.accept("and", "or"):
            alternatives += [[]] * (word == "or")
            alternatives[-1].append(self._negation())
        return joined("or", [joined("and", parts) for parts in alternatives])

    def _negation(self) -> Expression:
        if self.accept("not"):
            with self.deeper():
                return call("not", self._negation())
        parity = self.accept(*PARITIES)
        sides, relations = [self._remainder()], []
        if self.peek(1).text in PARITIES:
            self.accept("is")
        if parity := parity or self.accept(*PARITIES):
            return call("=", call("mod", sides[0], 2), PARITIES[parity])
        while relation := self.accept(*RELATIONS, "≡"):
            relations.append(relation)
            sides.append(self._remainder())
        if relations in (["="], ["≡"], ["!="]) and (modulus := self._modulus()) is not None:
            return call(relations[0].replace("≡", "="), *(call("mod", side, modulus) for side in sides))
        if "≡" in relations:
            raise InputError("a congruence is written as in n = 1 (mod 3)")
        return call(" ".join(relations), *sides) if relations else sides[0]

    def _modulus(self) -> Expression | None:
        if self.accept(r"\pmod"):
            return self.atom()
        return self.inner(self.take().items[1:]) if _is_modulus(self.peek()) else None

    def _remainder(self) -> Expression:
        terms = self.terms()
        if not self.accept("mod"):
            return joined("+", terms)
        modulus = self.power()
        if len(terms) > 1 or self.peek().text in ("+", "-", "*", "/") or self.is_factor_next():
            raise InputError(
                "'mod' beside another operation is ambiguous: write (n + 1) mod 2 or (n mod 2) + 1"
            )
        return call("mod", terms[0], modulus)

    def terms(self) -> list[Expression]:
        terms: list[Expression] = []
        while (sign := self.accept("+", "-")) or not terms:
            if terms and self.peek().text == "..." and self.peek(1).text in ("", "="):
                return [*terms, self._rest_of(terms[-1])]
            term = product_of(self.factors())
            terms.append(negated(term) if sign == "-" else term)
        return terms

    def _rest_of(self, term: Expression) -> Expression:
        """What `+ ...` stands for: after c x^k the higher powers, and after c or c x any multiple of x."""
        while isinstance(term, Call) and term.name in ("-", "*", "/"):
            *others, term = term.args[::-1] if term.name == "/" else term.args
            if "x" in names_in(call("*", *others)):
                raise self.misplaced()
        match term:
            case Call("^", ["x", int(power)]):
                return self._unwritten(power + 1)
            case int() | "x":
                return self._unwritten(1)
        raise self.misplaced()

    def _unwritten(self, power: int) -> Expression:
        """Take the dots of a series, which stand for any multiple of x^power."""
        if "x" not in self.scope.series_names:
            raise self.misplaced()
        self.take()
        return call("O", call("^", "x", power))

    def factors(self) -> list[Factor]:
        factors = self._signed()
        while operator := self.accept("*", "/"):
            if operator == "/" and ["..."] in ([self.peek().text], texts(self.peek().items)):
                return [*factors, Factor(False, self._unwritten(0))]
            first, *others = self._signed(divisor=operator == "/")
            factors += [Factor(operator == "/", first.value), *others]
        if self.peek().text == "..." and self.peek(1) is END and self.depth:
            factors.append(Factor(False, self._unwritten(0)))
        return factors

    def _signed(self, divisor: bool = False) -> list[Factor]:
        """Factors without a sign between them. What could be a mistyped power or number is refused."""
        if sign := self.accept("+", "-"):
            with self.deeper():
                first, *others = self._signed(divisor)
            return [Factor(False, negated(first.value) if sign == "-" else first.value), *others]
        factors: list[Factor] = []
        while not factors or self.is_factor_next():
            if factors:
                self._check_adjacent(factors[-1].value, divisor)
            if looped := self.loop(divisor):
                return factors + looped
            factors.append(Factor(False, self.power()))
        return factors

    def is_factor_next(self) -> bool:
        token = self.peek()
        if token.kind == "word":
            return token.text not in _STOPS or self.scope.owns(token.text) or self._is_call_of_mod()
        if token.kind == "group":
            return not _is_modulus(token)
        opens_bars = token.text == "|" and not self.within_bars
        return token.kind == "number" or token.text in (r"\frac", r"\binom") or opens_bars

    def _is_call_of_mod(self) -> bool:
        return self.peek().text == "mod" and "," in texts(self.peek(1).items)

    def _check_adjacent(self, left: Expression, divisor: bool) -> None:
        if divisor:
            raise InputError("a product after '/' is ambiguous, as in 1/2n: write 1/(2n) or 1/2 * n")
        after_number = self.last.kind == "number"
        if self.peek().kind == "number" and (
            self.peek(1).text not in ("^", "!", "!!") or (after_number and isinstance(left, int))
        ):
            raise InputError("a sign is missing before a number: write * for a product and ^ for a power")
        if after_number and name_of(left) == "^" and all(_is_natural(part) for part in args_of(left)):
            raise InputError("a product after a power of numbers is ambiguous: write 2^(2n) or 2^2 * n")
        if after_number and self.peek().text == r"\frac":
            top, bottom = ("".join(texts(self.peek(i).items or [self.peek(i)])) for i in (1, 2))
            if top.isdigit() and (bottom.isdigit() or self.peek(1).kind == "number"):
                raise InputError(r"2\frac{1}{2} is ambiguous: write 2 + \frac{1}{2} or 2 \cdot \frac{1}{2}")

    def power(self) -> Expression:
        base = self.atom()
        if sign := self.accept("!", "!!"):
            base = call("factorial" if sign == "!" else "double_factorial", base)
        return call("^", base, self.exponent()) if self.accept("^") else base

    def exponent(self) -> Expression:
        with self.deeper():
            if sign := self.accept("+", "-"):
                return negated(self.exponent()) if sign == "-" else self.exponent()
            return self.power()


def _is_natural(node: Expression) -> bool:
    return isinstance(node, int) and node >= 0


def _is_modulus(token: Token) -> bool:
    """Whether `token` is `(mod m)`."""
    items = token.items
    return (
        token.text == "(" and len(items) > 1 and items[0].text == "mod" and "," not in texts(items[1].items)
    )
