"""The rule, case by case. A case is a label in which some parameters have values and the others are free.

The cases must be closed: whatever natural numbers the free parameters are, every child is in some case.
"""

from collections.abc import Iterator
from math import gcd
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.counting.trees.progressions import Progression, Vector, combine, label_names, vectors
from invseq_rules.language.recurrences.succession_rules import SuccessionRule, label_text
from invseq_rules.proof.series.checker.reading import Data
from invseq_rules.proof.series.field import AlgebraicSeries, Element

MAX_VALUE = 30
"""Of a parameter that is not free."""


class Gap(Exception):
    """The proof does not go through. The message says where."""


def require(condition: object, gap: str) -> None:
    if not condition:
        raise Gap(gap)


def read_series(data: Data, budget: Budget | None = None) -> AlgebraicSeries:
    try:
        return AlgebraicSeries(data["equation"], data["terms"], budget)
    except InputError as error:
        raise Gap(str(error)) from None


def read_field(data: Data, budget: Budget) -> AlgebraicSeries:
    return read_series(data["field"] or {"equation": [[], [1]], "terms": [0]}, budget)


def read_element(field: AlgebraicSeries, data: Data) -> Element:
    """An element of the certificate. It must be a power series, and in lowest terms."""
    require(any(data["bottom"]) and len(data["top"]) <= field.degree, "a quotient is not reduced")
    element = field.element(data["top"], data["bottom"])
    is_lowest = gcd(*data["bottom"], *(c for row in data["top"] for c in row)) == 1
    is_lowest &= element.bottom.degrees()[1] == len(data["bottom"]) - 1
    require(is_lowest and next(filter(None, data["bottom"])) > 0, "a quotient is not in lowest terms")
    require(element.is_series(), "a series of the solution has a negative power of x")
    return element


class ChildRun(NamedTuple):
    """`size` children in the case `target`, on a line. All is in the free parameters of the two cases.

    `lows` has the least value of each argument. One with the `stride` 1 rises from it, and one with the
    stride -1 falls to it. No form has a negative coefficient, so no argument or size is ever negative.
    """

    target: int
    lows: tuple[Vector, ...]
    stride: tuple[int, ...]
    size: Vector

    @property
    def firsts(self) -> list[Vector]:
        """The arguments of the first child."""
        others = (*self.size[:-1], self.size[-1] - 1)
        return [
            combine((1, low), (step < 0, others)) for low, step in zip(self.lows, self.stride, strict=True)
        ]

    @property
    def ends(self) -> list[Vector]:
        """The arguments one stride past the last child."""
        return [
            combine((1, first), (step, self.size))
            for first, step in zip(self.firsts, self.stride, strict=True)
        ]


class System:
    """The runs of each case, and the case and free arguments of the root."""

    def __init__(self, rule: SuccessionRule, data: Data, budget: Budget) -> None:
        self.field, self.budget = read_field(data, budget), budget
        names, linear, cases = label_names(rule), vectors(rule), data["cases"]
        self.names = [
            label_text(c["label"], ["." if a is None else a for a in c["arguments"]]) for c in cases
        ]
        self.dimensions = [case["arguments"].count(None) for case in cases]
        self._numbers: dict[tuple[int, tuple[int | None, ...]], int] = {}
        self._is_free: dict[int, list[bool]] = {}
        for number, case in enumerate(cases):
            require(case["label"] in names, f"the rule has no label for the case {self.names[number]}")
            label, is_free = names.index(case["label"]), [value is None for value in case["arguments"]]
            is_new = self._numbers.setdefault((label, tuple(case["arguments"])), number) == number
            fits = self._is_free.setdefault(label, is_free) == is_free and len(is_free) == linear.arities.get(
                label
            )
            fits &= all(0 <= (value or 0) <= MAX_VALUE for value in case["arguments"])
            require(is_new and fits, f"the case {self.names[number]} does not fit its label")
        self.runs = [
            [run for children in linear.progressions[label] for run in self._runs(children, values)]
            for label, values in self._numbers
        ]
        root = self._run(0, [(value,) for value in linear.root], (0,) * len(linear.root), (1,))
        self.root, self.start = root.target, tuple(value for (value,) in root.lows)

    def _runs(self, children: Progression, values: tuple[int | None, ...]) -> Iterator[ChildRun]:
        def in_case(form: Vector) -> Vector:
            fixed = sum(c * value for c, value in zip(form, values, strict=False) if value is not None)
            return (*(c for c, value in zip(form, values, strict=False) if value is None), form[-1] + fixed)

        guard, size, stride = in_case(children.guard), in_case(children.size), children.stride
        require(not any(guard[:-1]), "a condition of the rule depends on a free parameter")
        if guard[-1] < 0 or not any(size):
            return
        require(min(size) >= 0, "the length of a range can be negative")
        firsts = list(map(in_case, children.arguments))
        if any(size[:-1]):
            yield self._run(children.label, firsts, stride, size)
            return
        for i in range(size[-1]) if any(stride) else [0]:
            self.budget.spend(20)
            single = [(*form[:-1], form[-1] + i * step) for form, step in zip(firsts, stride, strict=True)]
            yield self._run(
                children.label, single, (0,) * len(stride), (*size[:-1], 1) if any(stride) else size
            )

    def _run(self, label: int, firsts: list[Vector], stride: tuple[int, ...], size: Vector) -> ChildRun:
        require(label in self._is_free, "some child is in none of the cases")
        values: list[int | None] = []
        lows, steps = [], []
        for form, step, is_free in zip(firsts, stride, self._is_free[label], strict=True):
            require(
                is_free or not (step or any(form[:-1])), "a parameter with a value in its case is unbounded"
            )
            values.append(None if is_free else form[-1])
            if is_free:
                lows.append(combine((1, form), (min(step, 0), (*size[:-1], size[-1] - 1))))
                steps.append(step)
        require((label, tuple(values)) in self._numbers, "some child is in none of the cases")
        require(all(min(low) >= 0 for low in lows), "an argument can be negative")
        require(sorted(filter(None, steps)) in ([], [1], [-1], [-1, 1]), "a range moves too many arguments")
        return ChildRun(self._numbers[label, tuple(values)], tuple(lows), tuple(steps), size)

    def element(self, data: Data) -> Element:
        return read_element(self.field, data)
