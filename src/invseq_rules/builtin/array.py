"""The rule `array`: a recurrence in several indices."""

from invseq_rules.engine.arrays import EVALUATOR, check_rows, evaluator
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.spec.fields import (
    BY,
    SET,
    claim_schema,
)

_SCHEMA = claim_schema(
    "A recurrence in several indices.",
    "value",
    value={"type": "string"},
    evaluator=EVALUATOR,
    by=BY,
    over=SET,
    values={"type": "array", "minItems": 1, "description": "The array as it is printed, for n = 1, 2, ..."},
)


@hookimpl
def register_evaluators(register: Register) -> None:
    register("array", evaluator("arrays"))


@hookimpl
def register_rules(register: Register) -> None:
    register("array", Rule(check_rows, _SCHEMA, shorthand="value"))
