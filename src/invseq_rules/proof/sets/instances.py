"""The choice of instances: find the simplest facts that the solver's model breaks. Not trusted."""

from collections import defaultdict, deque
from collections.abc import Iterable
from typing import NamedTuple

from invseq_rules.proof.sets.draft import Draft, Landmark
from invseq_rules.proof.sets.expressions import Smt, names, plus, substitute
from invseq_rules.proof.sets.facts import ORDERS


class Prices(NamedTuple):
    """What each way of getting a new position, or of testing a leader, adds to the cost."""

    best_leads: int = 0
    """That a witness in its hinted order leads the other members."""
    first_leads: int = 3
    """That any other witness is the first."""
    choice: int = 2
    """That a chain fails too with a letter that is not at the end of its run."""
    start: int = 3
    """The first positive entry, and the first unsaturated one."""
    copy: int = 1
    """Where the value of an entry stands in a rising start. Without such a start it is a `landmark`."""
    neighbour: int = 4
    landmark: int = 6
    most: int = 5
    """The cost at which a round gives up."""


class Round:
    """One look at one model. Terms are visited from the cheapest on, until some fact is seen to be broken.

    Only terms on which the model's truth depends are visited. Their positions make up the model's pool.
    """

    def __init__(self, draft: Draft, prices: Prices) -> None:
        self._draft, self._model, self._hints, self._prices = draft, draft.model, draft.hints, prices
        self._cost = 0
        self._waiting: defaultdict[int, deque[Smt]] = defaultdict(deque)
        self._seen: set[Smt] = set()
        self._due: dict[str, int] = {}
        """The points that are to be tested against the pool, with the cost from which they are."""
        self._settled: set[tuple[str, int]] = set()
        self._rise = 1
        """The length of the rising start 0, 1, 2, ..., as far as the model vouches for all of it."""

    def refine(self) -> bool:
        """Add facts to the draft, and say whether any was found."""
        before = len(self._draft.facts)
        self._wait([1, "n"])
        self._wait([("first.positive",), ("first.unsaturated",)], self._prices.start)
        self._model.goal(())
        self._follow_reasons()
        while self._cost <= self._prices.most:
            waiting = self._waiting[self._cost]
            while waiting:
                self._visit(waiting.popleft())
            for label in [label for label, cost in self._due.items() if cost <= self._cost]:
                self._test(label)
            if len(self._draft.facts) > before:
                return True
            self._cost += not waiting
        return False

    def _wait(self, terms: Iterable[Smt], price: int = 0) -> None:
        self._waiting[self._cost + price].extend(term for term in terms if term not in self._seen)

    def _follow_reasons(self) -> None:
        for term in dict.fromkeys(self._model.reasons):
            self._wait([term], max(self._draft.costs[term] - self._cost, 0))
        self._model.reasons.clear()

    def _visit(self, term: Smt) -> None:
        if term in self._seen:
            return
        named = self._draft.mention(term, self._cost) if term not in self._draft.costs else term
        is_new = named not in self._seen
        self._seen |= {term, named}
        if not is_new or not self._draft.has_value(named):
            return
        if isinstance(named, str) and named in self._draft.points:
            self._visit_point(named, self._draft.points[named])
        else:
            self._wait(names(named))
            self._add_position(named)

    def _visit_point(self, label: str, point: Landmark) -> None:
        draft, value = self._draft, self._draft.value(label)
        self._wait(point.arguments)
        if point.order == "size":
            self._wait([point.term("first"), point.term("last")])
        elif value > self._model.n:
            self._visit_empty(label, point)
        elif (witness := draft.witness(point.function, point.arguments, point.cost)) != label:
            self._wait([witness])
        else:
            self._visit_member(label, point, value)

    def _visit_empty(self, label: str, point: Landmark) -> None:
        draft, ends = self._draft, self._hints.choices[point.selection]
        self._due[label] = self._cost + (self._prices.choice if ends else 0)
        values = dict(zip(draft.theory.selections[point.selection].parameters, point.arguments, strict=False))
        for end in (draft.mention(substitute(end, values), self._cost) for end in ends):
            draft.use(point.fact("leads", end), self._cost)
            if draft.has_value(end):
                self._model.holds(point.selection, tuple(map(draft.value, (*point.arguments, end))))
                self._follow_reasons()

    def _visit_member(self, label: str, point: Landmark, position: int) -> None:
        model, hints, prices = self._model, self._hints, self._prices
        model.holds(point.selection, (*map(self._draft.value, point.arguments), position))
        self._follow_reasons()
        self._add_position(label)
        is_best = point.order != "first" or point.selection in hints.orders
        price = 0 if point.function in hints.placed else prices.best_leads if is_best else prices.first_leads
        self._due[label] = self._cost + price
        self._wait(map(point.term, ORDERS), prices.landmark)
        if point.function in hints.stops:
            self._wait([plus(label, -1)])
            if position - 1 > self._rise and model.entry(position - 1) == position - 2:
                self._rise = position - 1
                self._wait_for_copies(model.pool)

    def _add_position(self, term: Smt) -> None:
        position = self._draft.value(term)
        if 1 <= position <= self._model.n and position not in self._model.pool:
            self._model.add_to_pool(position, term)
            self._wait([plus(term, -1), plus(term, 1)], self._prices.neighbour)
            self._wait_for_copies([position])
            landmarks: list[Smt] = [
                plus(("e", term), 1),
                ("first.copies", term),
                ("first-largest.between", 1, term),
                ("last-largest.between", term, "n"),
                ("last-smallest.between", term, "n"),
            ]
            self._wait(landmarks, self._prices.landmark)

    def _wait_for_copies(self, positions: Iterable[int]) -> None:
        repeats = [self._model.pool[i] for i in positions if i > self._rise > self._model.entry(i)]
        self._wait([plus(("e", term), 1) for term in repeats], self._prices.copy)

    def _test(self, label: str) -> None:
        """Look in the pool for a member that should lead in place of the point `label`."""
        draft, model, point = self._draft, self._model, self._draft.points[label]
        value, arguments = draft.value(label), tuple(map(draft.value, point.arguments))
        for position, term in model.pool.items():
            if (label, position) in self._settled:
                continue
            guesses = model.guesses
            is_ahead = value > model.n or model.rank(point.order, position) < model.rank(point.order, value)
            if is_ahead and model.holds(point.selection, (*arguments, position)):
                self._lead(point, term)
                model.reasons.clear()
                self._due.pop(label, None)
                if point.function not in self._hints.stops:
                    return
            if guesses == model.guesses:
                self._settled.add((label, position))
        self._follow_reasons()

    def _lead(self, point: Landmark, term: Smt) -> None:
        """Use that `point` leads `term`, and likewise for each new point for which a member was guessed."""
        draft, model, known = self._draft, self._model, len(self._draft.points)
        draft.use(point.fact("leads", term), self._cost + 1)
        for new in list(draft.points.values())[known:]:
            if new.order != "size" and all(map(draft.has_value, new.arguments)):
                guess = model.leader(new.function, tuple(map(draft.value, new.arguments)))
                if guess in model.pool:
                    self._lead(new, model.pool[guess])
