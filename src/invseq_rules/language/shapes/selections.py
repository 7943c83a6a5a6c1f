"""Selections of entries, their qualities, and references to other entries."""

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from invseq_rules.core.errors import InputError
from invseq_rules.language.shapes import entries
from invseq_rules.language.shapes.chains import term_text
from invseq_rules.language.shapes.entries import IT, OTHER, SUBJECT, THIS, THIS_ENTRY, among, at_position
from invseq_rules.language.shapes.logic import (
    LENGTH,
    OPPOSITE,
    ORIGIN,
    Not,
    Related,
    Selection,
    Statement,
    Term,
    both,
    compare,
    exists,
)
from invseq_rules.language.shapes.notes import Notes, Said, denied, joined
from invseq_rules.language.shapes.peg import Phrase
from invseq_rules.language.shapes.wording import check_attachment, check_qualities

SIDES = {"before": "<", "after": ">"}
BY_VALUE = {"values", "distinct", "firsts"}
"""The tags of a selection that keeps the first entry of each value."""
_SIZES = {
    "=": "equal to",
    "!=": "different from",
    "<": "less than",
    ">": "greater than",
    "<=": "at most",
    ">=": "at least",
}
_NOUNS = ("kind", "record", "numeral")


class Named(NamedTuple):
    """Some entries, and what the plain notation calls them."""

    selection: Selection
    text: str


