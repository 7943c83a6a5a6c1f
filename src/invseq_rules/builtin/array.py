"""The rule `array`: a recurrence in several indices.

patterns: 011
array: |
  S(1,1) = 1
  S(n,k) = k S(n-1,k) + S(n-1,k-1) for 1 <= k <= n
"""

from collections.abc import Iterator

from invseq_rules.core.results import Verdict
from invseq_rules.engine.arrays import EVALUATOR, check_rows, evaluator
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.spec.fields import BY, SET, claim_schema


def _check(claim: Claim) -> Iterator[Verdict]:
    from invseq_rules.language.recurrences.arrays import Arrays

    if "evaluator" in claim:
        return check_rows(claim)
    with claim.value.located():
        arrays = Arrays(claim.value.text)
    claim.reading = arrays.reading
    claim.warn(*arrays.warnings)
    return check_rows(claim, arrays.rows, arrays.audit)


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
    register("array", Rule(_check, _SCHEMA, shorthand="value"))
