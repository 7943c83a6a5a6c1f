"""Recurrence evaluators: what turns the text of a recurrence into numbers."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction

from invseq_rules.core.budget import Budget

Row = Mapping[tuple[int, ...], int | Fraction]
"""The entries for one n, by their other indices. A sequence has one entry, under `()`."""

Evaluator = Callable[[str, Sequence[int], Budget], Iterable[Row]]
"""Takes a claim's text, its initial values and a budget, and yields the rows for n = 1, 2, ...

It may go on for ever. It spends from the budget as it works, and raises `InputError` for a bad text.
"""
