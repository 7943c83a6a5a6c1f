"""The rule `equation`: functional equations among generating functions that are found by enumeration."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial, reduce
from operator import mul

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.nodes import Node
from invseq_rules.core.results import Verdict
from invseq_rules.core.sequences import Word
from invseq_rules.core.typography import plain
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.depth import each_size
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.language.formulas.expansion import Expander
from invseq_rules.language.formulas.expressions import NAME, Expression, check_free, names_in, read_expression
from invseq_rules.language.formulas.numbers import Arithmetic
from invseq_rules.language.formulas.series import LostPrecision, Ring, Series
from invseq_rules.spec.fields import (
    SET,
)
from invseq_rules.spec.schema import TEXT

MAX_VARIABLES = 6
_SPARE_TERMS = 8

_SIGNATURE = re.compile(rf"({NAME})\(({NAME}(?:[,;]{NAME})*)\)")


@dataclass(frozen=True)
class _Enumerated:
    """A generating function as far as it is known: `levels[n]` counts the objects by their exponents."""

    parameters: tuple[str, ...]
    size: str
    """The parameter that marks the size. The others are catalytic."""
    levels: tuple[Counter[Word], ...]

    def __call__(self, *arguments: Series) -> Series:
        given = dict(zip(self.parameters, arguments, strict=True))
        x = given.pop(self.size)
        ring, others = x.ring, list(given.values())
        if x.order < 1 or any(other.order < 0 for other in others):
            raise InputError(
                f"a substitution is no power series: the argument for {self.size} must be a multiple of "
                f"{self.size}, and no other may divide by it"
            )

        @cache
        def monomial(exponents: Word) -> Series:
            return reduce(mul, map(pow, others, exponents), ring.constant(1))

        total = ring.unknown(0)
        for level in reversed(self.levels):
            terms = (monomial(exponents) * ring.constant(count) for exponents, count in level.items())
            total = total * x + sum(terms, ring.constant(0))
        return total

    def to(self, n: int) -> "_Enumerated":
        """What is known of it from the objects up to size `n`."""
        return replace(self, levels=self.levels[: n + 1])

    def altered(self, n: int) -> "_Enumerated":
        """The series with more objects of size `n`, whose exponents have no symmetry."""
        width = len(self.parameters) - 1
        extra = Counter({tuple(range(k, 0, -1)) + (0,) * (width - k): k + 1 for k in range(width + 1)})
        return replace(self, levels=(*self.levels[:n], self.levels[n] + extra, *self.levels[n + 1 :]))


def _read_series(signature: str, node: Node, claim: Claim) -> tuple[str, _Enumerated]:
    if not (match := _SIGNATURE.fullmatch("".join(plain(signature).split()))):
        raise InputError(f"'{shorten(signature)}' does not name a series; write it as F(x) or F(x;u,v)")
    parameters = tuple(re.split("[,;]", match[2]))
    by = dict(node["by"].items()) if "by" in node else {}
    sizes = [parameter for parameter in parameters if parameter not in by]
    if len(sizes) != 1 or sorted([*by, *sizes]) != sorted(parameters):
        raise InputError(f"'by' must give a statistic for each variable of {shorten(signature)} except one")
    objects = claim.read_set(node.get("over"))
    indices = partial(objects.indices, [objects.statistic(by[each]) for each in parameters if each in by])
    levels = [Counter(cells.values()) for _, cells in each_size(claim, indices)]
    if any(exponent < 0 for level in levels for exponents in level for exponent in exponents):
        raise InputError(f"a statistic of {shorten(signature)} is negative, so it cannot be an exponent")
    constant = Counter({(0,) * len(by): node["constant"].data if "constant" in node else 0})
    return match[1], _Enumerated(parameters, sizes[0], (constant, *levels))


def check_equation(claim: Claim) -> Iterator[Verdict]:
    series: dict[str, _Enumerated] = {}
    for signature, node in claim["series"].items():
        with node.located():
            name, enumerated = _read_series(signature, node, claim)
            check_free([name], ["O", *series])
            series[name] = enumerated
    ring = _ring(list(series.values()), claim)
    arities = {"O": 1} | {name: len(each.parameters) for name, each in series.items()}
    check_free(ring.names, arities)
    for node in claim.value:
        with node.located():
            equation = read_expression(node.text, ring.names, arities, "equation")
            used = {name: series[name] for name in series if name in names_in(equation)}
            yield _judge(_Equation(equation, ring), used, shorten(" ".join(node.text.split()), 40))


def _ring(series: Sequence[_Enumerated], claim: Claim) -> Ring:
    size = series[0].size
    if any(each.size != size for each in series):
        raise InputError("the series must all mark the size by the same variable", claim["series"].line)
    names = [size, *sorted({name for each in series for name in each.parameters} - {size})]
    if len(names) > MAX_VARIABLES:
        raise InputError(f"{len(names)} variables are past the limit of {MAX_VARIABLES}")
    arithmetic = Arithmetic(Budget(memory=claim.settings.memory))
    arithmetic.begin(scale=claim.depth(2))
    return Ring(names, max(len(each.levels) for each in series) + _SPARE_TERMS, arithmetic)


class _Equation:
    def __init__(self, equation: Expression, ring: Ring) -> None:
        self.equation = equation
        self.ring = ring

    def sides(self, series: Mapping[str, _Enumerated]) -> tuple[Series, Series]:
        ring = self.ring
        functions: dict[str, Callable[..., Series]] = {"O": lambda power: ring.unknown(power.order), **series}
        expander = Expander(ring, {name: ring.variable(name) for name in ring.names}, functions)
        left, right = map(expander.expand, self.equation.args)
        return left, right

    def refuted_by(self, series: Mapping[str, _Enumerated]) -> bool:
        try:
            left, right = self.sides(series)
        except LostPrecision:
            return False
        return bool(left - right)


def _judge(equation: _Equation, series: Mapping[str, _Enumerated], quoted: str) -> Verdict:
    """The verdict is in terms of the sizes of objects, since a power of x can be moved by any factor.

    The equation fails at the least n for which the objects up to size n contradict it. It holds to the
    greatest n at which other numbers of objects would have contradicted it.
    """
    if not series:
        raise InputError("the equation mentions none of its 'series'")
    depth = max(len(each.levels) for each in series.values())
    left, right = equation.sides(series)
    if left - right:
        for n in range(depth):
            if equation.refuted_by(known := {name: each.to(n) for name, each in series.items()}):
                return _refutation(n, *equation.sides(known), quoted)
    for n in range(depth - 1, 0, -1):
        altered = ({**series, name: each.altered(n)} for name, each in series.items() if n < len(each.levels))
        if any(map(equation.refuted_by, altered)):
            return Verdict.holds(n, quoted)
    raise InputError(f"the equation says nothing about the objects up to size {depth - 1}: any would fit it")


def _refutation(n: int, left: Series, right: Series, quoted: str) -> Verdict:
    order = int((left - right).order)
    power = f"{left.ring.names[0]}^{order}"
    actual, claimed = str(left.coefficient(order)), str(right.coefficient(order))
    message = (
        f"in {quoted}, the coefficient of {power} is {shorten(actual)} on the left, "
        f"but {shorten(claimed)} on the right"
    )
    return Verdict.refuted(n, message, witness=power, claimed=claimed, actual=actual)


_SERIES = {
    "type": "object",
    "properties": {
        "over": SET,
        "by": {
            "description": "The statistic that each variable marks. The one left over marks the size.",
            "type": "object",
            "additionalProperties": TEXT,
        },
        "constant": {"type": "integer", "description": "The constant term, which is otherwise 0."},
    },
    "additionalProperties": False,
}
_EQUATION = {
    "description": "Functional equations among generating functions that are found by enumeration.",
    "type": "object",
    "properties": {
        "value": {"type": ["string", "array"], "items": {"type": "string"}, "minItems": 1},
        "series": {"type": "object", "additionalProperties": _SERIES, "minProperties": 1, "maxProperties": 8},
    },
    "required": ["value", "series"],
}


@hookimpl
def register_rules(register: Register) -> None:
    register("equation", Rule(check_equation, _EQUATION, shorthand="value"))
