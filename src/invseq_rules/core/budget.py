"""Limits on work and memory. Work is counted, not timed, so that every machine stops at the same n."""

import gc
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from invseq_rules.core import limits, machine
from invseq_rules.core.errors import NO_MEMORY, OutOfReach

MEGABYTE = limits.MEGABYTE
DEFAULT_MEMORY = limits.MEMORY * MEGABYTE
_WORK_BETWEEN_MEMORY_CHECKS = 20_000
_LEFT_TO_OTHERS = 200 * MEGABYTE


class _Process:
    """The memory that computations have added to this process, whether they still use it or not.

    The system does not get back all that is freed. So the rest stays on the account of later computations,
    which can use it. What the process gains between computations, by imports or a user's data, does not.
    """

    def __init__(self) -> None:
        self._floor = self._seen = self._asked_at = 0

    def grown(self, limit: int, *, is_new: bool) -> int:
        """The bytes on the account. For a computation that `is_new`, garbage is freed first if it matters."""
        held = machine.held_memory()
        if is_new:
            self._floor += max(held - self._seen, 0)
            if held - self._floor > limit // 8:
                machine.release_memory()
                held = machine.held_memory()
        self._floor, self._seen = min(self._floor, held), held
        return held - self._floor

    def check_free(self, coming: int) -> None:
        """Raise `OutOfReach` if the machine is nearly full. That is asked anew as the process grows."""
        if coming or abs(self._seen - self._asked_at) > 2 * MEGABYTE:
            for total, free in machine.memory_limits():
                if free - coming < min(_LEFT_TO_OTHERS, total // 6):
                    raise OutOfReach(NO_MEMORY)
            self._asked_at = self._seen

    @contextmanager
    def lent(self, limit: int, *, for_good: bool = False) -> Iterator[None]:
        """Around work for a user's own program: settle the account before that program goes on.

        With `for_good`, what remains is the result, which is the program's own.
        """
        try:
            with nullcontext() if for_good else machine.rare_collections():
                yield
        except OutOfReach as error:
            cause: BaseException | None = error
            while cause:
                traceback.clear_frames(cause.__traceback__)  # they would keep the work alive
                cause = cause.__context__
            raise
        finally:
            if self._seen - self._floor > limit // 8:
                self.grown(limit, is_new=True)
            if for_good:
                self._floor = self._seen


_PROCESS = _Process()
lent_memory = _PROCESS.lent


class Budget:
    """What a computation may use: `work` units, and `memory` bytes beyond what the process needs without it.

    A unit is about one short line of Python: a microsecond or so. With `work=None` only memory limits.

    >>> Budget(10).spend(11)
    Traceback (most recent call last):
    invseq_rules.core.errors.OutOfReach: the budget of work is spent
    """

    def __init__(self, work: int | None = None, memory: int = DEFAULT_MEMORY) -> None:
        self.work = work
        self.memory = memory
        self.spent = 0
        self._next_check = _WORK_BETWEEN_MEMORY_CHECKS
        self._has_begun = False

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
        grown = _PROCESS.grown(self.memory, is_new=not self._has_begun) + coming
        self._has_begun = True
        if grown > self.memory and gc.collect():  # collections are rare, so garbage may have piled up
            grown = _PROCESS.grown(self.memory, is_new=True) + coming
        if grown > self.memory:
            raise OutOfReach(f"the memory limit of {self.memory // MEGABYTE} MB is reached (see --memory)")
        if grown > 8 * MEGABYTE:
            _PROCESS.check_free(coming)
