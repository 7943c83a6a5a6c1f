"""Uniform random members of a class, drawn by the counts of the sweep that suits it."""

from collections import deque
from collections.abc import Callable
from random import Random

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.patterns import Basis
from invseq_rules.core.sequences import Word
from invseq_rules.counting.backtracking import members
from invseq_rules.counting.choice import choose
from invseq_rules.counting.sweeps.positions import Positions
from invseq_rules.counting.sweeps.stack import Stack
from invseq_rules.counting.sweeps.sweep import Sweep
from invseq_rules.counting.sweeps.values import Values

SWEEPS: dict[str, Sweep] = {"positions": Positions(), "stack": Stack(), "values": Values()}


def sample(basis: Basis, n: int, k: int, rng: Random, budget: Budget) -> list[Word]:
    """`k` members of length `n`, each drawn with exactly equal chances, so with replacement.

    >>> from invseq_rules.core.notation import read_basis
    >>> sorted(set(sample(read_basis("001,010"), 3, 50, Random(1), Budget())))
    [(0, 0, 0), (0, 1, 1), (0, 1, 2)]
    """
    draw = _sampler(basis, n, budget)
    if draw is None:
        raise InputError(f"no sequence of length {n} avoids {basis}, so there is none to draw")
    drawn = []
    for _ in range(k):
        budget.spend(1)
        drawn.append(draw(rng))
    return drawn


def _sampler(basis: Basis, n: int, budget: Budget) -> Callable[[Random], Word] | None:
    sweeps = {name: sweep for name, sweep in SWEEPS.items() if sweep.accepts(basis)}
    if sweeps and n:
        ((count, tally),) = deque(
            sweeps[choose(sweeps, basis, n, budget.memory)].race(basis, n, budget), maxlen=1
        )
        return tally.sampler(n) if count else None
    listed = list(members(basis, n, budget))
    return (lambda rng: rng.choice(listed)) if listed else None
