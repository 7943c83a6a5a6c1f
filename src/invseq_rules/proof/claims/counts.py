"""The unknown sequence a(n) of a claim, as germs."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from invseq_rules.core.budget import Budget
from invseq_rules.language.formulas.findings import term
from invseq_rules.language.formulas.numbers import Number
from invseq_rules.proof.claims.quotients import Quotient
from invseq_rules.proof.claims.sequences import Recurrence, Sequences, recurrence_of
from invseq_rules.proof.claims.tails import Germ
from invseq_rules.proof.series.field import AlgebraicSeries


@dataclass
class Counts:
    """For n >= 1, a(n + `shift`) is the coefficient of x^n in `series`. `terms` has a(i) for small i."""

    series: AlgebraicSeries
    shift: int
    terms: Mapping[int, Number]
    budget: Budget

    @cached_property
    def _recurrence(self) -> Recurrence:
        return recurrence_of(self.series.y, self.budget)

    @cached_property
    def _of_square(self) -> Recurrence:
        return recurrence_of((self.series.y - int(self.series.terms(0)[0])) ** 2, self.budget)

    def at(self, sequences: Sequences, index: Quotient) -> Germ:
        if index.number is not None:
            return sequences.number(term("a", self.terms, sequences.arithmetic.settle(index.number)))
        return sequences.term("a", self._recurrence, index - self.shift)

    def convolution(self, sequences: Sequences, total: Quotient) -> Germ:
        """The sum of a(i) a(j) over all i and j above the shift for which i + j = `total`."""
        return sequences.term("a*a", self._of_square, total - 2 * self.shift)
