"""Handing jobs to an executor. A job is a picklable object that is called without arguments."""

import operator
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import ExitStack, contextmanager
from itertools import islice
from typing import TypeVar

from invseq_rules.core.errors import InputError, InvseqError, UnknownName, describe, shorten
from invseq_rules.engine.registry import Registry

T = TypeVar("T")

_JOBS_IN_FLIGHT = 64


def usable_cores() -> int:
    """How many cores this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """Runs jobs on an executor or, with none, in this process."""

    def __init__(self, executor: Executor | None, jobs: int) -> None:
        self._executor = executor
        self._window = max(_JOBS_IN_FLIGHT, 2 * jobs)

    def run(self, jobs: Iterable[Callable[[], T]]) -> Iterator[tuple[int, T]]:
        """The number and result of each job, as they finish. Only a few jobs are held at a time."""
        numbered = enumerate(jobs)
        if self._executor is None:
            yield from ((number, job()) for number, job in numbered)
            return
        pending: dict[Future[T], int] = {}
        while True:
            for number, job in islice(numbered, self._window - len(pending)):
                with _reported():
                    pending[self._executor.submit(operator.call, job)] = number
            if not pending:
                return
            for future in sorted(wait(pending, return_when=FIRST_COMPLETED).done, key=pending.__getitem__):
                with _reported():
                    result = future.result()
                yield pending.pop(future), result


@contextmanager
def _reported() -> Iterator[None]:
    try:
        yield
    except InvseqError:
        raise
    except BrokenExecutor as error:
        raise InvseqError("a worker process died, perhaps for lack of memory; try --jobs 1") from error
    except Exception as error:
        raise InvseqError(f"the workers could not finish: {describe(error)}") from error


@contextmanager
def open_workers(registry: Registry, jobs: int, scheduler: str | None) -> Iterator[Workers]:
    """Workers at the address `scheduler`, or else `jobs` local processes."""
    if scheduler is None and jobs == 1:
        yield Workers(None, 1)
        return
    name = "local" if scheduler is None else _scheme(scheduler, registry)
    with ExitStack() as stack:
        with registry.executors.blamed(name):
            executor = stack.enter_context(registry.executors[name](scheduler, jobs))
        yield Workers(executor, jobs)


def _scheme(address: str, registry: Registry) -> str:
    scheme, separator, _ = address.partition("://")
    if not separator:
        raise InputError(f"'{shorten(address)}' is no address of a scheduler; write it as tcp://HOST:8786")
    if scheme not in registry.executors:
        raise UnknownName(
            f"no installed plugin reaches a scheduler at {shorten(scheme)}://; for a Dask cluster, "
            "run 'pip install ./plugins/dask' in a clone of invseq-rules"
        )
    return scheme
