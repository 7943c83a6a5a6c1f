"""The search for a sequence that is in only one of two sets, beyond the lengths that were enumerated."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.sequences import Word
from invseq_rules.proof.sets.draft import Draft
from invseq_rules.proof.sets.instances import Prices, Round
from invseq_rules.proof.sets.model import Model
from invseq_rules.proof.sets.plain import tells_apart

MAX_LENGTH = 2048
_ROUNDS_FOR_A_LENGTH = 30
_WORK_FOR_A_SEQUENCE = 200_000


class Counterexample(NamedTuple):
    """A sequence that the plain test has confirmed, and whether all shorter ones were ruled out."""

    e: Word
    is_shortest: bool


def find_counterexample(draft: Draft, depth: int, budget: Budget) -> Counterexample | None:
    """Fill in the shortest models of `draft` that are longer than `depth`, and refine it while they fail."""
    n, is_shortest, rounds = depth + 1, True, 0
    tried: set[Word] = set()
    while least := _least_length(draft, n):
        n, rounds = least, rounds + 1 if least == n else 1
        is_refined = Round(draft, Prices(neighbour=2)).refine()
        for e in _fillings(draft.model):
            budget.spend(n)
            if e not in tried and _is_confirmed(e, draft, budget):
                return Counterexample(e, is_shortest)
            tried.add(e)
        if not is_refined or rounds == _ROUNDS_FOR_A_LENGTH:
            n, is_shortest, rounds = n + 1, False, 0
    return None


def _is_confirmed(e: Word, draft: Draft, budget: Budget) -> bool:
    """The plain test. A sequence for which it takes too long does not end the search."""
    share = Budget(_WORK_FOR_A_SEQUENCE, budget.memory)
    with suppress(OutOfReach):
        if tells_apart(e, draft.theory.sides, share):
            return True
    budget.spend(min(share.spent, _WORK_FOR_A_SEQUENCE))
    return False


def _least_length(draft: Draft, low: int) -> int | None:
    """The least n from `low` on for which `draft` has a model. It is left with such a model."""
    if low <= MAX_LENGTH and draft.solve(low, low):
        return low
    low += 1
    if not draft.solve(low, MAX_LENGTH):
        return None
    while low < draft.model.n:
        middle = (low + draft.model.n - 1) // 2
        if not draft.solve(low, middle):
            low = middle + 1
    return low


def _fillings(model: Model) -> Iterator[Word]:
    """The first and last sequence of the model's length, and some that agree with it where it matters."""
    yield (0,) * model.n
    known = {i: entry.value for i, entry in model.entries.items() if 1 <= i <= model.n}
    for way in "level", "zero", "rising":
        for entries in {i: known[i] for i in known if i in model.pool}, known:
            yield _filled(entries, model.n, way)
    yield tuple(range(model.n))


def _filled(entries: Mapping[int, int], n: int, way: str) -> Word:
    """The gaps between `entries` stay level, or are 0, or rise by one as long as the next entry is larger.

    >>> [_filled({1: 0, 4: 3}, 5, way) for way in ("level", "rising", "zero")]
    [(0, 0, 0, 3, 3), (0, 1, 2, 3, 3), (0, 0, 0, 3, 0)]
    """
    e = [0]
    for end in sorted({*entries, n + 1} - {1}):
        while len(e) < end - 1:
            rises = way == "rising" and e[-1] + 1 < entries.get(end, 0)
            e.append(0 if way == "zero" else e[-1] + rises)
        e.append(entries.get(end, 0))
    return tuple(e[:n])
