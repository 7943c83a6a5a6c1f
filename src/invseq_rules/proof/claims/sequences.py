"""The basic sequences as atoms: those with a linear recurrence, such as the counts, and powers."""

from collections.abc import Iterator
from typing import NamedTuple

from flint import fmpq, fmpz_poly

from invseq_rules.core.budget import Budget
from invseq_rules.language.formulas.numbers import Arithmetic, Number, Surd
from invseq_rules.proof.claims.outcomes import Undecided
from invseq_rules.proof.claims.quotients import Quotient, dependences, in_n, of_n
from invseq_rules.proof.claims.tails import Germ, Tail
from invseq_rules.proof.series.field import Element


class Recurrence(NamedTuple):
    """c_0(m) s(m) + c_1(m) s(m + 1) + ... = 0 for m >= `first`. Each c_j is given from its constant term."""

    coefficients: tuple[tuple[int, ...], ...]
    first: int = 0


RECURRENCES = {
    "factorial": Recurrence(((1, 1), (-1,))),
    "fibonacci": Recurrence(((1,), (1,), (-1,))),
    "lucas": Recurrence(((1,), (1,), (-1,))),
    "motzkin": Recurrence(((3, 3), (5, 2), (-4, -1))),
    "schroeder": Recurrence(((0, -1), (9, 6), (-3, -1))),
}


def recurrence_of(series: Element, budget: Budget) -> Recurrence:
    """A recurrence for the terms of `series`, from a linear relation among 1, F, F', ... over Q(x).

    >>> from invseq_rules.proof.series.field import AlgebraicSeries
    >>> recurrence_of(AlgebraicSeries([[1], [-1], [0, 1]], [1]).y, Budget())
    Recurrence(coefficients=((2, 4), (-2, -1)), first=1)
    """

    def derivatives() -> Iterator[dict[int, Quotient]]:
        yield {0: of_n(fmpz_poly([1]), budget)}
        element = series
        while True:
            tops, bottom = element.coordinates()
            yield {power: of_n(top, budget) / of_n(bottom, budget) for power, top in enumerate(tops)}
            element = element.derivative()

    last, earlier = next(dependences(derivatives()))
    relation = {place: -value for place, value in earlier.items()} | {last: of_n(fmpz_poly([1]), budget)}
    for place in relation:
        scale = relation[place].like(relation[place].bottom)
        relation = {each: value * scale for each, value in relation.items()}
    free = in_n(relation.pop(0).top).degree() if 0 in relation else -1
    # In x^i F^(j), the coefficient of x^t is (t + d)(t + d - 1)... s(t + d), with j factors and d = j - i.
    terms = [
        (place - 1, place - 1 - int(i), number)
        for place, value in relation.items()
        for (i, _), number in value.top.terms()
    ]
    low, high = (end(d for _, d, _ in terms) for end in (min, max))
    coefficients = [fmpz_poly() for _ in range(low, high + 1)]
    for j, d, number in terms:
        product = fmpz_poly([number])
        for step in range(j):
            product *= fmpz_poly([d - low - step, 1])
        coefficients[d - low] += product
    return Recurrence(tuple(tuple(map(int, each.coeffs())) for each in coefficients), max(free + 1 + low, 1))


class Sequences:
    """The terms of the basic sequences, at indices that are linear in n."""

    def __init__(self, tail: Tail) -> None:
        self.tail, self.arithmetic = tail, Arithmetic(tail.budget)
        self._known: dict[tuple[str, int], dict[int, Germ]] = {}
        self.varying: dict[int, tuple[Number | None, Quotient]] = {}
        """The atoms that depend on k. Each is base^form, or form! if it has no base."""

    def number(self, value: Number) -> Germ:
        if not isinstance(value, Surd):
            return self.tail.germ(value)
        number, root = self.tail.atom(("sqrt", value.d))
        self.tail.following[number], self.tail.squares[number] = root, value.d
        return root * value.b + self.tail.germ(value.a)

    def power(self, base: Number, exponent: Quotient) -> Germ:
        tail, raised = self.tail, self.arithmetic.power
        if base == 0:
            if (sign := tail.sign(exponent)) < 0:
                raise Undecided("it divides by zero for large n")
            tail.whole(exponent)
            return tail.germ(1 - sign)
        of_n, of_k, rest = tail.whole(exponent)
        result = self.number(raised(base, rest))
        if (ratio := raised(base, of_n)) != 1:
            number, atom = tail.atom(("^", ratio), is_unit=not isinstance(ratio, Surd))
            tail.following[number] = atom * self.number(ratio)
            result *= atom
        if isinstance(ratio := raised(base, of_k), Surd):
            raise Undecided("a sum has an irrational power")
        return result if ratio == 1 else result * self._varying(fmpq(ratio), tail.k)

    def factorial(self, index: Quotient) -> Germ:
        of_n, of_k, rest = self.tail.whole(index)
        if not self.tail.is_natural(index):
            raise Undecided("it takes the factorial of a negative number for large n")
        if of_k:
            return self._varying(None, index)
        if of_n:
            return self.term("factorial", RECURRENCES["factorial"], index)
        return self.tail.germ(index.like(1).rising(rest))

    def _varying(self, base: Number | None, form: Quotient) -> Germ:
        number, atom = self.tail.atom((base, form), is_unit=True)
        self.varying[number] = base, form
        return atom

    def term(self, name: str, recurrence: Recurrence, index: Quotient) -> Germ:
        """The term at `index` of the sequence `name`. Its atoms are as many terms in a row as the order."""
        tail, order = self.tail, len(recurrence.coefficients) - 1
        slope, of_k, offset = tail.whole(index)
        if of_k:
            raise Undecided(f"a sum has {name}(...) in a term that also depends on n")
        if slope <= 0:
            raise Undecided(f"the index of {name} does not grow with n")
        known = self._known.setdefault((name, slope), {})

        def solve(low: int, wanted: int) -> None:
            """Find one end of the recurrence that begins at the offset `low`."""
            m = tail.n * slope + low
            tail.is_natural(m - recurrence.first)
            factors = [of_n(fmpz_poly(list(each)), tail.budget).at(n=m) for each in recurrence.coefficients]
            others = (known[j] * factor for j, factor in enumerate(factors, low) if j != wanted and factor)
            known[wanted] = tail.total(others) * -(tail.nonzero(factors[wanted - low]) ** -1)

        def reach(wanted: int) -> Germ:
            for j in range(max(known, default=wanted - 1) + 1, wanted + 1):
                solve(j - order, j)
            for j in range(min(known) - 1, wanted - 1, -1):
                solve(j, j)
            return known[wanted]

        if not known:
            tail.is_natural(index - recurrence.first)
            atoms = [tail.atom((name, slope, j), is_unit=name == "factorial") for j in range(order)]
            known.update((offset + j, atom) for j, (_, atom) in enumerate(atoms))
            tail.following.update({number: reach(offset + j + slope) for j, (number, _) in enumerate(atoms)})
        return reach(offset)
