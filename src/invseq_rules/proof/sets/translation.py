"""A shape as a formula about e and n with no quantifier, and with exactly the same meaning."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.patterns import RELATIONS
from invseq_rules.language.shapes import logic
from invseq_rules.language.shapes.logic import LENGTH, ORIGIN, Term
from invseq_rules.proof.sets.expressions import (
    FALSE,
    TRUE,
    Smt,
    all_of,
    any_of,
    comparison,
    names,
    negation,
    plus,
    substitute,
)
from invseq_rules.proof.sets.selections import Leaders, Property

MAX_STEPS = 16
"""How many members of a selection are named one by one. A larger number is compared with its size."""
_MOST_NAMES_IN_PLACE = 8
"""A longer condition is defined once, so that nested selections do not double in size at each level."""

Letters = Mapping[str, Smt]


def translate(statement: logic.Statement, selector: Leaders) -> Smt:
    """The sequence fits the shape. Raises `OutOfReach` if that cannot be said exactly."""
    return _Word(selector).holds(statement, {ORIGIN: 0, LENGTH: "n"})


@dataclass
class _Word:
    """What a statement speaks of: all of e or, with `is_member`, some of its entries numbered afresh.

    In both, a letter stands for a position of e, and `ORIGIN` for 0.
    """

    selector: Leaders
    is_member: Property | None = None
    _selected: dict[logic.Selection, tuple[dict[str, str], Smt]] = field(default_factory=dict)

    def holds(self, statement: logic.Statement, at: Letters) -> Smt:
        match statement:
            case logic.Not():
                return negation(self.holds(statement.statement, at))
            case logic.And():
                return all_of(*[self.holds(part, at) for part in statement.parts])
            case logic.Or():
                return any_of(*[self.holds(part, at) for part in statement.parts])
            case logic.Chain():
                return self._chosen(statement, at, statement.chosen, None)
            case logic.AtLeast(number, selection):
                has = self._property(selection, at)
                if number > MAX_STEPS:
                    return (">=", self.selector.measure("size", has, ""), number)
                return ("<=", self._step(has, 0, number), "n") if number > 0 else TRUE
            case logic.Related():
                return self._related(statement, at)
            case logic.Subsequence():
                has = self._property(statement.selection, at)
                letters = {ORIGIN: 0, LENGTH: self.selector.measure("last", has, "")}
                fits = _Word(self.selector, has).holds(statement.statement, letters)
                return any_of((">", letters[LENGTH], "n"), fits)
        raise OutOfReach("the shape has a kind of statement that the prover does not know")

    def _within(self, i: Smt) -> Smt:
        return self.is_member(i) if self.is_member else TRUE

    def _property(self, selection: logic.Selection, at: Letters) -> Property:
        """Being in `selection`, as said of a position of e."""
        own = selection.letter
        if selection not in self._selected:
            letters = {letter: self.selector.variable() for letter in [*sorted(selection.free), own]}
            i = letters[own]
            inner = {ORIGIN: 0, LENGTH: at[LENGTH], **letters}
            body = all_of(self._within(i), self.holds(selection.condition, inner))
            if len(list(names(body))) > _MOST_NAMES_IN_PLACE:
                body = (*self.selector.select(lambda j: substitute(body, {i: j}), ""), i)
            self._selected[selection] = letters, body
        letters, formula = self._selected[selection]
        return lambda j: substitute(formula, {letters[x]: j if x == own else at[x] for x in letters})

    def _related(self, statement: logic.Related, at: Letters) -> Smt:
        i, has = at[statement.letter], self._property(statement.selection, at)
        if statement.place == "=":
            return has(i) if RELATIONS[statement.size](0, 0) else FALSE
        return self.selector.exists(
            lambda j: all_of(
                comparison(i, statement.place, j), comparison(("e", i), statement.size, ("e", j)), has(j)
            )
        )

    def _step(self, has: Property, start: Smt, steps: int) -> Smt:
        """The position with a property that is `steps` such positions on from `start`, or else n + 1."""
        if abs(steps) > MAX_STEPS:
            raise OutOfReach(f"a position under 'satisfy' is more than {MAX_STEPS} from its letter")
        a = self.selector.variable()
        if steps > 0 and start == 0:
            start, steps = self.selector.measure("first", has, ""), steps - 1
        if steps > 0:
            following = self.selector.measure("first", lambda i: all_of(("<", a, i), has(i)), "")
        elif steps < 0:
            following = self.selector.measure(
                "last", lambda i: all_of(("<", i, a), ("<=", a, "n"), has(i)), ""
            )
        for _ in range(abs(steps)):
            start = substitute(following, {a: start})
        return start

    def _moved(self, position: Smt, steps: int) -> Smt:
        return self._step(self.is_member, position, steps) if self.is_member else plus(position, steps)

    def _chosen(self, chain: logic.Chain, at: Letters, letters: tuple[str, ...], least: Smt | None) -> Smt:
        """The chain matches for some weakly increasing choice of `letters`, from `least` on."""
        if not letters:
            return self._matches(chain, at, 0)
        return self.selector.exists(
            lambda i: all_of(
                TRUE if least is None else ("<=", least, i),
                self._within(i),
                self._chosen(chain, {**at, letters[0]: i}, letters[1:], i),
            ),
            f"The choices of {letters[0]} with which a chain matches.",
        )

    def _matches(self, chain: logic.Chain, at: Letters, k: int) -> Smt:
        """The chain holds from its term number `k` on, and the link that leads to it."""
        if k == len(chain.terms):
            return TRUE
        term, before = chain.terms[k], chain.terms[k - 1]
        relation, is_run = chain.links[k - 1] if k else ("-", False)
        is_early, is_late = self._outside(term, at) if term.is_entry else (FALSE, FALSE)
        if is_early == TRUE:
            return FALSE
        rest = self._matches(chain, at, k + 1)
        if is_run:
            start, end = (self._moved(at[x.letter], x.offset) for x in (before, term))
            return all_of(negation(is_early), self._run(start, relation, end), any_of(is_late, rest))
        link = self._link(before, relation, term, at) if k else TRUE
        return all_of(negation(is_early), any_of(is_late, all_of(link, rest)))

    def _outside(self, term: Term, at: Letters) -> tuple[Smt, Smt]:
        """That the position of `term` lies before the first entry, and that it lies after the last."""
        if term.letter == ORIGIN and term.offset <= 1:
            return TRUE if term.offset < 1 else FALSE, FALSE
        position = self._moved(at[term.letter], term.offset)
        if term.offset < 0:
            return (">", position, "n") if self.is_member else ("<", position, 1), FALSE
        return FALSE, (">", position, "n") if term.offset else FALSE

    def _link(self, left: Term, relation: str, right: Term, at: Letters) -> Smt:
        if self.is_member and not left.is_entry and not right.is_entry:
            gap = right.offset - left.offset
            ahead = self._moved(at[left.letter], max(-gap, 0)), self._moved(at[right.letter], max(gap, 0))
            return comparison(ahead[0], relation, ahead[1])
        return comparison(self._value(left, at), relation, self._value(right, at))

    def _value(self, term: Term, at: Letters) -> Smt:
        if term.is_entry:
            return plus(("e", self._moved(at[term.letter], term.offset)), term.plus)
        if self.is_member and term.letter != ORIGIN:
            raise OutOfReach("an entry is compared with a position under 'satisfy'")
        return plus(at[term.letter], term.offset)

    def _run(self, start: Smt, relation: str, end: Smt) -> Smt:
        """`start <= end`, and `relation` holds between all neighbours from there to `end` or to the last.

        A relation between neighbours is said of all pairs where that is the same, to spare an induction.
        """
        a = self.selector.variable()

        def in_order(h: Smt, i: Smt) -> Smt:
            if relation == "!=":
                return any_of(("distinct", self._moved(h, 1), i), ("distinct", ("e", h), ("e", i)))
            if relation in ("<", ">") and not self.is_member:
                high, low = (i, h) if relation == "<" else (h, i)
                return (">=", ("-", ("e", high), ("e", low)), ("-", i, h))
            return comparison(("e", h), relation, ("e", i))

        def breaks(i: Smt) -> Smt:
            clash = self.selector.exists(
                lambda h: all_of(("<=", a, h), ("<", h, i), self._within(h), negation(in_order(h, i))),
                f"The entries from a1 on that cannot be in one run of {relation} with the entry at a2.",
            )
            return all_of(("<", a, i), self._within(i), clash)

        stop = self.selector.measure("first", breaks, f"Where a run of {relation} from a1 cannot reach.")
        stop = substitute(stop, {a: start})
        return all_of(("<=", start, end), any_of(("<", end, stop), (">", stop, "n")))
