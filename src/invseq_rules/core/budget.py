"""Limits on work and memory. Work is counted, not timed, so that every machine stops at the same n."""

from invseq_rules.core.errors import OutOfReach

MEGABYTE = 1 << 20
DEFAULT_MEMORY = 1500 * MEGABYTE
_WORK_BETWEEN_MEMORY_CHECKS = 20_000


class Budget:
    """What a computation may use: `work` units, and `memory` bytes beyond what the process holds already.

    A unit is about one short line of Python: a microsecond or so. With `work=None` only memory limits.
    """

    def __init__(self, work: int | None = None, memory: int = DEFAULT_MEMORY) -> None:
        self.work = work
        self.memory = memory
        self.spent = 0
        self._next_check = _WORK_BETWEEN_MEMORY_CHECKS
        self._held_before: int | None = None

    def spend(self, units: int) -> None:
        """Record work, and raise `OutOfReach` past a limit. Call it at least every 100,000 units."""
        self.spent += units
        if self.work is not None and self.spent > self.work:
            raise OutOfReach("the budget of work is spent")
        if self.spent >= self._next_check:
            self._next_check = self.spent + _WORK_BETWEEN_MEMORY_CHECKS
            self._check_memory()

    def _check_memory(self) -> None:
        import psutil

        held = psutil.Process().memory_info().rss
        if self._held_before is None:
            self._held_before = held
        grown = held - self._held_before
        if grown > self.memory:
            raise OutOfReach(f"the memory limit of {self.memory // MEGABYTE} MB is reached (see --memory)")
        if grown > 100 * MEGABYTE and psutil.virtual_memory().available < 200 * MEGABYTE:
            raise OutOfReach("the machine has no more free memory")
