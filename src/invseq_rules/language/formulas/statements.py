"""The claim of a `formula`, `recurrence`, `gf` or `egf`: from its text to equations, and back."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.numbers import Number
from invseq_rules.language.formulas.printing import plain_text
from invseq_rules.language.formulas.tree import (
    Call,
    Expression,
    args_of,
    call,
    calls_in,
    joined,
    name_of,
    names_in,
    plus,
)

SERIES_KEYS = {"gf": "G.f.", "egf": "E.g.f."}
COUNTS = call("a", "n")
SERIES = call("F", "x")


class Equation(NamedTuple):
    """`left` is None for a generating function that is given without a name."""

    left: Expression | None
    right: Expression
    condition: Expression | None = None

    @property
    def sides(self) -> tuple[Expression, ...]:
        return (self.right,) if self.left is None else (self.left, self.right)

    @property
    def is_explicit(self) -> bool:
        """Whether the right side gives the unknown, and is free of it."""
        named = self.left in (None, SERIES) or name_of(self.left or 0) == "a"
        return named and not any(map(has_unknown, (self.right, *args_of(self.left or 0))))

    @property
    def start(self) -> int | None:
        """The least n that the condition plainly allows."""
        return max((bound for part in self._parts if (bound := _lower_bound(part)) is not None), default=None)

    @property
    def _parts(self) -> Sequence[Expression]:
        condition = self.condition
        return [] if condition is None else args_of(condition) if name_of(condition) == "and" else [condition]

    def starting(self, n: int) -> "Equation":
        """The equation for those n from `n` on that its condition allows."""
        others = [part for part in self._parts if _lower_bound(part) is None]
        start = n if self.start is None else max(n, self.start)
        return self._replace(condition=joined("and", [call(">=", "n", start), *others]))

    def __str__(self) -> str:
        condition = "" if self.condition is None else f" for {plain_text(self.condition)}"
        return " = ".join(map(plain_text, self.sides)) + condition


def _lower_bound(condition: Expression) -> int | None:
    match condition:
        case Call(">=" | ">" as sign, ["n", int(bound)]) | Call("<=" | "<" as sign, [int(bound), "n"]):
            return bound + (len(sign) == 1)
    return None


def has_unknown(node: Expression) -> bool:
    """Whether the sequence a, the series F or a derivative of it occurs in `node`."""
    return any(name.rstrip("'") in ("a", "F") for name in names_in(node))


def fraction(value: Number) -> Expression:
    """A rational number as a tree."""
    top, bottom = int(value.numerator), int(value.denominator)
    return top if bottom == 1 else call("/", top, bottom)


@dataclass(frozen=True)
class CountStatement:
    """Equations for the sequence a(n), or for its generating function F(x). count(n) is a(n + `shift`).

    Whatever letters the text had, the trees have a, n, F and x. The derivatives of F are F', F'', ...
    """

    key: str
    equations: tuple[Equation, ...]
    values: Mapping[int, Number] = field(default_factory=dict)
    """The terms a(i) that are stated."""
    shift: int | None = None
    warnings: tuple[str, ...] = ()
    conjecture: bool = False
    """Whether the text calls itself one."""

    @property
    def entries(self) -> list[str]:
        """The A-numbers whose terms it needs."""
        return sorted(
            {name for node in self._nodes() for name in node.names if re.fullmatch("A[0-9]{6}", name)}
        )

    def _nodes(self) -> Iterator[Call]:
        for equation in self.equations:
            for part in (*equation.sides, equation.condition or 0):
                yield from calls_in(part)

    @property
    def stated(self) -> list[Expression]:
        """The `values`, as equations."""
        return [call("=", call("a", index), fraction(value)) for index, value in sorted(self.values.items())]

    @property
    def shifting(self) -> Expression:
        return call("=", call("count", "n"), call("a", plus("n", self.shift or 0)))

    @property
    def reading(self) -> str:
        """The statement in the plain notation, which reads back as the same."""
        parts = [*map(str, self.equations), ", ".join(map(plain_text, self.stated))]
        parts += [f"where {plain_text(self.shifting)}"] * bool(self.shift)
        label = f"{SERIES_KEYS[self.key]}: " if self.key in SERIES_KEYS else ""
        return label + "; ".join(filter(None, parts))


def summed(node: Expression, key: str) -> Expression:
    """`node`, with F in place of the sum of a(k) x^k, or of a(k) x^k / k! under the `key` egf."""
    match node:
        case Call("sum", [term, str(k), 0 | 1 as start, "oo"]):
            above, below = _factors(term)
            wanted = [call("factorial", k)] * (key == "egf")
            if below == wanted and len(above) == 2 and {*above} == {call("a", k), call("^", "x", k)}:
                return call("+", SERIES, call("-", call("F", 0))) if start else SERIES
        case Call("a"):
            kind = "a(n) x^n" + "/n!" * (key == "egf")
            raise InputError(f"under '{key}', the terms a(n) can stand only in Sum_{{n>=0}} {kind}")
    return call(node.name, *(summed(each, key) for each in node.args)) if isinstance(node, Call) else node


def _factors(node: Expression) -> tuple[list[Expression], list[Expression]]:
    """Those above and those below the line."""
    if not isinstance(node, Call) or node.name not in ("*", "/"):
        return [node], []
    parts = [_factors(each) for each in node.args]
    parts[-1] = parts[-1] if node.name == "*" else parts[-1][::-1]
    return [each for above, _ in parts for each in above], [each for _, below in parts for each in below]
