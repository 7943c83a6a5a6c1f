"""Shapes and patterns as formulas about e and n with no quantifier, and with exactly the same meaning.

"Some position has this property" becomes "the first member of this selection is at most n".
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import count

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.patterns import RELATIONS, Classical, Pattern, Triple
from invseq_rules.language.shapes import logic
from invseq_rules.language.shapes.logic import LENGTH, ORIGIN, Term
from invseq_rules.proof.sets.expressions import (
    FALSE,
    TRUE,
    Expression,
    all_of,
    any_of,
    comparison,
    names,
    negation,
    parts,
    plus,
    substitute,
)
from invseq_rules.proof.sets.facts import Definition, is_position

MAX_STEPS = 16
"""How many members of a selection are named one by one. A larger number is compared with its size."""
_MOST_NAMES_IN_PLACE = 8
"""A longer condition is defined once, so that nested selections do not double in size at each level."""

Property = Callable[[Expression], Expression]
Letters = Mapping[str, Expression]


class Translation:
    """Makes formulas, and collects the `selections` that they mention, each after those that it uses.

    >>> translation = Translation(Budget())
    >>> translation.contains(Classical((0, 0)))
    ('<=', ('first.S2',), 'n')
    >>> translation.selections["S1"].body
    ('and', ('<', 'a1', 'i'), ('=', ('e', 'a1'), ('e', 'i')))
    """

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.selections: dict[str, Definition] = {}
        self._named: dict[Expression, str] = {}
        self._variables = (f"x{k}" for k in count())

    def fits(self, statement: logic.Statement) -> Expression:
        """The sequence fits the shape. Raises `OutOfReach` if that cannot be said exactly."""
        return _Word(self).holds(statement, {ORIGIN: 0, LENGTH: "n"})

    def contains(self, pattern: Pattern, chosen: tuple[Expression, ...] = ()) -> Expression:
        """The positions `chosen` go on to an occurrence of `pattern`."""
        if type(pattern) is Triple:
            r1, r2, r3 = pattern.relations
            relations = [[], [r1], [r3, r2]]
        elif type(pattern) is Classical:
            word = pattern.word
            relations = [["=<>"[(a < b) - (a > b)] for a in word[:k]] for k, b in enumerate(word)]
        else:
            raise OutOfReach(f"{pattern} is a pattern of a plugin")
        if len(chosen) == len(relations):
            return TRUE

        def goes_on(i: Expression) -> Expression:
            pairs = zip(chosen, relations[len(chosen)], strict=True)
            sizes = [comparison(("e", a), relation, ("e", i)) for a, relation in pairs]
            return all_of(*[("<", a, i) for a in chosen[-1:]], *sizes, self.contains(pattern, (*chosen, i)))

        return self.exists(
            goes_on, f"Where letter {len(chosen) + 1} of an occurrence of {pattern} can stand."
        )

    def variable(self) -> str:
        """A name that is not in use."""
        return next(self._variables)

    def select(self, has: Property, comment: str) -> tuple[Expression, ...]:
        """The name and arguments of the selection of the positions with a property."""
        i = self.variable()
        body = has(i)
        used = list(names(body))
        if isinstance(body, tuple) and body[0] in self.selections and body[-1] == i and used.count(i) == 1:
            return body[:-1]
        self.budget.spend(50 + 5 * len(used))
        outer = [name for name in dict.fromkeys(used) if name not in (i, "n")]
        parameters = (*[f"a{k + 1}" for k in range(len(outer))], "i")
        body = substitute(body, dict(zip([*outer, i], parameters, strict=True)))
        name = self._named.setdefault(body, f"S{len(self._named) + 1}")
        self.selections.setdefault(name, Definition(name, parameters, body, comment))
        return (name, *outer)

    def measure(self, measure: str, has: Property, comment: str) -> Expression:
        """The "first" or "last" position with a property, or n + 1; or with "size" how many there are."""
        name, *outer = self.select(has, comment)
        return (f"{measure}.{name}", *outer)

    def exists(self, has: Property, comment: str = "") -> Expression:
        """Some position has a property."""
        i = self.variable()
        conditions = parts("and", has(i))
        own = [condition for condition in conditions if i in names(condition)]
        for condition in own:
            match condition:
                case ("=", left, only) if left == i and i not in names(only):
                    others = [substitute(other, {i: only}) for other in conditions if other != condition]
                    return all_of(is_position(only), *others)
        first = self.measure("first", lambda j: substitute(all_of(*own), {i: j}), comment)
        return all_of(*[condition for condition in conditions if condition not in own], ("<=", first, "n"))


@dataclass
class _Word:
    """What a statement speaks of: all of e or, with `is_member`, some of its entries numbered afresh.

    In both, a letter stands for a position of e, and `ORIGIN` for 0.
    """

    translation: Translation
    is_member: Property | None = None
    _selected: dict[logic.Selection, tuple[dict[str, str], Expression]] = field(default_factory=dict)

    def holds(self, statement: logic.Statement, at: Letters) -> Expression:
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
                    return (">=", self.translation.measure("size", has, ""), number)
                return ("<=", self._step(has, 0, number), "n") if number > 0 else TRUE
            case logic.Related():
                return self._related(statement, at)
            case logic.Subsequence():
                has = self._property(statement.selection, at)
                letters = {ORIGIN: 0, LENGTH: self.translation.measure("last", has, "")}
                fits = _Word(self.translation, has).holds(statement.statement, letters)
                return any_of((">", letters[LENGTH], "n"), fits)
        raise OutOfReach("the shape has a kind of statement that the prover does not know")

    def _within(self, i: Expression) -> Expression:
        return self.is_member(i) if self.is_member else TRUE

    def _property(self, selection: logic.Selection, at: Letters) -> Property:
        """Being in `selection`, as said of a position of e."""
        own = selection.letter
        if selection not in self._selected:
            letters = {letter: self.translation.variable() for letter in [*sorted(selection.free), own]}
            i = letters[own]
            inner = {ORIGIN: 0, LENGTH: at[LENGTH], **letters}
            body = all_of(self._within(i), self.holds(selection.condition, inner))
            if len(list(names(body))) > _MOST_NAMES_IN_PLACE:
                body = (*self.translation.select(lambda j: substitute(body, {i: j}), ""), i)
            self._selected[selection] = letters, body
        letters, formula = self._selected[selection]
        return lambda j: substitute(formula, {letters[x]: j if x == own else at[x] for x in letters})

    def _related(self, statement: logic.Related, at: Letters) -> Expression:
        i, has = at[statement.letter], self._property(statement.selection, at)
        if statement.place == "=":
            return has(i) if RELATIONS[statement.size](0, 0) else FALSE
        return self.translation.exists(
            lambda j: all_of(
                comparison(i, statement.place, j), comparison(("e", i), statement.size, ("e", j)), has(j)
            )
        )

    def _step(self, has: Property, start: Expression, steps: int) -> Expression:
        """The position with a property that is `steps` such positions on from `start`, or else n + 1."""
        if abs(steps) > MAX_STEPS:
            raise OutOfReach(f"a position under 'satisfy' is more than {MAX_STEPS} from its letter")
        a = self.translation.variable()
        if steps > 0 and start == 0:
            start, steps = self.translation.measure("first", has, ""), steps - 1
        if steps > 0:
            following = self.translation.measure("first", lambda i: all_of(("<", a, i), has(i)), "")
        elif steps < 0:
            following = self.translation.measure(
                "last", lambda i: all_of(("<", i, a), ("<=", a, "n"), has(i)), ""
            )
        for _ in range(abs(steps)):
            start = substitute(following, {a: start})
        return start

    def _moved(self, position: Expression, steps: int) -> Expression:
        return self._step(self.is_member, position, steps) if self.is_member else plus(position, steps)

    def _chosen(
        self, chain: logic.Chain, at: Letters, letters: tuple[str, ...], least: Expression | None
    ) -> Expression:
        """The chain matches for some weakly increasing choice of `letters`, from `least` on."""
        if not letters:
            return self._matches(chain, at, 0)
        return self.translation.exists(
            lambda i: all_of(
                TRUE if least is None else ("<=", least, i),
                self._within(i),
                self._chosen(chain, {**at, letters[0]: i}, letters[1:], i),
            ),
            f"The choices of {letters[0]} with which a chain matches.",
        )

    def _matches(self, chain: logic.Chain, at: Letters, k: int) -> Expression:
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

    def _outside(self, term: Term, at: Letters) -> tuple[Expression, Expression]:
        """That the position of `term` lies before the first entry, and that it lies after the last."""
        if term.letter == ORIGIN and term.offset <= 1:
            return TRUE if term.offset < 1 else FALSE, FALSE
        position = self._moved(at[term.letter], term.offset)
        if term.offset < 0:
            return (">", position, "n") if self.is_member else ("<", position, 1), FALSE
        return FALSE, (">", position, "n") if term.offset else FALSE

    def _link(self, left: Term, relation: str, right: Term, at: Letters) -> Expression:
        if self.is_member and not left.is_entry and not right.is_entry:
            gap = right.offset - left.offset
            ahead = self._moved(at[left.letter], max(-gap, 0)), self._moved(at[right.letter], max(gap, 0))
            return comparison(ahead[0], relation, ahead[1])
        return comparison(self._value(left, at), relation, self._value(right, at))

    def _value(self, term: Term, at: Letters) -> Expression:
        if term.is_entry:
            return plus(("e", self._moved(at[term.letter], term.offset)), term.plus)
        if self.is_member and term.letter != ORIGIN:
            raise OutOfReach("an entry is compared with a position under 'satisfy'")
        return plus(at[term.letter], term.offset)

    def _run(self, start: Expression, relation: str, end: Expression) -> Expression:
        """`start <= end`, and `relation` holds between all neighbours from there to `end` or to the last.

        A relation between neighbours is said of all pairs where that is the same, to spare an induction.
        """
        a = self.translation.variable()

        def in_order(h: Expression, i: Expression) -> Expression:
            if relation == "!=":
                return any_of(("distinct", self._moved(h, 1), i), ("distinct", ("e", h), ("e", i)))
            if relation in ("<", ">") and not self.is_member:
                high, low = (i, h) if relation == "<" else (h, i)
                return (">=", ("-", ("e", high), ("e", low)), ("-", i, h))
            return comparison(("e", h), relation, ("e", i))

        def breaks(i: Expression) -> Expression:
            clash = self.translation.exists(
                lambda h: all_of(("<=", a, h), ("<", h, i), self._within(h), negation(in_order(h, i))),
                f"The entries from a1 on that cannot be in one run of {relation} with the entry at a2.",
            )
            return all_of(("<", a, i), self._within(i), clash)

        stop = self.translation.measure("first", breaks, f"Where a run of {relation} from a1 cannot reach.")
        stop = substitute(stop, {a: start})
        return all_of(("<=", start, end), any_of(("<", end, stop), (">", stop, "n")))
