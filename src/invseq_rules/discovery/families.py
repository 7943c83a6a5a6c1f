"""The families of classes that `wilf` sorts."""

from collections.abc import Iterator
from itertools import combinations, product
from math import comb

from invseq_rules.core.errors import InputError
from invseq_rules.core.integers import brief
from invseq_rules.core.notation import MAX_PATTERN_LENGTH, MAX_PATTERNS
from invseq_rules.core.patterns import RELATIONS, Basis, Classical, Triple
from invseq_rules.core.sequences import Word

MAX_FAMILY = 10_000


def patterns_of_length(length: int) -> list[Word]:
    """All classical patterns of a length, in lexicographic order."""
    words: list[Word] = [()]
    for _ in range(length):
        words = [longer for word in words for longer in _extensions(word)]
    return sorted(words)


def _extensions(word: Word) -> Iterator[Word]:
    """`word` with a last entry that repeats one of its values, or is new and takes any rank."""
    values = len(set(word))
    yield from ((*word, value) for value in range(values))
    for value in range(values + 1):
        yield (*(entry + (entry >= value) for entry in word), value)


def _number_of_patterns(length: int) -> int:
    """The ordered Bell number."""
    numbers = [1]
    for m in range(1, length + 1):
        numbers.append(sum(comb(m, k) * numbers[k] for k in range(m)))
    return numbers[length]


def sets_of_patterns(length: int, size: int, *, force: bool = False) -> list[str]:
    """The names of all classes that avoid `size` patterns of `length`."""
    if length > MAX_PATTERN_LENGTH or size > MAX_PATTERNS:
        raise InputError(
            f"a class has at most {MAX_PATTERNS:,} patterns, of length at most {MAX_PATTERN_LENGTH}"
        )
    available = _number_of_patterns(length)
    if size > available:
        raise InputError(
            f"there is no set of {size} patterns of length {length}: there are {available} in all"
        )
    if (classes := comb(available, size)) > MAX_FAMILY and not force:
        number = f"{classes:,}" if classes < 10**30 else brief(classes)
        raise InputError(
            f"the family has {number} classes, past the limit of {MAX_FAMILY:,}; --force overrides this"
        )
    patterns = map(Classical, patterns_of_length(length))
    return [str(Basis(chosen)) for chosen in combinations(patterns, size)]


def relation_triples() -> list[str]:
    """The names of all classes that avoid one triple of relations."""
    return [str(Triple((first, second, third))) for first, second, third in product(RELATIONS, repeat=3)]
