"""The rule `distribution`: how many members have each value of some statistics.

patterns: 011
distribution: {by: zero, formula: 'stirling2(n, k)'}
"""

from functools import partial

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.nodes import Node
from invseq_rules.core.results import Verdict
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.depth import conclude, each_size, first_size
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.objects.distributions import Distribution
from invseq_rules.objects.sets import ObjectSet
from invseq_rules.objects.statistics import Statistic
from invseq_rules.spec.fields import BY, FIRST_SIZE, MAX_STATISTICS, SET, SET_FIELDS, claim_schema
from invseq_rules.spec.schema import TEXT


def _statistics(by: Node | None, owner: ObjectSet) -> list[Statistic]:
    return [
        owner.statistic(item) for item in ([] if by is None else [value for _, value in by.items()] or by)
    ]


def _letters(by: Node | None, claim: Claim) -> list[str]:
    """What the values of the statistics are called in `formula` and `for`."""
    if by is None or by.is_mapping:
        letters = [letter for letter, _ in by.items()] if by else []
        if wrong := [letter for letter in letters if letter == "n" or not letter.isidentifier()]:
            raise InputError(f"'{shorten(wrong[0])}' cannot name a statistic; take a letter other than n")
        return letters
    if len(list(by)) > 1 and ("formula" in claim or "for" in claim):
        raise InputError("give each statistic a letter, as in by: {k: zero, m: max}", by.line)
    return ["k"] if len(list(by)) == 1 else [f"k{i}" for i, _ in enumerate(by, 1)]


def _number(members: ObjectSet, statistics: list[Statistic], letters: list[str]) -> str:
    which = " and ".join(f"{each.reading} = {k}" for each, k in zip(statistics, letters, strict=True))
    return f"the number of {members.reading}" + (which and f" with {which}")


def _check(claim: Claim) -> Verdict:
    if ("formula" in claim) == ("like" in claim):
        raise InputError("a distribution needs either 'formula' or 'like'")
    members, letters = claim.read_set(claim.get("over")), _letters(claim.get("by"), claim)
    ours, stated = _statistics(claim.get("by"), members), claim.get("for")
    condition = claim.read_formula(stated, ["n", *letters], condition=True) if stated else None
    found, left = Distribution(members, ours, letters, condition), _number(members, ours, letters)
    if like := claim.get("like"):
        other = claim.read_set(like)
        theirs = _statistics(like.get("by") or claim.get("by"), other)
        if len(theirs) != len(ours):
            raise InputError(f"'like' has {len(theirs)} statistics against {len(ours)}", like.line)
        if (right := _number(other, theirs, letters)).replace(" ", "") == left.replace(" ", ""):
            raise InputError("'like' compares the distribution with itself", like.line)
        source = str(other) + (f" by {', '.join(each.text for each in theirs)}" if theirs else "")
        expected, where, ranges = partial(found.by_set, other, theirs), like, ""
    else:
        formula = claim.read_formula(where := claim["formula"], ["n", *letters])
        source, right, expected = (
            shorten(where.text),
            formula.reading,
            partial(found.by_formula, formula),
        )
        ranges = f" (where nothing else bounds {', '.join(letters)}, 0..n and what occurs)" * bool(letters)
    scope = ", ".join([f"n >= {first_size(claim)}", *letters]) + (
        f" with {condition.reading}" if condition else ""
    )
    claim.reading = f"for all {scope}{ranges}: {left} is {right}"
    with where.located():
        for _, failure in each_size(claim, partial(found.failure, expected, source), first_size(claim)):
            if failure:
                return failure
    message = f"{', '.join(each.text for each in ours) or 'the size'} of {members} agrees with {source}"
    return conclude(
        found.reach, found.anything_found, message + (f" for {shorten(stated.text)}" if stated else "")
    )


_SCHEMA = claim_schema(
    "How many members have each value of some statistics.",
    over=SET,
    by={
        **BY,
        "description": "A statistic, whose value is k; a list; or letters with their statistics.",
        "type": ["string", "array", "object"],
        "additionalProperties": TEXT,
        "minProperties": 1,
        "maxProperties": MAX_STATISTICS,
    },
    formula={**TEXT, "description": "The number of members, in n and the letters."},
    like={**SET, "properties": {**SET_FIELDS, "by": BY}},
    for_={"type": "string", "description": "The values to compare, as a condition."},
    from_=FIRST_SIZE,
)


@hookimpl
def register_rules(register: Register) -> None:
    register("distribution", Rule(_check, _SCHEMA))
