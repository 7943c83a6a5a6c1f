"""The maps of Yan and Lin from inversion sequences to inversion sequences.

The paper counts positions from 1, so its e_i is `e[i - 1]` here.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from itertools import accumulate

from invseq_rules import InputError

Word = tuple[int, ...]


def fill_zeros(e: Word) -> Word:
    """Theorem 2.13: each zero becomes the nearest positive entry to its left, if there is one."""
    return tuple(accumulate(e, lambda nearest, entry: entry or nearest))


def append_least(e: Word) -> Word:
    """Theorem 2.14: append the least positive entry, or 0 if there is none."""
    return (*e, min(set(e) - {0}, default=0))


def zero_repeats(e: Word) -> Word:
    """Theorems 2.17 and 5.4: each entry that has occurred before becomes 0."""
    return tuple(0 if entry in e[:i] else entry for i, entry in enumerate(e))


def shift(e: Word) -> Word:
    """Theorem 3.1: raise the positive entries by 1, and put a zero in front."""
    return (0, *(entry + (entry > 0) for entry in e))


def rho(e: Word) -> Word:
    """Theorem 3.1: lower the second saturated entry and drop e_1 if that repeats no value, else remove it."""
    j = next(j for j in range(2, len(e) + 1) if e[j - 1] == j - 1)
    if j - 2 not in e:
        return (*e[1 : j - 1], e[j - 1] - 1, *e[j:])
    return (*e[: j - 1], *e[j:])


def rho_inverse(e: Word) -> Word:
    """Theorem 3.1: the inverse of rho as printed, by whether e has a saturated entry besides e_1."""
    l = max(e)
    j = e.index(l) + 1
    if any(e[i] == i for i in range(1, len(e))):
        return (0, *e[: j - 1], l + 1, *e[j:])
    return (*e[: l + 1], l + 1, *e[l + 1 :])


def remove_max(e: Word) -> Word:
    """Theorem 3.1: remove the largest entry."""
    i = e.index(max(e))
    return (*e[:i], *e[i + 1 :])


def phi(e: Word) -> Word:
    """Theorem 5.5: an entry equal to the one before it rises to the largest earlier entry."""
    return tuple(max(e[:i]) if i and entry == e[i - 1] else entry for i, entry in enumerate(e))


def sigma(e: Word) -> Word:
    """Theorem 7.1, sigma_{-1}: drop e_1, and lower the positive entries by 1."""
    return tuple(entry - (entry > 0) for entry in e[1:])


def _deal(e: Word, prefix_length: Callable[[list[int], int], int]) -> Word:
    """Keep the weak left-to-right maxima, and deal the other entries out again to their positions b.

    Position b[j] takes the largest entry left that is below the maximum of the first
    `prefix_length(b, j)` entries of e.
    """
    maxima = list(accumulate(e, max))
    b = [i for i, entry in enumerate(e, 1) if entry < maxima[i - 1]]
    left = sorted([e[i - 1] for i in b])
    f = list(e)
    for j, position in enumerate(b):
        bound = maxima[prefix_length(b, j) - 1]
        if not (below := bisect_left(left, bound)):
            raise InputError(f"no entry below {bound} is left for position {position}")
        f[position - 1] = left.pop(below - 1)
    return tuple(f)


def varphi(e: Word) -> Word:
    """Section 8, after Corteel et al.: f_(b_j) is below max(e_1, ..., e_(b_j - 1))."""
    return _deal(e, lambda b, j: b[j] - 1)


def varphi_as_printed(e: Word) -> Word:
    """The rule with its printed subscript b_(j-1). There is no b_0, so the first step is that of varphi."""
    return _deal(e, lambda b, j: b[j - 1] if j else b[j] - 1)


def zero_early_repeats(e: Word) -> Word:
    """Theorem 8.1: before the last zero, each entry that has occurred before becomes 0."""
    k = max((i for i, entry in enumerate(e) if entry == 0), default=0)
    return (*zero_repeats(e[:k]), *e[k:])


def cyclic_exchange(e: Word, places: Sequence[int]) -> Word:
    """Theorem 8.2: sort the entries at `places` if one is 0, else turn each of their values into the next."""
    old = [e[i] for i in places]
    if 0 in old:
        new = sorted(old)
    else:
        values = sorted(set(old))
        new = [values[(values.index(entry) + 1) % len(values)] for entry in old]
    f = list(e)
    for i, entry in zip(places, new, strict=True):
        f[i] = entry
    return tuple(f)


def psi(e: Word) -> Word:
    """Theorem 8.2: for k = 2, 3, ..., if k is the top of a 210, exchange the smaller entries after it."""
    for k in sorted(set(e) - {0, 1}):
        smaller = [entry for entry in e[e.index(k) :] if entry < k]
        if len(smaller) > 1 and smaller != sorted(smaller):
            e = cyclic_exchange(e, [i for i in range(e.index(k), len(e)) if e[i] < k])
    return e
