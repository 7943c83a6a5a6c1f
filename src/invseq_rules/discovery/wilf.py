"""Sorting classes by their counts. Each round takes further only those that still agree with another."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget, lent_memory
from invseq_rules.core.errors import InputError, OutOfReach
from invseq_rules.core.integers import whole_argument
from invseq_rules.core.notation import Patterns
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.census import Census
from invseq_rules.counting.listing import members
from invseq_rules.discovery.classification import Classification, WilfClass
from invseq_rules.discovery.resume import Journal, Record
from invseq_rules.engine.av import Av
from invseq_rules.engine.loading import load_registry
from invseq_rules.engine.plugin_files import PluginFile, PluginPaths, read_plugin_files
from invseq_rules.engine.registry import Registry
from invseq_rules.engine.work import Workers, open_workers
from invseq_rules.report.outline import grouped

_FIRST_GOAL = 8
_DIGEST_LENGTH = 5
_SPARE_WORK = 50_000
"""In the first round, a class that reaches the final n within this little work is counted to it at once."""


@dataclass(frozen=True)
class _CountJob:
    name: str
    goal: int
    wish: int
    memory: int
    plugins: tuple[PluginFile, ...]

    def __call__(self) -> Record:
        registry = load_registry(self.plugins)
        census = Census(registry.generators, registry.read_basis(self.name), memory=self.memory)
        counts = census.within(self.wish, _SPARE_WORK) if self.wish > self.goal else []
        if len(counts) <= self.wish:
            counts = census.counts(self.goal)
        short = list(members(census.basis, min(self.goal, _DIGEST_LENGTH), Budget(memory=self.memory)))
        digest = hashlib.sha256(repr(short).encode()).hexdigest()
        return Record(self.name, self.goal, tuple(counts), digest[:16])


class Classifier:
    """One run of `wilf` over the classes with the canonical `names`, up to length `n`."""

    def __init__(
        self,
        names: Iterable[str],
        n: int,
        *,
        memory: int,
        plugins: tuple[PluginFile, ...],
        resume: Path | None = None,
        progress: Callable[[str], None] = lambda _text: None,
    ) -> None:
        self._names = sorted(set(names))
        self._n = n
        self._memory = memory
        self._plugins = plugins
        self._progress = progress
        self._latest: dict[str, Record] = {}
        arguments = {
            "n": n,
            "classes": len(self._names),
            "family": hashlib.sha256("\n".join(self._names).encode()).hexdigest(),
            "plugins": [hashlib.sha256(file.source).hexdigest() for file in plugins],
        }
        self._journal = Journal(resume, arguments)

    def classify(self, workers: Workers, *, proofs: bool) -> Classification:
        """The classification. If memory runs out after the first round, it stands at the last whole round."""
        groups, reached, stopped = [self._names], 0, None
        for goal in _goals(self._n):
            undecided = [name for group in groups if len(group) > 1 or len(groups) == 1 for name in group]
            try:
                self._count(workers, undecided, goal, goal if reached else self._n)
            except OutOfReach as error:
                if not reached:
                    raise
                stopped = str(error)
                break
            groups = [part for group in groups for part in self._by_counts(group, goal)]
            reached = goal
        sets = self._equal_sets(workers, groups, reached)
        classes = [
            WilfClass(
                tuple(sorted(tuple(sets[name]) for name in group if name in sets)),
                min((self._latest[name].counts for name in group), key=len)[: reached + 1],
            )
            for group in groups
        ]
        classes.sort(key=lambda found: (found.counts[min(_FIRST_GOAL, reached)], found.counts))
        return Classification(reached, tuple(self._proved(workers, classes) if proofs else classes), stopped)

    def _proved(self, workers: Workers, classes: Sequence[WilfClass]) -> list[WilfClass]:
        from invseq_rules.discovery.equivalences import ProofJob

        result, shared = list(classes), [k for k, found in enumerate(classes) if found.members[1:]]
        jobs = (ProofJob(classes[k], self._memory, self._plugins) for k in shared)
        for done, (number, proofs) in enumerate(workers.run(jobs), 1):
            result[shared[number]] = replace(classes[shared[number]], proofs=proofs)
            self._progress(f"tried proofs in {done:,} of {len(shared):,} Wilf classes")
        return result

    def _by_counts(self, names: Sequence[str], n: int) -> list[list[str]]:
        return list(grouped(names, lambda name: self._latest[name].counts[: n + 1]).values())

    def _count(self, workers: Workers, names: Iterable[str], goal: int, wish: int) -> None:
        """Have counts to `goal` for each of `names`: from an earlier round, the resume file or a job."""
        known, records = self._latest, self._journal.records
        short = [
            name for name in dict.fromkeys(names) if name not in known or len(known[name].counts) <= goal
        ]
        todo = [name for name in short if (name, goal) not in records]
        jobs = (_CountJob(name, goal, wish, self._memory, self._plugins) for name in todo)
        for done, (_, record) in enumerate(workers.run(jobs), len(short) - len(todo) + 1):
            self._journal.add(record)
            self._progress(f"counted {done:,} of {len(short):,} classes to n = {goal}")
        known.update((name, records[name, goal]) for name in short)

    def _equal_sets(self, workers: Workers, groups: Sequence[Sequence[str]], n: int) -> dict[str, list[str]]:
        """The classes that have the same members up to length `n`, under the first name of each.

        Classes with equal counts are equal exactly when avoiding the patterns of both leaves those counts.
        """
        registry = load_registry(self._plugins)
        sets: dict[str, list[str]] = {}
        open_parts = [
            part for group in groups for part in grouped(group, lambda m: self._latest[m].digest).values()
        ]
        while open_parts:
            both = {name: _joint_name(registry, part[0], name) for part in open_parts for name in part[1:]}
            self._count(workers, both.values(), n, n)
            for first, *others in open_parts:
                counts = self._latest[first].counts[: n + 1]
                sets[first] = [first, *(m for m in others if self._latest[both[m]].counts[: n + 1] == counts)]
            open_parts = [
                rest for part in open_parts if (rest := [m for m in part if m not in sets[part[0]]])
            ]
        return sets


def wilf(
    classes: Iterable[Patterns | Av],
    n: int = limits.WILF_TERMS,
    *,
    proofs: bool = True,
    memory: int = limits.MEMORY,
    jobs: int = 1,
    plugins: PluginPaths = (),
) -> Classification:
    """Sort `classes` by their counts up to `n`, and try to prove that those which agree always do.

    >>> [(each.members, each.proved) for each in wilf(["011,021", "010,021", "000"], n=9).classes]
    [(['010,021', '011,021'], True), (['000'], None)]
    """
    if isinstance(classes, str) or not isinstance(classes, Iterable) or not (given := list(classes)):
        raise InputError("wilf takes a list of classes, as in wilf(['021', '021,201'])")
    files, memory = read_plugin_files(plugins), whole_argument("memory", memory, 1) * limits.MEGABYTE
    registry = load_registry(files)
    names = [str(registry.read_basis(str(each) if isinstance(each, Av) else each)) for each in given]
    classifier = Classifier(names, whole_argument("n", n, 1), memory=memory, plugins=files)
    with lent_memory(memory), open_workers(files, whole_argument("jobs", jobs, 1), None) as workers:
        found = classifier.classify(workers, proofs=proofs)
    found.demand_whole()
    return found


def _joint_name(registry: Registry, first: str, second: str) -> str:
    """A name of the class that avoids the patterns of both. It is `first` if `second` adds no word."""
    ours, theirs = registry.read_basis(first), registry.read_basis(second)
    if ours.words is not None and theirs.words is not None and theirs.words <= ours.words:
        return first
    return str(Basis([*ours, *theirs]))


def _goals(n: int) -> Iterator[int]:
    """The lengths of the rounds: small steps where counts are dear, longer ones where they must be cheap."""
    goal = _FIRST_GOAL
    while goal < n:
        yield goal
        goal += 2 if goal < 2 * _FIRST_GOAL else goal // 2
    yield n
