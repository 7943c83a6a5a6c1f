"""From the parse tree of a sentence in words to a statement."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from invseq_rules.core.errors import InputError
from invseq_rules.language.shapes import entries
from invseq_rules.language.shapes.entries import IT, SUBJECT, THIS, among
from invseq_rules.language.shapes.logic import OPPOSITE, And, Not, Selection, Term, both, compare, exists
from invseq_rules.language.shapes.notes import Notes, Said
from invseq_rules.language.shapes.peg import Phrase
from invseq_rules.language.shapes.properties import ORDERS, Describer, relations_of
from invseq_rules.language.shapes.selections import BY_VALUE, SIDES, Named, Selector
from invseq_rules.language.shapes.wording import check_existence, check_positions, depends_on_place

MAX_ROW = 12


def read_sentence(
    phrase: Phrase, read_shape: Callable[[Phrase, Notes], Said], unused: list[str], notes: Notes
) -> Said:
    """The statement of a `sentence`. `read_shape` reads an inner shape; `unused` are spare letters."""
    (clause,) = [part for part in phrase.parts() if part.kind != "opening"]
    inside = list(phrase.walk())
    if any("one" in part.tags for part in inside) and any(
        p.kind == "selection" and p.parts() for p in inside
    ):
        raise InputError(
            f"'{phrase.source}' could mean a neighbour in the sequence or among the selected entries; write "
            "'the previous entry', or use 'satisfy (each entry is at least the previous one)'"
        )
    check_positions(clause)
    selector = Selector(notes)
    if not phrase.parts("opening"):
        return _Reader(selector, read_shape, unused).clause(clause)
    side, reference = phrase.parts("opening")[0].parts()
    word = side.tags[0]
    if {"some", "earlier", "later"}.intersection(reference.tags):
        raise InputError(f"open the sentence with '{word} each' or '{word} the first'")
    starts = selector.reference(replace(reference, kind="opening"), "place")
    if SUBJECT in starts.selection.free:
        raise InputError(f"'it' stands for no entry in '{reference.source}'")
    selector = Selector(notes, (compare(Term(THIS), SIDES[word], Term(IT)),), has_opening=True)
    said = _Reader(selector, read_shape, unused).clause(clause)
    statement = Not(exists(IT, among(starts.selection, IT), Not(said.statement)))
    return Said(statement, f"{word} {starts.text}, {said.text}", is_loose=True)


@dataclass(frozen=True)
class _Reader(Describer):
    def clause(self, phrase: Phrase) -> Said:
        selector, parts = self.selector, phrase.parts()
        match phrase.kind:
            case "together" | "by_value":
                said = self.describe(phrase)
            case "attribute":
                said = self.describe(Phrase("together", (parts[1], Phrase("properties", (parts[0],)), "all")))
            case "outermost":
                entry = Phrase("selection", tuple(phrase.tags))
                said = self.describe(Phrase("together", (entry, Phrase("properties", tuple(parts)))))
            case "only_repeated":
                repeats = Phrase("selection", (Phrase("kind", ("repeat",)),))
                said = self._counted(Phrase("one_by_one", ("each", repeats, *parts)))
            case "single":
                place, text = selector.reference(Phrase("reference", tuple(phrase.terms)))
                quality = replace(selector, is_demanded=True).quality(parts[0])
                statement = exists(
                    THIS, *selector.stretch, among(place), selector.of_subject(quality.statement)
                )
                said = Said(statement, f"{text} is {quality.closed}")
            case "tuples":
                said = self._tuples(phrase)
            case "value_count":
                bound, number = entries.bound_of(parts[1], "exactly" * (parts[1].tags == ["1"]))
                copies = Phrase("selection", (Phrase("numeral", parts[0].children),))
                said = self._counted(Phrase("existence", (Phrase("count", (bound, str(number))), copies)))
            case _:
                said = self._counted(phrase)
        return said._replace(is_loose=True)

    def _counted(self, phrase: Phrase) -> Said:
        """Each, some, none or so many of the entries exist, have a quality, or occur so often."""
        selector, (noun,), counts = self.selector, phrase.parts("selection"), phrase.parts("count")
        predicate = phrase.parts()[-1]
        bound, number = entries.bound_of(counts[0]) if counts else (phrase.tags[0], 1)
        amount, is_plural = f"{bound} {number}" if counts else bound, number != 1
        matters = "number" if counts else ""
        if phrase.kind == "existence":
            if amount == "each":
                raise InputError("'there are' is followed by no, some, or a number such as 'at most two'")
            check_existence(phrase, selector.notes)
            subject = selector.selection(noun, is_plural, matters)
            said = Said(And(()), f"there {'are' if is_plural else 'is'} {amount} {subject.text}")
        elif phrase.kind == "one_by_one":
            subject = selector.selection(noun, is_plural, "place" if depends_on_place(predicate) else matters)
            quality = replace(selector, is_demanded=amount == "each").quality(predicate, is_plural)
            text = f"{amount} {subject.text} {'are' if is_plural else 'is'} {quality.closed}"
            said = Said(selector.of_subject(quality.statement), text)
        else:
            subject = self._occurring(noun, is_plural) if counts else selector.selection(noun, is_plural)
            often = entries.occurs(predicate, selector.stretch, "at least" if amount == "no" else "")
            if amount == "no" and predicate.tags == ["1"]:
                selector.notes.two_meanings(predicate.source, often.text, "exactly once")
            said = often._replace(text=f"{amount} {subject.text} occur{'s' * (not is_plural)} {often.text}")
        if amount == "each":
            return Said(Not(exists(THIS, among(subject.selection), Not(said.statement))), said.text)
        if not counts:
            bound, number = "at most" if amount == "no" else "more than", 0
        satisfying = Selection(THIS, both(among(subject.selection), said.statement))
        return Said(entries.bounded(bound, number, satisfying), said.text)

    def _occurring(self, noun: Phrase, is_plural: bool) -> Named:
        """The subject of "at most one entry occurs twice", whose author may be counting values."""
        if {*BY_VALUE, "copies"}.intersection(noun.tags):
            return self.selector.selection(noun, is_plural)
        kept, other = (
            self.selector.selection(replace(noun, children=(*noun.children, tag)), is_plural)
            for tag in ("copies", "values")
        )
        self.selector.notes.two_meanings(noun.source, kept.text, other.text)
        return kept

    def _tuples(self, phrase: Phrase) -> Said:
        """No so many entries are equal, or in order, or next to each other."""
        tags, notes = phrase.tags, self.selector.notes
        relations = ["="] * tags.count("=") + [
            r for part in phrase.parts("order") for r in relations_of(part)
        ]
        length = 2 if "two" in tags else int(phrase.parts("number")[0].tags[0])
        length += "longest" in tags
        if "union" in tags:  # Dilworth: k chains cover the entries unless k + 1 of them form an antichain
            length, relations = length + 1, [OPPOSITE[relations[0]]]
        if len(relations) > 1 or not 2 <= length <= MAX_ROW:
            raise InputError(f"'{phrase.source}' must name one order, for 2 to {MAX_ROW} entries")
        noun = (phrase.parts("selection") or [Phrase("selection", ())])[0]
        are_neighbours = "consecutive" in tags or "neighbouring" in tags
        if {"values", "distinct"}.intersection(noun.tags) and (are_neighbours or relations):
            raise InputError(f"'{noun.source}' has two meanings in '{phrase.source}'; write 'entries'")
        subject = self.selector.selection(noun, True, "place" if are_neighbours or relations else "number")
        relation = relations[0] if relations else "-"
        text = f"no {length} {'neighbouring ' * are_neighbours}{subject.text}"
        text = f"{text} {ORDERS[relation]}" if relations else f"there are {text}"
        if "consecutive" in tags and relations and noun.parts():
            other = f"the {subject.text} satisfy (no {length} neighbouring entries {ORDERS[relation]})"
            notes.two_meanings(phrase.source, text, other)
        return Said(Not(entries.has_row(subject.selection, length, relation, are_neighbours)), text)
