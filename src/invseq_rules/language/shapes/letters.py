"""The position letters of a phrase: which it uses, where they are chosen, and what is known of them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from invseq_rules.core.errors import InputError
from invseq_rules.language.shapes.chains import DOTS, read_chain
from invseq_rules.language.shapes.logic import LENGTH, ORIGIN, Chain, Term
from invseq_rules.language.shapes.peg import Phrase

MAX_LETTERS = 8
SPARE_LETTERS = "tsrqpmlkjihgfdcbuvwxyz"
"""For positions that the author does not name, in order of preference."""


class Margins(NamedTuple):
    """How many entries are read before a letter's position, and how many after it."""

    before: int = 0
    after: int = 0


@dataclass(frozen=True)
class LetterScope:
    """The letters that stand for a position already. No chain has yet put those in `unordered` in order."""

    chosen: frozenset[str] = frozenset()
    quantified: frozenset[str] = frozenset()
    unordered: frozenset[str] = frozenset()
    bounds: tuple[Chain, ...] = ()
    """What is known to hold between positions."""
    is_positive: bool = True
    """Whether the phrase is under an even number of negations."""
    decided_if_true: frozenset[str] = frozenset()
    """The letters whose quantifier one position settles by making the phrase true; and by making it false."""
    decided_if_false: frozenset[str] = frozenset()
    warned_of: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        if len(self.chosen | self.quantified) > MAX_LETTERS:
            raise InputError(f"the shape is past the limit of {MAX_LETTERS} position letters in use at once")

    def new(self, letters: Iterable[str]) -> list[str]:
        """Those of `letters` that stand for nothing yet."""
        return [letter for letter in letters if letter not in self.chosen | self.quantified]

    def negated(self) -> "LetterScope":
        """The scope under a `not`, or between `if` and `then`."""
        return replace(
            self,
            unordered=frozenset(),
            is_positive=not self.is_positive,
            decided_if_true=self.decided_if_false,
            decided_if_false=self.decided_if_true,
        )

    def knowing(self, *phrases: Phrase) -> "LetterScope":
        """The scope in which the bounds among `phrases` hold."""
        return replace(self, bounds=(*self.bounds, *map(read_chain, filter(is_bound, phrases))))

    def knows(self, low: Term, high: Term) -> bool:
        """Whether the bounds show that the position of `low` is at most that of `high`.

        >>> scope = LetterScope().knowing(Phrase("chain", (Term("i"), "<", Term("j"))))
        >>> scope.knows(Term("i", 1), Term("n")), scope.knows(Term("j", 1), Term("n"))
        (True, False)
        """
        letters = {low.letter, high.letter, LENGTH} | {t.letter for b in self.bounds for t in b.terms}
        steps = [(Term(ORIGIN, 1), Term(letter), 0) for letter in sorted(letters - {ORIGIN})]
        steps += [(Term(letter), Term(LENGTH), 0) for letter in sorted(letters - {ORIGIN})]
        for bound in self.bounds:
            for (relation, _), (a, b) in zip(bound.links, pairwise(bound.terms), strict=True):
                steps += [(a, b, int(relation == "<"))] if relation in ("<", "<=", "=") else []
                steps += [(b, a, int(relation == ">"))] if relation in (">", ">=", "=") else []
        above = {low.letter: -low.offset}  # how far each letter is known to lie above `low`
        for a, b, gap in steps * (len(letters) + 1):
            if a.letter in above:
                height = above[a.letter] + a.offset + gap - b.offset
                above[b.letter] = max(height, above.get(b.letter, height))
        return high.letter in above and above[high.letter] + high.offset >= 0


def is_bound(phrase: Phrase) -> bool:
    """Whether `phrase` is a chain of positions and numbers, with no entry."""
    return phrase.kind == "chain" and not any(term.is_entry for term in phrase.terms)


def letters_of(phrase: Phrase, subscripts_only: bool = False) -> list[str]:
    """The position letters anywhere in `phrase`, in order of appearance."""
    found = []
    for child in phrase.children:
        if isinstance(child, Phrase):
            found += letters_of(child, subscripts_only)
        elif isinstance(child, Term) and (child.is_entry or not subscripts_only):
            found.append(child.letter)
    return [letter for letter in dict.fromkeys(found) if letter not in (ORIGIN, LENGTH)]


def turning_points(phrase: Phrase) -> set[str]:
    """The letters of the chains with dots in `phrase`, and of its stretches such as `e1, ..., et`."""
    dotted = [inner for inner in phrase.walk() if DOTS in inner.tags or inner.kind == "span"]
    return {letter for inner in dotted for letter in letters_of(inner)}


def offered(phrase: Phrase) -> list[str]:
    """The letters of `phrase` that the match may choose outside it."""
    if phrase.kind in ("negation", "subsequence"):
        return []
    if phrase.kind in ("implication", "quantified"):
        hidden, body = phrase.parts()
        if phrase.terms:  # it names the one letter that it quantifies
            return [letter for letter in letters_of(phrase) if letter != phrase.terms[0].letter]
        kept = letters_of(hidden)
        return [letter for letter in offered(body) if letter not in kept]
    found = {term.letter for term in phrase.terms}.union(*map(offered, phrase.parts()))
    return [letter for letter in letters_of(phrase) if letter in found]


def shared(phrases: list[Phrase]) -> list[str]:
    """The letters that one of `phrases` offers and another uses."""
    used = [letter for phrase in phrases for letter in letters_of(phrase)]
    available = dict.fromkeys(letter for phrase in phrases for letter in offered(phrase))
    return [letter for letter in available if used.count(letter) > 1]


def margins(phrase: Phrase, letter: str, truth: bool) -> Margins:
    """The room that `letter` needs, for `phrase` to have this `truth` by entries that exist.

    A chain is true past the end and false before the start, so only one side matters for each truth.
    """
    parts = phrase.parts()
    match phrase.kind:
        case "chain":
            offsets = [0, *(term.offset for term in phrase.terms if term.is_entry and term.letter == letter)]
            return Margins(after=max(offsets)) if truth else Margins(before=-min(offsets))
        case "negation":
            return margins(parts[0], letter, not truth)
        case "quantified" if truth != ("all" in phrase.tags):
            return margins(parts[1], letter, truth)
        case "conjunction" | "disjunction" | "implication":
            flipped = parts[0] if phrase.kind == "implication" else None
            each = [margins(part, letter, truth != (part is flipped)) for part in parts]
            needs_all = truth == (phrase.kind == "conjunction")
            return Margins(*map(max if needs_all else min, zip(*each, strict=True)))
    return Margins()
