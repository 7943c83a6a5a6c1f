"""From the parse tree to one with few kinds of statement: the many ways to say a thing become one.

What is left is `chain`, `sentence`, `negation`, `conjunction`, `disjunction`, `implication` (the
condition, then the consequence) and `quantified` (the `ranges`, then the body). A phrase in parentheses has
the tag `closed`.
"""

from dataclasses import replace
from itertools import combinations, pairwise

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.language.shapes.abbreviations import expanded
from invseq_rules.language.shapes.chains import DOTS, FIRST, LAST, forwards
from invseq_rules.language.shapes.entries import BY_NEIGHBOUR
from invseq_rules.language.shapes.letters import SPARE_LETTERS, is_bound, letters_of
from invseq_rules.language.shapes.logic import LENGTH, ORIGIN, Term
from invseq_rules.language.shapes.peg import Branch, Phrase

_POSITIVE = Phrase("selection", (Phrase("adjective", ("positive",)),))
_OF_NEIGHBOURS = {
    "adjacent",
    "consecutive",
    "neighbouring",
    "next_to",
    "previous",
    "next",
    "single",
    *BY_NEIGHBOUR,
}


def reduced(phrase: Phrase, spare: str = "") -> Phrase:
    """`phrase` in the fewest kinds. `spare` is a letter that the whole shape does not use."""
    if not spare:
        used = {term.letter for inner in phrase.walk() for term in inner.terms}
        used |= {inner.tags[0] for inner in phrase.walk() if inner.kind == "index"}
        spare = next((letter for letter in SPARE_LETTERS if letter not in used), "")
        if not spare:
            raise InputError("the shape uses too many different letters")
    children = tuple(_child(child, spare) for child in phrase.children)
    phrase = replace(phrase, children=children)
    parts, tags, terms = phrase.parts(), phrase.tags, phrase.terms

    def made(kind: str, *inside: Branch) -> Phrase:
        return Phrase(kind, inside, phrase.source)

    def of_positive(properties: Phrase) -> Phrase:
        return made("sentence", made("together", _POSITIVE, properties))

    match phrase.kind:
        case "shape":
            _check_heading(parts[:-1], parts[-1])
            return parts[-1]
        case "group" | "bracketed":
            return tagged(parts[0], "closed")
        case "either":
            return made("disjunction", *parts, "closed")
        case "listing":
            return made("conjunction", *children, "listing")
        case "chain":
            return forwards(phrase)
        case "named_word":
            return made("chain", FIRST, tags[0], DOTS, tags[0], LAST)
        case "membership" | "each_of" | "difference" | "extremal" | "consecutive":
            short = expanded(phrase, spare)
            return short if phrase.kind == "consecutive" else tagged(short, "expanded")
        case "without_zeros":
            if any(_needs_entries(inner) for inner in phrase.walk()):
                raise InputError(
                    f"'{phrase.source}' is unclear if all entries are 0; speak of 'positive entries'"
                )
            words = {word for inner in phrase.walk() for word in (inner.kind, *inner.tags)}
            if "saturated" in words or ("except" in tags and words & _OF_NEIGHBOURS):
                raise InputError(
                    f"'{phrase.source}' is unclear about whether the zeros keep their places; "
                    "speak of 'positive entries', or write 'the positive entries satisfy (...)'"
                )
            return of_positive(made("properties", made("subsequence", *parts)))
        case "zeros_first":
            late = made("comparison", made("side", "after"), made("reference", "some", _POSITIVE))
            zeros = made("selection", made("kind", "zero"))
            first = made("sentence", made("one_by_one", "no", zeros, late))
            rest = [of_positive(p if p.kind == "properties" else made("properties", p)) for p in parts]
            return made("conjunction", first, *rest, "closed") if rest else first
        case "ranged":
            word = "some" if DOTS in parts[0].tags else "all"
            return _quantified(made("quantified", parts[1], parts[0], word, "inside"))
        case "interval":
            letter, low, high = terms[0], [*map(_number, tags), *terms[1:-1]], terms[-1]
            _check_steps(phrase, low)
            return made("chain", low[0], "<=", letter, "<=", high)
        case "span":
            if any(term.plus for term in terms):
                raise InputError(f"'{phrase.source}' adds to an entry; a subscript is written as in e(t+1)")
            _check_steps(phrase, terms[:-1])
        case "trailing_if":
            condition = made("negation", parts[1]) if "unless" in tags else parts[1]
            return made("implication", condition, _beyond(parts[0], condition), *tags, "trailing", "whenever")
        case "implication":
            return made("implication", parts[0], _beyond(parts[1], parts[0]), *tags)
        case "trailing":
            return _quantified(made("quantified", *parts[1:], parts[0], *tags, "trailing"))
        case "quantified":
            return _quantified(phrase)
    return phrase


