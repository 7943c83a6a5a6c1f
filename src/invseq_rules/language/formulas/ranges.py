"""Where a condition such as `-1 <= k <= n+1` makes a letter stop."""

from bisect import bisect_left
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from itertools import pairwise, product

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.evaluation import Assignment, Compiled, Compiler
from invseq_rules.language.formulas.numbers import Arithmetic
from invseq_rules.language.formulas.tree import Expression, calls_in, is_comparison

_FAR = (1 << 40, 1 << 12, 1 << 6)
"""How far out a condition is tried. One with a power or a factorial has no value at the first."""
_PERIOD = 12
"""How many values in a row are tried, for conditions such as `k is even`."""


def widened(condition: Expression, ranges: Mapping[str, range], letter: str, budget: Budget) -> range:
    """The range of `letter`, drawn out on each side on which `condition` goes on beyond it and then ends.

    >>> from invseq_rules.language.formulas import read_condition
    >>> condition = read_condition("k <= 2n or k = 50", ["n", "k"]).expression
    >>> widened(condition, {"n": range(3, 4), "k": range(4)}, "k", Budget())
    range(0, 51)
    """
    arithmetic = Arithmetic(budget)
    compiled = Compiler(arithmetic).compile
    test, others = compiled(condition), [name for name in ranges if name != letter]
    corners = [dict(zip(others, ends, strict=True)) for ends in product(*(_ends(ranges[k]) for k in others))]
    comparisons = [each for each in calls_in(condition) if is_comparison(each) and letter in each.names]
    links = [link for each in comparisons for link in pairwise(map(compiled, each.args))]

    def end(edge: int, step: int) -> int:
        def at(corner: Assignment, distance: int) -> Assignment:
            arithmetic.begin()
            return {**corner, letter: edge + step * distance}

        def holds_near(distance: int) -> bool:
            around = [dict(zip(others, cell, strict=True)) for cell in product(*(ranges[k] for k in others))]
            return any(test(at(cell, distance - k)) for k in range(min(_PERIOD, distance)) for cell in around)

        def sign(left: Compiled, right: Compiled, corner: Assignment, distance: int) -> int:
            return arithmetic.sign(left(at(corner, distance)), right(at(corner, distance)))

        for far in _FAR:
            with suppress(InputError, KeyError):
                if holds_near(far):
                    break
                turns = {
                    _last_turn(partial(sign, *link, corner), far) for link in links for corner in corners
                }
                return edge + step * next((each for each in sorted(turns)[::-1] if holds_near(each)), 0)
        return edge

    return range(end(ranges[letter][0], -1), end(ranges[letter][-1], 1) + 1)


def _ends(values: range) -> set[int]:
    return {values[0], values[-1]}


def _last_turn(sign: Callable[[int], int], far: int) -> int:
    """The last distance at which a comparison has not yet come out as it does `far` out."""
    final = sign(far)
    near = [
        distance for distance in (0, *(1 << k for k in range(far.bit_length()))) if sign(distance) != final
    ]
    if not near:
        return 0
    between = range(near[-1], 2 * near[-1] + 1)
    return between.start + bisect_left(between, True, key=lambda distance: sign(distance) == final) - 1
