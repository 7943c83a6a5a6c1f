"""Deciding a `formula` or a `recurrence`: equations for a(n), given the series of the counts.

For large n, left side less right side satisfies a linear recurrence. So an equation holds for all n if plain
evaluation confirms it as far as that recurrence starts, and for as many n again as its order.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from math import lcm
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach
from invseq_rules.core.limits import FAR_TERMS, NEAR_TERMS
from invseq_rules.language.formulas.findings import Findings, Lacking
from invseq_rules.language.formulas.numbers import Number
from invseq_rules.language.formulas.statements import CountStatement, Equation, has_unknown
from invseq_rules.language.formulas.tree import call, negated
from invseq_rules.language.recurrences.sequences import OTHER, Relation, lead_of, starting_at
from invseq_rules.proof.claims.counts import Counts
from invseq_rules.proof.claims.forms import Translator
from invseq_rules.proof.claims.outcomes import Refutation, Undecided, stages, too_far
from invseq_rules.proof.claims.sequences import Sequences
from invseq_rules.proof.claims.tails import Period, Tail
from invseq_rules.proof.series.field import AlgebraicSeries

MAX_PERIOD = 60


class _Horizon(NamedTuple):
    """An equation holds for ever if it holds up to a(`last`). From there, its cases have this `period`."""

    last: int
    period: int


def decide(statement: CountStatement, series: AlgebraicSeries, budget: Budget) -> Refutation | None:
    """None if the started `statement` is true of the terms of `series`, and gives each from some n on."""
    shift = statement.shift or 0
    equations = [starting_at(equation, shift + 1) for equation in statement.equations]
    terms: dict[int, Number] = {0: 1} if shift == 0 else {}
    terms |= {index: value for index, value in statement.values.items() if index <= shift}
    terms |= {n + shift: count for n, count in enumerate(series.terms(40)) if n}
    counts = Counts(series, shift, terms, Budget(budget.work and budget.work // 4, budget.memory))
    relations = [Relation(equation, terms, {}, budget) for equation in equations]
    try:
        horizons = [_horizon(equation, counts) for equation in equations]
    except (Undecided, InputError, OutOfReach) as obstacle:  # there is no proof, but there may be a failure
        reach = FAR_TERMS if isinstance(obstacle, OutOfReach) else NEAR_TERMS
        with suppress(OutOfReach):
            if refutation := _evaluate(statement, relations, series, reach, set()):
                return refutation
        raise
    last = max(each.last for each in horizons) + lcm(*(each.period for each in horizons))
    last, given = max([last, *statement.values]) - shift, set[int]()
    if refutation := _evaluate(statement, relations, series, last, given):
        return refutation
    if gaps := set(range(min(given, default=last), last + 1)) - given:
        raise Undecided(f"it gives no value at n = {min(gaps)}")
    return None


def _evaluate(
    statement: CountStatement, relations: list[Relation], series: AlgebraicSeries, last: int, given: set[int]
) -> Refutation | None:
    """The first failure up to n = `last`. Each n at which the claim gives the count is added to `given`."""
    shift, terms, done = statement.shift or 0, relations[0].terms, 0
    for counts in stages(series, last, relations[0].arithmetic.budget):
        terms.update((n + shift, count) for n, count in enumerate(counts) if n)
        for n in range(done + 1, len(counts)):
            for index, value in _claimed(relations, statement.values, n + shift):
                if index <= shift:
                    raise Undecided(f"it fails for a({index}), which is no count")
                if value != terms[index]:
                    return Refutation(
                        Findings(statement, f"{statement.key} gives", {index - shift: value}), counts
                    )
                given.add(index - shift)
        if (done := len(counts) - 1) >= last:
            return None
    raise too_far()


def _claimed(
    relations: list[Relation], stated: Mapping[int, Number], index: int
) -> Iterator[tuple[int, Number | str]]:
    """The terms that are claimed at this step, by index. A false equation never gives a true one."""
    if index in stated:
        yield index, stated[index]
    for relation in relations:
        n, rest = divmod(index - relation.lead[1], relation.lead[0])
        try:
            instance = None if rest else relation.at(n)
        except Lacking as lack:
            raise Undecided(f"at n = {n}, it needs a({lack.index}), which is out of its range") from None
        except InputError as error:
            raise Undecided(f"at n = {n}, {error}") from None
        if instance and not instance.holds:
            yield (
                instance.latest,
                OTHER if instance.value == relation.terms[instance.latest] else instance.value,
            )
        elif instance and instance.tells and instance.latest == index:
            yield index, relation.terms[index]


def _horizon(equation: Equation, counts: Counts) -> _Horizon:
    (slope, offset), period = lead_of(equation), 1
    while period <= MAX_PERIOD:
        try:
            last = max(_last_needed(equation, counts, period, rest) for rest in range(period))
            return _Horizon(slope * last + offset, slope * period)
        except Period as finer:
            period *= finer.length
    raise OutOfReach(f"its cases repeat with a period above {MAX_PERIOD}")


def _last_needed(equation: Equation, counts: Counts, period: int, rest: int) -> int:
    """The n up to which plain evaluation settles the equation for all n that are `rest` modulo `period`."""
    tail = Tail(counts.budget, 0)
    sequences, scope = Sequences(tail), {"n": tail.n * period + rest}
    translator = Translator(sequences, counts)
    residual, order = call("+", equation.sides[0], negated(equation.right)), 0
    if equation.condition is None or translator.holds(equation.condition, scope):
        order = tail.order(germ := translator.germ(residual, scope))
        if has_unknown(residual) and not equation.is_explicit:
            # Where the coefficient of the latest term is 0, the equation gives no value.
            latest = scope["n"] * lead_of(equation)[0] + lead_of(equation)[1]
            coefficient = Translator(sequences, counts, latest).germ(residual, scope) - germ
            if not (coefficient.terms and coefficient.is_rational):
                raise Undecided("the coefficient of its latest term is not a rational function of n")
            tail.nonzero(coefficient.rational)
    # A sum within a sum is first evaluated a step later than the outer one, and each is an atom.
    return period * (tail.start + order + len(tail.atoms)) + rest
