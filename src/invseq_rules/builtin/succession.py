"""The rule `succession`: the rule of a generating tree."""

from invseq_rules.engine.arrays import EVALUATOR, check_rows, evaluator
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.spec.fields import (
    BY,
    SET,
    claim_schema,
)

_SCHEMA = claim_schema(
    "The rule of a generating tree.", "value", value={"type": "string"}, evaluator=EVALUATOR, by=BY, over=SET
)


@hookimpl
def register_evaluators(register: Register) -> None:
    register("succession", evaluator("successions"))


@hookimpl
def register_rules(register: Register) -> None:
    register("succession", Rule(check_rows, _SCHEMA, shorthand="value"))
