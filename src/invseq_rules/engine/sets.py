"""Comparing a class, as a set, with another set of sequences: on all short sequences, and then for all n."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InvseqError, OutOfReach, shorten
from invseq_rules.core.patterns import Basis, Classical, Pattern, Triple
from invseq_rules.core.results import Certificate, Verdict
from invseq_rules.core.sequences import Word, word_text
from invseq_rules.counting.masks.bits import MAX_LENGTH, avoiders, blocks
from invseq_rules.engine.claims import Claim

Masks = Callable[[int, Budget], Iterator[int]]
Refute = Callable[[Word], Verdict]


class Occurrence(NamedTuple):
    """A pattern that a sequence contains, with its positions if the pattern can show them."""

    pattern: Pattern
    positions: Word | None

    def __str__(self) -> str:
        where = f" at positions {word_text(self.positions)}" if self.positions else ""
        return f"contains {self.pattern}{where}"


def compare_sets(claim: Claim, other: Masks, refute: Refute, message: str = "") -> Verdict:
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


def prove_sets(claim: Claim, finite: Verdict, other: Basis | str, refute: Refute) -> Verdict:
    """What becomes of a `finite` verdict for all n. `other` is a class, or the text of a shape."""
    if finite.status != "pass" or not claim.settings.proofs:
        return finite
    for pattern in (*claim.av.basis, *(other if isinstance(other, Basis) else ())):
        if type(pattern) not in (Classical, Triple):
            return replace(finite, unproved=f"{pattern} is a plugin's pattern, which the prover cannot read")
    from invseq_rules.proof.sets.search import decide
    from invseq_rules.proof.sets.theorem import Theorem

    theorem = Theorem(str(claim.av.basis), "fits" if isinstance(other, str) else "avoids", str(other))
    depth = finite.checked_to or 0
    certificate, found, reason = decide(theorem, depth, claim.settings.memory)
    if certificate:
        return replace(finite, proved=True, certificates=(Certificate(".smt2", certificate),))
    if not found:
        return replace(finite, unproved=reason)
    refutation = refute(found.e)
    rank = f"its length {len(found.e)} is {'' if found.is_shortest else 'not known to be '}the shortest"
    return replace(refutation, checked_to=depth, message=f"{refutation.message}; {rank}")


def occurrence(basis: Basis, e: Word) -> Occurrence | None:
    """A pattern of `basis` that `e` contains, or None if `e` avoids them all."""
    if len(e) <= MAX_LENGTH:
        pattern = basis.first_contained(e)
        return Occurrence(pattern, pattern.positions(e)) if pattern else None
    from invseq_rules.proof.sets.plain import first_word

    # The plain test of a relation triple would try all triples of positions.
    if (word := first_word(basis, e)) is None:
        return None
    return Occurrence(next(each for each in basis if word.word in (each.words or ())), word.positions(e))


def quoted(e: Word) -> str:
    """A witness in a message. The result's `witness` has all of a long one."""
    return f"({shorten(word_text(e), 100)})"


def unconfirmed(e: Word) -> InvseqError:
    """Our own error: a difference at `e` that the plain tests do not see."""
    return InvseqError(f"the bit masks and the plain test disagree on ({word_text(e)}); please report this")
