"""The rule `recurrence`: a recurrence for the counts a(n)."""

from invseq_rules.engine.arrays import EVALUATOR, check_recurrence, evaluator
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.spec.fields import (
    claim_schema,
)
from invseq_rules.spec.schema import TEXT

_SCHEMA = claim_schema(
    "A recurrence for the counts a(n).",
    "value",
    value={"type": "string"},
    evaluator=EVALUATOR,
    initial={"type": "array", "items": TEXT, "description": "The values for n = 1, 2, ..."},
)


@hookimpl
def register_evaluators(register: Register) -> None:
    register("recurrence", evaluator("sequences"))


@hookimpl
def register_rules(register: Register) -> None:
    register("recurrence", Rule(check_recurrence, _SCHEMA, shorthand="value"))
