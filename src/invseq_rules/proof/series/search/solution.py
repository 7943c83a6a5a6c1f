"""From a rule to the content of a certificate, with more terms at each try."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from operator import sub

from invseq_rules.core.budget import Budget
from invseq_rules.counting.trees.progressions import label_names, vectors
from invseq_rules.language.recurrences.succession_rules import SuccessionRule
from invseq_rules.proof.series.search.cases import Unfolded, unfold
from invseq_rules.proof.series.search.fields import Field, Fields, TooFewTerms
from invseq_rules.proof.series.search.relations import (
    NUMERATOR_EXCESS,
    ONE,
    ZERO,
    FittedRecurrence,
    denominator,
    recurrence,
)
from invseq_rules.proof.series.search.tables import Table, Tables

MAX_ORDER = 8
_TRIES = ((20, 3), (32, 5), *((terms, MAX_ORDER) for terms in (48, 80, 128, 208, 336, 544)))
"""The number of terms of each series, and the highest order of a recurrence."""


class Search:
    """The search for one rule."""

    def __init__(self, rule: SuccessionRule, budget: Budget) -> None:
        self._rule, self._budget = rule, budget
        self.seems_algebraic = False
        self.terms, self.missing = 0, ""
        """How many terms the last try had, and what it did not find."""

    def solutions(self) -> Iterator[Fields]:
        """Guesses at the fields of a certificate from `series` on."""
        if self._rule.root is None:
            one = {"equation": [[-1], [1]], "terms": [1]}
            yield {"series": one, "field": None, "method": "descendants", "factors": [], "cases": []}
            return
        names, unfolded = label_names(self._rule), unfold(vectors(self._rule), self._budget)
        cases = [{"label": names[case.label], "arguments": list(case.values)} for case in unfolded.cases]
        for terms, order in _TRIES:
            self.terms, attempt = terms, _Try(unfolded, terms, order, self._budget)
            self.seems_algebraic = attempt.field.equation is not None
            if attempt.field.equation is None:
                self.missing = (
                    f"the first {terms} counts show no equation of degree up to {attempt.field.degree}"
                )
                # Without recurrences there is little hope that more terms would show one.
                if order == MAX_ORDER and attempt.recurrences() is None:
                    return
                continue
            self.missing = (
                f"the counts seem to be algebraic, but {terms} terms show no solution of the rule's system "
                "that is rational in its parameters"
            )
            with suppress(TooFewTerms):
                if found := attempt.solution(attempt.field.equation):
                    yield found | {"cases": [a | b for a, b in zip(cases, found["cases"], strict=True)]}


class _Try:
    def __init__(self, unfolded: Unfolded, terms: int, order: int, budget: Budget) -> None:
        self._cases, self._terms, self._order, self._budget = unfolded.cases, terms, order, budget
        self._tables = Tables(unfolded, terms, max(2 * order + 1, sum(unfolded.rule.root)), budget)
        self._descendants = self._tables.descendants()
        series = (self._descendants[0][unfolded.rule.root].left_shift(1) + 1).truncate(terms)
        self.field = Field(series, terms, budget)

    def recurrences(self) -> dict[tuple[int, int], FittedRecurrence] | None:
        """The recurrence of the descendants for each case and free parameter, if each has one."""
        found = {}
        for number, (case, table) in enumerate(zip(self._cases, self._descendants, strict=True)):
            for axis in range(case.free):
                if (own := recurrence(table, axis, self._terms, self._order, self._budget)) is None:
                    return None
                found[number, axis] = own
        return found

    def solution(self, equation: list[list[int]]) -> Fields | None:
        head = {"series": self.field.branch(equation), "field": self.field.generator(equation)}
        if (recurrences := self.recurrences()) is not None:
            return head | self._by_descendants(recurrences)
        if self._order < MAX_ORDER:
            return None
        return head | {"method": "nodes", "cases": list(map(self._quotient, self._tables.nodes()))}

    def _by_descendants(self, recurrences: dict[tuple[int, int], FittedRecurrence]) -> Fields:
        factors, chosen = _factor(recurrences, self._terms)
        coefficients = [[self.field.element(c, f.terms) for c in f.coefficients[:-1]] for f in factors]
        cases = []
        for number, (case, table) in enumerate(zip(self._cases, self._descendants, strict=True)):
            box = product(*(range(recurrences[number, axis].order) for axis in range(case.free)))
            values = [self.field.element(table.get(point, ZERO), self._terms) for point in box]
            cases.append(
                {"recurrences": [chosen[number, axis] for axis in range(case.free)], "values": values}
            )
        return {"method": "descendants", "factors": coefficients, "cases": cases}

    def _quotient(self, table: Table) -> Fields:
        """The sum of the series of the nodes times their marks, as N / (1 - x M)."""
        if (found := denominator(table, self.field.basis, self._terms, self._budget)) is None:
            raise TooFewTerms
        below, terms = found
        above = {
            point: sum(
                (c * table.get(tuple(map(sub, point, power)), ZERO) for power, c in below.items()), ZERO
            )
            for point in table
            if sum(point) < max(map(sum, below)) + NUMERATOR_EXCESS
        }
        return {
            "numerator": self._polynomial(above, terms),
            "denominator": self._polynomial(
                {power: -c.right_shift(1) for power, c in below.items()}, terms - 1
            ),
        }

    def _polynomial(self, table: Table, terms: int) -> list[Fields]:
        nonzero = {power: series for power, series in table.items() if series.truncate(terms)}
        return [
            {"powers": list(power), "coefficient": self.field.element(c, terms)}
            for power, c in nonzero.items()
        ]


def _factor(
    recurrences: dict[tuple[int, int], FittedRecurrence], terms: int
) -> tuple[list[FittedRecurrence], dict[tuple[int, int], list[int]]]:
    """A short list of factors, and the numbers of those whose product is each recurrence."""
    known = [FittedRecurrence([ZERO, ONE], terms), FittedRecurrence([-ONE, ONE], terms)]
    used: dict[int, int] = {}
    chosen = {}
    for key, rest in sorted(recurrences.items(), key=lambda item: item[1].order):
        own: list[int] = []
        for number, factor in enumerate(known):
            while quotient := rest.over(factor):
                own, rest = [*own, number], quotient
        if rest.order:
            own.append(len(known))
            known.append(rest)
        chosen[key] = [used.setdefault(number, len(used)) for number in own]
    return [known[number] for number in used], chosen
