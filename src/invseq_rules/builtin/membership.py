"""The rule `membership`: worked examples of objects that are in a set, or are not.

patterns: 021
membership: {members: 0100204, non_members: 0021}
"""

import re

from invseq_rules.core import limits
from invseq_rules.core.errors import InputError
from invseq_rules.core.nodes import Node
from invseq_rules.core.results import Verdict
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.spec.fields import MAX_EXAMPLES, SET, claim_schema
from invseq_rules.spec.schema import TEXT, Schema


def _typed(node: Node) -> list[Node]:
    """The objects in `node`. A list of numbers, of which several have one digit, is the entries of one."""
    digits = [item for item in node if re.fullmatch("[0-9]", item.text)]
    return [node] if len(digits) > 1 and node.spells_one("[0-9]|[1-9][0-9]{1,2}") else list(node)


def _check(claim: Claim) -> Verdict:
    found = claim.read_set(claim.get("of"))
    objects, examples = found.objects, []
    for key, belongs in (("members", True), ("non_members", False)):
        for node in _typed(claim[key]) if key in claim else ():
            with node.located():
                x = objects.read(node.text)
            examples.append((found.index(x), x, belongs))
    if not examples:
        raise InputError("'membership' needs 'members' or 'non_members'")
    said = (f"({objects.show(x)}) is {'in' if belongs else 'not in'}" for _, x, belongs in examples)
    claim.reading = f"{', '.join(said)} {found.reading}"
    budget, kind = claim.budget(limits.OBJECT_WORK), claim.read_set(Node(objects.name or "()", claim.line))
    for n, x, belongs in sorted(examples):
        reason = found.objection(x, n, budget)
        if belongs == bool(reason):
            fact = f"is not in {found}: it {reason}" if reason else f"is in {found}"
            return Verdict.refuted(
                n, f"{objects.mention(x)} {fact}", witness=objects.witness(x), checked_to=0
            )
        if reason and not found.restates(kind) and (stranger := kind.objects.objection(x, budget)):
            claim.warn(f"{objects.mention(x)} {stranger}, so it tests nothing else of the set")
    message = f"the examples alone are checked, {len(examples)} in all"
    return Verdict.holds(max(n for n, _, _ in examples), message, only_examples=True)


_OBJECT: Schema = {"type": ["string", "integer", "array"], "items": TEXT}
_OBJECTS: Schema = {**_OBJECT, "items": _OBJECT, "maxItems": MAX_EXAMPLES}
_SCHEMA = claim_schema(
    "Objects that are in a set, and objects that are not.", of=SET, members=_OBJECTS, non_members=_OBJECTS
)


@hookimpl
def register_rules(register: Register) -> None:
    register("membership", Rule(_check, _SCHEMA))
