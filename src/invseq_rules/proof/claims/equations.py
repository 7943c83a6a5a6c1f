"""Deciding a `gf`: equations among algebraic series, given the series of the counts.

An equation holds if the difference of its sides is 0 beyond the last power of x at which it could begin.
"""

from collections.abc import Callable
from contextlib import suppress

from flint import fmpq

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach
from invseq_rules.core.limits import FAR_TERMS, NEAR_TERMS
from invseq_rules.language.formulas import generating
from invseq_rules.language.formulas.expansion import Expander, refined
from invseq_rules.language.formulas.numbers import Arithmetic
from invseq_rules.language.formulas.series import LostPrecision, Ring, Series
from invseq_rules.language.formulas.statements import SERIES, CountStatement
from invseq_rules.language.formulas.tree import Call, call, calls_in, negated
from invseq_rules.proof.claims.outcomes import Refutation, Undecided, stages, too_far
from invseq_rules.proof.claims.sizes import SizeBound
from invseq_rules.proof.series.field import AlgebraicSeries, Element

MAX_DERIVATIVE = 4
_DISCOUNT = 30


def decide(
    statement: CountStatement, started: CountStatement, series: AlgebraicSeries, budget: Budget
) -> Refutation | None:
    """None if `statement` is true of `series`. `started` has its start and first terms spelled out."""
    shift, first = started.shift or 0, started.equations[0].start or 0
    if any(equation.condition != call(">=", "n", first) for equation in started.equations):
        raise Undecided("it has a condition other than its start")
    # Long series cost far less than they are charged. So the number of operations has a budget of its own.
    arithmetic = Arithmetic(Budget(budget.work and budget.work * _DISCOUNT, budget.memory))
    operations = Arithmetic(Budget(budget.work and budget.work // _DISCOUNT, budget.memory))
    arithmetic.begin(scale=FAR_TERMS)
    ring = Ring(["x"], 1, arithmetic)
    expander = Expander(ring, {"x": ring.variable("x")})
    residuals = [
        call("+", SERIES if left is None else left, negated(right)) for left, right, _ in started.equations
    ]
    unknowns = _derivatives(_claimed_series(started, series, expander), residuals)
    try:
        bounds = {residual: SizeBound(unknowns, operations).of(residual) for residual in residuals}
    except Undecided:  # there is no proof, but there may be a failure
        with suppress(InputError, OutOfReach):
            if refutation := _refutation(
                statement, next(stages(series, NEAR_TERMS, budget)), Arithmetic(budget)
            ):
                return refutation
        raise
    far = max([first, *started.values]) - shift
    for counts in stages(series, max(far, *(bound - min(shift, 0) for bound in bounds.values())) + 8, budget):
        length = max(len(counts) + shift, 1)
        ring.terms = length + 8
        budget.spend(operations.budget.spent * length**2 // 1000)
        expander.functions = {name: _function(ring, each, length) for name, each in unknowns.items()}
        is_wrong = any(
            0 < i - shift < len(counts) and counts[i - shift] != v for i, v in started.values.items()
        )
        for residual, bound in list(bounds.items()):
            with suppress(LostPrecision):
                if left_over := expander.expand(residual):
                    is_wrong = True
                elif left_over.precision > bound:
                    del bounds[residual]
        if is_wrong and (refutation := _refutation(statement, counts, arithmetic)):
            return refutation
        if not (is_wrong or bounds) and far < len(counts):
            return None
    raise Undecided("it fails far out with the first terms of its reading") if is_wrong else too_far()


def _refutation(statement: CountStatement, counts: list[int], arithmetic: Arithmetic) -> Refutation | None:
    """The finite check again, which may choose other terms before the counts."""
    found = generating.examine(statement, counts, {}, arithmetic)
    is_wrong = found.verdict or any(value != counts[n] for n, value in found.values.items())
    return Refutation(found, counts) if is_wrong else None


def _claimed_series(started: CountStatement, series: AlgebraicSeries, expander: Expander) -> Element:
    """What F stands for: the counts from the start on, after the terms that the claim has before them."""
    shift, first, x = started.shift or 0, started.equations[0].start or 0, series.x
    if first - shift > FAR_TERMS or first > FAR_TERMS:
        raise too_far()
    before = dict(started.values)
    if explicit := [each.right for each in started.equations if each.is_explicit]:
        found = refined(
            expander.ring, first, lambda: expander.expand(explicit[0]), lambda s: s.precision >= first
        )
        before = {power: found.coefficient(power).number for power in range(first)} | before
    if any(before.get(power) is None for power in range(first)):
        raise Undecided("the terms of F before the counts are not known")
    early = series.element([[int(count) for count in series.terms(first - shift - 1)]])
    start = (
        x**power * int(before[power].numerator) / int(before[power].denominator) for power in range(first)
    )
    return sum(start, (series.y - early) * x**shift)


def _derivatives(claimed: Element, residuals: list[Call]) -> dict[str, Element]:
    names = {node.name for each in residuals for node in calls_in(each) if node.name.rstrip("'") == "F"}
    order = max(map(len, names), default=1) - 1
    if order > MAX_DERIVATIVE:
        raise OutOfReach(f"it has a derivative of an order above {MAX_DERIVATIVE}")
    derivatives = [claimed]
    for _ in range(order):
        derivatives.append(derivatives[-1].derivative())
    return {name: derivatives[len(name) - 1] for name in names}


def _function(ring: Ring, element: Element, length: int) -> Callable[[Series], Series]:
    """So many terms of `element`, at x or at 0. `SizeBound` allows no other argument."""
    terms = [fmpq(term.numerator, term.denominator) for term in element.terms(length - 1)]
    series = ring.polynomial(terms) + ring.unknown(length)
    return lambda argument: series if argument else ring.constant(terms[0])
