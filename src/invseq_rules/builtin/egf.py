"""The rule `egf`: the counts against an exponential generating function."""

from invseq_rules.engine.hookspecs import Register, hookimpl

REPLACEABLE = ("egf",)


@hookimpl
def register_rules(register: Register) -> None:
    pass
