"""Functional equations among generating functions that are known from their first objects."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, reduce
from operator import call, mul

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.results import Verdict
from invseq_rules.core.sequences import Word
from invseq_rules.language.formulas.expansion import Expander
from invseq_rules.language.formulas.expressions import check_free, read_expression
from invseq_rules.language.formulas.numbers import Arithmetic
from invseq_rules.language.formulas.printing import plain_text
from invseq_rules.language.formulas.series import LostPrecision, Ring, Series
from invseq_rules.language.formulas.tree import Expression, args_of, names_in

MAX_VARIABLES = 6
_SPARE_TERMS = 8


@dataclass(frozen=True)
class Enumerated:
    """A generating function as far as it is known: `levels[n]` counts the objects by their exponents."""

    parameters: tuple[str, ...]
    size: str
    """The parameter that marks the size. The others are catalytic."""
    levels: tuple[Counter[Word], ...]
    objects: str
    statistics: tuple[str, ...]
    """With `objects`, the readings of what is counted, and of what the catalytic parameters mark."""

    def __call__(self, *arguments: Series) -> Series:
        given = dict(zip(self.parameters, arguments, strict=True))
        x = given.pop(self.size)
        ring, others = x.ring, list(given.values())
        if x.order < 1 or any(other.order < 0 for other in others):
            raise InputError(
                f"a substitution is no power series: the argument for {self.size} must be a multiple of "
                f"{self.size}, and no other may divide by it"
            )

        powers = [cache(other.__pow__) for other in others]

        @cache
        def monomial(exponents: Word) -> Series:
            return reduce(mul, map(call, powers, exponents)) if exponents else ring.constant(1)

        total = ring.unknown(0)
        for level in reversed(self.levels):
            total = total * x + ring.combination((count, monomial(each)) for each, count in level.items())
        return total

    def to(self, n: int) -> "Enumerated":
        """What is known of it from the objects up to size `n`."""
        return replace(self, levels=self.levels[: n + 1])

    def altered(self, n: int, statistics: Sequence[str]) -> "Enumerated":
        """The series with more objects of size `n`, whose values of the `statistics` have no symmetry."""
        extra: Counter[Word] = Counter()
        for k in range(len(statistics) + 1):
            extra[tuple(max(k - statistics.index(each), 0) for each in self.statistics)] += k + 1
        return replace(
            self, levels=tuple(level + extra if i == n else level for i, level in enumerate(self.levels))
        )

    def described(self, name: str) -> str:
        by = f" by {', '.join(self.statistics)}" * bool(self.statistics)
        constant = f"with the constant term {self.levels[0].total()}"
        return f"{name}({', '.join(self.parameters)}) counts {self.objects}{by}, {constant}"


class Equations:
    """Judges equations among `series`. `scale` multiplies the usual limit on the work for all of them."""

    def __init__(self, series: Mapping[str, Enumerated], budget: Budget, scale: int) -> None:
        self.series = series
        self.unused = set(series)
        size, *others = {each.size for each in series.values()}
        if others:
            raise InputError("the series must all mark the size by the same variable")
        names = [size, *sorted({name for each in series.values() for name in each.parameters} - {size})]
        if len(names) > MAX_VARIABLES:
            raise InputError(f"{len(names)} variables are past the limit of {MAX_VARIABLES}")
        check_free(series, ["O"])
        check_free(names, ["O", *series])
        arithmetic = Arithmetic(budget)
        arithmetic.begin(scale)
        self.ring = Ring(names, max(len(each.levels) for each in series.values()) + _SPARE_TERMS, arithmetic)

    def judge(self, text: str) -> Verdict:
        """The verdict on the weakest link of the equation `text`."""
        warnings: list[str] = []
        arities = {name: len(each.parameters) for name, each in self.series.items()}
        node = read_expression(text, self.ring.names, arities, "equation", warnings, of_series=True)
        used = {name: each for name, each in self.series.items() if name in names_in(node)}
        self.unused -= used.keys()
        if not used:
            raise InputError("the equation mentions none of its 'series'")
        quoted = shorten(" ".join(text.partition("#")[0].split()), 40)
        if empty := [name for name, each in used.items() if not any(each.levels[1:])]:
            depth = len(used[empty[0]].levels) - 1
            verdict = Verdict.skipped(f"there is no object to compare in {empty[0]} up to n = {depth}")
        else:
            sides = list(args_of(node))
            pivot = sides.pop(
                next(i for i, side in enumerate(sides) if names_in(side) & used.keys() or len(sides) == 2)
            )
            links = [(pivot, side) for side in sides]
            verdicts = [self._judge(link, used, quoted) for link in links]
            verdict = min(verdicts, key=lambda each: (each.status == "pass", each.checked_to))
        reading = f"{plain_text(node)}  # {'; '.join(each.described(name) for name, each in used.items())}"
        return replace(verdict, reading=reading, warnings=tuple(warnings))

    def _sides(self, link: Sequence[Expression], series: Mapping[str, Enumerated]) -> tuple[Series, Series]:
        expander = Expander(self.ring, {name: self.ring.variable(name) for name in self.ring.names}, series)
        return expander.expand(link[0]), expander.expand(link[1])

    def _refutes(self, link: Sequence[Expression], series: Mapping[str, Enumerated]) -> bool:
        try:
            left, right = self._sides(link, series)
        except LostPrecision:
            return False
        return bool(left - right)

    def _judge(self, link: Sequence[Expression], series: Mapping[str, Enumerated], quoted: str) -> Verdict:
        """The verdict is in terms of the sizes of objects, since a power of x can be moved by any factor.

        The equation fails at the least n for which the objects up to size n contradict it. It holds to the
        greatest n at which other objects in one of its sets would have contradicted it.
        """
        depth = max(len(each.levels) for each in series.values())
        left, right = self._sides(link, series)
        if left - right:
            for n in range(depth):
                if self._refutes(link, known := {name: each.to(n) for name, each in series.items()}):
                    return _refutation(n, *self._sides(link, known), quoted)
        for n in range(depth - 1, 0, -1):
            for objects in dict.fromkeys(each.objects for each in series.values()):
                alike = {name: each for name, each in series.items() if each.objects == objects}
                statistics = list(dict.fromkeys(name for each in alike.values() for name in each.statistics))
                if self._refutes(link, {**series, **{k: v.altered(n, statistics) for k, v in alike.items()}}):
                    return Verdict.holds(n, quoted)
        raise InputError(
            f"the equation says nothing about the objects up to size {depth - 1}: any would fit it, as "
            "when a series is compared with itself"
        )


def _refutation(n: int, left: Series, right: Series, quoted: str) -> Verdict:
    order = int((left - right).order)
    power = f"{left.ring.names[0]}^{order}"
    actual, claimed = str(left.coefficient(order)), str(right.coefficient(order))
    message = (
        f"in {quoted}, the coefficient of {power} is {shorten(actual)} on the left, "
        f"but {shorten(claimed)} on the right"
    )
    return Verdict.refuted(n, message, witness=power, claimed=claimed, actual=actual)
