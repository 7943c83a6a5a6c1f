"""The memory and the cores that this process has, within the limits of its container if it is in one."""

import gc
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

_MEMBERSHIP = Path("/proc/self/cgroup")
_CGROUPS = Path("/sys/fs/cgroup")
OBJECTS_BETWEEN_COLLECTIONS = 500_000


@cache
def _process(pid: int) -> Any:
    import psutil

    return psutil.Process(pid)


def held_memory() -> int:
    """The bytes that this process holds."""
    return int(_process(os.getpid()).memory_info().rss)


def release_memory() -> None:
    """Free what nothing refers to, and hand it back to the system, which the C library would put off."""
    import ctypes

    gc.collect()
    with suppress(AttributeError, OSError, TypeError):  # only glibc has this
        ctypes.CDLL(None).malloc_trim(0)


@contextmanager
def rare_collections() -> Iterator[None]:
    """Around work that makes many small objects, among which Python would search for cycles in vain."""
    before = gc.get_threshold()
    if not 0 < before[0] < OBJECTS_BETWEEN_COLLECTIONS:
        yield
        return
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*before)


def address_limit() -> int:
    """The bytes of address space that `ulimit -v` allows, or 0 if it sets no limit."""
    if sys.platform == "win32":
        return 0
    import resource

    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    return 0 if limit == resource.RLIM_INFINITY else limit


def memory_limits() -> Iterator[tuple[int, int]]:
    """The total and the free bytes: of the machine, under `ulimit -v`, and of each container."""
    import psutil

    machine = psutil.virtual_memory()
    yield machine.total, machine.available
    if total := address_limit():
        yield total, total - _process(os.getpid()).memory_info().vms
    for folder in _control_groups("memory"):
        most = _numbers(folder, "memory.max", "memory.limit_in_bytes")
        used = _numbers(folder, "memory.current", "memory.usage_in_bytes")
        if most and used:
            cached = re.findall(r"(?m)^(?:in)?active_file (\d+)", _read(folder / "memory.stat"))
            yield most[0], most[0] - used[0] + sum(map(int, cached))


def usable_cores() -> int:
    """How many cores this process may keep busy."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    for folder in _control_groups("cpu"):
        match _numbers(folder, "cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us"):
            case [quota, period] if quota and period:
                cores = min(cores, -(-quota // period))
    return cores


def _control_groups(controller: str) -> Iterator[Path]:
    """The folders of the process's Linux control group and of those above it, in either version."""
    for controllers, group in re.findall(r"(?m)^\d+:([^:]*):/(.*)$", _read(_MEMBERSHIP)):
        if not controllers or controller in controllers.split(","):
            top = _CGROUPS / controller if controllers else _CGROUPS
            yield from (top / path for path in (Path(group), *Path(group).parents))


def _numbers(folder: Path, *names: str) -> list[int]:
    return [int(word) for name in names for word in _read(folder / name).split() if word.isdecimal()]


def _read(path: Path) -> str:
    try:
        return path.read_text()
    except OSError:
        return ""
