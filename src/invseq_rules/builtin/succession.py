"""The rule `succession`: the rule of a generating tree.

patterns: 10
succession: |
  root: (1)
  (p) -> (i) for i = 1..p+1
"""

from collections.abc import Iterator
from functools import partial

from invseq_rules.core.results import Verdict
from invseq_rules.engine.arrays import EVALUATOR, check_rows, evaluator
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.spec.fields import BY, SET, SHIFT, claim_schema


def _check(claim: Claim) -> Iterator[Verdict]:
    from invseq_rules.language.recurrences.succession_reader import read_rule
    from invseq_rules.language.recurrences.successions import rule_warnings

    if "evaluator" in claim:
        return check_rows(claim)
    with claim.value.located():
        rule = read_rule(claim.value.text)
    claim.reading = rule.reading + f"\n# the length n is on level n{claim.shift:+}" * bool(claim.shift)
    return check_rows(claim, audit=partial(rule_warnings, rule))


_SCHEMA = claim_schema(
    "The rule of a generating tree.",
    "value",
    value={"type": "string"},
    evaluator=EVALUATOR,
    by=BY,
    over=SET,
    shift=SHIFT,
)


@hookimpl
def register_evaluators(register: Register) -> None:
    register("succession", evaluator("successions"))


@hookimpl
def register_rules(register: Register) -> None:
    register("succession", Rule(_check, _SCHEMA, shorthand="value"))
