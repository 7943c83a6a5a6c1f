"""Counting the sequences that fit a chain, or one of several, by dynamic programming.

A match in progress reads a sequence from the left, guessing on the way where the chain's letters and n
fall. The state of a prefix is the set of all its matches in progress, so a sequence is counted once however
many ways it matches. States do not mention the length, and one pass gives the counts for every n.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from itertools import combinations, pairwise, product
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import RELATIONS
from invseq_rules.language.shapes.logic import LENGTH, ORIGIN, And, AtLeast, Chain, Link, Or, Statement, Term

_Clocks = tuple[int | None, ...]
"""How far ahead of the last entry read each letter lies, or None until that has to be guessed."""

_PREVIOUS, _CURRENT = -2, -1


class _Match(NamedTuple):
    """`memory` has the terms' values while they are needed, then the previous entry if a run is under way.

    The link `broken` is the first that failed. That is forgiven if the chain runs past en before the link.
    """

    clocks: _Clocks
    memory: tuple[int, ...]
    broken: int


class _State(NamedTuple):
    """What matters of a prefix: each chain's matches that can go on, and whether the prefix itself fits."""

    matches: tuple[frozenset[_Match], ...]
    fits: bool


class _Test(NamedTuple):
    """What `link` wants of two places in the memory: `related(left, right + plus)`."""

    link: int
    left: int
    related: Callable[[int, int], bool]
    right: int
    plus: int = 0


class _Move(NamedTuple):
    """What reading one more entry does to a match, whatever the values are."""

    clocks: _Clocks
    tests: tuple[_Test, ...]
    broken: int
    sources: tuple[int | None, ...]
    """For each place in the memory, where its next value comes from."""
    first_unread: int


def alternatives(statement: Statement) -> list[Chain] | None:
    """The chains of which `statement` is the `or`, if it is one and their terms are entries and numbers."""
    if isinstance(statement, Or):
        found = [alternatives(part) for part in statement.parts]
        return [chain for chains in found for chain in chains or ()] if all(found) else None
    chain = _with_letters_chosen(statement)
    return [chain] if chain and all(term.is_entry or term.letter == ORIGIN for term in chain.terms) else None


def _with_letters_chosen(statement: Statement) -> Chain | None:
    """`for some 2 <= t <= s: chain` as a chain that chooses t and s itself. Other bounds give None."""
    letters: list[str] = []
    bounds: list[Statement] = []
    while isinstance(statement, AtLeast) and statement.count == 1:
        letters.append(statement.selection.letter)
        condition = statement.selection.condition
        *due, statement = condition.parts if isinstance(condition, And) and condition.parts else (condition,)
        bounds += due
    if not isinstance(statement, Chain) or (letters and statement.chosen):
        return None
    ordered, early = set(), []
    for bound in bounds:
        if (
            not isinstance(bound, Chain)
            or len(bound.terms) != 2
            or any(term.is_entry for term in bound.terms)
        ):
            return None
        relation = bound.links[0].relation
        low, high = reversed(bound.terms) if ">" in relation else bound.terms
        gap = (
            low.offset - high.offset + (relation in ("<", ">"))
        )  # the high letter less the low is at least this
        if relation in ("=", "!="):
            return None
        if low.letter == ORIGIN and high.letter in letters:
            early += [Term(high.letter, 1 - gap, is_entry=True)] * (
                gap > 1
            )  # a chain reads nothing before e1
        elif gap == 0 and (low.letter, high.letter) in combinations([*letters, LENGTH], 2):
            ordered.add((low.letter, high.letter))
        else:
            return None
    if not ordered.issuperset(pairwise(letters)):
        return None
    links = (*[Link("-")] * len(early), *statement.links)
    return Chain((*early, *statement.terms), links, statement.chosen or tuple(letters))


