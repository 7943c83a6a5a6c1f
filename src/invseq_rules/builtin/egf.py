"""The rule `egf`: the counts against an exponential generating function, or an equation for one.

patterns: 011
egf: exp(exp(x) - 1)
"""

from functools import partial

from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.engine.statements import check_statement, gather_entries
from invseq_rules.spec.fields import SHARED_SHIFT, claim_schema
from invseq_rules.spec.schema import TEXT

REPLACEABLE = ("egf",)

_SCHEMA = claim_schema(
    "The exponential generating function, or an equation for it.", "value", value=TEXT, shift=SHARED_SHIFT
)


@hookimpl
def register_rules(register: Register) -> None:
    register("egf", Rule(check_statement, _SCHEMA, shorthand="value", gather=partial(gather_entries, "egf")))
