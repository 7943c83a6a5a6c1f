"""From the parse tree of a chain to its terms and links, and from these back to text."""

from collections.abc import Sequence
from itertools import pairwise

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.language.shapes.logic import LENGTH, MIRRORED, ORIGIN, Chain, Link, Term
from invseq_rules.language.shapes.peg import Branch, Phrase

FIRST, LAST = Term(ORIGIN, 1, is_entry=True), Term(LENGTH, is_entry=True)
DOTS = "..."


def term_text(term: Term) -> str:
    """`term` in the plain notation.

    >>> term_text(Term("t", 1, is_entry=True)), term_text(Term("t", 0, is_entry=True, plus=1))
    ('e(t+1)', 'e(t) + 1')
    """
    if not term.is_entry:
        return term.letter + _added(term.offset) if term.letter else str(term.offset)
    index = term_text(term._replace(is_entry=False)).replace(" ", "")
    return f"e{index}" if index.isalnum() and not term.plus else f"e({index}){_added(term.plus)}"


def _added(number: int) -> str:
    return f" {'+' if number > 0 else '-'} {abs(number)}" if number else ""


def chain_text(chain: Chain) -> str:
    """The terms and links of `chain` in the plain notation."""
    row: list[Branch] = [chain.terms[0]]
    for (relation, is_run), (start, end) in zip(chain.links, pairwise(chain.terms), strict=True):
        if is_run and hints_at_a_pattern([*row, relation, DOTS]):
            row += [relation, start._replace(offset=start.offset + 1)]
        row += [relation, DOTS] * is_run + [relation, end]
    return " ".join(term_text(child) if isinstance(child, Term) else str(child) for child in row)


def hints_at_a_pattern(row: Sequence[Branch]) -> bool:
    """Whether the dots that end `row` seem to go on in larger steps, or with relations that alternate."""
    if len(row) < 5 or DOTS in row[-6:-1]:
        return False
    earlier, step, start, relation = row[-5:-1]
    if not (isinstance(earlier, Term) and isinstance(start, Term) and earlier.is_entry):
        return False
    if step == relation:
        return earlier.letter == start.letter and start.offset - earlier.offset > 1
    return (
        len(row) > 6
        and row[-6] == relation
        and _are_neighbours(earlier, start)
        and _are_neighbours(row[-7], earlier)
    )


def read_chain(phrase: Phrase) -> Chain:
    """The chain of a `chain` phrase, with all its letters free.

    Neighbours that are written out at either end of a run only show how it goes, and belong to it.

    >>> chain_text(read_chain(Phrase("chain", (FIRST, "<", Term(ORIGIN, 2, True), "<", DOTS))))
    'e1 < ... < en'
    """
    terms: list[Term] = []
    links: list[Link] = []
    for child in phrase.children:
        if isinstance(child, Phrase):
            continue
        if isinstance(child, Term):
            terms.append(child)
        elif child == DOTS:
            links[-1] = links[-1]._replace(is_run=True)
        elif len(links) < len(terms):
            links.append(Link(child))
        elif child != (old := links[-1].relation):
            raise InputError(
                f"'{old} ... {child}' changes the relation within a run; "
                f"name the entry at which it changes, as in '{old} ... {old} et {child} ...'"
            )
    terms += [LAST] * (len(links) == len(terms))
    for k in range(len(links) - 1, 0, -1):
        if links[k].is_run and _extends(terms, links, k - 1, links[k]):
            del terms[k], links[k - 1]
    for k in range(len(links) - 1):
        while k + 1 < len(links) and links[k].is_run and _extends(terms, links, k + 1, links[k]):
            del terms[k + 1], links[k + 1]
    for link, ends in zip(links, pairwise(terms), strict=True):
        if link.is_run and not all(end.is_entry and not end.plus for end in ends):
            raise InputError(
                "'...' stands between two entries with nothing added, as in e1 = ... = e(t+1) = 0"
            )
    return Chain(tuple(terms), tuple(links))


def _extends(terms: list[Term], links: list[Link], k: int, run: Link) -> bool:
    """Whether link `k` is one step of the same kind as `run`."""
    return links[k] == Link(run.relation) and _are_neighbours(terms[k], terms[k + 1])


def _are_neighbours(left: Branch, right: Branch) -> bool:
    return isinstance(left, Term) and left.is_entry and right == left._replace(offset=left.offset + 1)


def forwards(phrase: Phrase) -> Phrase:
    """The `chain` phrase, turned round if its runs go from right to left, as in `en >= ... >= e1`."""
    row = [child for child in phrase.children if not isinstance(child, Phrase)]
    backward = [_is_backward(row[:at], row[at:]) for at, child in enumerate(row) if child == DOTS]
    if not any(backward):
        return phrase
    if not all(backward) or any(a == DOTS and not isinstance(b, str) for a, b in pairwise([*row, None])):
        raise backward_run(phrase)
    turned = [MIRRORED.get(child, child) if isinstance(child, str) else child for child in reversed(row)]
    return Phrase("chain", (*turned, *phrase.parts()), phrase.source)


def _is_backward(before: Sequence[Branch], after: Sequence[Branch]) -> bool:
    *earlier, start = [child for child in before if isinstance(child, Term)]
    end = next((child for child in after if isinstance(child, Term)), None)
    if earlier and before[-3] == before[-1] and _are_neighbours(start, earlier[-1]):
        return True
    if end is None:
        return start == LAST
    if start.letter == end.letter:
        return start.offset > end.offset
    return start.letter == LENGTH or end == FIRST


def backward_run(phrase: Phrase) -> InputError:
    return InputError(
        f"a run of '{shorten(phrase.source)}' goes from right to left; "
        "write it from the earlier entry to the later, as in e1 <= ... <= en"
    )
