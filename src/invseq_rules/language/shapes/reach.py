"""Warnings for a word that could cover more of a shape than it is read to, or less."""

from itertools import pairwise

from invseq_rules.language.shapes.chains import DOTS, chain_text, hints_at_a_pattern, read_chain
from invseq_rules.language.shapes.letters import letters_of
from invseq_rules.language.shapes.notes import Notes
from invseq_rules.language.shapes.peg import Phrase

_WORDS = {"conjunction": "and", "disjunction": "or"}


def check_reach(phrase: Phrase, notes: Notes) -> None:
    """Warn if the outermost word of the statement `phrase` has two reaches."""
    parts = phrase.parts()
    if phrase.kind in _WORDS:
        word = _WORDS[phrase.kind]
        for first, second in pairwise(parts):
            if _is_open(first, "sentence") and first.parts("opening") and _lacks_opening(second):
                opening = first.parts("opening")[0].source
                if first.source.startswith(opening):
                    kept, other = f"({first.source}) {word} ", f"({first.source}) {word} {opening}, "
                    notes.two_meanings(phrase.source, kept + second.source, other + second.source)
            if "comma" in phrase.tags and (_entries(first), _entries(second)) == (
                [False, True],
                [True, False],
            ):
                (low, left), (right, high) = first.terms, second.terms
                each = [(low, first.tags[0], entry, second.tags[0], high) for entry in (left, right)]
                other = " and ".join(chain_text(read_chain(Phrase("chain", row))) for row in each)
                notes.two_meanings(
                    f"{first.source}, {second.source}", f"{first.source} and {second.source}", other
                )
            if _is_open(first, "sentence") and _is_open(second, "sentence"):
                _check_subject(first.parts()[0], second.parts()[0], notes)
        if "comma" in phrase.tags and _is_open(parts[-1], "disjunction"):
            sources = [part.source for part in parts]
            kept = " and ".join(f"({source})" for source in sources)
            notes.two_meanings(phrase.source, kept, " or ".join(sources))
        last = parts[-1]
        if _is_open(last, "implication") and "trailing" in last.tags and not letters_of(last.parts()[0]):
            _warn_of_ending(phrase, last, notes)
    elif phrase.kind == "negation" and _is_open(parts[0], "quantified", "implication"):
        if "trailing" in parts[0].tags and "no" not in parts[0].tags:
            _warn_of_ending(phrase, parts[0], notes)
    elif phrase.kind == "negation" and _is_open(parts[0], "sentence"):
        for properties in parts[0].parts()[0].parts("properties"):
            if properties.tags and properties.source == parts[0].source:  # there is no subject
                _warn_of_tail(phrase, properties, properties.parts()[1], notes)
    elif phrase.kind == "implication":
        _check_implication(phrase, notes)
    elif phrase.kind == "quantified" and "no" in phrase.tags and _is_open(parts[1], *_WORDS):
        last = parts[1].parts()[-1]
        if not letters_of(last):
            _warn_of_tail(phrase, parts[1], last, notes)


def check_dots(chain: Phrase, reading: str, notes: Notes) -> None:
    """Dots repeat one relation between neighbours, whatever the terms before them suggest."""
    row = chain.children
    if any(hints_at_a_pattern(row[: at + 1]) for at, child in enumerate(row) if child == DOTS):
        notes.warnings.append(
            f"'{chain.source}' is read as '{reading}', since dots repeat one relation between neighbours; "
            "write that, or use a quantifier, as in 'for all i: ei = e(i+2)'"
        )


def _check_subject(first: Phrase, second: Phrase, notes: Notes) -> None:
    """In `each positive entry is 1 and unimodal`, the last word has the sequence as subject."""
    is_implied = (
        second.kind == "together" and len(second.parts()) == 1 and second.parts()[0].source == second.source
    )
    if is_implied and first.kind in ("one_by_one", "occurrences") and first.parts("selection")[0].parts():
        rest = second.source.removeprefix("is ")
        notes.two_meanings(
            second.source, f"the sequence is {rest}", f"the {first.parts('selection')[0].source} is {rest}"
        )


def _check_implication(phrase: Phrase, notes: Notes) -> None:
    condition, consequence = phrase.parts()
    if _is_open(consequence, *_WORDS) and "trailing" not in phrase.tags:
        first, *later = consequence.parts()
        for part in later:
            is_unrelated = letters_of(first) and not letters_of(part)
            if is_unrelated or _is_open(part, "implication") or "listing" in consequence.tags:
                _warn_of_tail(phrase, consequence, part, notes)
                break
    if "loose" in phrase.tags and _is_open(condition, "conjunction") and letters_of(condition):
        unrelated = [part for part in condition.parts() if not letters_of(part)]
        if unrelated:
            notes.warnings.append(
                f"'{unrelated[0].source}' is read as part of a condition; write "
                f"'if ({condition.source}) then ({consequence.source})', or put parentheses around the rest"
            )
    if "whenever" not in phrase.tags and _is_open(condition, "quantified") and "trailing" in condition.tags:
        ranges, body = condition.parts()
        again = set(letters_of(consequence.parts()[0])) if consequence.kind == "quantified" else set()
        if "some" in condition.tags and set() < again.intersection(letters_of(ranges)) < again:
            kept = f"if ({condition.source}) then ({consequence.source})"
            other = f"for all {ranges.source}: if {body.source} then {consequence.source}"
            notes.two_meanings(phrase.source, kept, other)


def _warn_of_tail(phrase: Phrase, inner: Phrase, tail: Phrase, notes: Notes) -> None:
    """`phrase` ends in `inner`, and its author may think that it ends before `tail`."""
    opening, cut = phrase.source.removesuffix(inner.source), inner.source.rfind(tail.source)
    word = _WORDS.get(inner.kind) or inner.tags[0]
    head = inner.source[:cut].rstrip().removesuffix(word).rstrip(" ,;")
    notes.two_meanings(
        phrase.source, f"{opening}({inner.source})", f"({opening}{head}) {word} {inner.source[cut:]}"
    )


def _warn_of_ending(phrase: Phrase, last: Phrase, notes: Notes) -> None:
    """The `for` or `if` that ends `phrase` covers one statement, and may be meant for all before it."""
    opening, body = phrase.source.removesuffix(last.source), last.parts()[1].source
    other = f"({opening}{body}){last.source.removeprefix(body)}"
    notes.two_meanings(phrase.source, f"{opening}({last.source})", other)


def _entries(phrase: Phrase) -> list[bool]:
    """For each term of a chain without dots, whether it is an entry."""
    return [term.is_entry for term in phrase.terms if phrase.kind == "chain" and DOTS not in phrase.tags]


def _is_open(phrase: Phrase, *kinds: str) -> bool:
    return phrase.kind in kinds and "closed" not in phrase.tags


def _lacks_opening(phrase: Phrase) -> bool:
    return _is_open(phrase, "sentence") and not phrase.parts("opening")
