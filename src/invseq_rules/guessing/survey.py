"""All that the counts of a class, or a list of terms, suggest: a formula, and OEIS entries."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.counting.census import Census
from invseq_rules.guessing.fitting import PREDICTED
from invseq_rules.guessing.forms import MIN_TERMS, guess
from invseq_rules.guessing.model import KINDS, Guess
from invseq_rules.guessing.theorems import checked_proof, theorem
from invseq_rules.oeis.entries import search_stripped, stored
from invseq_rules.oeis.matching import matching_shift
from invseq_rules.proof.series import Proof

_ROUNDS = (limits.GUESS_TERMS // 3, limits.GUESS_TERMS)
"""How far to count: enough for the simple forms first, and then for the largest that is searched."""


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

    def demand_enough_terms(self) -> None:
        """Raise an `InputError` if no guess could have been made from so few."""
        if not self.enough_terms:
            raise InputError(
                f"too few terms for a guess, which must predict {PREDICTED} that the fit did not use: these "
                f"go to n = {len(self.counts) - 1}, and it takes {MIN_TERMS - 1} terms at least, and one "
                "more for each further coefficient of the answer"
            )


def survey(
    census: Census,
    memory: int,
    *,
    terms: int | None = None,
    stripped: Path | None = None,
    progress: Callable[[str], None] = lambda _text: None,
) -> Survey:
    """Count to n = `terms`, or else in rounds until something fits or the budget of work is spent."""
    counts: list[int] = []
    found = None
    for number, n in enumerate([terms] if terms else _ROUNDS):
        progress(f"counting Av({census.basis}) to n = {n}")
        longer = census.counts(n) if terms else census.within(n, limits.GUESS_WORK)
        if len(longer) == len(counts):
            break
        counts = longer
        progress(f"fitting {len(counts)} counts")
        found = guess(counts)
        if not number and len(counts) >= MIN_TERMS:
            proof = checked_proof(census.basis, counts, Budget(limits.SERIES_WORK, memory))
            found = theorem(proof, found, len(counts), memory) if isinstance(proof, Proof) else found
        if found:
            break
    return Survey(counts, found, list(_matches(counts, stripped)))


def survey_terms(terms: Sequence[int], stripped: Path | None = None) -> Survey:
    """The same for `terms` from n = 1. a(0) is taken as 0 or as 1, whichever gives the simpler guess.

    >>> survey_terms([3**n - 2**n for n in range(1, 21)]).guess.text
    'x/((1 - 2x) (1 - 3x))'
    """

    def simplicity(first: int) -> tuple[int, int]:
        found = guesses[first]
        return (list(KINDS).index(found.kind), len(found.text)) if found else (len(KINDS), 0)

    guesses = {first: guess([first, *terms]) for first in (0, 1)}
    counts = [min(guesses, key=simplicity), *terms]
    return Survey(counts, guesses[counts[0]], list(_matches(counts, stripped)))


def _matches(counts: Sequence[int], stripped: Path | None) -> Iterator[Match]:
    for entry in stored().values():
        if (shift := matching_shift(entry, counts)) is not None:
            yield Match(entry.id, shift)
    if stripped is not None:
        known = {id for id, entry in stored().items() if matching_shift(entry, counts) is not None}
        yield from (Match(id, None) for id in search_stripped(stripped, counts) if id not in known)
