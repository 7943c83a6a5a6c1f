"""The rule `wilf`: another class has the same counts.

patterns: 0012
wilf: [021, 120]
"""

from invseq_rules.core.errors import InputError
from invseq_rules.core.results import Verdict
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.proving import settle_wilf
from invseq_rules.engine.rules import Rule
from invseq_rules.spec.schema import AMONG_MEMBERS, PATTERNS


def _check(claim: Claim) -> Verdict:
    other = claim.read_class(claim.value)
    claim.reading = f"for all n: |I_n({claim.av})| = |I_n({other})|"
    if other == claim.av:
        raise InputError(f"'wilf' compares {other} with itself; name another class")
    says = f"{claim.av} does not count like {other}, which has"
    verdict = claim.compare(enumerate(claim.counts(av=other)), says, f"counts like {other}")
    return settle_wilf(claim, other, says, verdict)


_SCHEMA = {**PATTERNS, "description": "Another class with the same counts.", AMONG_MEMBERS: True}


@hookimpl
def register_rules(register: Register) -> None:
    register("wilf", Rule(_check, _SCHEMA))
