"""Warnings for the wordings of a sentence that people use in two senses."""

from itertools import pairwise

from invseq_rules.core.errors import InputError
from invseq_rules.language.shapes.notes import Notes, Said, joined
from invseq_rules.language.shapes.peg import Phrase

_BY_VALUE = {"positive", "zero"}
_ENDS = {"ascent": "ascent bottom", "descent": "descent top"}
_VERBS = {"is", "are", "satisfy", "satisfies", "have", "has"}
_OF_PLACE = {"it", "itself", "previous", "next", "earlier", "later"}


def depends_on_place(quality: Phrase) -> bool:
    """Whether one copy of a value may have `quality` while another lacks it."""
    if quality.kind == "reference":
        return any(
            _OF_PLACE.intersection(inner.tags) for inner in quality.walk() if inner is not quality
        ) or (bool((_OF_PLACE - {"it"}).intersection(quality.tags)))
    if quality.kind in ("adjective", "kind"):
        return quality.tags[0] not in _BY_VALUE
    return quality.kind in ("record", "side", "next_to", "between") or any(
        map(depends_on_place, quality.parts())
    )


def check_qualities(phrase: Phrase, word: str, each: list[Said], notes: Notes) -> None:
    """In `not 0 or 1` and `less than e1 and e2`, the first words may be meant for both qualities."""
    for k, (first, second) in enumerate(pairwise(phrase.parts())):
        if "closed" in (*first.tags, *second.tags):
            continue
        if first.kind == "opposite" and second.kind != "opposite":
            other = f"not ({each[k].text.removeprefix('not ')} {word} {each[k + 1].closed})"
        elif first.kind == "comparison" and second.kind in ("number", "named"):
            how = first.parts()[0]
            if how.tags == ["="]:
                continue
            other = f"{each[k].text} {'and' if how.tags == ['!='] else word} {how.source} {second.source}"
        else:
            continue
        notes.two_meanings(
            f"{first.source} {word} {second.source}", joined(word, each[k : k + 2]).text, other
        )


def check_attachment(narrowing: list[Phrase], notes: Notes) -> None:
    """In `the entries after the first zero before et`, the last phrase may be meant for either noun."""
    for comparison in (part for phrase in narrowing for part in phrase.parts("comparison")):
        reference = comparison.parts()[-1]
        tails = [tail for noun in reference.parts() for tail in noun.parts("narrowing")]
        if tails and "closed" not in reference.tags:
            head = reference.source.removesuffix(tails[-1].source).rstrip()
            notes.two_meanings(reference.source, f"({reference.source})", f"({head}) {tails[-1].source}")


def check_existence(phrase: Phrase, notes: Notes) -> None:
    """`there is a zero after each peak` asks for one zero after them all, not for one after each."""
    for narrowing in phrase.parts("selection")[0].parts("narrowing"):
        comparison = narrowing.parts()[0]
        is_direct = comparison.kind == "comparison" and comparison.source == narrowing.source
        if is_direct and comparison.parts("side") and "each" in comparison.parts()[1].tags:
            rest = " ".join(phrase.source.replace(narrowing.source, "", 1).split())
            notes.two_meanings(narrowing.source, f"that is {narrowing.source}", f"{narrowing.source}, {rest}")


def check_positions(clause: Phrase) -> None:
    """In `each descent is at least 2`, many would take a descent for a position."""
    for noun in (noun for subject in clause.parts("selection") for noun in subject.parts("kind")):
        if (
            noun.tags[0] in _ENDS
            and clause.kind != "tuples"
            and any(p.kind == "number" for p in clause.walk())
        ):
            raise InputError(
                f"'{noun.source}' could be a position or an entry; write '{_ENDS[noun.tags[0]]}'"
            )


def check_denial(properties: Phrase, each: list[Said], notes: Notes) -> None:
    """In `are not unimodal or distinct`, the `not` may be meant for both."""
    for k, (first, second) in enumerate(pairwise(properties.parts())):
        joint = properties.source.partition(first.source)[2].partition(second.source)[0]
        if first.kind == "denied" != second.kind and not _VERBS & {
            *joint.split(),
            *second.source.split()[:1],
        }:
            kept = f" {properties.tags[0]} ".join(said.text for said in each[k : k + 2])
            notes.two_meanings(properties.source, kept, f"{each[k].text} and are not {second.source}")


def check_singular(selection: Phrase, notes: Notes) -> None:
    """`the entry after et` selects all the later entries, and may be meant for the next one."""
    if selection.tags == ["entry"] and (narrowing := selection.parts("narrowing")):
        comparisons = narrowing[0].parts("comparison")
        if comparisons and comparisons[0].parts("side") and narrowing[0].source == comparisons[0].source:
            tail = comparisons[0].source
            notes.two_meanings(f"entry {tail}", f"entries {tail}", f"entry immediately {tail}")
