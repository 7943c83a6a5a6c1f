"""Sums and products whose number of terms grows with n."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import chain

from invseq_rules.proof.claims.outcomes import Undecided
from invseq_rules.proof.claims.quotients import Quotient, dependences
from invseq_rules.proof.claims.sequences import Sequences
from invseq_rules.proof.claims.tails import Germ, Monomial, Tail

MAX_ORDER = 5
"""Of the recurrence that is searched for a sum whose terms depend on n."""


def partial_sum(
    tail: Tail, key: Hashable, term: Callable[[Quotient], Germ], low: Quotient, high: Quotient
) -> Germ:
    """A sum whose terms depend on their index alone. From n to n + 1, it changes only at its ends."""
    number, atom = tail.atom((key, low, high))
    if number not in tail.following:
        gained, lost = (stretch(tail, term, edge, tail.whole(edge)[0]) for edge in (high + 1, low))
        tail.following[number] = atom + gained - lost
    return atom


def stretch(tail: Tail, term: Callable[[Quotient], Germ], first: Quotient, length: int) -> Germ:
    """The sum of `length` terms from `first` on. For a negative length, less the terms before `first`."""
    terms = (term(first + step) for step in range(min(length, 0), max(length, 0)))
    return tail.total(terms) * (1 if length >= 0 else -1)


def product(tail: Tail, term: Quotient, low: Quotient, high: Quotient) -> Germ:
    """The product of a rational function of n and k that is nowhere 0 in the range, by its linear factors."""
    ratio, growth = tail.n.like(1), tail.whole(high - low)[0]
    for factor, power in term.factors():
        if not (form := factor.linear) or (form[0] and not form[1]):
            raise Undecided("a factor of a product is not linear in its index")
        ratio *= tail.n.like(form[1] or form[2]) ** (power * growth)
        if form[1]:
            for edge, sign in ((high + 1, 1), (low, -1)):
                slope = tail.whole(edge + tail.n * (form[0] / form[1]))[0]
                steps = (factor.at(k=edge) / form[1]).rising(slope)
                tail.nonzero(steps**-1)
                ratio *= tail.nonzero(steps) ** (power * sign)
    number, atom = tail.atom(("product", term, low, high), is_unit=True)
    tail.following[number] = atom * ratio
    return atom


def definite_sum(sequences: Sequences, term: Germ, low: Quotient, high: Quotient) -> Germ:
    """The sum of `term` over k, which was translated for this very range."""
    tail, parts = sequences.tail, []
    for monomial, coefficient in term.terms.items():
        varying = tuple(pair for pair in monomial if pair[0] in sequences.varying)
        fixed = Germ(tail, {tuple(pair for pair in monomial if pair not in varying): tail.n.like(1)})
        parts.append(fixed * _Telescope(sequences, coefficient, varying, low, high).total())
    return tail.total(parts)


class _Telescope:
    """The sum S(n) of T = `coefficient` H over k, where H is a `monomial` in factorials and powers.

    Zeilberger's method finds T(n + d, k) - c_0 T(n, k) - ... = G(n, k + 1) - G(n, k), with G = R H. That is
    summed over the k that lie in all the ranges from n to n + d. The few other terms are added one by one.
    """

    def __init__(
        self, sequences: Sequences, coefficient: Quotient, monomial: Monomial, low: Quotient, high: Quotient
    ) -> None:
        self.sequences, self.tail = sequences, sequences.tail
        self.coefficient, self.monomial, self.low, self.high = coefficient, monomial, low, high

    def _ratio(self, in_n: int, in_k: int) -> Quotient:
        """H(n + in_n, k + in_k) / H(n, k)."""
        ratio = self.tail.n.like(1)
        for atom, power in self.monomial:
            base, form = self.sequences.varying[atom]
            of_n, of_k, _ = self.tail.whole(form)
            step = of_n * in_n + of_k * in_k
            ratio *= ((form + 1).rising(step) if base is None else form.like(base) ** step) ** power
        return ratio

    def _at(self, coefficient: Quotient, ahead: int, k: Quotient) -> Germ:
        """`coefficient` H at n + `ahead` and `k`."""
        n = self.tail.n + ahead
        value = self.tail.germ(coefficient.at(n, k))
        for atom, power in self.monomial:
            base, form = self.sequences.varying[atom]
            index = form.at(n, k)
            value *= (
                self.sequences.factorial(index) if base is None else self.sequences.power(base, index)
            ) ** power
        return value

    def _search(self, terms: Sequence[Quotient]) -> tuple[dict[int, Quotient], Quotient] | None:
        """The c_i and R for these T(n + i, k) / H(n, k), by Gosper's equation. It need not be trusted."""
        k, common = self.tail.k, self.tail.n.like(1)
        for term in terms:
            common *= common.like((term * common).bottom)
        ratio = self._ratio(0, 1) * common / common.at(k=k + 1)
        above, below = k.like(ratio.top), k.like(ratio.bottom).at(k=k - 1)
        sides = [(term * common).by_powers_of_k() for term in terms]
        size = max(max(*map(max, sides), 0) - max(*above.by_powers_of_k(), *below.by_powers_of_k()) + 3, 1)
        steps = ((above * (k + 1) ** j - below * k**j).by_powers_of_k() for j in range(size))
        for place, found in dependences(chain(steps, sides)):
            if place == size + len(terms) - 1:
                polynomial = sum((value * k**j for j, value in found.items() if j < size), k.like(0))
                return {
                    j - size: value for j, value in found.items() if j >= size
                }, below * polynomial / common
        return None

    def _identities(self) -> Iterator[tuple[int, dict[int, Quotient], Quotient]]:
        """Each d, with the c_i and R, for which the identity is found and is true."""
        n, k, terms = self.tail.n, self.tail.k, []
        for order in range(MAX_ORDER + 1):
            terms.append(self.coefficient.at(n=n + order) * self._ratio(order, 0))
            if found := self._search(terms):
                factors, certificate = found
                left = sum((terms[i] * -factor for i, factor in factors.items()), terms[order])
                if left == certificate.at(k=k + 1) * self._ratio(0, 1) - certificate:
                    yield order, factors, certificate

    def total(self) -> Germ:
        tail, low, high = self.tail, self.low, self.high
        if not (identity := next(self._identities(), None)):
            raise Undecided("no recurrence is found for a sum")
        order, factors, certificate = identity
        of_low, of_high = tail.whole(low)[0], tail.whole(high)[0]
        inward, outward = max(order * of_low, 0), min(order * of_high, 0)
        first, last = low + inward, high + outward
        tail.is_natural(last - first)
        tail.range = first, last
        try:
            for value in (certificate, *factors.values()):
                tail.nonzero(value.like(value.bottom))
        finally:
            tail.range = None

        def rim(i: int) -> Germ:
            """The terms of S(n + i) whose k is below `first`, or is `last` or more."""
            below = (low + step for step in range(i * of_low, inward))
            above = (high + step for step in range(outward, i * of_high + 1))
            return tail.total(self._at(self.coefficient, i, k) for k in chain(below, above))

        atoms = [tail.atom((self.coefficient, self.monomial, low, high, i)) for i in range(order)]
        latest = rim(order) + self._at(certificate, 0, last) - self._at(certificate, 0, first)
        latest += tail.total((atoms[i][1] - rim(i)) * factor for i, factor in factors.items())
        values = [*(atom for _, atom in atoms), latest]
        tail.following.update({number: values[i + 1] for i, (number, _) in enumerate(atoms)})
        return values[0]
