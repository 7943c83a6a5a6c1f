"""From a parse tree to a statement: the connectives, the quantifiers, and where each letter is chosen.

A letter that no quantifier names is chosen by the match. It is one position in all the parts of an `and`,
and it is chosen afresh in each alternative of an `or` and under each `not`.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

from invseq_rules.core.errors import InputError
from invseq_rules.language.shapes.chains import backward_run, chain_text, read_chain
from invseq_rules.language.shapes.letters import (
    SPARE_LETTERS,
    LetterScope,
    is_bound,
    letters_of,
    offered,
    shared,
    turning_points,
)
from invseq_rules.language.shapes.logic import ORIGIN, Chain, Link, Not, Or, Term
from invseq_rules.language.shapes.notes import Notes, Said, denied, joined
from invseq_rules.language.shapes.peg import Phrase
from invseq_rules.language.shapes.quantifiers import (
    check_commas,
    inside_bounds,
    overreach,
    quantify,
    value_letters,
    widened,
)
from invseq_rules.language.shapes.reach import check_dots, check_reach
from invseq_rules.language.shapes.sentences import read_sentence

_PAST_THE_END, _BEFORE_THE_START = " (true past the end)", " (false before the start)"


def read_statement(phrase: Phrase, notes: Notes, spare: Sequence[str] = SPARE_LETTERS) -> Said:
    """The statement, with no free letter, of a whole shape. It may add `spare` letters of its own."""
    reader = _Reader(notes, spare)
    said = reader.read(phrase, LetterScope())
    if torn := sorted(reader.chosen & reader.quantified):
        raise InputError(
            f"'{torn[0]}' is used both inside and outside its 'for'; "
            "put parentheses around all that the 'for' covers, or use another letter"
        )
    return said


class _Reader:
    """Reads statements, and notes which letters were ever chosen by the match and which by a `for`."""

    def __init__(self, notes: Notes, spare: Sequence[str]) -> None:
        self.notes = notes
        self.spare = spare
        self.chosen: set[str] = set()
        self.quantified: set[str] = set()

    def read(self, phrase: Phrase, scope: LetterScope) -> Said:
        check_reach(phrase, self.notes)
        if phrase.kind in ("conjunction", "disjunction", "implication"):
            phrase = widened(phrase, scope)
        noted = len(self.notes.parts)
        match phrase.kind:
            case "disjunction":
                said = self._disjunction(phrase, scope)
            case "negation":
                said = denied(self.read(phrase.parts()[0], scope.negated())._replace(is_loose=True))
            case "implication":
                said = self._implication(phrase, scope)
            case "chain":
                said = self._chain(phrase, scope)
            case "conjunction":
                said = self._choose(shared(phrase.parts()), phrase, scope, self._conjunction)
            case "quantified":
                said = self._choose(offered(phrase), phrase, scope, self._quantified)
            case _:
                said = self._choose(offered(phrase), phrase, scope, self._sentence)
        if "expanded" in phrase.tags:  # its inner parts are not the author's
            del self.notes.parts[noted:]
        if not (is_bound(phrase) and said.statement.free):
            self.notes.part(said.text, said.statement)
        return said

    def _choose(
        self,
        letters: list[str],
        phrase: Phrase,
        scope: LetterScope,
        read: Callable[[Phrase, LetterScope], Said],
    ) -> Said:
        """`phrase` holds for some choice of those `letters` that are new."""
        new = scope.new(letters)
        if not new:
            return read(phrase, scope)
        return self._for_some(new, [], phrase, scope, read(phrase, self._with_chosen(new, phrase, scope)))

    def _with_chosen(self, letters: list[str], phrase: Phrase, scope: LetterScope) -> LetterScope:
        for letter in letters:
            if letter not in letters_of(phrase, subscripts_only=True):
                raise InputError(f"'{letter}' is the position of no entry; did you mean e{letter}?")
        self.chosen.update(letters)
        return replace(
            scope,
            chosen=scope.chosen.union(letters),
            unordered=scope.unordered.union(letters),
            decided_if_true=scope.decided_if_true.union(_witnesses(letters, phrase, scope)),
        )

    def _for_some(
        self, new: list[str], order: list[Chain], phrase: Phrase, scope: LetterScope, body: Said
    ) -> Said:
        """Say that the match chooses `new`. Outside a chain with dots, people often mean every position."""
        said = quantify("some", new, order, body)
        if scope.is_positive and not scope.warned_of.union(turning_points(phrase)).issuperset(new):
            other = quantify("all", new, order, body).text.replace(_PAST_THE_END, "")
            self.notes.two_meanings(phrase.source, said.text, other)
        return said

    def _chain(self, phrase: Phrase, scope: LetterScope) -> Said:
        letters = letters_of(phrase)
        if scope.chosen.intersection(letters):
            return self._choose(letters, phrase, scope, self._ordered_chain)
        inner = self._with_chosen(scope.new(letters), phrase, scope)
        new = scope.new(letters_of(phrase, subscripts_only=True))
        if not new:
            return self._plain_chain(phrase, scope, [])
        order = [_in_order(*new)]
        said = self._for_some(new, order, phrase, scope, self._plain_chain(phrase, inner, order))
        return said._replace(statement=replace(read_chain(phrase), chosen=tuple(new)))

    def _ordered_chain(self, phrase: Phrase, scope: LetterScope) -> Said:
        letters = [letter for letter in letters_of(phrase, subscripts_only=True) if letter in scope.chosen]
        order = [_in_order(a, b) for a, b in combinations(letters, 2) if b in scope.unordered]
        bounds = [Said(bound, chain_text(bound)) for bound in order]
        return joined("and", [*bounds, self._plain_chain(phrase, scope, order)])

    def _plain_chain(self, phrase: Phrase, scope: LetterScope, order: list[Chain]) -> Said:
        """A chain whose letters all stand for positions, with a remark if it matters how it ends."""
        chain, scope = read_chain(phrase), replace(scope, bounds=(*scope.bounds, *order))
        for link, (start, end) in zip(chain.links, pairwise(chain.terms), strict=True):
            if link.is_run and scope.knows(end, start) and not scope.knows(start, end):
                raise backward_run(phrase)
        text = plain = chain_text(chain)
        check_dots(phrase, plain, self.notes)
        for letter in sorted(chain.free & (scope.decided_if_true | scope.decided_if_false)):
            truth = letter in scope.decided_if_true
            remark = _PAST_THE_END if truth else _BEFORE_THE_START
            bounds = inside_bounds([letter], phrase, truth, scope)
            if bounds and remark not in text:
                text += remark
                if not phrase.parts("remark"):
                    self.notes.warnings.append(
                        f"'{plain}' is {remark[2:-1]}, and {letter} reaches that far; give {letter} the "
                        f"range '{chain_text(read_chain(bounds[0]))}', or write '{plain}{remark}'"
                    )
        return Said(chain, text)

    def _disjunction(self, phrase: Phrase, scope: LetterScope) -> Said:
        free = [
            letter for letter in scope.new(shared(phrase.parts())) if letter not in turning_points(phrase)
        ]
        inner = replace(scope, warned_of=scope.warned_of.union(free))
        said = joined("or", [self.read(part, inner) for part in phrase.parts()])
        if scope.is_positive and not scope.warned_of.issuperset(free):
            self.notes.two_meanings(phrase.source, said.text, f"for all {', '.join(free)}: {phrase.source}")
        return said

    def _conjunction(self, phrase: Phrase, scope: LetterScope) -> Said:
        said, scope = [], scope.knowing(*phrase.parts())
        for part in phrase.parts():
            said.append(self.read(part, scope))
            introduced = set(offered(part)).intersection(letters_of(part, subscripts_only=True))
            scope = replace(scope, unordered=scope.unordered - introduced)
        return joined("and", said)

    def _implication(self, phrase: Phrase, scope: LetterScope) -> Said:
        """If a letter stands on both sides of `then`, those of the condition run over all positions."""
        condition, consequence = phrase.parts()
        common = scope.new(shared([condition, consequence]))
        ranges = Phrase("ranges", ())
        if condition.kind == "quantified" and "some" in condition.tags:
            reused = set(scope.new(letters_of(condition.parts()[0]))).intersection(letters_of(consequence))
            if reused.intersection(common) or (reused and "whenever" in phrase.tags):
                ranges, condition = condition.parts()
        if common or ranges.children:
            listed = [Phrase("chain", (Term(x),)) for x in scope.new([*offered(condition), *common])]
            ranges = replace(ranges, children=(*ranges.children, *listed))
            body = Phrase("implication", (condition, consequence), phrase.source)
            return self.read(Phrase("quantified", (ranges, body, "all", "inside"), phrase.source), scope)
        met = self.read(condition, scope.negated())
        given = condition.parts() if condition.kind == "conjunction" else [condition]
        known = [part for part in given if not scope.new(letters_of(part))]
        follows = self.read(consequence, scope.knowing(*known))
        return Said(
            Or((Not(met.statement), follows.statement)), f"if {met.closed} then {follows.closed}", True
        )

    def _quantified(self, phrase: Phrase, scope: LetterScope) -> Said:
        listed, body = phrase.parts()
        letters, ranges, is_some = scope.new(letters_of(listed)), listed.parts(), "all" not in phrase.tags
        if not letters:
            raise InputError(
                "a 'for' names no new position letter; "
                "put parentheses around all that it covers, or use another letter"
            )
        if "any" in phrase.tags and not scope.is_positive:
            raise InputError(
                "'for any' has two meanings in a denial or a condition; write 'for all' or 'for some'"
            )
        self.quantified.update(letters)
        inner = replace(scope, quantified=scope.quantified.union(letters)).knowing(*ranges)
        check_commas(listed, letters, scope, self.notes)
        deciding = _witnesses(letters, body, scope) if is_some else letters
        if "inside" in phrase.tags:
            stated = body.parts()[0] if body.kind == "implication" and not is_some else body
            given = stated.parts() if stated.kind == "conjunction" else [stated]
            is_given = is_some or body.kind == "implication"
            ranges += inside_bounds(deciding, body, is_some, inner.knowing(*given * is_given))
            inner = inner.knowing(*ranges)
        if is_some:
            inner = replace(inner, decided_if_true=inner.decided_if_true.union(deciding))
        else:
            inner = replace(inner, decided_if_false=inner.decided_if_false.union(deciding))
        for letter in value_letters(letters, ranges, body):
            ranges.append(Phrase("chain", (Term(letter), ">=", Term(ORIGIN, 1))))
            self.notes.warnings.append(
                f"'{letter}' runs over the positions 1 to n, so it is never 0; give it the range "
                f"'{letter} >= 1' if you mean that, or write an entry such as e{letter} for the value"
            )
        bounds = list(map(read_chain, ranges))
        for bound in overreach(letters, bounds):
            bounds.append(bound)
            self.notes.warnings.append(
                f"'{bound.terms[0].letter}' runs over the positions 1 to n and no further; "
                f"write '{chain_text(bound)}', and give any other case as an alternative"
            )
        stated_body = self.read(body, inner)
        said = quantify("some" if is_some else "all", letters, bounds, stated_body)
        if "plain" in phrase.tags and body.kind == "chain" and turning_points(body).issuperset(letters):
            self.notes.two_meanings(
                phrase.source, said.text, quantify("some", letters, bounds, stated_body).text
            )
        return said

    def _sentence(self, phrase: Phrase, scope: LetterScope) -> Said:
        def read_inner(inner: Phrase, notes: Notes) -> Said:
            if outer := [letter for letter in letters_of(inner) if not scope.new(letter)]:
                raise InputError(
                    f"'{outer[0]}' is a position of the whole sequence, and 'satisfy' numbers "
                    "the entries afresh; use another letter"
                )
            return read_statement(inner, notes, unused)

        unused = [x for x in scope.new(self.spare) if x not in letters_of(phrase)]
        return read_sentence(phrase, read_inner, unused, self.notes)


def _witnesses(letters: list[str], phrase: Phrase, scope: LetterScope) -> list[str]:
    """Those of some `letters` that should not reach the end. The turning point of a printed chain may."""
    return [letter for letter in letters if not (scope.is_positive and letter in turning_points(phrase))]


def _in_order(*letters: str) -> Chain:
    return Chain(tuple(map(Term, letters)), (Link("<="),) * (len(letters) - 1))
