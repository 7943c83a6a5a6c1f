"""The generators that come with the package."""

from collections.abc import Callable

from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.counting.generator import Generator
from invseq_rules.counting.sweeps.positions import Positions
from invseq_rules.counting.sweeps.stack import Stack
from invseq_rules.counting.sweeps.values import Values
from invseq_rules.engine.hookspecs import hookimpl


@hookimpl
def register_generators(register: Callable[[str, Generator], None]) -> None:
    register("backtracking", Backtracking())
    register("positions", Positions())
    register("stack", Stack())
    register("values", Values())
