"""The rule `recurrence`: a recurrence for the counts a(n).

patterns: 012
recurrence: a(n) = 3a(n-1) - a(n-2)
"""

from functools import partial

from invseq_rules.core.results import Verdict
from invseq_rules.engine.arrays import EVALUATOR, check_sequence, evaluator
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.proving import settle_statement
from invseq_rules.engine.rules import Rule
from invseq_rules.engine.statements import gather_entries, initial_values
from invseq_rules.spec.fields import SHARED_SHIFT, claim_schema
from invseq_rules.spec.schema import TEXT


def _check(claim: Claim) -> Verdict:
    return check_sequence(claim, initial_values(claim)) if "evaluator" in claim else settle_statement(claim)


_SCHEMA = claim_schema(
    "A recurrence for the counts a(n).",
    "value",
    value={"type": "string"},
    evaluator=EVALUATOR,
    initial={
        "type": ["array", "string", "integer"],
        "items": TEXT,
        "description": "The first counts, from n = 1.",
    },
    shift=SHARED_SHIFT,
)


@hookimpl
def register_evaluators(register: Register) -> None:
    register("recurrence", evaluator("sequences"))


@hookimpl
def register_rules(register: Register) -> None:
    register(
        "recurrence", Rule(_check, _SCHEMA, shorthand="value", gather=partial(gather_entries, "recurrence"))
    )
