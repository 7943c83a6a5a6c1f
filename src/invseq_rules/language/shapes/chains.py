"""From the parse tree of a chain to its terms and links."""

import re

from lark import Token

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.language.shapes.logic import LENGTH, ORIGIN, Chain, Link, Term
from invseq_rules.language.shapes.parser import Phrase, wording


def read_term(source: Phrase | Token) -> Term:
    """The term that an ENTRY token or an `index` phrase spells."""
    text = source if isinstance(source, Token) else wording(source)
    is_entry = isinstance(source, Token)
    index = text.replace(" ", "")
    if is_entry:
        index = index[1:].removeprefix("_")
        index = index[1:-1] if index[0] in "({" else index
    match = re.fullmatch(r"([a-df-z])([+-][0-9]+)?|([0-9]+)", index)
    if not match:
        raise InputError(
            f"cannot read the position in '{shorten(text)}'; a position is a number, "
            "or a letter other than e with a number added or taken away, as in e(t+1)"
        )
    return Term(match[1] or ORIGIN, int(match[2] or match[3] or 0), is_entry)


def read_chain(phrase: Phrase) -> Chain:
    """The chain of a `chain` or `range` phrase, with all its letters free."""
    terms: list[Term] = []
    links: list[Link] = []
    for child in phrase.children:
        if not isinstance(child, Token) or child.type == "ENTRY":
            terms.append(read_term(child))
        elif child.type == "DOTS":
            _open_run(terms, links)
        elif len(links) < len(terms):
            links.append(Link(str(child)))
        elif child != links[-1].relation:
            raise InputError(
                f"'{links[-1].relation} ... {child}' changes the relation within a run; "
                f"name the entry at which it changes, as in '{links[-1].relation} ... "
                f"{links[-1].relation} et {child} ...'"
            )
    if len(links) == len(terms):
        terms.append(Term(LENGTH, is_entry=True))
    for left, link, right in zip(terms, links, terms[1:], strict=False):
        if link.is_run and not (left.is_entry and right.is_entry):
            raise InputError("'...' stands between two entries, as in e1 = ... = en = 0")
    return Chain(tuple(terms), tuple(links))


def _open_run(terms: list[Term], links: list[Link]) -> None:
    """Make the last link a run. In `e1 < e2 < ...` the run starts at e1: e2 only shows how it goes on."""
    step = links.pop()
    while links and links[-1] == step and _are_neighbours(*terms[-2:]):
        terms.pop()
        links.pop()
    links.append(Link(step.relation, is_run=True))


def _are_neighbours(left: Term, right: Term) -> bool:
    return left.is_entry and right == left._replace(offset=left.offset + 1)
