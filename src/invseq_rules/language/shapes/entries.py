"""What the words of sentences mean: kinds of entries, and properties of selections, as statements."""

from invseq_rules.core.errors import InputError
from invseq_rules.language.shapes.logic import (
    LENGTH,
    MIRRORED,
    OPPOSITE,
    ORIGIN,
    And,
    AtLeast,
    Not,
    Related,
    Selection,
    Statement,
    Term,
    both,
    compare,
    exists,
)
from invseq_rules.language.shapes.notes import Said
from invseq_rules.language.shapes.peg import Phrase

# Letters that no user can write: the entry being described, the entry with which the sentence opens, the
# sentence's subject, and an entry that is looked at beside the one being described.
THIS, IT, SUBJECT, OTHER = "this", "it", "subject", "other"
THIS_ENTRY = Term(THIS, is_entry=True)
ALL = Selection(THIS, And(()))
IS_COPY = compare(Term(OTHER, is_entry=True), "=", THIS_ENTRY)

EXTREMES = {"first": (">", "-"), "last": ("<", "-"), "smallest": ("-", ">"), "largest": ("-", "<")}
"""The relations in place and in size that such an entry has to no other."""


def neighbour(relation: str, step: int) -> Statement:
    """There is an entry `step` places on, and the entry being described has `relation` to it."""
    is_there = compare(Term(THIS, step), "<=", Term(LENGTH))
    return both(is_there, compare(THIS_ENTRY, relation, Term(THIS, step, is_entry=True)))


BY_NEIGHBOUR = {
    "ascent": neighbour("<", 1),
    "descent": neighbour(">", 1),
    "plateau": neighbour("=", 1),
    "weak ascent": neighbour("<=", 1),
    "weak descent": neighbour(">=", 1),
    "ascent bottom": neighbour("<", 1),
    "descent top": neighbour(">", 1),
    "ascent top": neighbour(">", -1),
    "descent bottom": neighbour("<", -1),
    "peak": both(neighbour(">", -1), neighbour(">", 1)),
    "valley": both(neighbour("<", -1), neighbour("<", 1)),
    "double ascent": both(neighbour(">", -1), neighbour("<", 1)),
    "double descent": both(neighbour("<", -1), neighbour(">", 1)),
}
QUALITIES = {
    "positive": compare(THIS_ENTRY, ">", Term(ORIGIN)),
    "saturated": compare(THIS_ENTRY, "=", Term(THIS, -1)),
    "zero": compare(THIS_ENTRY, "=", Term(ORIGIN)),
    "repeat": Related(THIS, ALL, ">", "="),
    **BY_NEIGHBOUR,
}


def of_kind(noun: Phrase) -> Statement:
    """The entry being described is what `noun` names."""
    if noun.kind == "kind":
        return QUALITIES[noun.tags[0]]
    if noun.kind == "numeral":
        return compare(THIS_ENTRY, "=", Term(ORIGIN, int(noun.tags[0])))
    if noun.tags[0] not in ("weak", "strict"):
        raise InputError(f"say 'strict' or 'weak' before '{' '.join(noun.tags[:2])}'")
    strength, way, extremum = noun.tags[:3]
    beaten = ("<" if extremum == "maximum" else ">") + ("=" if strength == "strict" else "")
    return Not(Related(THIS, ALL, ">" if way == "left-to-right" else "<", beaten))


def noun_text(noun: Phrase, is_plural: bool) -> str:
    text = " ".join(tag for tag in noun.tags if tag != "closed")
    if not is_plural:
        return text
    return text[:-2] + "a" if noun.kind == "record" else text + "s"


def among(selection: Selection, letter: str = THIS) -> Statement:
    """The position `letter` is in `selection`."""
    return Related(letter, selection, "=")


def at_position(term: Term) -> Selection:
    """The one position of `term`, or none if that lies outside the sequence."""
    return Selection(THIS, compare(Term(THIS), "=", Term(term.letter, term.offset)))


def unbeaten(selection: Selection, place: str, size: str) -> Selection:
    """The entries of `selection` that have the relations `place` and `size` to none of its entries."""
    return Selection(THIS, both(among(selection), Not(Related(THIS, selection, place, size))))


def pairwise(selection: Selection, relation: str) -> Statement:
    """Each entry of `selection` has `relation` to each later one."""
    return Not(exists(THIS, among(selection), Related(THIS, selection, "<", OPPOSITE[relation])))


def has_row(selection: Selection, length: int, relation: str, are_neighbours: bool) -> Statement:
    """Some `length` entries of `selection` each have `relation` to the next."""
    ends = selection  # of the rows found so far
    for _ in range(length - 1):
        if are_neighbours:
            previous = exists(OTHER, compare(Term(OTHER), "=", Term(THIS, -1)), among(ends, OTHER))
            extends = both(neighbour(MIRRORED[relation], -1), previous) if relation != "-" else previous
        else:
            extends = Related(THIS, ends, ">", MIRRORED[relation])
        ends = Selection(THIS, both(among(selection), extends))
    return AtLeast(1, ends)


def bounded(bound: str, number: int, selection: Selection) -> Statement:
    """`selection` has "at most" `number` positions, or whatever the `bound` is."""
    reached, passed = AtLeast(number, selection), AtLeast(number + 1, selection)
    return {
        "at least": reached,
        "more than": passed,
        "fewer than": Not(reached),
        "at most": Not(passed),
        "exactly": both(reached, Not(passed)),
    }[bound]


def bound_of(phrase: Phrase, if_bare: str = "") -> tuple[str, int]:
    """The bound and the number of a phrase such as "at most twice"."""
    number = next(int(tag) for tag in phrase.tags if tag.isdigit())
    bounds = [tag for tag in phrase.tags if not tag.isdigit() and tag != "closed"] or [if_bare]
    if len(bounds) > 1 or not bounds[0]:
        raise InputError(f"say one of 'at most', 'at least' or 'exactly' in '{phrase.source}'")
    return bounds[0], number


def occurs(times: Phrase, stretch: tuple[Statement, ...], if_bare: str = "") -> Said:
    """The value of the entry being described occurs so many `times` within `stretch`."""
    bound, number = bound_of(times, if_bare or ("exactly" if times.tags == ["1"] else ""))
    within = [among(Selection(THIS, both(*stretch)), OTHER)] if stretch else []
    text = {1: "once", 2: "twice"}.get(number, f"{number} times")
    return Said(bounded(bound, number, Selection(OTHER, both(*within, IS_COPY))), f"{bound} {text}")
