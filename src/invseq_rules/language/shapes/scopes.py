"""From a parse tree to a statement: the connectives, the quantifiers, and where each letter is chosen.

A letter that no quantifier names is chosen by the match. It is one position in all the parts of an `and`,
and it is chosen afresh in each alternative of an `or` and under each `not`.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import combinations

from lark import Token

from invseq_rules.core.errors import InputError
from invseq_rules.language.shapes.chains import read_chain, read_term
from invseq_rules.language.shapes.logic import LENGTH, ORIGIN, Not, Or, Statement, Term, both, compare, exists
from invseq_rules.language.shapes.parser import Phrase, parts
from invseq_rules.language.shapes.sentences import read_sentence

MAX_LETTERS = 8


def read_statement(phrase: Phrase) -> Statement:
    """The statement, with no free letter, of a whole shape."""
    reader = _Reader()
    statement = reader.read(phrase, _Scope())
    if torn := sorted(reader.chosen & reader.quantified):
        raise InputError(
            f"'{torn[0]}' is used both inside and outside its 'for'; "
            "put parentheses around all that the 'for' covers, or use another letter"
        )
    return statement


@dataclass(frozen=True)
class _Scope:
    """The letters that stand for a position already. No chain has yet put those in `unordered` in order."""

    chosen: frozenset[str] = frozenset()
    quantified: frozenset[str] = frozenset()
    unordered: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        if len(self.chosen | self.quantified) > MAX_LETTERS:
            raise InputError(f"the shape is past the limit of {MAX_LETTERS} position letters in use at once")

    def new(self, letters: Iterable[str]) -> list[str]:
        """Those of `letters` that stand for nothing yet."""
        return [letter for letter in letters if letter not in self.chosen | self.quantified]


class _Reader:
    """Reads statements, and notes which letters were ever chosen by the match and which by a `for`."""

    def __init__(self) -> None:
        self.chosen: set[str] = set()
        self.quantified: set[str] = set()

    def read(self, phrase: Phrase, scope: _Scope) -> Statement:
        match phrase.data:
            case "statement":
                return Or(tuple(self.read(part, scope) for part in parts(phrase)))
            case "negation":
                return Not(self.read(parts(phrase)[0], replace(scope, unordered=frozenset())))
            case "implication":
                return self._implication(phrase, scope)
            case "chain":
                return self._chain(phrase, scope)
            case "conjunction":
                return self._choose(_shared(parts(phrase)), phrase, scope, self._conjunction)
            case "quantified":
                return self._choose(_offered(phrase), phrase, scope, self._quantified)
        return self._choose(_offered(phrase), phrase, scope, self._sentence)

    def _choose(
        self, letters: list[str], phrase: Phrase, scope: _Scope, read: Callable[[Phrase, _Scope], Statement]
    ) -> Statement:
        """`phrase` holds for some choice of those `letters` that are new."""
        new = scope.new(letters)
        statement = read(phrase, self._with_chosen(new, phrase, scope))
        for letter in reversed(new):
            statement = exists(letter, statement)
        return statement

    def _with_chosen(self, letters: list[str], phrase: Phrase, scope: _Scope) -> _Scope:
        for letter in letters:
            if letter not in _letters(phrase, subscripts_only=True):
                raise InputError(f"'{letter}' is the position of no entry; did you mean e{letter}?")
        self.chosen.update(letters)
        return replace(scope, chosen=scope.chosen.union(letters), unordered=scope.unordered.union(letters))

    def _chain(self, phrase: Phrase, scope: _Scope) -> Statement:
        letters = _letters(phrase)
        if scope.chosen.intersection(letters):
            return self._choose(letters, phrase, scope, self._ordered_chain)
        self._with_chosen(scope.new(letters), phrase, scope)
        return replace(read_chain(phrase), chosen=tuple(scope.new(_letters(phrase, subscripts_only=True))))

    def _ordered_chain(self, phrase: Phrase, scope: _Scope) -> Statement:
        letters = [letter for letter in _letters(phrase, subscripts_only=True) if letter in scope.chosen]
        order = [compare(Term(a), "<=", Term(b)) for a, b in combinations(letters, 2) if b in scope.unordered]
        return both(*order, read_chain(phrase))

    def _conjunction(self, phrase: Phrase, scope: _Scope) -> Statement:
        statements = []
        for part in parts(phrase):
            statements.append(self.read(part, scope))
            introduced = set(_offered(part)).intersection(_letters(part, subscripts_only=True))
            scope = replace(scope, unordered=scope.unordered - introduced)
        return both(*statements)

    def _implication(self, phrase: Phrase, scope: _Scope) -> Statement:
        if shared := scope.new(_shared(parts(phrase))):
            raise InputError(
                f"'{shared[0]}' is on both sides of 'then'; begin with 'for all {shared[0]}:' "
                f"or 'for some {shared[0]}:'"
            )
        condition, consequence = parts(phrase)
        met = self.read(condition, replace(scope, unordered=frozenset()))
        return Or((Not(met), self.read(consequence, scope)))

    def _quantified(self, phrase: Phrase, scope: _Scope) -> Statement:
        quantifier, body = _quantifier_and_body(phrase)
        letters = scope.new(_letters(quantifier))
        if not letters:
            raise InputError(
                "a 'for' names no new position letter; "
                "put parentheses around all that it covers, or use another letter"
            )
        self.quantified.update(letters)
        statement = self.read(body, replace(scope, quantified=scope.quantified.union(letters)))
        is_universal = not parts(quantifier, "some")
        statement = Not(statement) if is_universal else statement
        # Each bound is tested as soon as its letters are known: i < j < k visits a sixth of the triples.
        bounds = [
            compare(left, link.relation, right)
            for chain in map(read_chain, parts(quantifier, "range"))
            for left, link, right in zip(chain.terms, chain.links, chain.terms[1:], strict=False)
        ]
        for letter in reversed(letters):
            due = [bound for bound in bounds if letter in bound.free or letter == letters[0]]
            bounds = [bound for bound in bounds if bound not in due]
            statement = exists(letter, *due, statement)
        return Not(statement) if is_universal else statement

    def _sentence(self, phrase: Phrase, scope: _Scope) -> Statement:
        def read_inner(inner: Phrase) -> Statement:
            if outer := [letter for letter in _letters(inner) if not scope.new(letter)]:
                raise InputError(
                    f"'{outer[0]}' is a position of the whole sequence, and 'satisfy' numbers "
                    "the entries afresh; use another letter"
                )
            return read_statement(inner)

        return read_sentence(phrase, read_inner)


def _quantifier_and_body(phrase: Phrase) -> tuple[Phrase, Phrase]:
    first, second = parts(phrase)
    return (first, second) if first.data == "quantifier" else (second, first)


def _letters(phrase: Phrase, subscripts_only: bool = False) -> list[str]:
    """The position letters anywhere in `phrase`, in order of appearance."""
    found = []
    for child in phrase.children:
        if isinstance(child, Token):
            found += [read_term(child).letter] if child.type == "ENTRY" else []
        elif child.data != "index":
            found += _letters(child, subscripts_only)
        elif not subscripts_only:
            found.append(read_term(child).letter)
    return [letter for letter in dict.fromkeys(found) if letter not in (ORIGIN, LENGTH)]


def _offered(phrase: Phrase) -> list[str]:
    """The letters of `phrase` that the match may choose outside it."""
    match phrase.data:
        case "negation" | "subsequence":
            return []
        case "chain" | "reference" | "named" | "single":
            return _letters(phrase)
        case "implication":
            hidden, body = parts(phrase)
        case "quantified":
            hidden, body = _quantifier_and_body(phrase)
        case _:
            return list(dict.fromkeys(letter for part in parts(phrase) for letter in _offered(part)))
    kept = _letters(hidden)
    return [letter for letter in _offered(body) if letter not in kept]


def _shared(phrases: list[Phrase]) -> list[str]:
    """The letters that one of `phrases` offers and another uses."""
    used = [letter for phrase in phrases for letter in _letters(phrase)]
    offered = dict.fromkeys(letter for phrase in phrases for letter in _offered(phrase))
    return [letter for letter in offered if used.count(letter) > 1]
