"""The check of a solution of the kernel method's equations, for the nodes of the tree by length and label.

G is the sum of x^n u^p v^q ... over the nodes of one case, with a mark for each free parameter. The
certificate gives it as N / (1 - x M), with polynomials N and M in the marks whose coefficients are power
series. So each power of x in G has a polynomial beside it, and monomials may be put for the marks.
"""

from collections.abc import Sequence
from math import prod

from invseq_rules.proof.series.checker.reading import Data
from invseq_rules.proof.series.checker.system import ChildRun, System, require
from invseq_rules.proof.series.field import MARKS, Element

MAX_POWER = 16


class Nodes:
    """The series G that a certificate defines."""

    def __init__(self, system: System, data: Data) -> None:
        self._system = system
        require(max(system.dimensions) <= len(MARKS), "a case has too many free parameters")
        self._series = [
            self._polynomial(own["numerator"], count)
            / (1 - system.field.x * self._polynomial(own["denominator"], count))
            for own, count in zip(data["cases"], system.dimensions, strict=True)
        ]

    def _monomial(self, powers: Sequence[int]) -> Element:
        field = self._system.field
        return prod(
            (mark**power for mark, power in zip(field.marks, powers, strict=False)),
            start=field.element([[1]]),
        )

    def _polynomial(self, terms: list[Data], marks: int) -> Element:
        total = self._system.field.element([])
        for term in terms:
            powers, coefficient = term["powers"], self._system.element(term["coefficient"])
            fits = len(powers) == marks and all(0 <= power <= MAX_POWER for power in powers)
            require(fits and coefficient, "a term does not fit the marks of its case")
            total = total + coefficient * self._monomial(powers)
        return total

    def _put(self, series: Element, arguments: Sequence[Sequence[int]], marks: int) -> Element:
        """`series` with each monomial of a parent replaced by that of a child with these arguments."""
        images = [[form[k] for form in arguments] for k in range(marks)]
        return series.marked(images) * self._monomial([form[-1] for form in arguments])

    def _children(self, case: int, run: ChildRun) -> Element:
        """The sum over the nodes of `case` and their children in `run`: a geometric sum, or a multiple."""
        series, marks = self._series[case], self._system.dimensions[case]
        if not any(run.stride):
            times = series * run.size[-1]
            for letter, mark, factor in zip(MARKS, self._system.field.marks, run.size[:-1], strict=False):
                times += series.partial(letter) * mark * factor if factor else 0
            return self._put(times, run.lows, marks)
        difference = self._put(series, run.firsts, marks) - self._put(series, run.ends, marks)
        return difference / (1 - self._monomial(run.stride))

    def check(self) -> tuple[Element, int]:
        """The generating function, once the system is seen to hold; and how many identities that took."""
        system, zero = self._system, self._system.field.element([])
        totals = [
            self._monomial(system.start) if case == system.root else zero for case in range(len(self._series))
        ]
        for case, runs in enumerate(system.runs):
            for run in runs:
                totals[run.target] = totals[run.target] + self._children(case, run)
        for name, series, total in zip(system.names, self._series, totals, strict=True):
            require(series == system.field.x * total, f"the equation of {name} fails")
        return sum((series.marked([[]] * len(MARKS)) for series in self._series), zero + 1), len(totals)
