"""The geometry of the HTML report's drawings: a witness as bars, and the growth of the counts."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from invseq_rules.core.results import ClassSummary
from invseq_rules.core.sequences import Word

UNIT = 22
PLOT_WIDTH, PLOT_HEIGHT = 760, 320
_LINE = 12
_MAX_BARS = 60
_MAX_PLOTTED_N = 40


@dataclass(frozen=True)
class Bar:
    """An entry of a witness. `room` is the height of the largest value that its position allows."""

    x: int
    value: int
    height: int
    room: int
    marked: bool


def bars(witness: Word | str | None, positions: Word | None) -> list[Bar]:
    """The bars of a witness, with those of the occurrence marked; none for what is no short word."""
    if not isinstance(witness, tuple) or len(witness) > _MAX_BARS:
        return []
    if not all(isinstance(value, int) and 0 <= value <= _MAX_BARS for value in witness):
        return []
    return [
        Bar(UNIT * (i - 1), value, UNIT * value, UNIT * max(i - 1, value), i in (positions or ()))
        for i, value in enumerate(witness, 1)
    ]


@dataclass(frozen=True)
class Curve:
    """The counts that some classes share, as the points of an SVG polyline."""

    names: list[str]
    points: str
    named_at: tuple[float, float] | None
    """The curve's end, if there is room for a name beside it."""


@dataclass(frozen=True)
class Growth:
    """Counts against n on a logarithmic scale. A tick is a coordinate and its n, or its power of ten."""

    curves: list[Curve]
    x_ticks: list[tuple[float, int]]
    y_ticks: list[tuple[float, int]]


def growth(classes: Iterable[ClassSummary]) -> Growth | None:
    """The plot, or None if no class has counts to draw."""
    names: dict[tuple[int, ...], dict[str, None]] = {}
    for summary in classes:
        counts = summary.counts[: _MAX_PLOTTED_N + 1]
        if sum(count > 0 for count in counts[1:]) > 1:
            names.setdefault(counts, {})[summary.class_name] = None
    if not names:
        return None
    last = max(map(len, names)) - 1
    top = max(math.ceil(math.log10(max(map(max, names)))), 1)

    def x(n: int) -> float:
        return round(PLOT_WIDTH * n / last, 1)

    def y(exponent: float) -> float:
        return round(PLOT_HEIGHT * (1 - exponent / top), 1)

    curves: list[Curve] = []
    for counts, shared in names.items():
        points = [(x(n), y(math.log10(count))) for n, count in enumerate(counts) if n and count]
        taken = [curve.named_at[1] for curve in curves if curve.named_at]
        room = points[-1][0] == PLOT_WIDTH and all(abs(points[-1][1] - other) >= _LINE for other in taken)
        curves.append(
            Curve(list(shared), " ".join(f"{a},{b}" for a, b in points), points[-1] if room else None)
        )
    return Growth(
        curves,
        [(x(n), n) for n in range(0, last + 1, 5 if last > 12 else 1)],
        [(y(exponent), exponent) for exponent in range(0, top + 1, 5 if top > 10 else 1)],
    )
