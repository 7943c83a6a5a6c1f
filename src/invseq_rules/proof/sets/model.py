"""What a solver's model says of a sequence at the few positions that a proof has named. Not trusted."""

import operator
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.proof.sets.expressions import Smt
from invseq_rules.proof.sets.facts import ORDERS
from invseq_rules.proof.sets.theorem import Theory

Numbers = tuple[int, ...]
Interpreter = Callable[[Numbers], int]

_OPERATORS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "distinct": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}


class Known(NamedTuple):
    """A value in the model, and the term that is the reason to know it."""

    value: int
    term: Smt


class Model:
    """Evaluates formulas in the solver's latest model, and guesses what that leaves open.

    An open entry copies the known one before it, unless it must rise by ones to the next.
    An open leader is sought among the positions of
    `pool`. Each evaluation adds to `reasons` the named terms on which its result depends.
    """

    def __init__(self, theory: Theory, goal: Smt, budget: Budget) -> None:
        self._theory, self._budget = theory, budget
        self._evaluators: dict[str, Interpreter] = {}
        self.goal = self._compile(goal, ())
        self.n = 0
        self.entries: dict[int, Known] = {}
        """For each position that has a name, its entry and that name."""
        self.leaders: dict[tuple[str, Numbers], Known] = {}
        """For each function and arguments that have a name, the value and that name."""
        self.pool: dict[int, Smt] = {}
        self.reasons: list[Smt] = []
        self.guesses = 0
        self._guessed: dict[tuple[str, Numbers], tuple[int, list[Smt]]] = {}

    def reset(self, n: int) -> None:
        """Forget the last model."""
        self.n, self.entries, self.leaders, self.pool, self._guessed = n, {}, {}, {}, {}

    def add_to_pool(self, position: int, term: Smt) -> None:
        """Let guesses consider one more position."""
        self.pool[position] = term
        self._guessed.clear()

    def holds(self, name: str, arguments: Numbers) -> bool:
        """The truth of a selection at a position."""
        return bool(self._evaluator(name)(arguments))

    def entry(self, position: int) -> int:
        """The entry at `position`."""
        if known := self.entries.get(position):
            self.reasons.append(known.term)
            return known.value
        before = max((p for p in self.entries if 1 <= p < position), default=1)
        after = min((p for p in self.entries if position < p <= self.n), default=before)
        low, high = self.entries[before].value, self.entries[after].value
        return low + position - before if 0 < after - before == high - low else low

    def rank(self, order: str, position: int) -> Numbers:
        """What is least for the leader in `order`."""
        size, place = ORDERS[order]
        entry = 0 if size is None else self.entry(position) * (1 if size == "<" else -1)
        return entry, position if place == "<=" else -position

    def leader(self, function: str, arguments: Numbers) -> int:
        """The value of a function such as `first.S1`."""
        key = function, arguments
        if known := self.leaders.get(key):
            self.reasons.append(known.term)
            return known.value
        self.guesses += 1
        if key not in self._guessed:
            self._budget.spend(4 * len(self.pool))
            outer, self.reasons = self.reasons, []
            order, _, name = function.partition(".")
            is_member = self._evaluator(name)
            members = [i for i in self.pool if is_member((*arguments, i))]
            value = (
                len(members)
                if order == "size"
                else min(members, key=partial(self.rank, order), default=self.n + 1)
            )
            self._guessed[key] = value, list(dict.fromkeys(self.reasons))
            self.reasons = outer
        value, reasons = self._guessed[key]
        self.reasons += reasons
        return value

    def _evaluator(self, name: str) -> Interpreter:
        if name not in self._evaluators:
            formula = self._theory.formulas[name]
            self._evaluators[name] = self._compile(formula.body, formula.parameters)
        return self._evaluators[name]

    def _compile(self, expression: Smt, parameters: Sequence[str]) -> Interpreter:
        if isinstance(expression, int):
            return lambda _: expression
        if isinstance(expression, str):
            return (
                (lambda _: self.n) if expression == "n" else operator.itemgetter(parameters.index(expression))
            )
        name, parts = expression[0], [self._compile(part, parameters) for part in expression[1:]]
        if name in ("and", "or", "true", "false"):
            return partial(self._decide, parts, name in ("or", "false"))
        if name in _OPERATORS:
            apply, (left, right) = _OPERATORS[name], parts
            return lambda at: apply(left(at), right(at))
        if name == "not":
            return lambda at: not parts[0](at)
        if name == "e":
            return lambda at: self.entry(parts[0](at))
        call = partial(self.leader, name) if self._theory.selection_of(name) else self._evaluator(name)
        return lambda at: call(tuple([part(at) for part in parts]))

    def _decide(self, parts: Sequence[Interpreter], decisive: bool, at: Numbers) -> bool:
        """An `or`, or else an `and`. A part that decides it is its only reason."""
        self._budget.spend(len(parts))
        reasons = self.reasons
        start = len(reasons)
        for part in parts:
            before = len(reasons)
            if part(at) == decisive:
                del reasons[start:before]
                return decisive
        return not decisive
