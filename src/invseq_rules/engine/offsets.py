"""The hint for a refuted claim that is right at another offset. No offset is ever applied unasked."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping

from invseq_rules.core.errors import InvseqError
from invseq_rules.core.nodes import Node
from invseq_rules.core.results import Verdict
from invseq_rules.spec.model import WrittenClaim
from invseq_rules.spec.schema import OFFSET, Schema

_STEPS = (1, -1, 2, -2, 3, -3, 4, -4, 5, -5)
_MUCH_FURTHER = 4


def offset_hint(
    verdict: Verdict, statement: WrittenClaim, schema: Schema, check: Callable[[Node], Iterable[Verdict]]
) -> str:
    """A clause that gives the line that mends the claim, if one does. `check` tries it with other fields."""
    if verdict.status != "fail" or verdict.check or verdict.n is None:
        return ""
    offsets = list(_offsets(statement.fields, schema))
    if not offsets or all(each.status != "fail" for each in check(statement.fields)):
        return ""  # if only a proof refutes it, the finite check cannot judge another offset
    hint, furthest = "", verdict.n + _MUCH_FURTHER - 1
    for name, value, step in offsets:
        try:
            verdicts = list(check(statement.fields.updated(name, Node(str(value), statement.fields.line))))
        except InvseqError:
            continue
        line = f"'{name}: {value}'" + " in place of the one given" * (name in statement.fields)
        failures = [each.n or 0 for each in verdicts if each.status == "fail"]
        reach = max((each.checked_to or 0 for each in verdicts if each.status == "pass"), default=0)
        if not failures and reach >= max(min(verdict.n, _MUCH_FURTHER), 3):
            return f"; it is for another offset, and holds to n = {reach} with {line}"
        if failures and min(failures) - abs(step) > furthest:  # a step may only put off the first value
            furthest = min(failures) - abs(step)
            hint = f"; it may be for another offset: with {line} it first fails at n = {min(failures)}"
    return hint


def _offsets(fields: Node, schema: Schema) -> Iterator[tuple[str, int, int]]:
    """Each field that moves the claim, a value near its default or the given one, and the step to that."""
    for name, field in schema.get("properties", {}).items():
        if isinstance(field, Mapping) and OFFSET in field:
            given = fields[name].data if name in fields else field[OFFSET]
            centres = [given, field[OFFSET]] if isinstance(given, int) else [field[OFFSET]]
            for value in dict.fromkeys(centre + step for step in (0, *_STEPS) for centre in centres):
                if value != given and value >= field.get("minimum", -math.inf):
                    yield name, value, value - centres[0]
