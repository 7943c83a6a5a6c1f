"""Handing jobs to an executor. A job is a picklable object that is called without arguments."""

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cache
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from invseq_rules.core.errors import (
    NO_MEMORY,
    InputError,
    InvseqError,
    UnknownName,
    describe,
    lacks_memory,
    shorten,
)
from invseq_rules.engine.loading import DISTRIBUTION, load_registry
from invseq_rules.engine.plugin_files import PluginFile

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

T = TypeVar("T")
J = TypeVar("J", bound=Callable[[], Any])

_JOBS_IN_FLIGHT = 64


class LostJob(InvseqError):
    """A job gave no result, though the executor goes on: its worker was killed, say."""


@cache
def _versions() -> dict[str, str]:
    """What decides verdicts: the source of this package, and the version of each installed plugin."""
    import hashlib

    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parents[1].rglob("*"), key=lambda path: path.parts):
        if path.suffix in (".py", ".peg", ".json"):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return {**load_registry().origins, "": f"{DISTRIBUTION} with the source {digest.hexdigest()[:8]}"}


@dataclass(frozen=True)
class _Parcel:
    """A job on its way to a worker, which unpickles it once it has the plugins whose classes it may hold."""

    job: bytes
    plugins: tuple[PluginFile, ...]
    versions: Mapping[str, str]

    def __call__(self) -> object:
        import pickle

        for name, ours in self.versions.items():
            if (theirs := _versions().get(name, ours)) != ours:
                raise InvseqError(f"a worker has {theirs}, and this machine {ours}; install the same on all")
        load_registry(self.plugins)
        return pickle.loads(self.job)()


@dataclass(frozen=True)
class Workers:
    """Runs jobs on an executor or, with none, in this process."""

    executor: "Executor | None" = None
    jobs: int = 1
    plugins: tuple[PluginFile, ...] = ()
    is_remote: bool = False

    def run(self, jobs: Iterable[J], lost: Callable[[J, str], T] | None = None) -> Iterator[tuple[int, Any]]:
        """The number and result of each job, as they finish. Only a few jobs are held at a time.

        A job that is lost runs again alone, since it may have died beside another. If it is lost again,
        `lost(job, why)` stands for its result.
        """
        if self.executor is None:
            yield from enumerate(job() for job in jobs)
            return
        again: list[tuple[int, J, str]] = []
        yield from self._finished(self.executor, enumerate(jobs), again)
        for number, job, _ in sorted(again, key=operator.itemgetter(0)):
            twice: list[tuple[int, J, str]] = []
            yield from self._finished(self.executor, iter([(number, job)]), twice)
            for _, _, why in twice:
                if lost is None:
                    raise InvseqError(why)
                yield number, lost(job, why)

    def _finished(
        self, executor: "Executor", jobs: Iterator[tuple[int, J]], lost: list[tuple[int, J, str]]
    ) -> Iterator[tuple[int, Any]]:
        import pickle
        from concurrent.futures import FIRST_COMPLETED, wait

        pending: dict[Future[object], tuple[int, J]] = {}
        while True:
            for number, job in islice(jobs, max(_JOBS_IN_FLIGHT, 2 * self.jobs) - len(pending)):
                with _reported():
                    parcel = _Parcel(pickle.dumps(job), self.plugins, _versions() if self.is_remote else {})
                    pending[executor.submit(operator.call, parcel)] = number, job
            if not pending:
                return
            for future in sorted(
                wait(pending, return_when=FIRST_COMPLETED).done, key=lambda f: pending[f][0]
            ):
                number, job = pending.pop(future)
                try:
                    with _reported():
                        result = future.result()
                except LostJob as error:
                    lost.append((number, job, str(error)))
                else:
                    yield number, result


@contextmanager
def _reported() -> Iterator[None]:
    from concurrent.futures import BrokenExecutor

    try:
        yield
    except InvseqError:
        raise
    except BrokenExecutor as error:
        raise InvseqError("a worker process died, perhaps for lack of memory; try --jobs 1") from error
    except Exception as error:
        if lacks_memory(error):
            raise LostJob(NO_MEMORY) from None
        advice = "keep --memory below a worker's own limit, and install the same versions on all"
        raise LostJob(f"the workers could not finish ({describe(error)}); {advice}") from error


@contextmanager
def open_workers(plugins: tuple[PluginFile, ...], jobs: int, scheduler: str | None) -> Iterator[Workers]:
    """Workers at the address `scheduler`, or else `jobs` local processes."""
    if scheduler is None and jobs == 1:
        yield Workers()
        return
    executors = load_registry(plugins).executors
    name = "local" if scheduler is None else _scheme(scheduler, executors)
    with ExitStack() as stack:
        with executors.culprit(name).blamed():
            executor = stack.enter_context(executors[name](scheduler, jobs))
        yield Workers(executor, jobs, plugins, is_remote=scheduler is not None)


def _scheme(address: str, executors: Mapping[str, object]) -> str:
    scheme, separator, _ = address.partition("://")
    if not separator:
        raise InputError(f"'{shorten(address)}' is no address of a scheduler; write it as tcp://HOST:8786")
    if scheme not in executors:
        raise UnknownName(
            f"no installed plugin reaches a scheduler at {shorten(scheme)}://; for a Dask cluster, "
            "run 'pip install ./plugins/dask' in a clone of invseq-rules"
        )
    return scheme
