"""The rule `formula`: the counts against a formula in n.

patterns: 001
formula: 2^(n-1)
"""

from functools import partial

from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.proving import settle_statement
from invseq_rules.engine.rules import Rule
from invseq_rules.engine.statements import gather_entries
from invseq_rules.spec.fields import SHARED_SHIFT, START, claim_schema
from invseq_rules.spec.schema import TEXT

_SCHEMA = claim_schema("The count as a formula in n.", "value", value=TEXT, from_=START, shift=SHARED_SHIFT)


@hookimpl
def register_rules(register: Register) -> None:
    register(
        "formula",
        Rule(settle_statement, _SCHEMA, shorthand="value", gather=partial(gather_entries, "formula")),
    )
