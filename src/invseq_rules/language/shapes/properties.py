"""Sentences about some entries taken together: they increase, are distinct, satisfy a shape, and so on."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

from invseq_rules.core.errors import InputError
from invseq_rules.language.shapes import entries
from invseq_rules.language.shapes.chains import DOTS, FIRST, LAST, term_text
from invseq_rules.language.shapes.entries import THIS, among
from invseq_rules.language.shapes.logic import (
    OPPOSITE,
    Not,
    Related,
    Selection,
    Subsequence,
    Term,
    both,
    compare,
    exists,
)
from invseq_rules.language.shapes.notes import Notes, Part, Said, everywhere, joined
from invseq_rules.language.shapes.peg import Branch, Phrase
from invseq_rules.language.shapes.selections import Named, Selector
from invseq_rules.language.shapes.wording import check_denial, check_singular, depends_on_place

ORDERS = {
    "<": "are strictly increasing",
    "<=": "are weakly increasing",
    ">": "are strictly decreasing",
    ">=": "are weakly decreasing",
    "=": "are equal",
    "!=": "are distinct",
}
_OF_ORDER = ("phases", "distinct", "adjacent", "subsequence", "having")
_MODEL = "model"  # the entry whose copies are looked at


def relations_of(phrase: Phrase) -> list[str]:
    """The relation between neighbours in each phase of words such as "weakly increasing then constant"."""
    for word in phrase.tags:
        if word not in ORDERS:
            raise InputError(f"'{word}' has two meanings; say 'strictly' or 'weakly' before it")
    return phrase.tags


@dataclass(frozen=True)
class Describer:
    """Reads a subject with its properties. `read_shape` reads a shape for it; `unused` are spare letters."""

    selector: Selector
    read_shape: Callable[[Phrase, Notes], Said]
    unused: list[str]

    def describe(self, phrase: Phrase) -> Said:
        properties = phrase.parts()[-1]
        if len(set(properties.tags)) > 1:
            raise InputError(
                f"'{properties.source}' mixes 'and' with 'or'; repeat the subject, in parentheses"
            )
        word, first = (properties.tags or ["and"])[0], properties.parts()[0]
        is_whole = len(phrase.parts()) == 1 and not self.selector.stretch
        if is_whole and properties.parts() == [first] and first.kind == "phases":
            return self.read_shape(self._chain(first), self.selector.notes)
        is_one = not {"first", "last"}.isdisjoint(phrase.parts()[0].tags)
        is_plural = not is_one or bool(properties.parts(*_OF_ORDER, "constant", "denied"))
        subject = group = self._subject(phrase, is_plural)
        if phrase.kind == "by_value":
            is_copy = compare(entries.THIS_ENTRY, "=", Term(_MODEL, is_entry=True))
            group = Named(Selection(THIS, both(among(subject.selection), is_copy)), subject.text)
        is_constant = phrase.kind == "by_value" or subject.text in ("zeros", "largest entries")
        said = [self._property(group.selection, part, is_constant, is_plural) for part in properties.parts()]
        check_denial(properties, said, self.selector.notes)
        if len(said) > 1 and phrase.kind != "by_value":
            for each in said:
                self.selector.notes.part(each.text, each.statement)
        statement = joined(word, said).statement
        if phrase.kind == "by_value":
            models = among(entries.unbeaten(subject.selection, ">", "="), _MODEL)
            statement = Not(exists(_MODEL, models, Not(statement)))
        text = f" {word} ".join(each.text for each in said)
        return Said(statement, f"{'equal' if phrase.kind == 'by_value' else 'the'} {subject.text} {text}")

    def _subject(self, phrase: Phrase, is_plural: bool) -> Named:
        *nouns, properties = phrase.parts()
        if nouns and nouns[0].kind == "span":
            start, *_, end = nouns[0].terms
            low, high = Term(start.letter, start.offset), Term(end.letter, end.offset)
            within = compare(low, "<=", Term(THIS)), compare(Term(THIS), "<=", high)
            text = f"entries {term_text(start)}, ..., {term_text(end)}"
            return Named(Selection(THIS, both(*self.selector.stretch, *within)), text)
        noun = nouns[0] if nouns else Phrase("selection", ())
        is_ordered = any(inner.kind in _OF_ORDER for inner in properties.walk()) or phrase.kind == "by_value"
        if "copies" in phrase.tags or ("all" in phrase.tags and is_ordered):  # all the copies of the values
            noun = replace(noun, children=tuple(child for child in noun.children if child != "values"))
        if "all" not in phrase.tags:
            check_singular(noun, self.selector.notes)
        return self.selector.selection(
            noun, is_plural, "place" if is_ordered or depends_on_place(properties) else ""
        )

    def _property(
        self, subject: Selection, phrase: Phrase, is_constant: bool, is_plural: bool = True
    ) -> Said:
        """The entries of `subject`, taken together, have the property in `phrase`."""
        match phrase.kind:
            case "phases" if len(phrase.tags) == 1:
                (relation,) = relations_of(phrase)
                return Said(entries.pairwise(subject, relation), ORDERS[relation])
            case "phases":
                return self._satisfy(subject, self._chain(phrase))
            case "distinct" | "constant":
                relation = "!=" if phrase.kind == "distinct" else "="
                return Said(entries.pairwise(subject, relation), ORDERS[relation])
            case "denied":
                (inner,) = phrase.parts()
                said = self._property(subject, inner, is_constant)
                verb, _, rest = said.text.partition(" ")
                words = (
                    f"are not {'all ' * (inner.kind != 'phases')}{rest}"
                    if verb == "are"
                    else f"do not {said.text}"
                )
                return Said(Not(said.statement), words)
            case "adjacent":
                if "consecutive" in phrase.tags and not is_constant:
                    raise InputError("'consecutive' could be said of places or of values; write 'adjacent'")
                others = [self.selector.selection(part, True, "place") for part in phrase.parts()]
                inside = Related(THIS, subject, ">"), Related(THIS, subject, "<")
                between = exists(
                    THIS, *(among(other.selection) for other in others), Not(among(subject)), *inside
                )
                return Said(
                    Not(between), " among the ".join(["are adjacent", *(other.text for other in others)])
                )
            case "subsequence":
                return self._satisfy(subject, phrase.parts()[0])
            case "having":
                if not {"no", "at most", "fewer than"}.intersection(
                    (phrase.parts("count") or [phrase])[0].tags
                ):
                    raise InputError(
                        f"'{phrase.source}' is unclear if nothing is selected; write 'there are ...'"
                    )
                return self._satisfy(
                    subject, Phrase("sentence", (replace(phrase, kind="existence"),), phrase.source)
                )
        quality = replace(self.selector, is_demanded=True).quality(phrase, is_plural)
        lacking = Not(self.selector.of_subject(quality.statement))
        return Said(
            Not(exists(THIS, among(subject), lacking)), f"{'are' if is_plural else 'is'} {quality.closed}"
        )

    def _satisfy(self, subject: Selection, shape: Phrase) -> Said:
        inner = Notes(self.selector.notes.warnings)
        said = self.read_shape(shape, inner)
        for part in inner.parts:
            always, never = (everywhere(Subsequence(subject, claim)) for claim in (part.always, part.never))
            self.selector.notes.parts.append(Part(part.text, always, never))
        return Said(Subsequence(subject, said.statement), f"satisfy ({said.text})")

    def _chain(self, phases: Phrase) -> Phrase:
        """The chain with a run for each phase. One phase ends with the entry that begins the next."""
        relations = relations_of(phases)
        if len(relations) > len(self.unused):
            raise InputError(f"'{phases.source}' has too many phases")
        turns = [Term(letter, is_entry=True) for letter in self.unused[: len(relations) - 1]]
        row: list[Branch] = [FIRST]
        for relation, end in zip(relations, [*turns, LAST], strict=True):
            row += [relation, DOTS, relation, end]
        # A step between two phases matters unless it would belong to one of them, whatever its direction.
        if not all(
            set(OPPOSITE[first]) <= set(second) and first != "=" for first, second in pairwise(relations)
        ):
            text = " ".join(term_text(child) if isinstance(child, Term) else str(child) for child in row)
            self.selector.notes.warnings.append(
                f"'{phases.source}' is read as '{text}', where one phase ends with the entry that begins "
                "the next; write that, or a chain with a step between the phases, such as "
                "'e1 < ... < et >= e(t+1) = ... = en'"
            )
        return Phrase("chain", tuple(row), phases.source)
