"""The rule `gf`: the counts against a generating function, or against an equation for one.

patterns: 001
gf: x/(1 - 2x)
"""

from functools import partial

from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.proving import settle_statement
from invseq_rules.engine.rules import Rule
from invseq_rules.engine.statements import gather_entries
from invseq_rules.spec.fields import SHARED_SHIFT, claim_schema
from invseq_rules.spec.schema import TEXT

_SCHEMA = claim_schema(
    "The ordinary generating function, or an equation for it.", "value", value=TEXT, shift=SHARED_SHIFT
)


@hookimpl
def register_rules(register: Register) -> None:
    register("gf", Rule(settle_statement, _SCHEMA, shorthand="value", gather=partial(gather_entries, "gf")))
