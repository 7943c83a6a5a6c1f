"""Limits on work and memory. Work is counted, not timed, so that every machine stops at the same n."""

from invseq_rules.core import limits, machine
from invseq_rules.core.errors import NO_MEMORY, OutOfReach

MEGABYTE = limits.MEGABYTE
DEFAULT_MEMORY = limits.MEMORY * MEGABYTE
_WORK_BETWEEN_MEMORY_CHECKS = 20_000
_LEFT_TO_OTHERS = 200 * MEGABYTE


class Budget:
    """What a computation may use: `work` units, and `memory` bytes beyond what the process needs without it.

    A unit is about one short line of Python: a microsecond or so. With `work=None` only memory limits.

    >>> Budget(10).spend(11)
    Traceback (most recent call last):
    invseq_rules.core.errors.OutOfReach: the budget of work is spent
    """

    _last_start = 0
    """What the process held when its garbage was last released."""

    def __init__(self, work: int | None = None, memory: int = DEFAULT_MEMORY) -> None:
        self.work = work
        self.memory = memory
        self.spent = 0
        self._next_check = _WORK_BETWEEN_MEMORY_CHECKS
        self._start: int | None = None

    def spend(self, units: int) -> None:
        """Record work, and raise `OutOfReach` past a limit. Call it at least every 100,000 units."""
        self.spent += units
        if self.work is not None and self.spent > self.work:
            raise OutOfReach("the budget of work is spent")
        if self.spent >= self._next_check:
            self._next_check = self.spent + _WORK_BETWEEN_MEMORY_CHECKS
            self._check_memory(0)

    def reserve(self, size: int) -> None:
        """Raise `OutOfReach` unless `size` more bytes fit. Call it before a large allocation."""
        if size > MEGABYTE:
            self._check_memory(size)

    def _check_memory(self, coming: int) -> None:
        held = machine.held_memory()
        if self._start is None:
            # What earlier computations left behind must not count as the start of this one.
            if held > Budget._last_start + self.memory // 16:
                machine.release_memory()
                held = Budget._last_start = machine.held_memory()
            self._start = Budget._last_start = min(held, Budget._last_start)
        grown = held + coming - self._start
        if grown > self.memory:
            raise OutOfReach(f"the memory limit of {self.memory // MEGABYTE} MB is reached (see --memory)")
        if grown > _LEFT_TO_OTHERS // 8:
            for total, free in machine.memory_limits():
                if free - coming < min(_LEFT_TO_OTHERS, total // 8):
                    raise OutOfReach(NO_MEMORY)
