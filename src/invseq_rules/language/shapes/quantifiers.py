"""The ranges of a quantifier, and how far it reaches."""

from dataclasses import replace
from itertools import pairwise

from invseq_rules.language.shapes.chains import chain_text, read_chain
from invseq_rules.language.shapes.letters import (
    LetterScope,
    is_bound,
    letters_of,
    margins,
    offered,
    turning_points,
)
from invseq_rules.language.shapes.logic import (
    LENGTH,
    MIRRORED,
    ORIGIN,
    Chain,
    Link,
    Not,
    Statement,
    Term,
    compare,
    exists,
)
from invseq_rules.language.shapes.notes import Notes, Said
from invseq_rules.language.shapes.peg import Branch, Phrase


def quantify(word: str, letters: list[str], ranges: list[Chain], body: Said) -> Said:
    """`body` holds for "all" or for "some" positions `letters` within `ranges`."""
    statement: Statement = Not(body.statement) if word == "all" else body.statement
    # Each bound is tested as soon as its letters are known: i < j < k visits a sixth of the triples.
    bounds = [
        compare(left, link.relation, right)
        for chain in ranges
        for link, (left, right) in zip(chain.links, pairwise(chain.terms), strict=True)
    ]
    for letter in reversed(letters):
        due = [bound for bound in bounds if letter in bound.free or letter == letters[0]]
        bounds = [bound for bound in bounds if bound not in due]
        statement = exists(letter, *due, statement)
    text = f"for {word} {ranges_text(letters, ranges)}: {body.closed}"
    return Said(Not(statement) if word == "all" else statement, text, is_loose=True)


def ranges_text(letters: list[str], ranges: list[Chain]) -> str:
    """`i < j`, or where that would not show which letters run, `i, j with t < i < j`."""
    ranges = [chain for chain in ranges if chain.links]
    if len(ranges) == 1 and ranges[0].free == set(letters):
        return chain_text(ranges[0])
    return ", ".join(letters) + (" with " if ranges else "") + " and ".join(map(chain_text, ranges))


def inside_bounds(letters: list[str], body: Phrase, truth: bool, scope: LetterScope) -> list[Phrase]:
    """The further bounds under which a position settles the quantifier only by entries that exist."""
    bounds = []
    for letter in letters:
        before, after = margins(body, letter, truth)
        if before and not scope.knows(Term(ORIGIN, 1), Term(letter, -before)):
            bounds.append(Phrase("chain", (Term(letter), ">", Term(ORIGIN, before))))
        if after and not scope.knows(Term(letter, after), Term(LENGTH)):
            bounds.append(Phrase("chain", (Term(letter), "<", Term(LENGTH, 1 - after))))
    return bounds


def value_letters(letters: list[str], ranges: list[Phrase], body: Phrase) -> list[str]:
    """Those of `letters` that could be 0 and seem to name a value: not subscripts, but beside entries."""
    rows = [inner.children for inner in body.walk() if inner.kind == "chain" and not is_bound(inner)]
    positive = {row[k] for row in rows for k in range(len(row)) if row[k + 1 : k + 3] == (">", Term(ORIGIN))}
    bounds = [chain_text(read_chain(bound)) for bound in ranges if bound.tags]
    settled = set(letters_of(body, subscripts_only=True))
    for x in letters:
        own = [f" {bound} " for bound in bounds if x in bound]
        if f"{x} >= 1" in bounds or (own and not any(f" 0 <= {x}" in b or f"{x} >= 0 " in b for b in own)):
            settled.add(x)
    return [x for x in letters if x not in settled and any(Term(x) in set(row) - positive for row in rows)]


def overreach(letters: list[str], ranges: list[Chain]) -> list[Chain]:
    """The bounds of a position that `ranges` seem to lift, as `0 <= t` does. They hold all the same."""
    links = [
        (a, link.relation, b) for r in ranges for link, (a, b) in zip(r.links, pairwise(r.terms), strict=True)
    ]
    links += [(b, MIRRORED[relation], a) for a, relation, b in links]
    found = []
    for letter in letters:
        for end, last, within in (ORIGIN, 1, ">="), (LENGTH, 0, "<="):
            inwards = 1 if last else -1
            slack = [
                (b.offset - a.offset - last) * inwards + (relation != within)
                for a, relation, b in links
                if (a.letter, b.letter) == (letter, end) and relation[0] == within[0]
            ]
            if max(slack, default=0) < 0:
                found.append(Chain((Term(letter), Term(end, last)), (Link(within),)))
    return found


