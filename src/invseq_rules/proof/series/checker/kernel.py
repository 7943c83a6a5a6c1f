"""The kernel method for a grammar: at some values of u, its equations determine the series of the class.

A value U is a power series with no constant term, so U + t may be put for u in any series in x and u. The
result is kept modulo a power of t, as the list of its coefficients; more than one serve a multiple root.
"""

from collections import defaultdict
from collections.abc import Iterator

from invseq_rules.counting.trees.grammar import FrameTerm, Grammar, needed
from invseq_rules.proof.series.checker.reading import Data
from invseq_rules.proof.series.checker.system import read_element, require
from invseq_rules.proof.series.field import AlgebraicSeries, Element

_Jet = list[Element]
_Variable = tuple[int, ...]
"""() is the constant 1, (0, j) is A_j(0), and (k, j, i) is the coefficient of t^i in D_j at point k."""
_Row = dict[_Variable, Element]
"""A linear form that is 0."""


def _times(one: _Jet, other: _Jet) -> _Jet:
    return [sum((one[i] * other[k - i] for i in range(1, k + 1)), one[0] * other[k]) for k in range(len(one))]


class _Point:
    """A value of u, and the values there of the unknowns that are not endless, as far as they are given."""

    def __init__(self, grammar: Grammar, field: AlgebraicSeries, data: Data) -> None:
        self._grammar, self._x = grammar, field.x
        at, order = read_element(field, data["u"]), data["order"]
        require(not at or at.valuation() > 0, "a value of u has a constant term")
        require(1 <= order <= len(grammar), "the order of a point is out of range")
        self._zero = [field.element([])] * order
        self._one = [field.element([[1]]), *self._zero[1:]]
        self._u = [at, *self._one[:-1]]
        self._geometric = [(1 - at) ** -(k + 1) for k in range(order)]
        require(len(data["values"]) == len(grammar), "a point does not have one item for each unknown")
        self.values = {
            number: [read_element(field, value) for value in values]
            for number, values in enumerate(data["values"])
            if values
        }
        for number, jet in self.values.items():
            fits = len(jet) == order and not grammar[number].endless
            require(fits and self._is_known(number), "the values at a point do not fit the system")
        for number, jet in self.values.items():
            sums = [sum(column) for column in zip(*map(self._factor, grammar[number].terms), strict=True)]
            require(sums == jet, f"the equation of A_{number} fails")

    def _is_known(self, number: int) -> bool:
        return all(
            other in self.values or self._grammar[other].endless for other in needed(self._grammar, [number])
        )

    def _factor(self, term: FrameTerm) -> _Jet:
        """The term without its endless unknown."""
        jet = [self._x * c for c in (self._u if term.split else self._one)] if term.unknowns else self._one
        known = [self.values[number] for number in term.unknowns if not self._grammar[number].endless]
        for factor in [self._geometric] * term.lost + known:
            jet = _times(jet, factor)
        return jet

    def rows(self, point: int) -> Iterator[_Row]:
        """The equations of the endless unknowns whose coefficients are known, for each power of t."""
        for number, (endless, terms) in enumerate(self._grammar):
            if not endless or not self._is_known(number):
                continue
            rows: list[_Row] = [defaultdict(lambda: self._zero[0]) for _ in self._zero]
            summands = [(term.unknowns[:1], term.grows, self._factor(term)) for term in terms]
            for first, grows, jet in [*summands, ((number,), False, [-c for c in self._one])]:
                is_linear = bool(first) and self._grammar[first[0]].endless
                of_quotient = jet if grows else _times(jet, self._u)  # A is A(0) + u D
                for k, row in enumerate(rows):
                    if not grows:
                        row[(0, *first) if is_linear else ()] += jet[k]
                    for i in range((k + 1) * is_linear):
                        row[point, *first, i] += of_quotient[k - i]
            yield from rows


def solve_kernel(grammar: Grammar, field: AlgebraicSeries, points: list[Data]) -> tuple[Element, int]:
    """The series of the class, by elimination, and how many identities were checked."""
    pivots: dict[_Variable, _Row] = {}
    identities = 0
    for number, data in enumerate(points, 1):
        point = _Point(grammar, field, data)
        identities += sum(map(len, point.values.values()))
        for row in point.rows(number):
            while (row := {key: c for key, c in row.items() if c}) and (last := max(row)) in pivots:
                times = row[last]
                row |= {key: row.get(key, 0) - times * c for key, c in pivots[last].items()}
            if row:
                pivots[last] = {key: c / row[last] for key, c in row.items()}
    require(() not in pivots and (0, 0) in pivots, "the points do not determine the series")
    return -pivots[0, 0].get((), field.element([])), identities
