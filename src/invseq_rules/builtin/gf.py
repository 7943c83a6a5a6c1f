"""The rule `gf`: the counts against a generating function, or against an equation for one."""

import re
from bisect import bisect_left
from collections.abc import Sequence

from flint import fmpq_poly

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.integers import number_text
from invseq_rules.core.results import Verdict
from invseq_rules.core.typography import plain
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.comparison import differs
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.language.formulas.evaluation import rational
from invseq_rules.language.formulas.expansion import MAX_CANCELLED, Expander, refined
from invseq_rules.language.formulas.expressions import Expression, names_in, read_expression
from invseq_rules.language.formulas.numbers import Arithmetic
from invseq_rules.language.formulas.series import Ring, Series
from invseq_rules.spec.schema import TEXT


def check_gf(claim: Claim) -> Verdict:
    with claim.value.located():
        text = re.sub(r"F\s*\(\s*x\s*\)", "F ", plain(claim.value.text))
        implicit = "=" in text and "F" in text
        if implicit:
            expression = read_expression(text, ["x", "F"], kind="equation")
        else:
            expression = read_expression(text, ["x", "F"])
            if "F" in names_in(expression):
                raise InputError("an equation for F needs its other side: add '= 0'")
        counts = claim.counts()
        arithmetic = Arithmetic(Budget(memory=claim.settings.memory))
        arithmetic.begin(scale=max(len(counts) // limits.TERMS, 1) ** 4)
        return (_check_equation if implicit else _check_series)(expression, counts, arithmetic)


def _check_series(expression: Expression, counts: Sequence[int], arithmetic: Arithmetic) -> Verdict:
    ring = Ring(["x"], len(counts), arithmetic)
    expander = Expander(ring, {"x": ring.variable("x")})

    def enough(series: Series) -> bool:
        return series.precision >= len(counts) or (bool(series) and series.order < 0)

    series = refined(ring, len(counts), lambda: expander.expand(expression), enough)
    if not enough(series):
        raise InputError(f"the terms that cancel in the series are past the limit of {MAX_CANCELLED}")
    if series.order < 0:
        pole = f"{series.leading} x^({series.order})"
        message = f"gf is no power series: it begins with {pole}; is the sign of a square root wrong?"
        return Verdict.refuted(0, message, claimed=pole, actual=str(counts[0]))
    for n in range(1, len(counts)):
        if (value := rational(series.coefficient(n).number)) != counts[n]:
            return differs(n, value, counts[n], "gf gives")
    return Verdict.holds(len(counts) - 1)


def _check_equation(equation: Expression, counts: Sequence[int], arithmetic: Arithmetic) -> Verdict:
    """Whether some solution of the equation agrees with the counts, whose constant term may be 1 or 0."""
    verdicts = []
    for constant in (1, 0):
        verdicts.append(_Solutions(equation, [constant, *counts[1:]], arithmetic).compare())
        if verdicts[-1].status == "pass":
            return verdicts[-1]
    return max(verdicts, key=lambda verdict: verdict.n or 0)


class _Solutions:
    """The solutions F of an equation, seen from a list of `terms`, by Newton's polygon.

    Put in for F the terms below x^n, and y x^n for the rest. The first coefficient of left - right is
    then a function of y, whose zeros are the coefficients of x^n in the solutions that begin with those
    terms. Neither a power of x as a factor nor a repeated root disturbs this, as they do a mere residual.
    """

    def __init__(self, equation: Expression, terms: Sequence[int], arithmetic: Arithmetic) -> None:
        self.equation = equation
        self.terms = terms
        self.ring = Ring(["x", "F"], len(terms), arithmetic)
        self.expander = Expander(self.ring, dict.fromkeys("xF", self.ring.variable("x")))

    def _condition(self, n: int) -> fmpq_poly:
        """The polynomial in y whose zeros are the possible coefficients of x^n."""

        def residual() -> Series:
            start: dict[tuple[int, ...], int] = {(i, 0): term for i, term in enumerate(self.terms[:n])}
            self.expander.variables["F"] = self.ring.polynomial(start | {(n, 1): 1})
            left, right = map(self.expander.expand, self.equation.args)
            return left - right

        series = refined(self.ring, n + 1, residual, bool)
        if not series:
            raise InputError("the equation does not determine F: its two sides agree whatever F is")
        top = series.leading.top.to_dict()
        return fmpq_poly([top.get((0, degree), 0) for degree in range(max(top)[1] + 1)])

    def compare(self) -> Verdict:
        last = len(self.terms) - 1
        if self._condition(last + 1).degree() > 0:
            return Verdict.holds(last)
        # The solutions that agree below x^n die out as n grows; the last of them part from the terms at n.
        n = max(bisect_left(range(last + 1), True, key=lambda n: self._condition(n).degree() == 0) - 1, 0)
        condition = self._condition(n)
        if condition(self.terms[n]) == 0:
            # They part at a fractional power of x, between n and n + 1.
            if n == last:
                return Verdict.holds(last)
            n, condition = n + 1, fmpq_poly([1])
        roots = sorted(root for root, _ in condition.roots())
        claimed = " or ".join(number_text(rational(root)) for root in roots) or "no rational value"
        return differs(n, claimed, self.terms[n], "the equation for F gives")


_GF = {**TEXT, "description": "The ordinary generating function in x, or an equation in x and F for it."}


@hookimpl
def register_rules(register: Register) -> None:
    register("gf", Rule(check_gf, _GF))
