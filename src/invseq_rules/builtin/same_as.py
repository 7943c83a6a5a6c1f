"""The rule `same_as`: another class has the same members.

patterns: [001, 110]
same_as: (>=, !=, -)
"""

from functools import partial

from invseq_rules.core.errors import InputError
from invseq_rules.core.results import Verdict
from invseq_rules.core.sequences import Word
from invseq_rules.counting.masks.bits import avoiders
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.engine.sets import compare_sets, occurrence, prove_sets, quoted, unconfirmed
from invseq_rules.spec.schema import PATTERNS


def _check_same_as(claim: Claim) -> Verdict:
    ours, theirs = claim.av.basis, claim.read_class(claim.value).basis
    if ours == theirs:
        raise InputError(f"'same_as' compares {ours} with itself; name another class")
    claim.reading = str(theirs)

    def refute(e: Word) -> Verdict:
        for avoided, contained in (ours, theirs), (theirs, ours):
            if (found := occurrence(contained, e)) and not occurrence(avoided, e):
                message = f"{ours} is not the same as {theirs}: {quoted(e)} avoids {avoided} but {found}"
                return Verdict.refuted(len(e), message, witness=e, positions=found.positions)
        raise unconfirmed(e)

    finite = compare_sets(claim, partial(avoiders, theirs), refute, f"the same set as {theirs}")
    return prove_sets(claim, finite, theirs, refute)


@hookimpl
def register_rules(register: Register) -> None:
    register(
        "same_as", Rule(_check_same_as, {**PATTERNS, "description": "Another class with the same members."})
    )
