"""The check of a solution f of f(node) = 1 + x (the sum of f over its children), given by recurrences.

The difference of the two sides satisfies a recurrence in each free parameter, of an order that the rule
gives. So it vanishes everywhere if it does on a box with those sides. `docs/proofs.md` has the argument.
"""

from collections import Counter
from functools import cache
from itertools import product
from math import prod
from operator import mul

from invseq_rules.proof.series.checker.reading import Data
from invseq_rules.proof.series.checker.system import System, require
from invseq_rules.proof.series.field import Element

MAX_SIDES = 100
"""Of one box, added up."""

Point = tuple[int, ...]
Factors = Counter[int]
"""A recurrence, as the power of each factor. `|` gives a common multiple of two, and `+` their product."""


class Descendants:
    """The function f that a certificate defines."""

    def __init__(self, system: System, data: Data) -> None:
        self._system = system
        one = system.field.element([[1]])
        self._factors = [[*map(system.element, factor), one] for factor in data["factors"]]
        numbers = [n for case in data["cases"] for own in case["recurrences"] for n in own]
        require(
            set(numbers) == set(range(len(self._factors))), "the recurrences and the factors do not match"
        )
        # S - 1 kills what does not depend on a parameter.
        if (difference := [-one, one]) not in self._factors:
            self._factors.append(difference)
        self._constant = Counter([self._factors.index(difference)])
        self._recurrences: list[list[Factors]] = [list(map(Counter, c["recurrences"])) for c in data["cases"]]
        self._product = cache(self._multiply)
        self._values: dict[tuple[int, Point], Element] = {}
        for case, (own, recurrences) in enumerate(zip(data["cases"], self._recurrences, strict=True)):
            orders = list(map(self._order, recurrences))
            fits = len(orders) == system.dimensions[case] and 0 < prod(orders) == len(own["values"])
            require(fits, f"the recurrences and first values of {system.names[case]} do not fit it")
            for point, value in zip(product(*map(range, orders)), own["values"], strict=True):
                self._values[case, point] = system.element(value)

    def _order(self, factors: Factors) -> int:
        return sum((len(self._factors[number]) - 1) * power for number, power in factors.items())

    def _multiply(self, case: int, axis: int) -> list[Element]:
        """The coefficients of a recurrence, from its factors."""
        zero = self._system.field.element([])
        total = [zero + 1]
        for number in self._recurrences[case][axis].elements():
            before, total = total, [zero] * (len(total) + len(self._factors[number]) - 1)
            for (i, a), (j, b) in product(enumerate(before), enumerate(self._factors[number])):
                total[i + j] = total[i + j] + a * b
        return total

    def value(self, case: int, point: Point) -> Element:
        """f at a point, by the recurrence along an axis on which the point is past the first values."""
        if (case, point) not in self._values:
            axis = next(k for k, at in enumerate(point) if at >= len(self._product(case, k)) - 1)
            lower, total = self._product(case, axis)[:-1], self._system.field.element([])
            for at, coefficient in enumerate(lower, point[axis] - len(lower)):
                earlier = self.value(case, (*point[:axis], at, *point[axis + 1 :]))
                total = total - coefficient * earlier
            self._values[case, point] = total
        return self._values[case, point]

    def side(self, case: int, axis: int) -> int:
        """The order of a recurrence along `axis` that the `residual` of `case` satisfies."""
        needed = self._recurrences[case][axis] | self._constant
        for target, lows, stride, size in self._system.runs[case]:
            recurrences = self._recurrences[target]
            holders = [recurrences[k] for k, low in enumerate(lows) for _ in range(low[axis])]
            moving = [recurrences[k] for k, step in enumerate(stride) if step]
            is_simple = len(holders) <= 1 and size[axis] <= 1 and not (holders and size[axis] and moving)
            require(is_simple, f"a parameter of {self._system.names[case]} occurs twice in one child")
            if not size[axis]:
                needed |= holders[0] if holders else self._constant
            else:
                first, second, *_ = *holders, *holders, *moving, self._constant, self._constant
                needed |= first + second
        return self._order(needed)

    def residual(self, case: int, point: Point) -> Element:
        """f - 1 - x (the sum of f over the children)."""
        total = self._system.field.element([])
        for target, lows, stride, size in self._system.runs[case]:
            count, *least = (sum(map(mul, form, (*point, 1))) for form in (size, *lows))
            for i in range(count):
                moves = {1: i, 0: 0, -1: count - 1 - i}
                child = tuple(low + moves[step] for low, step in zip(least, stride, strict=True))
                total = total + self.value(target, child)
        return self.value(case, point) - 1 - self._system.field.x * total

    def check(self) -> tuple[Element, int]:
        """The generating function, once the system is seen to hold; and how many identities that took."""
        system, identities = self._system, 0
        for case, name in enumerate(system.names):
            sides = [self.side(case, axis) for axis in range(system.dimensions[case])]
            require(sum(sides) <= MAX_SIDES, "the recurrences are too long")
            for point in product(*map(range, sides)):
                require(not self.residual(case, point), f"the equation of {name} fails at {list(point)}")
                identities += 1
        return 1 + system.field.x * self.value(system.root, system.start), identities
