"""Comparing a class, as a set, with another set of sequences."""

from collections.abc import Callable, Iterator

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InvseqError, OutOfReach
from invseq_rules.core.results import Verdict
from invseq_rules.core.sequences import Word, word_text
from invseq_rules.counting.masks.bits import MAX_LENGTH, avoiders, blocks
from invseq_rules.engine.claims import Claim

Masks = Callable[[int, Budget], Iterator[int]]


def compare_sets(claim: Claim, other: Masks, refute: Callable[[Word], Verdict], message: str = "") -> Verdict:
    """Compare the class, as a set, with `other`. `refute` explains the first difference."""
    depth, budget = claim.depth(limits.SET_DEPTH), claim.budget(limits.SET_WORK)
    if depth > MAX_LENGTH:
        raise OutOfReach(f"sets are compared over all n! sequences, so --depth is at most {MAX_LENGTH} here")
    for n in range(1, depth + 1):
        try:
            pairs = zip(blocks(n), avoiders(claim.av.basis, n, budget), other(n, budget), strict=True)
            witness = next(
                (block.first(ours ^ theirs) for block, ours, theirs in pairs if ours != theirs), None
            )
        except OutOfReach as limit:
            if claim.settings.depth or n == 1:
                raise
            return Verdict.holds(n - 1, f"{limit} at n = {n}; --depth {n} goes further", notice=True)
        if witness is not None:
            return refute(witness)
    return Verdict.holds(depth, message)


def unconfirmed(e: Word) -> InvseqError:
    return InvseqError(f"the bit masks and the plain test disagree on ({word_text(e)}); please report this")
