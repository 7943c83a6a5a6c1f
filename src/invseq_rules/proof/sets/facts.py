"""The helper facts: all that a proof may assume about an inversion sequence e of length n.

A selection is a set of positions, which may depend on some numbers. For each of the `ORDERS` a function names
its leading member in that order, or n + 1 if it is empty: `(last.S2 a)` is the last member of S2 for a.
Each fact is true of every inversion sequence whatever integers it is applied to, so an instance of a fact
needs no justification.
"""

from typing import NamedTuple

from invseq_rules.proof.sets.expressions import TRUE, Smt, all_of, any_of, plus

ORDERS = {
    "first": (None, "<="),
    "last": (None, ">="),
    "first-smallest": ("<", "<="),
    "last-smallest": ("<", ">="),
    "first-largest": (">", "<="),
    "last-largest": (">", ">="),
}
"""How the leader's entry compares with another member's, and how its position does if that decides."""


class SmtDefinition(NamedTuple):
    """A named formula. For a selection, the last of the `parameters` is the position in question."""

    name: str
    parameters: tuple[str, ...]
    body: Smt
    comment: str = ""


def is_position(term: Smt) -> Smt:
    """1 <= `term` <= n."""
    return all_of(("<=", 1, term), ("<=", term, "n"))


BOUNDED = SmtDefinition(
    "bounded",
    ("i",),
    ("=>", is_position("i"), all_of(("<=", 0, ("e", "i")), ("<", ("e", "i"), "i"))),
)

LANDMARKS = (
    SmtDefinition("positive", ("i",), (">", ("e", "i"), 0), "The positive entries."),
    SmtDefinition("unsaturated", ("i",), ("<", ("e", "i"), plus("i", -1)), "The entries with e(i) < i - 1."),
    SmtDefinition("between", ("a", "b", "i"), all_of(("<=", "a", "i"), ("<=", "i", "b")), "From a to b."),
    SmtDefinition("copies", ("a", "i"), ("=", ("e", "i"), ("e", "a")), "The entries that equal e(a)."),
)
"""Selections that a proof may use although its theorem does not mention them."""


def facts_about(selection: SmtDefinition, measure: str) -> list[SmtDefinition]:
    """The facts about a selection's leader in one of the `ORDERS`, or with "size" about how many it has.

    >>> [fact.name for fact in facts_about(LANDMARKS[0], "last")]
    ['last.positive.belongs', 'last.positive.leads']
    """
    name, parameters, i = f"{measure}.{selection.name}", selection.parameters[:-1], selection.parameters[-1]
    value = (name, *parameters)
    first, last = ((f"{order}.{selection.name}", *parameters) for order in ("first", "last"))
    if measure == "size":
        is_empty = all_of((">", first, "n"), ("=", value, 0))
        spans = all_of(("<=", first, "n"), ("<=", 1, value), ("<=", value, plus(("-", last, first), 1)))
        return [SmtDefinition(f"{name}.fits", parameters, any_of(is_empty, spans))]

    def is_member(term: Smt) -> Smt:
        return all_of(is_position(term), (selection.name, *parameters, term))

    size, place = ORDERS[measure]
    leads: Smt = (place, value, i)
    if size:
        leads = any_of((size, ("e", value), ("e", i)), all_of(("=", ("e", value), ("e", i)), leads))
    is_none = all_of(TRUE if value == first else (">", first, "n"), ("=", value, plus("n", 1)))
    return [
        SmtDefinition(f"{name}.belongs", parameters, any_of(is_none, is_member(value))),
        SmtDefinition(
            f"{name}.leads", (*parameters, i), ("=>", is_member(i), all_of(("<=", value, "n"), leads))
        ),
    ]
