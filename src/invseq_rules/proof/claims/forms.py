"""A formula as a germ: what it is for large n, by its form. It follows `language.formulas.evaluation`."""

from collections.abc import Mapping, Sequence
from functools import cmp_to_key, reduce
from itertools import pairwise
from operator import mul

from flint import fmpq

from invseq_rules.core.patterns import RELATIONS
from invseq_rules.language.formulas.evaluation import Compiler
from invseq_rules.language.formulas.functions import FUNCTIONS
from invseq_rules.language.formulas.numbers import Number
from invseq_rules.language.formulas.tree import Call, Expression, args_of, call, is_comparison, names_in
from invseq_rules.proof.claims import sums
from invseq_rules.proof.claims.counts import Counts
from invseq_rules.proof.claims.outcomes import Undecided
from invseq_rules.proof.claims.quotients import Quotient
from invseq_rules.proof.claims.sequences import RECURRENCES, Sequences
from invseq_rules.proof.claims.tails import Germ, Turn

Bindings = Mapping[str, Quotient]
"""What each variable stands for: a linear form with whole coefficients."""

_INDEX = "#"
"""A name that no formula has."""


class Translator:
    """Every part that an evaluation would reach is translated, even beside a factor 0, to find its poles.

    The term a(`moved`) is taken as one more than it is.

    >>> from invseq_rules.core.budget import Budget
    >>> from invseq_rules.language.formulas import read_formula
    >>> from invseq_rules.proof.claims.tails import Tail
    >>> from invseq_rules.proof.series.field import AlgebraicSeries
    >>> tail = Tail(Budget(), 1)
    >>> ones = Counts(AlgebraicSeries([[1], [-1, 1]], [1]), 0, {}, Budget())
    >>> formula = read_formula("2^n + fibonacci(n) + 0/(n - 70)", ["n"]).expression
    >>> tail.order(Translator(Sequences(tail), ones).germ(formula, {"n": tail.n})), tail.start
    (3, 71)
    """

    def __init__(self, sequences: Sequences, counts: Counts, moved: Quotient | None = None) -> None:
        self.sequences, self.tail, self.counts, self.moved = sequences, sequences.tail, counts, moved
        self.arithmetic = sequences.arithmetic

    def germ(self, node: Expression, scope: Bindings) -> Germ:
        tail = self.tail
        if "oo" in names_in(node):
            raise Undecided("it has an infinite sum")
        if not isinstance(node, Call):
            return tail.germ(node if isinstance(node, int) else scope[node])
        if (value := self._constant(node, scope)) is not None:
            return self.sequences.number(value)
        parts = (self.germ(argument, scope) for argument in node.args)
        match node.name:
            case "+":
                return tail.total(parts)
            case "*":
                return reduce(mul, parts)
            case "-":
                return next(parts) * -1
            case "/":
                return next(parts) * self.germ(call("^", node.args[1], -1), scope)
            case "^":
                return self._power(node.args[0], self.germ(node.args[1], scope).rational, scope)
            case "a":
                index = next(parts).rational
                return self.counts.at(self.sequences, index) + tail.germ(int(index == self.moved))
            case "chi":
                return tail.germ(int(self.holds(node.args[0], scope)))
            case "cases":
                return self._cases(node.args, scope)
            case "sum" | "product":
                low, high = (self.germ(limit, scope).rational for limit in node.args[2:])
                return self._loop(node, scope, -tail.floor(-low), tail.floor(high))
            case "hypergeom":
                return self._hypergeom(node, scope)
            case name if name in FUNCTIONS:
                return self._function(name, [part.rational for part in parts])
        raise Undecided(f"no recurrence is known for '{node.name}'")

    def holds(self, node: Expression, scope: Bindings) -> bool:
        """Whether a condition holds for large n."""
        match node:
            case Call("not", [inner]):
                return not self.holds(inner, scope)
            case Call("and" | "or" as name, parts):
                return (all if name == "and" else any)(self.holds(part, scope) for part in parts)
            case Call(name, sides) if is_comparison(node):
                links = zip(name.split(), pairwise(self.germ(side, scope) for side in sides), strict=True)
                return all(RELATIONS[sign](self.tail.sign((a - b).rational), 0) for sign, (a, b) in links)
        raise Undecided("a condition is not a comparison")

    def _constant(self, node: Expression, scope: Bindings) -> Number | None:
        """The value of `node`, if it plainly does not depend on n."""
        values = {name: scope[name].number for name in names_in(node) if name in scope}
        if "a" in names_in(node) or any(value is None for value in values.values()):
            return None
        self.arithmetic.begin()
        return Compiler(self.arithmetic).compile(node)(
            {name: int(value or 0) for name, value in values.items()}
        )

    def _power(self, base: Expression, exponent: Quotient, scope: Bindings) -> Germ:
        if (power := exponent.number) is not None and power.q == 1:
            return self.germ(base, scope) ** int(power.p)
        if (value := self._constant(base, scope)) is None:
            raise Undecided("no recurrence is known for a power whose base depends on n")
        return self.sequences.power(value, exponent)

    def _cases(self, parts: Sequence[Expression], scope: Bindings) -> Germ:
        taken = [2 * i for i, test in enumerate(parts[1::2]) if self.holds(test, scope)]
        if not taken and len(parts) % 2 == 0:
            raise Undecided("none of its cases applies to some large n")
        first, *others = (self.germ(parts[place], scope) for place in taken or [-1])
        if any((first - other).terms for other in others):
            raise Undecided("two of its cases apply to the same large n")
        return first

    def _function(self, name: str, arguments: list[Quotient]) -> Germ:
        tail, factorial, first, last = self.tail, self.sequences.factorial, arguments[0], arguments[-1]
        if all(each.number is not None for each in arguments):
            values = [self.arithmetic.settle(each.number) for each in arguments]
            return self.sequences.number(FUNCTIONS[name](self.arithmetic, *values))
        match name:
            case "factorial":
                return factorial(first)
            case "catalan":
                return factorial(2 * first) * (factorial(first) * factorial(first + 1)) ** -1
            case "binomial":
                return self._binomial(first, last)
            case "pochhammer":
                return factorial(last) * self._binomial(first + last - 1, last)
            case "floor" | "round":
                return tail.germ(tail.floor(first + fmpq(int(name == "round"), 2)))
            case "ceil":
                return tail.germ(-tail.floor(-first))
            case "mod":
                return tail.germ(first - tail.floor(first / tail.nonzero(last)) * last)
            case "abs":
                return tail.germ(first * tail.sign(first))
            case "max" | "min":
                order = cmp_to_key(lambda one, other: tail.sign(one - other))  # type: ignore[operator]
                return tail.germ((max if name == "max" else min)(arguments, key=order))
            case _ if name in RECURRENCES:
                return self.sequences.term(name, RECURRENCES[name], first)
        raise Undecided(f"no recurrence is known for '{name}'")

    def _binomial(self, top: Quotient, bottom: Quotient) -> Germ:
        tail, factorial = self.tail, self.sequences.factorial
        *slopes, rest = tail.whole(bottom)
        if not tail.is_natural(bottom):
            return tail.germ(0)
        if not any(slopes):
            return tail.germ((top - rest + 1).rising(rest)) * factorial(bottom) ** -1
        if (form := top.linear) and form[2].q > 1 and form[0].q == 1 and not tail.range:
            return self._falling(top, bottom) * factorial(bottom) ** -1
        tail.whole(top)
        if not tail.is_natural(top):
            return self.sequences.power(-1, bottom) * self._binomial(bottom - top - 1, bottom)
        if not tail.is_natural(top - bottom):
            return tail.germ(0)
        return factorial(top) * (factorial(bottom) * factorial(top - bottom)) ** -1

    def _falling(self, top: Quotient, length: Quotient) -> Germ:
        """top (top - 1) ..., with `length` factors. None of them is whole, and so none is 0."""
        return sums.product(self.tail, top - self.tail.k, length * 0, length - 1)

    def _hypergeom(self, node: Call, scope: Bindings) -> Germ:
        """A sum that ends where the first of the parameters above makes its terms 0."""
        tops, bottoms, argument = node.args
        values = [self.germ(top, scope).rational for top in args_of(tops)]
        for value in [*values, *(self.germ(bottom, scope).rational for bottom in args_of(bottoms))]:
            self.tail.whole(value)
        self.germ(argument, scope)
        if not (ends := [-value for value in values if self.tail.is_natural(-value)]):
            raise Undecided("a hypergeometric series does not end for large n")
        above = (call("pochhammer", top, _INDEX) for top in args_of(tops))
        below = call("*", *(call("pochhammer", bottom, _INDEX) for bottom in (1, *args_of(bottoms))))
        term = call("/", call("*", call("^", argument, _INDEX), *above), below)
        high = self._function("min", ends).rational if len(ends) > 1 else ends[0]
        return self._loop(call("sum", term, _INDEX, 0, 0), scope, high * 0, high)

    def _convolution(
        self, body: Expression, scope: Bindings, low: Quotient, high: Quotient
    ) -> tuple[Germ, Quotient, Quotient] | None:
        """For a(k + ...) a(... - k): its sum over a range that ends near `low` and `high`, and those ends."""
        match body:
            case Call("*", [Call("a", [one]), Call("a", [other])]):
                k, least = self.tail.k, self.counts.shift + 1
                indices = (self.germ(index, scope).rational for index in (one, other))
                falling, rising = sorted(indices, key=lambda index: self.tail.whole(index)[1])
                first, last = k - rising + least, k + falling - least
                if None not in ((first - low).number, (high - last).number):
                    return self.counts.convolution(self.sequences, rising + falling), first, last
        return None

    def _loop(self, node: Call, scope: Bindings, low: Quotient, high: Quotient) -> Germ:
        """The sum or product of the term of `node` from `low` to `high`."""
        tail, (body, index), is_sum = self.tail, node.args[:2], node.name == "sum"

        def term(k: Quotient) -> Germ:
            return self.germ(body, {**scope, str(index): k})

        tail.whole(low)
        growth, _, width = tail.whole(high - low)
        if not growth or not tail.is_natural(high - low):
            terms = (term(low + step) for step in range(0 if growth else width + 1))
            return tail.total(terms) if is_sum else reduce(mul, terms, tail.germ(1))
        if tail.range:
            raise Undecided("a sum or a product lies within a sum whose terms depend on n")
        outer = tuple((name, scope[name]) for name in sorted(names_in(body) - {index}) if name in scope)
        if is_sum and all(value.number is not None for _, value in outer):
            return sums.partial_sum(tail, (body, index, outer), term, low, high)
        if is_sum and (found := self._convolution(body, {**scope, str(index): tail.k}, low, high)):
            inner, first, last = found
            ends = (low, tail.whole(first - low)[2]), (last + 1, tail.whole(high - last)[2])
            return inner + tail.total(sums.stretch(tail, term, *end) for end in ends)
        tail.range = low, high
        try:
            general = term(tail.k)
            if not is_sum:
                return sums.product(tail, tail.nonzero(general.rational), low, high)
        except Turn as turn:
            tail.range = None
            before, after = -tail.floor(-turn.place), tail.floor(turn.place)
            pieces = ((low, before - 1), (before, after), (after + 1, high))
            parts = [self._loop(node, scope, *piece) for piece in pieces]
            return tail.total(parts) if is_sum else reduce(mul, parts)
        finally:
            tail.range = None
        return sums.definite_sum(self.sequences, general, low, high)
