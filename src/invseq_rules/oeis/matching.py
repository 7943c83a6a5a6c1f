"""Lining an entry up with counts: count(n) = a(n + shift)."""

from collections.abc import Mapping, Sequence

from invseq_rules.oeis.entries import FEWEST_TO_MATCH, MAX_SEARCHED_SHIFT, Entry


def alignment(shift: int) -> str:
    """The shift as an equation, such as `count(n) = a(n-1)`."""
    return f"count(n) = a(n{shift:+})" if shift else "count(n) = a(n)"


def _first_difference(claimed: Mapping[int, int], counts: Sequence[int]) -> int | None:
    return next((n for n, count in enumerate(counts) if claimed.get(n, count) != count), None)


def likeliest_shift(entry: Entry, counts: Sequence[int]) -> int:
    """The shift under which the most leading counts agree; the smallest among equals."""

    def agreement(shift: int) -> tuple[bool, int]:
        claimed = entry.as_counts(shift)
        wrong = _first_difference(claimed, counts)
        agreeing = sum(n < (len(counts) if wrong is None else wrong) for n in claimed)
        return wrong is None and agreeing >= min(FEWEST_TO_MATCH, len(counts) - 1), agreeing

    # Only shifts that give n = 1 a term: a bare id must not pass by leaving early counts out.
    least = entry.offset - 1
    shifts = sorted(range(least, max(least, 0) + MAX_SEARCHED_SHIFT + 1)[: 4 * MAX_SEARCHED_SHIFT], key=abs)
    return next((shift for shift in shifts if agreement(shift)[0]), max(shifts, key=agreement))


def matching_shift(entry: Entry, counts: Sequence[int]) -> int | None:
    """The shift under which the entry agrees with the counts, on enough terms to mean something."""
    shift = likeliest_shift(entry, counts)
    claimed = entry.as_counts(shift)
    enough = sum(n < len(counts) for n in claimed) >= FEWEST_TO_MATCH
    return shift if enough and _first_difference(claimed, counts) is None else None


def closest_shift(entry: Entry, counts: Sequence[int]) -> int:
    """The shift that matches, or else that under which the most terms agree, wherever they stand."""

    def agreement(shift: int) -> int:
        return sum(n < len(counts) and term == counts[n] for n, term in entry.as_counts(shift).items())

    if (shift := matching_shift(entry, counts)) is not None:
        return shift
    near = range(entry.offset - 1 - MAX_SEARCHED_SHIFT, entry.offset + MAX_SEARCHED_SHIFT + 1)
    return max(sorted(filter(entry.as_counts, near), key=abs), key=agreement)