def check_commas(ranges: Phrase, letters: list[str], scope: LetterScope, notes: Notes) -> None:
    """In `i, j >= 2` and `2 <= i, j < n` a bound is that of one letter, and may be meant for both."""
    rows: list[list[Phrase]] = []
    for previous, child in pairwise(("", *ranges.children)):
        if isinstance(child, Phrase):
            rows += [] if previous == "comma" and _abut(rows[-1][-1], child, letters) else [[]]
            rows[-1].append(child)
    known, wider = scope.knowing(*ranges.parts()), []
    for row in rows:
        listed = [row[0].terms[-1], *(item.terms[0] for item in row[1:])]
        low, high = row[0].children[:-1], row[-1].children[1:]
        if len(row) == 1 or any(term in (*low, *high) for term in listed):
            wider += row
            continue
        each = [Phrase("chain", (*low, term, *high)) for term in listed]
        wider += row if all(_follows(read_chain(bound), known) for bound in each) else each + row[1:-1]
    if wider != ranges.parts():
        kept, other = (ranges_text(letters, list(map(read_chain, r))) for r in (ranges.parts(), wider))
        notes.two_meanings(ranges.source, kept, other)


def _abut(left: Phrase, right: Phrase, letters: list[str]) -> bool:
    """Whether the comma between two ranges may be that of a list of letters."""
    if not {left.terms[-1], right.terms[0]} <= set(map(Term, letters)):
        return False
    others = [*left.terms[:-1], *right.terms[1:]]
    return 1 in (len(left.terms), len(right.terms)) or not any(term.letter in letters for term in others)


def _follows(bound: Chain, scope: LetterScope) -> bool:
    for (relation, _), (a, b) in zip(bound.links, pairwise(bound.terms), strict=True):
        low, high = (b, a) if ">" in relation else (a, b)
        if relation in ("=", "!=") or not scope.knows(
            low._replace(offset=low.offset + len(relation) % 2), high
        ):
            return False
    return True


def widened(phrase: Phrase, scope: LetterScope) -> Phrase:
    """`A or B for all i`, with the `for` put before A as well if A has each of its letters.

    Likewise with `and`, with `if A then B`, and with a `whenever` in the place of the `for`.
    """
    *earlier, last = phrase.parts()
    if last.kind in ("conjunction", "disjunction") and "closed" not in last.tags:
        last = (
            widened(last, scope) if not _reaches_back(earlier, last.parts()[-1], scope) else _around(last, 0)
        )
    if start := _reaches_back(earlier, last, scope):
        whole = replace(phrase, children=(*earlier, last, *phrase.tags))
        return _around(whole, 0 if phrase.kind == "implication" else start - 1)
    return phrase


def _reaches_back(earlier: list[Phrase], last: Phrase, scope: LetterScope) -> int:
    """The number, from 1, of the first of the `earlier` parts that the end of `last` must cover, or 0."""
    if "trailing" not in last.tags or "closed" in last.tags or last.kind not in ("quantified", "implication"):
        return 0
    letters = set(scope.new(letters_of(last.parts()[0])))
    free = [letters.intersection(offered(part)) for part in earlier]
    if "some" not in last.tags:  # in `e1 = ... = et and ej > 0 for j > t`, the match still chooses t
        free = [own - turning_points(part) for own, part in zip(free, earlier, strict=True)]
    return next(k for k, own in enumerate(free, 1) if own) if letters and letters == set().union(*free) else 0


def _around(phrase: Phrase, start: int) -> Phrase:
    """`phrase`, with the ending of its last part put around its parts from the one numbered `start`."""
    *earlier, last = phrase.parts()
    head, body = last.parts()
    covered = Phrase(phrase.kind, (*earlier[start:], body, "closed"), phrase.source)
    wide = Phrase(last.kind, (head, covered, *last.tags, "inside"), phrase.source)
    kept: list[Branch] = [*earlier[:start], wide]
    return replace(phrase, children=tuple(kept)) if start else wide
