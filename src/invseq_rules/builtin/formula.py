"""The rule `formula`: the counts against a formula in n."""

from itertools import count

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.results import Verdict
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.depth import first_size, within
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.spec.fields import (
    START,
    claim_schema,
)
from invseq_rules.spec.schema import TEXT


def _check(claim: Claim) -> Verdict:
    formula = claim.read_formula(claim.value)
    values = ((n, formula.value({"n": n})) for n in count(first_size(claim)))
    with claim.value.located():
        return claim.compare(within(Budget(None if claim.settings.terms else limits.FORMULA_WORK), values))


_SCHEMA = claim_schema("The count as a formula in n.", "value", value=TEXT, from_=START)


@hookimpl
def register_rules(register: Register) -> None:
    register("formula", Rule(_check, _SCHEMA, shorthand="value"))
