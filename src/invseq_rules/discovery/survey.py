"""All that can be conjectured about a class from its counts: a formula, and OEIS entries."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from invseq_rules.counting.census import Census
from invseq_rules.discovery.guessing import MIN_TERMS, Guess, guess
from invseq_rules.oeis.entries import search_stripped, stored
from invseq_rules.oeis.matching import matching_shift

_ROUNDS = (45, 135)
"""How far to count: enough for the simple forms first, and then for the largest that is searched."""
_WORK_OF_A_ROUND = 6_000_000


@dataclass(frozen=True)
class Match:
    """An OEIS entry that agrees with the counts. The `stripped` file has no offsets, so gives no shift."""

    id: str
    shift: int | None


@dataclass(frozen=True)
class Survey:
    """The counts from n = 0, and what fits them."""

    counts: Sequence[int]
    guess: Guess | None
    matches: Sequence[Match]

    @property
    def enough_terms(self) -> bool:
        return len(self.counts) >= MIN_TERMS


def survey(
    census: Census, *, terms: int | None, stripped: Path | None, progress: Callable[[str], None]
) -> Survey:
    """Count to n = `terms`, or else in rounds until something fits or the budget of work is spent."""
    counts: list[int] = []
    found = None
    for n in [terms] if terms else _ROUNDS:
        progress(f"counting Av({census.basis}) to n = {n}")
        longer = census.counts(n) if terms else census.within(n, _WORK_OF_A_ROUND)
        if len(longer) == len(counts):
            break
        counts = longer
        progress(f"fitting {len(counts)} counts")
        if len(counts) >= MIN_TERMS and (found := guess(counts)):
            break
    return Survey(counts, found, list(_matches(counts, stripped)))


def _matches(counts: Sequence[int], stripped: Path | None) -> Iterator[Match]:
    for entry in stored().values():
        if (shift := matching_shift(entry, counts)) is not None:
            yield Match(entry.id, shift)
    if stripped is not None:
        known = {id for id, entry in stored().items() if matching_shift(entry, counts) is not None}
        yield from (Match(id, None) for id in search_stripped(stripped, counts) if id not in known)
