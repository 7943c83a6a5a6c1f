"""A grammar for a class whose constraints nest, so that it has no succession rule.

A word that starts with the value v is v, then a stay among the values from v up, and then a rest that is
empty or starts lower. The stay is a word of a *frame*, which sees all lower values as one block. Its *exit*
is what remains of the frame once a lower value comes. The lower values wait in the *context*, and the rest is
a word of their *return*: the context joined to the exit. The frames close if no exit keeps many values.

That is the idea of the sweep by frames, for all lengths of a block at once. The two share no code.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Basis

MAX_FRAMES = 100

_OUTER, _NO_OUTER, _ONE, _ANY, _ENDLESS = "o", "-", "1", "*", ">"
"""The kinds of block: the outer values, alive or not; one value; p values; p + 1 so far of endlessly many."""

_Word = tuple[int, int, int]
"""The blocks of two letters, and the sign of the first letter minus the second."""


class FrameTerm(NamedTuple):
    """x u^`split` A B/(1 - u)^`lost`, where A and B are the `unknowns` of a stay and of its rest.

    If it `grows`, D = (A - A(0))/u stands for A. A term with no unknowns is 1/(1 - u)^`lost`.
    """

    lost: int
    unknowns: tuple[int, ...] = ()
    split: bool = False
    grows: bool = False

    def __str__(self) -> str:
        names = [f"{'D' if self.grows and not k else 'A'}_{number}" for k, number in enumerate(self.unknowns)]
        top = " ".join(["x", *["u"] * self.split, *names]) if names else "1"
        return top + "/(1 - u)" * bool(self.lost) + f"^{self.lost}" * (self.lost > 1)


class FrameEquation(NamedTuple):
    """An unknown series is the sum of `terms`. Each term has at most one endless unknown, as its first."""

    endless: bool
    terms: tuple[FrameTerm, ...]


Grammar = Sequence[FrameEquation]
"""An unknown counts the words of a frame that end in one exit: x marks their length, and u marks p.

