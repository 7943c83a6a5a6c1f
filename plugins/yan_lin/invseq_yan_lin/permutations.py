"""Permutations of 1..n that avoid classical, vincular, barred and marked mesh patterns."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, chain, combinations, permutations
from math import comb
from operator import gt, itemgetter, lt

from invseq_rules import Budget, Family, InputError

Permutation = tuple[int, ...]


@dataclass(frozen=True)
class Forbidden:
    """Something that a permutation may contain. Finding it means looking at `length` entries at a time.

    It is `persistent` if a permutation contains it whenever a prefix does.
    """

    name: str
    length: int
    occurs_in: Callable[[Permutation], bool]
    persistent: bool = True
    endings: Callable[[Permutation], Iterable[int]] | None = None
    """For a permutation that avoids it, the ranks of the last entries that would make it occur."""

    def work(self, n: int) -> int:
        """What a search of a permutation of length `n` costs."""
        return 4 + comb(n, self.length) // 8


def _search(pattern: Permutation) -> Callable[[Permutation], frozenset[Permutation]]:
    """A function that gives the subsequences of a permutation in the same relative order as `pattern`."""
    ranks = [sorted(pattern).index(letter) for letter in pattern]

    @lru_cache(maxsize=1)
    def copies(n: int) -> frozenset[Permutation]:
        return frozenset(
            tuple(values[rank] for rank in ranks) for values in combinations(range(1, n + 1), len(ranks))
        )

    return lambda p: copies(len(p)).intersection(combinations(p, len(ranks)))


def _lasts(found: Permutation, rank: int, n: int) -> range:
    """The ranks among n + 1 of a new last entry that is above just `rank` of the entries `found`."""
    values = (0, *sorted(found), n + 1)
    return range(values[rank] + 1, values[rank + 1] + 1)


def _vincular(name: str, blocks: Sequence[str]) -> Forbidden:
    """The letters of each block must be adjacent in an occurrence."""
    pattern = _letters("".join(blocks))
    starts = set(accumulate(map(len, blocks), initial=0))
    joined = [i for i in range(len(pattern)) if i not in starts]
    occurrences = _search(pattern)

    beginnings, rank = _search(pattern[:-1]), pattern[-1]

    def is_joined(p: Permutation, found: Permutation) -> bool:
        return all(p.index(found[i]) == p.index(found[i - 1]) + 1 for i in joined)

    def endings(p: Permutation) -> Iterator[int]:
        for found in beginnings(p):
            if not joined or is_joined((*p, 0), (*found, 0)):
                yield from _lasts(found, rank - 1, len(p))

    return Forbidden(
        name, len(pattern), lambda p: any(is_joined(p, found) for found in occurrences(p)), endings=endings
    )


def _barred(name: str, before: str, barred: str, after: str) -> Forbidden:
    """Occurs where an occurrence of the other letters cannot be completed with the barred one."""
    whole, i = _letters(before + barred + after), len(before)
    rest = whole[:i] + whole[i + 1 :]
    unbarred, completed = _search(rest), _search(whole)
    beginnings, completed_beginnings = _search(rest[:-1]), _search(whole[:-1])
    rank = sum(letter < rest[-1] for letter in rest)

    def occurs_in(p: Permutation) -> bool:
        found = unbarred(p)
        return bool(found and found - {full[:i] + full[i + 1 :] for full in completed(p)})

    def endings(p: Permutation) -> Iterable[int]:
        lasts = {found: set(_lasts(found, rank, len(p))) for found in beginnings(p)}
        for full in completed_beginnings(p):
            lasts[full[:i] + full[i + 1 :]].difference_update(_lasts(full, whole[-1] - 1, len(p)))
        return chain.from_iterable(lasts.values())

    return Forbidden(name, len(whole), occurs_in, bool(after), endings if after else None)


def _marked_mesh(name: str, a: int, b: int, c: int, d: int) -> Forbidden:
    """Occurs at an entry with at least a, b, c and d entries in its four quadrants, from the north-east."""

    def right_quadrants(p: Permutation) -> Iterator[tuple[int, int, int]]:
        """Each entry that has enough on its left, with how many on its right are larger and smaller."""
        earlier = 0  # bit v is set once the value v has occurred
        for i, entry in enumerate(p):
            larger_left = (earlier >> entry).bit_count()
            if larger_left >= b and i - larger_left >= c:
                yield entry, len(p) - entry - larger_left, entry - 1 - i + larger_left
            earlier |= 1 << entry

    def occurs_in(p: Permutation) -> bool:
        return any(larger >= a and smaller >= d for _, larger, smaller in right_quadrants(p))

    def endings(p: Permutation) -> Iterator[int]:
        for entry, larger, smaller in right_quadrants(p):
            if larger + 1 >= a and smaller >= d:
                yield from range(entry + 1, len(p) + 2)
            if larger >= a and smaller + 1 >= d:
                yield from range(1, entry + 1)
        if a == d == 0:
            yield from range(c + 1, len(p) + 2 - b)

    return Forbidden(name, 2, occurs_in, endings=endings)


def _letters(digits: str) -> Permutation:
    pattern = tuple(map(int, digits[:10]))
    if sorted(pattern) != list(range(1, len(digits) + 1)):
        raise InputError(f"a pattern of permutations has each of 1, 2, ..., k once, unlike '{digits[:40]}'")
    return pattern


def read_pattern(text: str) -> Forbidden:
    r"""The pattern written as `2143`, `23-1-4`, `\underline{23}14`, `21\bar{3}54` or `MMP(0,2,0,2)`."""
    if re.fullmatch(r"(?:[0-9]|\\underline\{[0-9]+\})+", text):
        return _vincular(text, [block or letter for block, letter in re.findall(r"\{(\d+)\}|(\d)", text)])
    if re.fullmatch(r"[0-9]+(-[0-9]+)+", text):
        return _vincular(text, text.split("-"))
    if match := re.fullmatch(r"([0-9]*)\\bar\{([0-9])\}([0-9]*)", text):
        return _barred(text, *match.groups())
    if match := re.fullmatch(r"MMP\(([0-9]), *([0-9]), *([0-9]), *([0-9])\)", text):
        return _marked_mesh(text, *map(int, match.groups()))
    raise InputError(
        f"'{text[:40]}' is not a pattern of permutations; "
        r"write it as 2143, 23-1-4, 21\bar{3}54 or 'MMP(0,2,0,2)'"
    )


def rmin(p: Permutation) -> int:
    """The number of right-to-left minima."""
    return len(set(accumulate(reversed(p), min)))


def cycles(p: Permutation) -> int:
    """The number of cycles."""
    image, count = dict(enumerate(p, 1)), 0
    while image:
        _, i = image.popitem()
        while i in image:
            i = image.pop(i)
        count += 1
    return count


class Permutations(Family[Permutation]):
    """The permutations that contain nothing in `forbidden`."""

    def __init__(self, *forbidden: Forbidden) -> None:
        self.forbidden = forbidden
        self.statistics = {
            "asc": lambda p: sum(map(lt, p, p[1:])),
            "cycles": cycles,
            "des": lambda p: sum(map(gt, p, p[1:])),
            "ides": lambda p: sum(p.index(value) > p.index(value + 1) for value in range(1, len(p))),
            "inv": lambda p: sum(a > b for a, b in combinations(p, 2)),
            "rmin": rmin,
        }

    def avoiding(self, patterns: Sequence[str]) -> "Permutations":
        return Permutations(*self.forbidden, *map(read_pattern, patterns))

    def of_size(self, n: int, budget: Budget) -> Iterable[Permutation]:
        if not self.forbidden:
            return permutations(range(1, n + 1))
        level: list[Permutation] = [()]
        for length in range(1, n + 1):
            tests = [pattern for pattern in self.forbidden if pattern.persistent or length == n]
            work = length * (2 + sum(pattern.work(length) for pattern in tests))
            shorter, level = level, []
            # For each last entry: itself, and then what each value of the prefix becomes.
            tables = {
                last: (last, *range(1, last), *range(last + 1, length + 1)) for last in range(1, length + 1)
            }
            for p in shorter:
                budget.spend(work)
                banned = {last for pattern in tests if pattern.endings for last in pattern.endings(p)}
                extended = itemgetter(*p, 0) if p else tuple
                longer = [extended(table) for last, table in tables.items() if last not in banned]
                for pattern in tests:
                    longer = longer if pattern.endings else [q for q in longer if not pattern.occurs_in(q)]
                level += longer
        return level

    def objection(self, candidate: Permutation, budget: Budget) -> str | None:
        if sorted(candidate) != list(range(1, len(candidate) + 1)):
            return f"is not a permutation of 1..{len(candidate)}"
        for pattern in self.forbidden:
            budget.spend(50 * pattern.work(len(candidate)))  # the copies of the pattern are not made yet
            if pattern.occurs_in(candidate):
                return f"contains {pattern.name}"
        return None


NOT_UP_DOWN = Forbidden(
    "a step that breaks p1 < p2 > p3 < ...",
    1,
    lambda p: any(map(gt, p[::2], p[1::2])) or any(map(lt, p[1::2], p[2::2])),
)
