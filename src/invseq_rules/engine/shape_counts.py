"""The result `shape-count`: how many sequences fit a shape, against the formulas or else the class."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InvseqError, OutOfReach, shorten
from invseq_rules.core.integers import brief, number_text
from invseq_rules.core.results import Verdict
from invseq_rules.counting.masks.chains import alternatives, chain_counts
from invseq_rules.counting.masks.shapes import fitting
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.statements import examine, statement_of
from invseq_rules.language.shapes import Shape

MAX_TERMS = 1000
_CHECK = "shape-count"


def count_shape(claim: Claim, shape: Shape, sizes: Sequence[int], depth: int) -> list[int]:
    """How many sequences fit `shape`, from n = 1. Masks go to `depth`, and have given `sizes` already."""
    terms = claim.settings.terms
    if chains := alternatives(shape.statement):
        if (terms or 0) > MAX_TERMS:
            raise OutOfReach(f"chains are counted to n = {MAX_TERMS:,} at most")
        asked, budget = terms, Budget(None if terms else limits.SET_WORK, claim.settings.memory)
        counts = chain_counts(chains, terms or limits.CHAIN_TERMS, budget)
    else:
        asked, budget = claim.settings.depth, claim.budget(limits.SET_WORK)
        counts = (
            sizes[n - 1] if n <= len(sizes) else sum(mask.bit_count() for mask in fitting(shape, n, budget))
            for n in range(1, min(depth, terms or depth) + 1)
        )
    found: list[int] = []
    try:
        found.extend(counts)
    except OutOfReach:
        if asked:
            raise
    return [*found, *sizes[len(found) : terms]]


def compare_shape_counts(claim: Claim, counted: Sequence[int], is_proved: bool) -> Verdict:
    """The verdict on a shape's counts from n = 1. One that `is_proved` goes on with those of the class."""
    if not counted:
        return Verdict.skipped("the shape takes too much work to count", check=_CHECK)
    counts = [1, *counted]
    if is_proved:
        counts += _further_counts(claim, counts)
    formulas = claim.siblings("formula")
    tables = [_values(formula, counts) for formula in formulas]
    open_sizes = [n for n in range(1, len(counts)) if not any(n in table for table in tables)]
    of_class = claim.counts(open_sizes[-1]) if open_sizes else []
    reach = next((n - 1 for n in open_sizes if n >= len(of_class)), len(counts) - 1)
    for n in range(1, len(counts)):
        expected = [(table[n], "the formula") for table in tables if n in table]
        for value, source in expected or [(number, "the patterns") for number in of_class[n : n + 1]]:
            if value != counts[n]:
                actual = value if isinstance(value, str) else number_text(value)
                verb = "counts" if n <= len(counted) else "is proved to be the class, and so counts"
                message = (
                    f"the shape {verb} {brief(counts[n])} at n = {n}, against {shorten(actual)} from {source}"
                )
                fields = {
                    "claimed": number_text(counts[n]),
                    "actual": actual,
                    "checked_to": min(n - 1, reach),
                }
                return Verdict.refuted(n, message, check=_CHECK, **fields)
    if sum(n <= reach for n in open_sizes) == reach:
        message = "counts like the patterns"
    else:
        message = "counts like the formula" + ", and like the patterns where it has no value" * bool(
            open_sizes
        )
    if reach > len(counted):
        message += f"; counted to n = {len(counted)}, and from there on inferred from the proof of the shape"
    is_covered = not (formulas and open_sizes)
    return Verdict.holds(
        reach, message, check=_CHECK, proved=is_proved and is_covered and all(map(_is_proved, formulas))
    )


def _further_counts(claim: Claim, counts: Sequence[int]) -> list[int]:
    """The class's counts beyond those of a shape that is proved to be the class."""
    of_class = claim.counts()
    for n, (ours, theirs) in enumerate(zip(counts, of_class, strict=False)):
        if ours != theirs:
            raise InvseqError(
                f"the shape is proved, yet it counts {brief(ours)} at n = {n} and the class {brief(theirs)}; "
                "please report this"
            )
    return of_class[len(counts) :]


def _values(formula: Claim, counts: Sequence[int]) -> Mapping[int, Any]:
    """What a `formula` claim gives in the place of each of the `counts`, where it gives anything."""
    with suppress(InvseqError):  # the formula's own rule reports it
        return examine(formula, statement_of(formula), counts).values
    return {}


def _is_proved(formula: Claim) -> bool:
    with suppress(InvseqError):
        return all(verdict.proved for verdict in formula.verdicts())
    return False
