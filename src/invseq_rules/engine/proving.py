"""From a finite pass to a verdict for all n, for the claims that follow from the series of a class."""

from copy import copy
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.limits import CLAIM_WORK, SERIES_WORK
from invseq_rules.core.patterns import Basis, essential
from invseq_rules.core.results import Verdict
from invseq_rules.core.sequences import Word
from invseq_rules.engine.av import Av
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.statements import check_statement, examine, statement_of
from invseq_rules.proof.claims import Undecided, decide, first_difference

if TYPE_CHECKING:
    from invseq_rules.proof.series import NoProof, Proof

_FAR = "; the count is from the proved generating function"


@lru_cache(maxsize=512)
def _prove(basis: Basis, words: frozenset[Word] | None, memory: int) -> "Proof | NoProof":
    """`words` is part of the key, since two plugins may give one name to different patterns."""
    from invseq_rules.proof.series import prove

    return prove(basis, Budget(SERIES_WORK, memory))


def _proof(claim: Claim, av: Av) -> "Proof | NoProof":
    """The series of `av`, held against the counts of the finite check."""
    from invseq_rules.guessing.theorems import confirmed
    from invseq_rules.proof.series import Proof

    proof = _prove(av.basis, av.basis.words, claim.settings.memory)
    if isinstance(proof, Proof):
        proof = replace(proof, series=copy(proof.series))  # a series keeps its terms; the cache does not
        return confirmed(proof, av.basis, claim.counts(av=av))
    return proof


def _far(verdict: Verdict) -> Verdict:
    return replace(verdict, message=verdict.message + _FAR)


def settle_statement(claim: Claim) -> Verdict:
    """The verdict on a `formula`, `recurrence` or `gf`: the finite check, and then a proof if it passes."""
    verdict = check_statement(claim)
    if verdict.status != "pass" or not claim.settings.proofs:
        return verdict
    from invseq_rules.proof.series import NoProof

    statement = statement_of(claim)
    if statement.entries:
        return replace(verdict, unproved=f"only some terms of {statement.entries[0]} are at hand")
    if isinstance(proof := _proof(claim, claim.av), NoProof):
        return replace(verdict, unproved=proof.reason)
    started = examine(claim, statement, claim.counts()).statement
    try:
        refutation = decide(statement, started, proof.series, Budget(CLAIM_WORK, claim.settings.memory))
    except Undecided as reason:
        return replace(verdict, unproved=str(reason))
    if refutation is None:
        return replace(verdict, proved=True, certificates=(proof.certificate,))
    found, counts = refutation
    return found.verdict or _far(claim.compare(sorted(found.values.items()), found.says, counts=counts))


def settle_wilf(claim: Claim, other: Av, says: str, verdict: Verdict) -> Verdict:
    """The finite `verdict` that the class of `claim` counts like `other`, for all n if that can be told."""
    if verdict.status != "pass" or not claim.settings.proofs:
        return verdict
    from invseq_rules.counting.trees.progressions import same_rule
    from invseq_rules.proof.series import NoProof, Proof

    if (least := essential(claim.av.basis)) is not None and least == essential(other.basis):
        return replace(verdict, proved=True)
    own = _proof(claim, claim.av)
    if isinstance(own, NoProof) and not own.rule:
        return replace(verdict, unproved=own.reason)
    others = _proof(claim, other)
    if isinstance(own, Proof) and isinstance(others, Proof):
        if own.series == others.series:
            return replace(verdict, proved=True, certificates=(own.certificate, others.certificate))
        try:
            counts, terms = first_difference(
                own.series, others.series, Budget(CLAIM_WORK, claim.settings.memory)
            )
        except OutOfReach as error:
            return replace(verdict, unproved=f"the two series differ, but {error}")
        return _far(claim.compare(enumerate(terms), says, counts=counts))
    if own.rule and others.rule and same_rule(own.rule, others.rule):
        return replace(verdict, proved=True)
    if isinstance(others, NoProof):
        return replace(verdict, unproved=f"for {other}, {others.reason}")
    return replace(verdict, unproved=own.reason if isinstance(own, NoProof) else None)