The first unknown at u = 0 is the series of the class.
"""


class _Frame(NamedTuple):
    """Blocks from the outer one up, and the forbidden words. The `barred` top blocks may not come first."""

    kinds: str
    words: frozenset[_Word]
    barred: int = 0


class _NoGrammar(Exception):
    """The frames do not close."""


def _sign(a: int, b: int) -> int:
    return (a > b) - (a < b)


def _all_words(kinds: str) -> Iterator[_Word]:
    for a, b in product(range(kinds[0] == _NO_OUTER, len(kinds)), repeat=2):
        for sign in (-1, 0, 1) if a == b and kinds[a] != _ONE else (_sign(a, b),):
            yield a, b, sign


def _inherited(kinds: str, origins: Sequence[int], words: frozenset[_Word]) -> frozenset[_Word]:
    """The same words on new blocks, each of which is a part of the old block that is its origin."""
    return frozenset(
        (a, b, sign) for a, b, sign in _all_words(kinds) if (origins[a], origins[b], sign) in words
    )


def _without(frame: _Frame, dead: Iterable[int]) -> tuple[_Frame, int]:
    """The frame without these blocks, and how many of them had a parameter."""
    dead = set(dead)
    kept = [block for block in range(len(frame.kinds)) if not block or block not in dead]
    kinds = "".join(_NO_OUTER if block in dead else frame.kinds[block] for block in kept)
    lost = sum(frame.kinds[block] in (_ANY, _ENDLESS) for block in dead)
    return _Frame(kinds, _inherited(kinds, kept, frame.words)), lost


def _leave(frame: _Frame) -> tuple[_Frame, int]:
    """The exit, which lacks the values that any outer value would kill; and how many parameters it lost."""
    inner = range(1, len(frame.kinds))
    exit_, lost = _without(
        frame, (b for b in inner if frame.kinds[0] == _NO_OUTER or (0, b, -1) in frame.words)
    )
    if exit_.kinds[1:].strip(_ONE):
        raise _NoGrammar
    return exit_, lost


def _cut(state: _Frame, first: int) -> tuple[_Frame, _Frame]:
    """The frame of the blocks from `first` up, and the context, for whose words they are the block `first`.

    A word across the cut must hold for all outer values alike, or start outside and hold for all inner ones.
    """
    kinds, words, _ = state
    outer, inner = range(kinds[0] == _NO_OUTER, first), range(first, len(kinds))
    above = [
        (max(a - first + 1, 0), max(b - first + 1, 0), sign) for a, b, sign in words if max(a, b) >= first
    ]
    frame = {word for word in above if all(word[:2]) or above.count(word) == len(outer)}
    context = {word for word in words if max(word[:2]) < first}
    context |= {(a, first, -1) for a in outer if all((a, b, -1) in words for b in inner)}
    own = _Frame((_OUTER if outer else _NO_OUTER) + kinds[first:], frozenset(frame))
    waiting = _Frame(kinds[:first], frozenset(context))
    if _joined(waiting, own).words != words:
        raise _NoGrammar
    return own, waiting


def _joined(context: _Frame, frame: _Frame) -> _Frame:
    kinds, first = context.kinds + frame.kinds[1:], len(context.kinds)
    lower = _inherited(kinds, [min(block, first) for block in range(len(kinds))], context.words)
    upper = _inherited(kinds, [max(block - first + 1, 0) for block in range(len(kinds))], frame.words)
    return _Frame(kinds, lower | upper, len(frame.kinds) - 1)


def _calls(frame: _Frame, patterns: set[tuple[int, int, int]]) -> Iterator[tuple[FrameTerm, _Frame, _Frame]]:
    """For the values of each block that may come first: their weight, their frame and its context."""
    for block in range(1, len(frame.kinds) - frame.barred):
        kind = frame.kinds[block]
        pieces = kind if kind == _ONE else _ANY + _ONE + kind
        kinds, played = frame.kinds[:block] + pieces + frame.kinds[block + 1 :], block + len(pieces) // 2
        origins = [*range(block), *[block] * len(pieces), *range(block + 1, len(frame.kinds))]
        words = _inherited(kinds, origins, frame.words)
        dead = [b for a, b, _ in words if a == played]
        words |= {
            w for w in _all_words(kinds) if (_sign(played, w[0]), _sign(played, w[1]), w[2]) in patterns
        }
        state, lost = _without(_Frame(kinds, words), dead)
        term = FrameTerm(lost, split=kind == _ANY, grows=kind == _ONE and _ENDLESS in state.kinds)
        yield term, *_cut(state, played - sum(0 < b < played for b in dead))


class _Closure:
    """The terms of each frame and exit. An unknown gets its number when it gets its first term."""

    def __init__(self, patterns: set[tuple[int, int, int]], budget: Budget) -> None:
        self._patterns, self._budget = patterns, budget
        self._exits: dict[_Frame, dict[_Frame, int]] = defaultdict(dict)
        self._endless: list[bool] = []

    def _number(self, frame: _Frame, exit_: _Frame) -> int:
        if exit_ not in self._exits[frame]:
            self._exits[frame][exit_] = len(self._endless)
            self._endless.append(_ENDLESS in frame.kinds)
        return self._exits[frame][exit_]

    def _terms(self, frame: _Frame) -> Iterator[tuple[int, FrameTerm]]:
        """The terms that the exits so far give to the unknowns of `frame`."""
        self._budget.spend(30 * len(frame.kinds) ** 2)
        exit_, lost = _leave(frame)
        yield self._number(frame, exit_), FrameTerm(lost)
        for term, callee, context in _calls(frame, self._patterns):
            for left, stay in list(self._exits[callee].items()):
                dead = range(len(context.kinds) * (left.kinds[0] == _NO_OUTER))
                back, lost = _without(_joined(context, left), dead)
                for exit_, rest in list(self._exits[back._replace(barred=len(left.kinds) - 1)].items()):
                    yield (
                        self._number(frame, exit_),
                        term._replace(lost=term.lost + lost, unknowns=(stay, rest)),
                    )

    def close(self) -> Grammar:
        """Go through the frames until a round finds no new frame and no new exit."""
        self._exits[_Frame(_NO_OUTER + _ENDLESS, frozenset())] = {}
        while len(self._exits) <= MAX_FRAMES:
            before = len(self._exits), len(self._endless)
            terms = [term for frame in list(self._exits) for term in self._terms(frame)]
            if before == (len(self._exits), len(self._endless)):
                return [
                    FrameEquation(endless, tuple(term for owner, term in terms if owner == number))
                    for number, endless in enumerate(self._endless)
                ]
        raise _NoGrammar


def _merged(grammar: Grammar) -> Grammar:
    """The system with one name for all unknowns whose equations are alike, to any depth."""
    kinds = [0] * len(grammar)
    while True:
        renamed = [
            FrameEquation(
                endless,
                tuple(sorted(t._replace(unknowns=tuple(kinds[k] for k in t.unknowns)) for t in terms)),
            )
            for endless, terms in grammar
        ]
        distinct = list(dict.fromkeys(renamed))
        if kinds == (kinds := list(map(distinct.index, renamed))):
            return distinct


def derive_grammar(basis: Basis, budget: Budget) -> Grammar | None:
    """A system that holds for every length. None unless all patterns have length 3 and the frames close.

    >>> from invseq_rules.core.notation import read_basis
    >>> len(derive_grammar(read_basis("101,102"), Budget())), derive_grammar(read_basis("010"), Budget())
    (5, None)
    """
    if basis.words is None or any(len(word) != 3 for word in basis.words):
        return None
    patterns = {(_sign(a, b), _sign(a, c), _sign(b, c)) for a, b, c in basis.words}
    try:
        return _merged(_Closure(patterns, budget).close())
    except _NoGrammar:
        return None


def system_lines(grammar: Grammar) -> list[str]:
    """The equations as text.

    >>> system_lines([FrameEquation(True, (FrameTerm(1), FrameTerm(0, (0, 1), grows=True)))])
    ['A_0 = 1/(1 - u) + x D_0 A_1']
    """
    return [f"A_{number} = {' + '.join(map(str, terms))}" for number, (_, terms) in enumerate(grammar)]


def needed(grammar: Grammar, starts: Iterable[int]) -> set[int]:
    """These unknowns, those in their equations, and so on."""
    found = set(starts)
    while more := {other for one in found for term in grammar[one].terms for other in term.unknowns} - found:
        found |= more
    return found
