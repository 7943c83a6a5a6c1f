"""Every kind of guess is a linear relation among known sequences.

It is fitted without the last `PREDICTED` terms, and then has to produce all the terms.
"""

from collections.abc import Callable, Sequence
from math import gcd
from typing import NamedTuple

from flint import fmpz_mat, nmod_mat

PREDICTED = 15
MAX_UNKNOWNS = 120
_SPARE_ROWS = 30
MAX_ROWS = MAX_UNKNOWNS + _SPARE_ROWS + 1
"""No fit looks at more rows."""

_PRIME = 2**61 - 1


class Fit(NamedTuple):
    """The coefficients of a relation, which the terms for the n below `fitted` determine."""

    relation: list[int]
    fitted: int


def fit(row: Callable[[int], list[int]], first: int, terms: int) -> Fit | None:
    """The one relation among the entries of `row(n)` for n >= `first`. `row(n)` uses no later count.

    Ranks modulo a prime reject nearly every attempt cheaply, and find the first rows that determine it.

    >>> fit(lambda n: [2**n, 2 ** (n - 1)], 1, 20)
    Fit(relation=[1, -2], fitted=2)
    """
    usable = min(terms - PREDICTED - first, MAX_UNKNOWNS)
    if usable < 1 or not 1 <= (unknowns := len(row(first))) - 1 <= usable:
        return None
    rows = [row(n) for n in range(first, min(first + unknowns + _SPARE_ROWS, terms))]
    pivots = independent_columns(list(zip(*rows, strict=True)))
    if len(pivots) != unknowns - 1 or (fitted := first + pivots[-1] + 1) > terms - PREDICTED:
        return None
    kernel, _ = fmpz_mat([rows[pivot] for pivot in pivots]).nullspace()
    relation = [int(kernel[i, 0]) for i in range(unknowns)]
    common = gcd(*relation)
    return Fit([entry // common for entry in relation], fitted)


def independent_columns(rows: Sequence[Sequence[int]]) -> list[int]:
    """The columns that are no combination of those before them, modulo a large prime."""
    echelon, rank = nmod_mat(list(map(list, rows)), _PRIME).rref()
    return [next(j for j in range(i, echelon.ncols()) if echelon[i, j]) for i in range(rank)]
