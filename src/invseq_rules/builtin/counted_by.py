"""The rule `counted_by`: another set has as many members as the class.

patterns: 011
counted_by: partitions
"""

from invseq_rules.core import limits
from invseq_rules.core.errors import InputError
from invseq_rules.core.nodes import ONE_WORD, Node
from invseq_rules.core.results import Verdict
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.depth import conclude, each_size, first_size
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.objects.sets import FAMILY_NAME
from invseq_rules.spec.fields import FIRST_SIZE, SET_FIELDS, claim_schema
from invseq_rules.spec.schema import PART, PATTERNS


def _check(claim: Claim) -> Verdict:
    other = claim.read_set(Node({key: claim[key] for key in SET_FIELDS if key in claim}, claim.line))
    start, depth = first_size(claim), claim.settings.depth
    claim.reading = f"for all n >= {start}: count(n) = the number of {other.reading}"
    if other.restates(claim.read_set()):
        raise InputError(f"'counted_by' compares {other} with itself; name other objects or patterns")
    if (basis := other.whole_class) is not None:
        counts = claim.counts()
        sizes = iter(list(enumerate(claim.counts(av=basis)))[start:])
    else:
        counts = claim.counts(claim.depth(limits.SMALL_OBJECT_DEPTH))
        if depth and len(counts) <= depth and not claim.settings.terms:
            counts = claim.av.counts(depth)
        sizes = each_size(claim, lambda n, budget: len(other.members(n, budget)), start)
    verdict = claim.compare(sizes, f"the number of {other} is", f"counted by {other}", counts=counts)
    if verdict.status == "fail":
        return verdict
    reach = verdict.checked_to or 0
    return conclude(reach, any(counts[start : reach + 1]), verdict.message)


_FIELDS = {
    **SET_FIELDS,
    "objects": {**SET_FIELDS["objects"], **PATTERNS, PART: f"(?!{FAMILY_NAME}$)({ONE_WORD})"},
}
_SCHEMA = claim_schema("Another set with as many members as the class.", **_FIELDS, from_=FIRST_SIZE)


@hookimpl
def register_rules(register: Register) -> None:
    register("counted_by", Rule(_check, _SCHEMA, shorthand="objects"))
