"""A proof in the making: the positions that it has named and the facts that it has used. Not trusted."""

from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.proof.sets.certificate import Naming, ProofStep
from invseq_rules.proof.sets.expressions import Smt, names, plus, substitute, text
from invseq_rules.proof.sets.hints import Hints
from invseq_rules.proof.sets.model import Known, Model
from invseq_rules.proof.sets.solver import Solver
from invseq_rules.proof.sets.theorem import OPENING


class Landmark(NamedTuple):
    """A leader of a selection. `cost` says how far it is from the terms of the theorem itself."""

    order: str
    selection: str
    arguments: tuple[Smt, ...]
    cost: int

    @property
    def function(self) -> str:
        return f"{self.order}.{self.selection}"

    def term(self, order: str) -> Smt:
        """The leader of the same selection in `order`."""
        return (f"{order}.{self.selection}", *self.arguments)

    def fact(self, name: str, *others: Smt) -> Smt:
        """An instance of one of the facts about this leader."""
        return (f"{self.function}.{name}", *self.arguments, *others)


class Draft:
    """The steps so far towards a contradiction from `goal`, kept in step with a solver and its model."""

    def __init__(self, hints: Hints, goal: Smt, solver: Solver, budget: Budget) -> None:
        self.theory, self._goal, self._solver, self._budget = hints.theory, goal, solver, budget
        self.hints, self.model = hints, Model(hints.theory, goal, budget)
        self.points: dict[str, Landmark] = {}
        self.costs: dict[Smt, int] = {}
        """The cost of each point, and of each position whose entry is mentioned."""
        self.facts: dict[Smt, str] = {}
        """Each with the constant that switches it on, by which the solver tells whether it was needed."""
        self._labels: dict[Smt, str] = {}
        self._unfolded: set[tuple[Smt, bool]] = set()
        self._introduced: set[str] = set()
        self._unsent = list(OPENING)
        self._values: dict[str, int] = {}
        solver.reset()
        self._send(f"(assert {text(goal)})", goal)
        for expression in ("e", 1), ("e", "n"), goal:
            self.mention(expression, 0)

    def use(self, fact: Smt, cost: int) -> None:
        """Assert an instance of a fact. Terms that are new in it get this `cost`."""
        if fact not in self.facts:
            switch = self.facts[fact] = f"use{len(self.facts)}"
            self._send(f"(declare-const {switch} Bool)(assert (=> {switch} {text(fact)}))", fact)
            self.mention(fact, cost)

    def witness(self, function: str, arguments: tuple[Smt, ...], cost: int) -> str:
        """The point that stands for a member of the leader's selection, which it is then known to be."""
        order, _, selection = function.partition(".")
        if order == "first" and function not in self.hints.placed:
            order = self.hints.orders.get(selection, order)
        label = self._point(f"{order}.{selection}", arguments, cost, is_witness=True)
        # What beats the best of those that beat an entry would be better still. So no such chain goes on.
        if selection in self.hints.orders and function not in self.hints.placed:
            best = self.points.get(arguments[0])  # type: ignore[arg-type]
            if best and best.function == self.points[label].function:
                self.use(best.fact("leads", label), cost)
        return label

    def mention(self, expression: Smt, cost: int, is_asserted: bool = True) -> Smt:
        """Name the leaders and entries in `expression`. A term comes back with those names for its leaders.

        A selection gets a witness only where it is asserted, and not denied, to have a member.
        """
        if not isinstance(expression, tuple):
            return expression
        self._budget.spend(3)
        match expression:
            case ("and" | "or" | "not" | "=>" as word, *parts):
                for k, part in enumerate(parts):
                    self.mention(part, cost, is_asserted != (k == 0 and word in ("not", "=>")))
                return expression
            case ("<=" | ">" as relation, (function, *parts), "n") if self._is_unplaced(function):
                arguments = tuple([self.mention(part, cost) for part in parts])
                self._point(function, arguments, cost, is_witness=False)
                if is_asserted == (relation == "<="):
                    self.witness(function, arguments, cost)
                return expression
            case ("+" | "-" as sign, inner, int(number)):
                return plus(self.mention(inner, cost), number if sign == "+" else -number)
        name, arguments = expression[0], tuple([self.mention(part, cost) for part in expression[1:]])
        term = (name, *arguments)
        if self.theory.selection_of(name):
            return self._point(name, arguments, cost, is_witness=True)
        if name == "e" and term not in self._labels:
            self.costs.setdefault(arguments[0], cost)
            self._name(term)
            self.use(("bounded", *arguments), cost)
        elif (term, is_asserted) not in self._unfolded and (formula := self.theory.formula(name)):
            self._unfolded.add((term, is_asserted))
            body = formula.body
            if name.endswith(".leads") and name.startswith(("first.", "last.")):
                body = ("not", body[1])  # type: ignore[index]  # to lead is not to be a member
            self.mention(
                substitute(body, dict(zip(formula.parameters, arguments, strict=True))), cost, is_asserted
            )
        return term

    def solve(self, least: int = 1, most: int | None = None) -> bool:
        """Whether the steps so far have a model with n between the bounds. If so, `model` becomes it."""
        assumed = [] if most is None else [f"within{least}to{most}"]
        for switch in set(assumed) - self._introduced:
            self._introduced.add(switch)
            self._unsent.append(f"(declare-const {switch} Bool)(assert (=> {switch} (<= {least} n {most})))")
        self._solver.add("\n".join(self._unsent))
        self._unsent.clear()
        if not self._solver.is_satisfiable([*self.facts.values(), *assumed]):
            return False
        self._values = values = self._solver.values(["n", *self._labels.values()])
        self.model.reset(values["n"])
        for term in sorted(self.costs, key=self.costs.__getitem__):
            if entry := self._labels.get(("e", term)):
                self.model.entries.setdefault(self.value(term), Known(values[entry], term))
            if isinstance(term, str) and (point := self.points.get(term)):
                key = point.function, tuple(map(self.value, point.arguments))
                self.model.leaders.setdefault(key, Known(values[term], term))
        return True

    def has_value(self, term: Smt) -> bool:
        """Whether `term` was known when the last model was found."""
        if isinstance(term, tuple):
            return self._labels.get(term) in self._values if term[0] == "e" else self.has_value(term[1])
        return isinstance(term, int) or term in self._values

    def value(self, term: Smt) -> int:
        """The value of `term` in the last model."""
        if not isinstance(term, tuple):
            return self._values[term] if isinstance(term, str) else term
        if term[0] == "e":
            return self._values[self._labels[term]]
        return self.value(term[1]) + int(term[2] if term[0] == "+" else -term[2])

    def steps(self, named: int) -> list[ProofStep]:
        """Once there is no model, the steps that this needs. The first `named` labels are taken."""
        needed = self._solver.needed()
        steps: list[ProofStep] = []
        labels: dict[str, str] = {}

        def relabelled(expression: Smt) -> Smt:
            for old in names(expression):
                if old in self.points and old not in labels:
                    term = relabelled(self.points[old].term(self.points[old].order))
                    labels[old] = f"p{named + len(labels) + 1}"
                    steps.append(Naming(labels[old], term))
            return substitute(expression, labels)

        for fact, switch in self.facts.items():
            if switch in needed:
                steps.append(relabelled(fact))
        return steps

    def _is_unplaced(self, function: str) -> bool:
        return function.startswith("first.") and function not in self.hints.placed

    def _point(self, function: str, arguments: tuple[Smt, ...], cost: int, *, is_witness: bool) -> str:
        order, _, selection = function.partition(".")
        if (label := self._labels.get((function, *arguments))) is None:
            label = self._name((function, *arguments))
            self.points[label], self.costs[label] = Landmark(order, selection, arguments, cost), cost
        if is_witness:
            self.use(self.points[label].fact("fits" if order == "size" else "belongs"), cost)
        return label

    def _name(self, term: Smt) -> str:
        self._labels[term] = label = f"p{len(self._labels) + 1}"
        self._send(f"(declare-const {label} Int)(assert (= {label} {text(term)}))", term)
        return label

    def _send(self, command: str, expression: Smt) -> None:
        self._unsent += [*self.theory.introduce(expression, self._introduced), command]