def tagged(phrase: Phrase, tag: str) -> Phrase:
    """`phrase` with one more tag. A chain needs none, and its tags are its relations."""
    return phrase if phrase.kind == "chain" else replace(phrase, children=(*phrase.children, tag))


def _child(child: Branch, spare: str) -> Branch:
    if not isinstance(child, Phrase):
        return child
    if child.kind == "sum":
        return child.terms[0]._replace(plus=child.terms[0].plus + int(child.tags[0]))
    if child.kind == "index":
        first, *added = child.tags
        return _number(first) if first.isdigit() else Term(first, int("".join(added) or 0))
    return reduced(child, spare)


def _beyond(phrase: Phrase, condition: Phrase) -> Phrase:
    """`phrase`, in which "later entries" are those after all that `condition` names, if that is clear."""
    named = dict.fromkeys(term for inner in condition.walk() for term in inner.terms if term.is_entry)
    if not named or any(term.offset or term.plus or term.letter == LENGTH for term in named):
        return phrase
    children: list[Branch] = []
    for child in phrase.children:
        if isinstance(child, Phrase) and child.kind == "further":
            side = Phrase("side", child.children)
            places = [Phrase("comparison", (side, Phrase("reference", (term,)))) for term in named]
            children += [Phrase("narrowing", (place,), child.source) for place in places]
        else:
            children.append(_beyond(child, condition) if isinstance(child, Phrase) else child)
    return replace(phrase, children=tuple(children))


def _needs_entries(phrase: Phrase) -> bool:
    """Whether `phrase` would be false of no entries at all, of which a selection has every property."""
    is_lower_bound = phrase.kind == "count" and {"at most", "fewer than"}.isdisjoint(phrase.tags)
    return is_lower_bound or phrase.kind in ("denied", "value_count") or "some" in phrase.tags


def _number(digits: str) -> Term:
    return Term(ORIGIN, int(digits))


def _check_steps(phrase: Phrase, terms: list[Term]) -> None:
    if any(right != left._replace(offset=left.offset + 1) for left, right in pairwise(terms)):
        raise InputError(f"'{shorten(phrase.source)}' must go up in steps of one")


def _check_heading(headings: list[Phrase], body: Phrase) -> None:
    """Words such as "sequences (e(1), ..., e(n)), 0 <= e(i) < i, such that" must add nothing to the claim."""
    for part in headings[0].parts() if headings else ():
        if part.kind == "span":
            uses_n = any(term.letter == LENGTH for inner in body.walk() for term in inner.terms)
            last = part.terms[-1]
            is_usual = part.terms[0] == FIRST and (last == LAST or (last.letter == LENGTH and not uses_n))
        else:
            i = part.terms[-1].letter
            start = (Term(ORIGIN), "<=", Term(i, is_entry=True))
            is_usual = part.children in ((*start, "<", Term(i)), (*start, "<=", Term(i, -1)))
        if not is_usual:
            raise InputError(
                f"'{shorten(part.source)}' is not the usual definition; "
                "a shape is about the sequences e1, ..., en with 0 <= ei < i"
            )


def _quantified(phrase: Phrase) -> Phrase:
    """What a guard says of positions joins the ranges, and what it says of entries joins the body."""
    binder, *guards, body = phrase.parts()
    ranges: list[Branch] = [Phrase("chain", (Term(term.letter),), term.letter) for term in binder.terms]
    ranges += (binder.parts("ranges") or [binder])[0].children if not ranges else ()
    letters = letters_of(binder)
    if "distinct" in binder.tags:
        ranges += [Phrase("chain", (Term(a), "!=", Term(b))) for a, b in combinations(letters, 2)]
    tags = [*phrase.tags, *(["all", "plain"] if not {"all", "some", "no"} & set(phrase.tags) else [])]
    for guard in (guard.parts()[0] for guard in guards):
        conditions = guard.children if guard.kind in ("ranges", "conjunction") else (guard,)
        others = [c for c in conditions if isinstance(c, Phrase) and not is_bound(c)]
        ranges += [c for c in conditions if c not in others]
        if others:
            condition = others[0] if len(others) == 1 else Phrase("conjunction", tuple(others), guard.source)
            kind = "implication" if "all" in tags else "conjunction"
            body = Phrase(kind, (tagged(condition, "closed"), tagged(body, "closed")), phrase.source)
    result = Phrase(
        "quantified", (Phrase("ranges", tuple(ranges), binder.source), body, *tags), phrase.source
    )
    is_ordered = any(is_bound(inner) and inner.tags for inner in result.walk())
    if "tuple" in binder.tags and len(letters) > 1 and ("consecutive" in binder.tags or not is_ordered):
        raise InputError(
            f"say where '{shorten(binder.source)}' lie, as in 'ei, ej with i < j' or 'entries ei, e(i+1)'"
        )
    return Phrase("negation", (result,), phrase.source) if "no" in tags else result
