"""Statistics, and the rules that compare a class with other sets of objects."""

from invseq_rules.builtin.objects.bijections import BIJECTION
from invseq_rules.builtin.objects.distributions import COUNTED_BY, DISTRIBUTION
from invseq_rules.builtin.objects.membership import MEMBERSHIP
from invseq_rules.core.statistics import STATISTICS
from invseq_rules.engine.hookspecs import Register, hookimpl


@hookimpl
def register_statistics(register: Register) -> None:
    for name, statistic in STATISTICS.items():
        register(name, statistic)


@hookimpl
def register_rules(register: Register) -> None:
    register("counted_by", COUNTED_BY)
    register("distribution", DISTRIBUTION)
    register("bijection", BIJECTION)
    register("membership", MEMBERSHIP)
