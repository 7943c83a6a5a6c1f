"""Sequences from some n on, as polynomials in a few basic sequences with rational functions as coefficients.

All that a `Tail` says is true for every whole n from its `start`, and in a sum for every k of its `range`.
Each step that could fail at some n moves the start past that n.
"""

from bisect import bisect_left
from collections.abc import Hashable, Iterable, Iterator, Mapping
from math import lcm

from flint import fmpq, fmpq_poly, fmpz_poly

from invseq_rules.core.budget import Budget
from invseq_rules.core.limits import FAR_TERMS
from invseq_rules.proof.claims.outcomes import Undecided, too_far
from invseq_rules.proof.claims.quotients import Operand, Quotient, combined, dependences, in_n, variables

Monomial = tuple[tuple[int, int], ...]
"""The numbers of some atoms, in order, each with its exponent."""


class Period(Exception):
    """The formula must be taken apart by the remainder of n modulo `length`."""

    def __init__(self, length: int) -> None:
        self.length = length


class Turn(Exception):
    """A sign changes within the range of a sum, at k = `place`."""

    def __init__(self, place: Quotient) -> None:
        self.place = place


class Tail:
    """The atoms, which are the basic sequences, and the n from which all that was said of them is true.

    >>> tail = Tail(Budget(), 1)
    >>> tail.sign(tail.n * tail.n - 900), tail.start
    (1, 31)
    """

    def __init__(self, budget: Budget, start: int) -> None:
        self.budget, self.start = budget, start
        self.n, self.k = variables(budget)
        self.range: tuple[Quotient, Quotient] | None = None
        self.atoms: dict[Hashable, int] = {}
        self.following: dict[int, Germ] = {}
        """The value of each atom at n + 1."""
        self.units: set[int] = set()
        """The atoms that are never 0."""
        self.squares: dict[int, fmpq] = {}
        """The atoms that are square roots of numbers."""

    def germ(self, value: Operand) -> "Germ":
        return Germ(self, {(): self.n.like(value)})

    def atom(self, key: Hashable, *, is_unit: bool = False) -> tuple[int, "Germ"]:
        """The number of the atom that `key` names, and the atom itself."""
        number = self.atoms.setdefault(key, len(self.atoms))
        if is_unit:
            self.units.add(number)
        return number, Germ(self, {((number, 1),): self.n.like(1)})

    def total(self, germs: Iterable["Germ"]) -> "Germ":
        return sum(germs, Germ(self, {}))

    def sign(self, value: Quotient) -> int:
        """-1, 0 or 1."""
        if not value.has_k:
            return self._sign(in_n(value.top)) * self._sign(in_n(value.bottom))
        if not (form := value.linear) or self.range is None:
            raise Undecided("the sign of a term within a sum is not plain")
        first, last = (self.sign(value.at(k=end)) for end in self.range)
        if first != last:
            raise Turn(self.k - value / form[1])
        return first

    def _sign(self, polynomial: fmpz_poly) -> int:
        sign = (polynomial.leading_coefficient() > 0) - (polynomial.leading_coefficient() < 0)

        def is_settled(n: int) -> bool:
            """Whether all its coefficients around n have that sign. They then have it around n + 1 too."""
            self.budget.spend(5 + len(polynomial) ** 2 // 8)
            around = (sign * polynomial(fmpz_poly([n, 1]))).coeffs()
            return around[0] > 0 and min(around) >= 0

        if polynomial.degree() > 0 and not is_settled(self.start):
            if not is_settled(FAR_TERMS):
                raise too_far()
            self.start += bisect_left(range(self.start, FAR_TERMS), True, key=is_settled)
        return sign

    def is_natural(self, value: Quotient) -> bool:
        """Whether a whole number is 0 or more."""
        return self.sign(2 * value + 1) > 0

    def nonzero(self, value: Quotient) -> Quotient:
        """`value`, once the start is past its zeros."""
        if not value:
            raise Undecided("it divides by zero for large n")
        if value.has_k:
            for factor, _ in value.like(value.top).factors():
                try:
                    self.sign(factor) if factor.has_k else self.nonzero(factor)
                except Turn:
                    raise Undecided("a divisor within a sum or a product may be 0") from None
        elif (polynomial := in_n(value.top)).degree() > 0:
            self.budget.spend(len(polynomial) ** 2 * (1 + polynomial.height_bits() // 256))
            self.start = max([self.start, *(int(root) + 1 for root, _ in polynomial.roots())])
            if self.start > FAR_TERMS:
                raise too_far()
        return value

    def whole(self, value: Quotient) -> tuple[int, int, int]:
        """The coefficients of n, k and 1 in a linear form that takes whole values."""
        if not (form := value.linear):
            raise Undecided("an index, an exponent or a limit is not linear in n")
        if form[0].q > 1:
            raise Period(int(form[0].q))
        if form[1].q > 1 or form[2].q > 1:
            raise Undecided("an index or an exponent is not always whole")
        return int(form[0].p), int(form[1].p), int(form[2].p)

    def floor(self, value: Quotient) -> Quotient:
        if value.has_k:
            raise Undecided("the index of a sum stands in a floor, or in a limit of another sum")
        rest, *others = (fmpq_poly(in_n(value.top)) // fmpq_poly(in_n(value.bottom))).coeffs() or [fmpq(0)]
        if (length := lcm(*(int(each.q) for each in others))) > 1:
            raise Period(length)
        near = sum(
            (self.n**power * each for power, each in enumerate(others, 1)), value.like(int(rest.floor()))
        )
        if self.sign(value - near) < 0:
            near -= 1
        if self.sign(value - near) < 0 or self.sign(value - near - 1) >= 0:
            raise Undecided("a floor is not settled")
        return near

    def order(self, germ: "Germ") -> int:
        """A number d such that each value of `germ` is a linear combination of the d values before it."""

        def shifts(germ: Germ) -> Iterator[Mapping[Monomial, Quotient]]:
            while True:
                yield germ.terms
                germ = germ.shifted()

        order, coefficients = next(dependences(shifts(germ)))
        for coefficient in coefficients.values():
            self.nonzero(coefficient.like(coefficient.bottom))
        return order


class Germ:
    """A sequence from the start of its `tail` on. No coefficient has a pole there."""

    def __init__(self, tail: Tail, terms: Mapping[Monomial, Quotient]) -> None:
        self.tail, self.terms = tail, {monomial: value for monomial, value in terms.items() if value}

    def __add__(self, other: "Germ") -> "Germ":
        return Germ(self.tail, combined(self.terms, other.terms, 1))

    def __sub__(self, other: "Germ") -> "Germ":
        return Germ(self.tail, combined(self.terms, other.terms, -1))

    def __mul__(self, other: "Germ | Operand") -> "Germ":
        if not isinstance(other, Germ):
            return Germ(self.tail, {monomial: value * other for monomial, value in self.terms.items()})
        terms: dict[Monomial, Quotient] = {}
        for left, first in self.terms.items():
            for right, second in other.terms.items():
                powers, value = dict(left), first * second
                for atom, power in right:
                    powers[atom] = powers.get(atom, 0) + power
                    if atom in self.tail.squares and powers[atom] == 2:
                        powers[atom], value = 0, value * self.tail.squares[atom]
                monomial = tuple(sorted(pair for pair in powers.items() if pair[1]))
                terms[monomial] = terms[monomial] + value if monomial in terms else value
        return Germ(self.tail, terms)

    def __pow__(self, power: int) -> "Germ":
        base, result = self if power >= 0 else self._inverse(), self.tail.germ(1)
        if abs(power) == 1:
            return base
        for digit in f"{abs(power):b}":
            result = result * result * base if digit == "1" else result * result
        return result

    def _inverse(self) -> "Germ":
        (monomial, value), *others = self.terms.items() or [((), self.tail.n.like(0))]
        if others or not self.tail.units.issuperset(dict(monomial)):
            raise Undecided("it divides by a sequence that may be 0 somewhere")
        inverse = tuple((atom, -power) for atom, power in monomial)
        return Germ(self.tail, {inverse: self.tail.nonzero(value) ** -1})

    @property
    def is_rational(self) -> bool:
        return not any(self.terms)

    @property
    def rational(self) -> Quotient:
        """The rational function that it must be."""
        if not self.is_rational:
            raise Undecided("an index, a condition or a floor is not a rational function of n")
        return self.terms.get((), self.tail.n.like(0))

    def shifted(self) -> "Germ":
        """The sequence at n + 1."""
        tail, total, next_n = self.tail, Germ(self.tail, {}), self.tail.n + 1
        for monomial, value in self.terms.items():
            term = tail.germ(value.at(n=next_n))
            for atom, power in monomial:
                term *= tail.following[atom] ** power
            total += term
        return total
