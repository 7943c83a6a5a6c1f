"""A statement that two sets are equal, and the names in which a proof of it is written."""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.notation import read_basis
from invseq_rules.core.patterns import Basis
from invseq_rules.language.shapes import Shape, read_shape
from invseq_rules.proof.sets.expressions import Smt, all_of, functions, negation, text
from invseq_rules.proof.sets.facts import BOUNDED, LANDMARKS, ORDERS, SmtDefinition, facts_about
from invseq_rules.proof.sets.selections import Leaders
from invseq_rules.proof.sets.translation import translate

OPENING = ("(declare-const n Int)", "(declare-fun e (Int) Int)", "(assert (<= 1 n))")


class Theorem(NamedTuple):
    """To avoid `patterns` is the same as to fit the shape, or to avoid the patterns, in `other`.

    >>> print(Theorem("001,101", "avoids", "001"))
    for all n >= 1, an inversion sequence avoids 001,101 if and only if it avoids 001
    """

    patterns: str
    verb: Literal["fits", "avoids"]
    other: str

    def __str__(self) -> str:
        other = f"fits '{self.other}'" if self.verb == "fits" else f"avoids {self.other}"
        return f"for all n >= 1, an inversion sequence avoids {self.patterns} if and only if it {other}"


class Theory:
    """The two sides of a theorem as the formulas `left` and `right`, and all that a proof may mention.

    >>> theory = Theory(Theorem("01", "fits", "en = 0"), Budget())
    >>> list(theory.introduce(("right",), set()))
    ['; e fits: en = 0', '(define-fun right () Bool\\n  (= (e n) 0))']
    """

    def __init__(self, theorem: Theorem, budget: Budget) -> None:
        self.theorem = theorem
        other = read_shape(theorem.other) if theorem.verb == "fits" else read_basis(theorem.other)
        self.sides: tuple[Basis, Basis | Shape] = read_basis(theorem.patterns), other
        selector = Leaders(budget)
        left, right = (
            translate(side.statement, selector)
            if isinstance(side, Shape)
            else all_of(*[negation(selector.contains(pattern)) for pattern in side])
            for side in self.sides
        )
        self.selections = selector.selections | {landmark.name: landmark for landmark in LANDMARKS}
        self._introductions: dict[str, tuple[list[str], list[str]]] = {}
        self.formulas = self.selections | {
            "bounded": BOUNDED,
            "left": SmtDefinition("left", (), left, f"e avoids {theorem.patterns}."),
            "right": SmtDefinition("right", (), right, f"e {theorem.verb}: {theorem.other}"),
        }

    def selection_of(self, function: str) -> SmtDefinition | None:
        """The selection whose leader or size is called `function`, as `first.S1` is; None for other names."""
        measure, _, name = function.partition(".")
        return self.selections.get(name) if measure in ORDERS or measure == "size" else None

    def fact(self, name: str) -> SmtDefinition | None:
        """The helper fact called `name`, if there is one."""
        if selection := self.selection_of(name.rpartition(".")[0]):
            return next((f for f in facts_about(selection, name.partition(".")[0]) if f.name == name), None)
        return BOUNDED if name == "bounded" else None

    def formula(self, name: str) -> SmtDefinition | None:
        """The side, selection or fact called `name`, if there is one."""
        if name not in self.formulas and (fact := self.fact(name)):
            self.formulas[name] = fact
        return self.formulas.get(name)

    def introduce(self, expression: Smt, known: set[str]) -> Iterator[str]:
        """The lines that declare and define what `expression` uses. They add to the names `known`."""
        return self._introduce(functions(expression), known)

    def _introduce(self, names: Iterable[str], known: set[str]) -> Iterator[str]:
        for name in names:
            if name not in known:
                known.add(name)
                if name not in self._introductions:
                    self._introductions[name] = self._introduction(name)
                used, lines = self._introductions[name]
                yield from self._introduce(used, known)
                yield from lines

    def _introduction(self, name: str) -> tuple[list[str], list[str]]:
        """The functions that the introduction of `name` uses, and its lines."""
        if selection := self.selection_of(name):
            sorts = " ".join("Int" for _ in selection.parameters[1:])
            return [selection.name], [f"(declare-fun {name} ({sorts}) Int)"]
        if not (formula := self.formula(name)):
            return [], []
        parameters = " ".join(f"({parameter} Int)" for parameter in formula.parameters)
        line = f"(define-fun {name} ({parameters}) Bool\n  {text(formula.body)})"
        comment = [f"; {formula.comment}"] if formula.comment else []
        return list(dict.fromkeys(functions(formula.body))), [*comment, line]


def one_line(shape: str) -> str:
    """A shape's text as it stands in a theorem, where nothing may end the comment that holds it."""
    return re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", shape).strip()
