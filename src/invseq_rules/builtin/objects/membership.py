"""The rule `membership`: worked examples of objects that are in a set, or are not."""

from invseq_rules.builtin.objects.bijections import MAX_EXAMPLES
from invseq_rules.builtin.objects.depth import MAX_WORK
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.results import Verdict
from invseq_rules.engine.rules import Claim, Rule
from invseq_rules.objects.sets import SET_SCHEMA, read_set
from invseq_rules.spec.schema import TEXT, Schema


def _check_membership(claim: Claim) -> Verdict:
    objects = read_set(claim.get("of"), claim)
    examples = []
    for key, belongs in (("members", True), ("non_members", False)):
        for node in claim.get(key) or ():
            with node.located():
                x = objects.read(node.text)
            examples.append((objects.index(x), x, belongs))
    if not examples:
        raise InputError("'membership' needs 'members' or 'non_members'")
    budget = Budget(MAX_WORK)
    for n, x, belongs in sorted(examples):
        reason = objects.objection(x, n, budget)
        if belongs == bool(reason):
            found = f"is not in {objects}: it {reason}" if reason else f"is in {objects}"
            return Verdict.refuted(
                n, f"{objects.mention(x)} {found}", witness=objects.witness(x), checked_to=0
            )
    message = f"the examples alone are checked, {len(examples)} in all"
    return Verdict.holds(max(n for n, _, _ in examples), message, only_examples=True)


_OBJECTS: Schema = {"type": ["string", "integer", "array"], "items": TEXT, "maxItems": MAX_EXAMPLES}

MEMBERSHIP = Rule(
    _check_membership,
    {
        "description": "Objects that are in a set, and objects that are not.",
        "type": "object",
        "properties": {"of": SET_SCHEMA, "members": _OBJECTS, "non_members": _OBJECTS},
    },
)