def chain_counts(chains: list[Chain], n: int, budget: Budget) -> Iterator[int]:
    """The numbers of inversion sequences of the lengths 1, ..., `n` that fit at least one of `chains`.

    >>> from invseq_rules.language.shapes import read_shape
    >>> list(chain_counts(alternatives(read_shape("e1 < ... < et >= ...").statement), 6, Budget()))
    [1, 2, 4, 8, 16, 32]
    """
    matchers = [_Matcher(chain, budget) for chain in chains]
    states = [_State(tuple(frozenset(matcher.start()) for matcher in matchers), fits=False)]
    numbers = {states[0]: 0}
    successors: dict[int, list[int]] = defaultdict(list)

    def successor(number: int, value: int) -> int:
        steps = [each.step(own, value) for each, own in zip(matchers, states[number].matches, strict=True)]
        matches, are_complete = zip(*steps, strict=True)
        state = _State(matches, any(are_complete))
        if state not in numbers:
            numbers[state] = len(states)
            states.append(state)
        return numbers[state]

    level = {0: 1}
    for length in range(1, n + 1):
        longer: dict[int, int] = defaultdict(int)
        for number, count in level.items():
            if any(states[number].matches):
                budget.spend(1 + length // 4)
                row = successors[number]
                row += [successor(number, value) for value in range(len(row), length)]
                for following in row:
                    longer[following] += count
        level = longer
        yield sum(count for number, count in level.items() if states[number].fits)


class _Matcher:
    """The nondeterministic automaton of one chain."""

    def __init__(self, chain: Chain, budget: Budget) -> None:
        self._chain = chain
        self._budget = budget
        self._letters = (ORIGIN, *chain.chosen, LENGTH)
        self._intact = len(chain.terms)
        offsets = [
            [0, *(term.offset for term in chain.terms if term.is_entry and term.letter == letter)]
            for letter in self._letters
        ]
        self._leads = [-min(own) for own in offsets]
        self._lags = [max(own) for own in offsets]
        self._moves = cache(self._find_moves)

    def start(self) -> Iterator[_Match]:
        """The matches before any entry is read. A letter so early that a term precedes e1 is guessed now."""
        terms = self._chain.terms
        memory = (*(0 if term.is_entry else term.offset for term in terms), 0)
        false = [
            k
            for k, (left, right) in enumerate(pairwise(terms))
            if not (left.is_entry or right.is_entry)
            and not RELATIONS[self._chain.links[k].relation](left.offset, right.offset)
        ]
        for guesses in product(*([None, *range(1, lead + 1)] for lead in self._leads[1:])):
            self._budget.spend(20 * len(terms))
            clocks = (0, *guesses)
            early = [k for k, read in enumerate(self._read(clocks, 0)) if read and terms[k].is_entry]
            yield _Match(clocks, memory, min([*false, *early, self._intact]))

    def step(self, matches: frozenset[_Match], value: int) -> tuple[frozenset[_Match], bool]:
        """The matches that go on after one more entry, `value`, and whether one is complete with it."""
        going_on, is_complete, work = set(), False, 0
        for match in matches:
            known, moves = (*match.memory, value), self._moves(match.clocks)
            work += 2 + len(moves) * (1 + len(known) // 8)
            for move in moves:
                broken = match.broken if match.broken < move.broken else move.broken
                for link, left, related, right, plus in move.tests:
                    if link < broken and not related(known[left], known[right] + plus):
                        broken = link
                if broken < move.first_unread:
                    continue
                if move.clocks[-1] == 0:
                    is_complete = True
                else:
                    memory = tuple([0 if source is None else known[source] for source in move.sources])
                    going_on.add(_Match(move.clocks, memory, broken))
        self._budget.spend(work)
        return frozenset(going_on), is_complete

    def _read(self, clocks: _Clocks, ahead: int) -> list[bool]:
        """For each term, whether its value is known after `ahead` more entries."""
        clock = dict(zip(self._letters, clocks, strict=True))
        return [
            not term.is_entry or ((time := clock[term.letter]) is not None and time + term.offset <= ahead)
            for term in self._chain.terms
        ]

    def _find_moves(self, clocks: _Clocks) -> list[_Move]:
        moves = []
        options = [
            [None, lead + 1] if c is None else [c] for c, lead in zip(clocks, self._leads, strict=True)
        ]
        for guessed in product(*options):
            self._budget.spend(len(clocks))
            reached = [clock is not None and clock <= 1 for clock in guessed]
            if reached == sorted(reached, reverse=True):  # the letters weakly increase, up to n
                moves.append(self._move(guessed))
        return moves

    def _move(self, clocks: _Clocks) -> _Move:
        terms, links = self._chain.terms, self._chain.links
        self._budget.spend(10 * len(terms))
        before, after = self._read(clocks, 0), self._read(clocks, 1)
        place = [k if read else _CURRENT for k, read in enumerate(before)]
        sources: list[int | None] = [None if term.is_entry else k for k, term in enumerate(terms)]
        sources.append(None)
        tests, broken = [], self._intact
        for k, (relation, is_run) in enumerate(links):
            if is_run:
                if after[k + 1] and not after[k]:
                    broken = min(broken, k)
                if before[k] and not before[k + 1]:
                    tests.append(_Test(k, _PREVIOUS, RELATIONS[relation], _CURRENT))
                if after[k] and not after[k + 1]:
                    sources[-1] = _CURRENT
            elif after[k] != after[k + 1]:
                waiting = k if after[k] else k + 1
                sources[waiting] = place[waiting]
            elif after[k] and not (before[k] and before[k + 1]):
                plus = terms[k + 1].plus - terms[k].plus
                tests.append(_Test(k, place[k], RELATIONS[relation], place[k + 1], plus))
        # A letter's clock stops once its last term is read, so that matches with the same future are equal.
        ticked = tuple(
            c if c is None else max(c - 1, -lag) for c, lag in zip(clocks, self._lags, strict=True)
        )
        return _Move(ticked, tuple(tests), broken, tuple(sources), [*after, False].index(False))
