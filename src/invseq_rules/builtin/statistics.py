"""The statistics that come with the package."""

from invseq_rules.core.statistics import STATISTICS
from invseq_rules.engine.hookspecs import Register, hookimpl

REPLACEABLE = ("des", "sum")
"""Names that plugins for the first release were free to use, and so may keep."""


@hookimpl
def register_statistics(register: Register) -> None:
    for name, statistic in STATISTICS.items():
        register(name, statistic)
