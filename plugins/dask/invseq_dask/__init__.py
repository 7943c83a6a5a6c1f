"""Executors that hand the work of invseq-rules to a Dask cluster. Public names alone are used."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from functools import partial
from typing import ParamSpec, TypeVar

from invseq_rules import InputError, Register, hookimpl

P = ParamSpec("P")
T = TypeVar("T")

_CONNECT_SECONDS = 4
_FIRST_WORKER_SECONDS = 20
_TURN = threading.Lock()


def _in_turn(job: Callable[[], T]) -> T:
    """Run one job at a time in a process: threads gain nothing, and the memory limit is per process."""
    with _TURN:
        return job()


class _Cluster(Executor):
    def __init__(self, executor: Executor) -> None:
        self._executor = executor

    def submit(self, fn: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> Future[T]:
        return self._executor.submit(_in_turn, partial(fn, *args, **kwargs))


@contextmanager
def _open_cluster(address: str, _jobs: int) -> Iterator[Executor]:
    from distributed import Client

    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from error
    with client:
        try:
            client.wait_for_workers(1, timeout=_FIRST_WORKER_SECONDS)
        except TimeoutError as error:
            raise InputError(
                f"the scheduler has no worker; start one with 'dask worker {address}'"
            ) from error
        yield _Cluster(client.get_executor(pure=False))


@hookimpl
def register_executors(register: Register) -> None:
    register("tcp", _open_cluster)
    register("tls", _open_cluster)