@dataclass(frozen=True)
class Selector:
    """Reads the phrases of one sentence. After an opening such as "after each zero", it has a `stretch`."""

    notes: Notes
    stretch: tuple[Statement, ...] = ()
    has_opening: bool = False
    in_reference: bool = False
    is_demanded: bool = False
    """Whether the quality is asked of every entry, so that an entry with no neighbour should not fail it."""

    def selection(self, phrase: Phrase, is_plural: bool, matters: str = "") -> Named:
        """The entries that `phrase` selects. What `matters` of them is their "place", "number" or neither."""
        tags, nouns, narrowing = phrase.tags, phrase.parts(*_NOUNS), phrase.parts("narrowing")
        if phrase.parts("further"):
            raise InputError(f"say where '{phrase.source}' lie, as in 'the entries after ej'")
        repeated = phrase.parts("repeated")
        check_attachment(narrowing if not self.in_reference else [], self.notes)
        narrower = replace(self, is_demanded=False)
        before = [narrower.quality(part) for part in phrase.parts("adjective")]
        after = [narrower.quality(part, is_plural) for part in repeated + narrowing]
        qualities = [said.statement for said in (*before, *map(narrower.quality, nouns), *after)]
        selected = Selection(THIS, self.of_subject(both(*self.stretch, *qualities)))
        extremes = [tag for tag in tags if tag in entries.EXTREMES]
        noun = entries.noun_text(nouns[0], is_plural) if nouns else "entries" if is_plural else "entry"
        words = [*extremes, *(said.text for said in before), noun]
        is_by_value = not BY_VALUE.isdisjoint(tags)
        if is_by_value:
            selected = entries.unbeaten(selected, ">", "=")
            if matters == "place" or "last" in tags or nouns:
                words[-1] += " (the first of each value)"
                if "firsts" not in tags and (matters == "place" or "last" in tags):
                    self.notes.two_meanings(
                        _head(phrase, narrowing), " ".join(words), " ".join([*words[:-1], noun])
                    )
            else:
                words[-1] = "values" if is_plural else "value"
        elif matters and repeated:
            self.notes.two_meanings("repeated entries", "entries occurring at least twice", "repeats")
        words += ["(every copy counted)"] * ("copies" in tags and not is_by_value)
        for extreme in reversed(extremes):
            selected = entries.unbeaten(selected, *entries.EXTREMES[extreme])
        return Named(selected, " ".join([*words, *_narrowing_text(after, is_plural)]))

    def of_subject(self, quality: Statement) -> Statement:
        """`quality`, in which "itself" is the entry being described unless that lies in a reference."""
        if self.in_reference or SUBJECT not in quality.free:
            return quality
        return exists(SUBJECT, compare(Term(SUBJECT), "=", Term(THIS)), quality)

    def reference(self, phrase: Phrase, matters: str = "") -> Named:
        """The entries named by a phrase such as "et", "it" or "the first zero", anywhere in the sequence."""
        if phrase.terms:
            if phrase.terms[0].plus:
                raise InputError(
                    f"'{term_text(phrase.terms[0])}' is a number and has no place in the sequence"
                )
            return Named(at_position(phrase.terms[0]), term_text(phrase.terms[0]))
        if not phrase.parts():
            return self._pronoun(phrase.tags[0])
        noun, article = phrase.parts()[0], phrase.tags[0]
        inner = replace(self, stretch=(), in_reference=True).selection(noun, False, matters)
        if article == "the" and matters and not {"first", "last", *BY_VALUE}.intersection(noun.tags):
            article = "each" if phrase.kind == "opening" else "some"
            kept, other = f"{article} {inner.text}", f"the first {inner.text}' or 'the last {inner.text}"
            self.notes.two_meanings(phrase.source, kept, other)
        text = " ".join([article, *(tag for tag in phrase.tags if tag in ("earlier", "later")), inner.text])
        return Named(inner.selection, f"({text})" if noun.parts("narrowing", "repeated") else text)

    def _pronoun(self, word: str) -> Named:
        if word in ("previous", "next"):
            raise InputError(
                f"'the {word} entry' is only compared in size, as in 'at least the {word} entry'"
            )
        if word == "itself" or (word == "it" and self.in_reference and not self.has_opening):
            return Named(at_position(Term(SUBJECT)), "itself")
        if not self.has_opening:
            raise InputError(f"'{word}' needs a sentence that opens with an entry, such as 'after each zero'")
        if word == "it" and self.in_reference:
            self.notes.warnings.append(
                "'it' is read as the entry with which the sentence opens; "
                "write 'that entry' for this, or 'itself' for the subject of the sentence"
            )
        return Named(at_position(Term(IT)), "that entry" if self.in_reference else "it")

    def quality(self, phrase: Phrase, is_plural: bool = False) -> Said:
        """The entry being described has the quality in `phrase`."""
        parts = phrase.parts()
        match phrase.kind:
            case "any_quality" | "all_qualities":
                word = "or" if phrase.kind == "any_quality" else "and"
                each = [self.quality(part, is_plural) for part in parts]
                check_qualities(phrase, word, each, self.notes)
                for said in each:
                    self.notes.part(said.text, self.of_subject(said.statement))
                return joined(word, each)
            case "opposite" | "neither":
                opposite = replace(self, is_demanded=False)
                return denied(joined("or", [opposite.quality(part, is_plural) for part in parts]))
            case "comparison":
                return self._comparison(*parts)
            case "between":
                sides = [Phrase("side", (side,)) for side in ("after", "before")]
                said = joined("and", list(map(self._comparison, sides, parts)))
                if "of place" not in phrase.tags and any(part.terms for part in parts):
                    sizes = " and ".join(
                        f"{w} {p.source}" for w, p in zip(("at least", "at most"), parts, strict=True)
                    )
                    self.notes.two_meanings(phrase.source, said.text, sizes)
                return said
            case "named" | "number":
                return self._comparison(Phrase("size", ("=",)), phrase)
            case "times":
                often = entries.occurs(phrase, self.stretch)
                return often._replace(text=f"occurring {often.text}")
            case "narrowing":
                return self.quality(parts[0], is_plural)
            case "repeated":
                return self.quality(Phrase("times", ("at least", "2")))
            case "adjective":
                return Said(entries.QUALITIES[phrase.tags[0]], phrase.tags[0])
        noun = entries.noun_text(phrase, is_plural)
        article = "" if is_plural else "an " if noun[0] == "a" else "a "
        return Said(entries.of_kind(phrase), article + noun)

    def _comparison(self, how: Phrase, target: Phrase) -> Said:
        word = how.tags[0] if how.tags[0] != "vague" else how.tags[1]
        if how.kind == "size":
            said = self._size(word, target)
            return said._replace(text=f"{_SIZES[word]} {said.text}")
        if target.kind == "number":
            raise InputError(
                f"'{word}' is followed by an entry, such as e{target.tags[0]} or 'a {target.tags[0]}'"
            )
        if {"earlier", "later"}.intersection(target.tags):
            raise InputError(f"'{target.source}' is only compared in size, as in 'at least {target.source}'")
        others, text = self.reference(target, "place")
        if "vague" in how.tags and not (how.kind == "side" and "each" in target.tags):
            self.notes.two_meanings(
                f"{how.source} {target.source}", f"{word} {text}", f"immediately {word} {text}"
            )
        elif how.kind == "next_to":
            if "each" in target.tags:
                raise InputError(f"no entry is '{how.source} {target.source}'; write 'some' for 'each'")
            beside = compare(Term(OTHER), "=", Term(THIS, 1 if word == "before" else -1))
            return Said(exists(OTHER, beside, among(others, OTHER)), f"immediately {word} {text}")
        if "each" in target.tags:
            return Said(Not(Related(THIS, others, OPPOSITE[SIDES[word]])), f"{word} {text}")
        return Said(Related(THIS, others, SIDES[word]), f"{word} {text}")

    def _size(self, relation: str, target: Phrase) -> Said:
        tags = target.tags
        if target.kind == "number":
            return Said(compare(THIS_ENTRY, relation, Term(ORIGIN, int(tags[0]))), tags[0])
        if target.terms and (term := target.terms[0]).plus:
            is_there = compare(Term(term.letter, term.offset), "<=", Term(LENGTH))
            return Said(both(is_there, compare(THIS_ENTRY, relation, term)), term_text(term))
        if tags and tags[0] in ("previous", "next"):
            step = -1 if tags[0] == "previous" else 1
            if self.is_demanded or "if any" in tags:
                return Said(Not(entries.neighbour(OPPOSITE[relation], step)), f"the {tags[0]} entry (if any)")
            return Said(entries.neighbour(relation, step), f"the {tags[0]} entry")
        place = ">" if "earlier" in tags else "<" if "later" in tags else "-"
        others, text = self.reference(target)
        if "each" in tags:
            return Said(Not(Related(THIS, others, place, OPPOSITE[relation])), text)
        return Said(Related(THIS, others, place, relation), text)


def _head(phrase: Phrase, narrowing: list[Phrase]) -> str:
    """The words of a selection up to its noun."""
    return phrase.source.partition(f" {narrowing[0].source}")[0] if narrowing else phrase.source


def _narrowing_text(after: list[Said], is_plural: bool) -> list[str]:
    if not after:
        return []
    said = joined("and", after)
    is_direct = not said.is_loose and said.text.startswith(
        (*SIDES, *_SIZES.values(), "immediately", "occurring")
    )
    is_direct &= not re.match(r"(before|after) \(?each", said.text)
    return [said.text] if is_direct else ["that are" if is_plural else "that is", said.closed]
