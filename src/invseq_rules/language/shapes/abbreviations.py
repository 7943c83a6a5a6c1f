"""Formulas that stand for several comparisons: lists and sets of entries, differences, maxima and minima."""

from dataclasses import replace
from itertools import combinations

from invseq_rules.core.errors import InputError
from invseq_rules.language.shapes.chains import FIRST, LAST
from invseq_rules.language.shapes.logic import LENGTH, Term
from invseq_rules.language.shapes.peg import Branch, Phrase

MAX_LISTED = 12


def expanded(phrase: Phrase, spare: str) -> Phrase:
    """The statement that `phrase` is short for. `spare` is a letter that it may quantify."""
    tags, terms = phrase.tags, phrase.terms
    rows: list[tuple[Branch, ...]]
    if len(terms) > MAX_LISTED:
        raise InputError(f"a list of {len(terms)} terms is past the limit of {MAX_LISTED}")
    match phrase.kind:
        case "membership":
            rows = [(terms[0], "!=" if tags else "=", term) for term in terms[1:]]
            return _joined(phrase, rows, needs_all=bool(tags))
        case "each_of" if tags:
            return _joined(phrase, [(term, tags[0], terms[-1]) for term in terms[:-1]], needs_all=True)
        case "each_of":
            relation = "!=" if phrase.parts("distinct") else "="
            return _joined(phrase, [(a, relation, b) for a, b in combinations(terms, 2)], needs_all=True)
        case "difference":
            pairs = [terms, terms[::-1]] if "absolute" in tags else [terms]
            rows = [(left, tags[0], _plus(right, int(tags[1]))) for left, right in pairs]
            return _joined(phrase, rows, needs_all=tags[0] in ("<", "<=", "!="))
        case "extremal":
            return _extremal(phrase, spare)
    # In "all consecutive subsequences i, j, k satisfy i > j < k", the letters are the entries themselves.
    entries = {term.letter: Term(spare, k, is_entry=True) for k, term in enumerate(terms)}
    if len(entries) < len(terms) or any(term != Term(term.letter) or term.letter in LENGTH for term in terms):
        raise InputError(f"'{phrase.source}' must name the entries by different letters other than n")
    room = Phrase("chain", (Term(spare), "<=", Term(LENGTH, 1 - len(terms))))
    return _over(phrase, spare, room, _with_entries(phrase.parts()[0], entries), "all")


def _plus(entry: Term, number: int) -> Term:
    return entry._replace(plus=entry.plus + number)


def _joined(phrase: Phrase, rows: list[tuple[Branch, ...]], needs_all: bool) -> Phrase:
    chains = [Phrase("chain", row, phrase.source) for row in rows]
    kind = "conjunction" if needs_all else "disjunction"
    return chains[0] if len(chains) == 1 else Phrase(kind, (*chains, "closed"), phrase.source)


def _over(phrase: Phrase, spare: str, bound: Phrase, body: Phrase, word: str) -> Phrase:
    ranges = Phrase("ranges", (bound,))
    return Phrase("quantified", (ranges, body, Term(spare), word, "closed"), phrase.source)


def _with_entries(phrase: Phrase, entries: dict[str, Term]) -> Phrase:
    children: list[Branch] = []
    for child in phrase.children:
        if isinstance(child, Term) and child.letter in entries:
            if child.is_entry or phrase.kind != "chain":
                raise InputError(f"'{child.letter}' names an entry here, and cannot be a position as well")
            children.append(_plus(entries[child.letter], child.offset))
        else:
            children.append(_with_entries(child, entries) if isinstance(child, Phrase) else child)
    return replace(phrase, children=tuple(children))


def _extremal(phrase: Phrase, spare: str) -> Phrase:
    """An entry is below a maximum if it is below some of the entries, and above it if it is above all."""
    relation, *rest = phrase.tags
    if relation in ("=", "!="):
        sides = ("<=", ">=") if relation == "=" else ("<", ">")
        others = [child for child in phrase.children if child != relation]
        both = [_extremal(replace(phrase, children=(side, *others)), spare) for side in sides]
        return Phrase("conjunction" if relation == "=" else "disjunction", (*both, "closed"), phrase.source)
    added = sum(-int(tag) if rest[k - 1] == "-" else int(tag) for k, tag in enumerate(rest) if tag.isdigit())
    entry, *listed = phrase.terms
    needs_all = (">" in relation) == ("max" in rest)
    if listed:
        return _joined(phrase, [(entry, relation, _plus(other, added)) for other in listed], needs_all)
    first, *_, last = phrase.parts()[0].terms if phrase.parts() else (FIRST, LAST)
    ends = Term(first.letter, first.offset), Term(last.letter, last.offset)
    body = Phrase("chain", (entry, relation, Term(spare, 0, True, added)), phrase.source)
    bound = Phrase("chain", (ends[0], "<=", Term(spare), "<=", ends[1]))
    return _over(phrase, spare, bound, body, "all" if needs_all else "some")
