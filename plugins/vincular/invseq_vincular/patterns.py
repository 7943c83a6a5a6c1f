"""Vincular patterns, and their notations."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from invseq_rules import Av, InputError, Pattern

Word = tuple[int, ...]


@dataclass(frozen=True)
class Vincular(Pattern):
    """A classical pattern in which each letter with `tied` set must directly follow the one before it."""

    word: Word
    tied: tuple[bool, ...]
    persistent = True

    def __str__(self) -> str:
        if all(self.tied[1:]):
            return "consecutive:" + "".join(map(str, self.word))
        letters = zip(self.word, self.tied, strict=True)
        return "".join(f"{'' if tied else '-'}{letter}" for letter, tied in letters)[1:]

    def occurs_in(self, e: Word) -> bool:
        return self._complete(e, ()) is not None

    def positions(self, e: Word) -> Word | None:
        found = self._complete(e, ())
        return found and tuple(index + 1 for index in found)

    def _complete(self, e: Word, chosen: Word) -> Word | None:
        """The first occurrence that begins with the indices `chosen`."""
        k = len(chosen)
        if k == len(self.word):
            return chosen
        start, stop = chosen[-1] + 1 if chosen else 0, len(e) - len(self.word) + k + 1
        for i in range(start, min(start + 1, stop) if self.tied[k] else stop):
            if all(_sign(e[i] - e[j]) == _sign(self.word[k] - self.word[m]) for m, j in enumerate(chosen)):
                found = self._complete(e, (*chosen, i))
                if found is not None:
                    return found
        return None


@dataclass(frozen=True)
class Relations(Pattern):
    """Three adjacent entries with these two relations between them: any of the consecutive `cases`."""

    relations: tuple[str, str]
    cases: tuple[Vincular, ...]
    persistent = True

    def __str__(self) -> str:
        return f"({','.join(self.relations)})"

    def occurs_in(self, e: Word) -> bool:
        return self.positions(e) is not None

    def positions(self, e: Word) -> Word | None:
        return min(filter(None, (case.positions(e) for case in self.cases)), default=None)


def _sign(number: int) -> int:
    return (number > 0) - (number < 0)


def _from_blocks(blocks: Sequence[str]) -> Pattern:
    """The pattern whose letters are adjacent within each block. With single letters it is classical."""
    (classical,) = Av("".join(blocks)).basis
    (word,) = cast(frozenset[Word], classical.words)
    tied = tuple(index > 0 for block in blocks for index in range(len(block)))
    return Vincular(word, tied) if any(tied) else classical


def read_dashed(text: str) -> Pattern | None:
    """`1-01`: a dash allows a gap, and letters with no dash between them are adjacent."""
    return _from_blocks(text.split("-")) if re.fullmatch(r"[0-9]+(-[0-9]+)+", text) else None


def read_underlined(text: str) -> Pattern | None:
    r"""`\underline{10}0`: letters under one line are adjacent."""
    if "\\underline" not in text:
        return None
    block = r"\\underline\{([0-9]+)\}|([0-9])"
    if not re.fullmatch(f"(?:{block})+", text):
        raise InputError(r"write an underlined pattern as \underline{10}0, without spaces")
    return _from_blocks([underlined or single for underlined, single in re.findall(block, text)])


def read_relations(text: str) -> Pattern | None:
    """`(<=,>)`: no i has e_i <= e_(i+1) > e_(i+2)."""
    if not (match := re.fullmatch(r"\(\s*([<>=!-]{1,2})\s*,\s*([<>=!-]{1,2})\s*\)", text)):
        return None
    first, second = (relation.replace("<>", "!=") for relation in match.groups())
    words = sorted(Av(f"({first},{second},-)").basis.words or ())
    return Relations((first, second), tuple(Vincular(word, (False, True, True)) for word in words))


def read_consecutive(text: str) -> Pattern | None:
    """`consecutive:010`: all letters are adjacent."""
    if not text.startswith("consecutive"):
        return None
    if not (match := re.fullmatch(r"consecutive:([0-9]+)", text)):
        raise InputError("write a consecutive pattern as consecutive:010, without spaces")
    return _from_blocks([match[1]])
