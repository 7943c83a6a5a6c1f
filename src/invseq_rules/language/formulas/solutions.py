"""How far the solutions of an equation for F agree with a list of coefficients."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Sequence
from functools import partial
from itertools import takewhile
from math import perm
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.expansion import Expander, refined
from invseq_rules.language.formulas.names import OF_SERIES
from invseq_rules.language.formulas.series import LostPrecision, Series
from invseq_rules.language.formulas.statements import SERIES
from invseq_rules.language.formulas.tree import Expression, calls_in, names_in

_UNDETERMINED = "the equation does not determine F: its two sides agree whatever F is"


class Agreement(NamedTuple):
    """The equation confirms the coefficients below x^`power`. If it refutes that one, it allows `others`.

    `free` are the powers below that one whose coefficients it was seen to say nothing of.
    """

    power: int
    others: Sequence[fmpq] | None = None
    free: Collection[int] = ()


class Solutions:
    """The solutions F of `residual` = 0. `expander` makes an expander for a ring in the given variables."""

    def __init__(self, residual: Expression, expander: Callable[[Sequence[str]], Expander]) -> None:
        self.residual = residual
        self._plain, self._with_y = expander(["x"]), expander(["x", "F"])
        unknowns = [node for node in calls_in(residual) if node.name.startswith("F")]
        self._names = {node.name for node in unknowns}
        self.is_algebraic = set(unknowns) == {SERIES} and names_in(residual).isdisjoint(
            (*OF_SERIES, "ogf", "continued")
        )

    def compare(self, terms: Sequence[fmpq]) -> Agreement:
        if not self.is_algebraic:
            return self._by_residual(terms)
        try:
            return self._by_polygon(terms)
        except InputError:
            # An unknown constant term under a root gives no series that can be expanded.
            return self._by_residual(terms)

    def _condition(self, terms: Sequence[fmpq], n: int) -> fmpq_poly:
        """The polynomial in y whose zeros are the possible coefficients of x^n, by Newton's polygon.

        Put in for F the terms below x^n, and y x^n for the rest, and take the first coefficient of the
        residual. Neither a power of x as a factor nor a repeated root disturbs this.
        """
        ring = self._with_y.ring

        def residual() -> Series:
            trial = ring.polynomial(terms[:n]) + ring.variable("F") * ring.variable("x") ** n
            self._with_y.functions = {"F": lambda _x: trial}
            return self._with_y.expand(self.residual)

        if not (series := refined(ring, n + 1, residual, bool)):
            raise InputError(_UNDETERMINED)
        top = series.leading.top.to_dict()
        return fmpq_poly([top.get((0, degree), 0) for degree in range(max(top)[1] + 1)])

    def _by_polygon(self, terms: Sequence[fmpq]) -> Agreement:
        condition, last = partial(self._condition, terms), len(terms) - 1
        if condition(last + 1).degree() > 0:
            return Agreement(last + 1)
        # The solutions that agree below x^n die out as n grows; the last of them part from the terms at n.
        n = max(bisect_left(range(last + 1), True, key=lambda n: condition(n).degree() == 0) - 1, 0)
        if (polynomial := condition(n))(terms[n]) != 0:
            return Agreement(n, sorted(root for root, _ in polynomial.roots()))
        # They part at a fractional power of x, between n and n + 1.
        return Agreement(n + 1, None if n == last else [])

    def _left_over(self, terms: Sequence[fmpq]) -> Series:
        """The residual, as far as it is the same for all the series that begin with `terms`."""
        ring = self._plain.ring
        ring.terms = len(terms) + 8
        self._plain.functions = {name: partial(_at, terms, len(name) - 1) for name in self._names}
        try:
            return self._plain.expand(self.residual)
        except LostPrecision:
            return ring.unknown(0)

    def allows(self, terms: Sequence[fmpq]) -> bool:
        """Whether no contradiction follows from these first coefficients."""
        return not self._left_over(terms)

    def forced(self, terms: Sequence[fmpq]) -> list[fmpq]:
        """The coefficient after `terms`, if the equation is linear in it and gives it."""
        at_0, at_1 = (self._left_over([*terms, fmpq(trial)]) for trial in (0, 1))
        if not (slope := at_0 - at_1) or (offset := at_0.coefficient(int(slope.order)).number) is None:
            return []
        solution = offset / (slope.leading.number or 1)
        return [solution] if self.allows([*terms, solution]) else []

    def _by_residual(self, terms: Sequence[fmpq]) -> Agreement:
        """It holds up to the last coefficient that cannot be changed without a contradiction."""
        if not self.allows(terms):
            n = bisect_left(range(len(terms)), True, key=lambda n: not self.allows(terms[: n + 1]))
            return Agreement(n, self.forced(terms[:n]))

        def is_free(n: int) -> bool:
            return self.allows([*terms[:n], terms[n] + 1, *terms[n + 1 :]])

        for n in range(len(terms) - 1, 0, -1):
            if not is_free(n):
                has_gaps = any(map(is_free, range(max(n - 3, 1), n)))
                return Agreement(n + 1, free={*(filter if has_gaps else takewhile)(is_free, range(1, n))})
        raise InputError(_UNDETERMINED)


def _at(terms: Sequence[fmpq], order: int, argument: Series) -> Series:
    """The derivative of this `order` of a series that begins with `terms`, at `argument`."""
    derived = [term * perm(power, order) for power, term in enumerate(terms)][order:]
    if argument and argument.order < 1:
        raise InputError(
            "F(...) is read as a substitution, since F(x) is written too, but its argument is no multiple "
            "of x; write F(x) * (...) for a product"
        )
    return argument.substituted_in(derived)
