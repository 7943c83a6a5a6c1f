"""The rule `same_as`: another class has the same members."""

from functools import partial

from invseq_rules.core.errors import InputError
from invseq_rules.core.patterns import containment
from invseq_rules.core.results import Verdict
from invseq_rules.core.sequences import Word, word_text
from invseq_rules.counting.masks.bits import avoiders
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.engine.sets import compare_sets, unconfirmed
from invseq_rules.spec.schema import PATTERNS


def _check_same_as(claim: Claim) -> Verdict:
    ours, theirs = claim.av.basis, claim.read_class(claim.value).basis
    if ours == theirs:
        raise InputError(f"'same_as' compares {ours} with itself; name another class")

    def refute(e: Word) -> Verdict:
        for avoided, contained in (ours, theirs), (theirs, ours):
            if (pattern := contained.first_contained(e)) and not avoided.first_contained(e):
                difference = f"({word_text(e)}) avoids {avoided} but {containment(pattern, e)}"
                message = f"{ours} is not the same as {theirs}: {difference}"
                return Verdict.refuted(len(e), message, witness=e, positions=pattern.positions(e))
        raise unconfirmed(e)

    return compare_sets(claim, partial(avoiders, theirs), refute, f"the same set as {theirs}")


@hookimpl
def register_rules(register: Register) -> None:
    register(
        "same_as", Rule(_check_same_as, {**PATTERNS, "description": "Another class with the same members."})
    )
