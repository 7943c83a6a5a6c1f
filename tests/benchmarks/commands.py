"""Whole commands as a user runs them: their time, and the peak memory of their processes together."""

import json
import os
import subprocess
import sys
import time
from collections import defaultdict
from contextlib import suppress
from importlib.util import find_spec
from itertools import count, product, zip_longest
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import NamedTuple

import psutil
from session import ROOT
from tables import spread, table, verdict

from invseq_rules.discovery.families import sets_of_patterns

PROGRAM = ("-m", "invseq_rules")
SPECS = ROOT / "specs"
TABLE_SPECS = sorted(SPECS.glob("*.yaml"))
HEADS = ["Work", "Target, s", "Slowest, s", "Peak, MB", "Holds"]
RATIO_HEADS = ["Ratio", "Target", "Peak, MB", "Holds"]
GUESSED = ["012,100", "000,021", "021,102", "021,100", "102,201", "102,210", "201,210", "000,102"]
PAST_A_LIMIT = {
    "`9^9^9^9`": "formula: 9^9^9^9",
    "a sum to 10^12": "formula: sum(k, k, 1, 10^12)",
    "10,000 parentheses": f"formula: {'(' * 10_000}n{')' * 10_000}",
    "10,000 nested lists": f"terms: {'[' * 10_000}{']' * 10_000}",
    "nested aliases": "a0: &a0 [1]\n"
    + "".join(f"a{i + 1}: &a{i + 1} [{', '.join([f'*a{i}'] * 9)}]\n" for i in range(12)),
}


class Run(NamedTuple):
    seconds: float
    megabytes: int
    status: int
    output: bytes


def _resident(process):
    total = 0
    with suppress(psutil.Error):
        for each in [process, *process.children(recursive=True)]:
            total += each.memory_info().rss
    return total


def run(arguments, python=sys.executable):
    peak, status, start = 0, None, time.perf_counter()
    with TemporaryFile() as output:
        command = [python, *PROGRAM, *map(str, arguments)]
        with psutil.Popen(command, stdout=output, stderr=subprocess.DEVNULL) as process:
            for tick in count():
                if (status := process.poll()) is not None:
                    break
                if tick % 20 == 10:  # finding the children takes some milliseconds
                    peak = max(peak, _resident(process))
                time.sleep(0.004)
        seconds = time.perf_counter() - start
        output.seek(0)
        return Run(seconds, peak >> 20, status, output.read())


def together(*commands):
    """Short commands of one process each, all at once on one core, so that they share any slow spell.

    The seconds are those of the processor, for the program and for the system.
    """

    def pin():
        if hasattr(os, "sched_setaffinity"):
            os.sched_setaffinity(0, [max(os.sched_getaffinity(0))])

    def finished(process):
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        peak = usage.ru_maxrss >> (20 if sys.platform == "darwin" else 10)
        return Run(usage.ru_utime + usage.ru_stime, peak, process.returncode, b"")

    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    return tuple(map(finished, [subprocess.Popen(each, preexec_fn=pin, **quiet) for each in commands]))


def row(session, work, allowed, commands, status=0):
    """The worst run of any of `commands`, which holds if each ended in time and with `status`."""
    runs = [each for runs in session.repeat(run, commands) for each in runs]
    seconds, peak = max(each.seconds for each in runs), max(each.megabytes for each in runs)
    holds = all(each.status == status for each in runs) and seconds <= (allowed or seconds)
    return work, allowed or "", f"{seconds:.1f}", peak, verdict(holds)


def _compared(work, pairs, allowed, holds=True):
    """A row for pairs of a run and the run that it is measured by."""
    ratios = [ours.seconds / theirs.seconds for ours, theirs in pairs]
    holds = holds and max(ratios) <= allowed and not any(each.status for pair in pairs for each in pair)
    times = [spread([each.seconds for each in side], 2) for side in zip(*pairs, strict=True)]
    return work, *times, spread(ratios, 2), allowed, max(ours.megabytes for ours, _ in pairs), verdict(holds)


def _shortened(ours, theirs):
    """The checks that reach less far in our report than in theirs."""

    def ranges(report):
        found = defaultdict(list)
        for result in json.loads(report.output)["results"]:
            if result["status"] == "pass":
                found[Path(result["file"]).name, result["class"], result["check"]].append(
                    result["checked_to"] or 0
                )
        return {check: sorted(own, reverse=True) for check, own in found.items()}

    now = ranges(ours)
    return [
        check
        for check, before in ranges(theirs).items()
        if any(new < old for old, new in zip_longest(before, now.get(check, []), fillvalue=-1))
    ]


def validation(session):
    options = ("--jobs", 2, "--format", "json")

    def three(_):
        release = run(("validate", session.release_source / "specs", *options), session.release)
        return release, run(("validate", SPECS, *options, "--no-proofs")), run(("validate", SPECS, *options))

    (runs,) = session.repeat(three, [None])
    shortened = {check for release, finite, _ in runs for check in _shortened(finite, release)}
    rows = [
        _compared("`validate specs/ --no-proofs`", [(new, old) for old, new, _ in runs], 0.5, not shortened),
        _compared("`validate specs/`", [(new, old) for old, _, new in runs], 1.5),
    ]
    table("Validation beside the release", ["Work", "Now, s", "Release, s", *RATIO_HEADS], rows)
    print(f"Ranges that are shorter than the release's: {sorted(shortened) or 'none'}.\n")


def single(session):
    def both(spec):
        ours = [sys.executable, *PROGRAM, "validate", spec, "--no-proofs"]
        return together(ours, [sys.executable, "-c", "import sympy"])

    pairs = [pair for runs in session.repeat(both, session.thin(TABLE_SPECS)) for pair in runs]
    rows = [_compared("each spec of the tables, `--no-proofs`", pairs, 1.5)]
    table("One spec beside loading SymPy", ["Work", "Spec, s", "`import sympy`, s", *RATIO_HEADS], rows)


def small(session):
    def both(patterns):
        pythons = sys.executable, session.release
        return together(*([python, *PROGRAM, "count", patterns, "-n", "10"] for python in pythons))

    pairs = [
        pair for runs in session.repeat(both, ["021", "201", "000,010", "100,110", "0012"]) for pair in runs
    ]
    rows = [_compared("`count -n 10` on five classes", pairs, 1)]
    table("A small count beside the release", ["Work", "Now, s", "Release, s", *RATIO_HEADS], rows)


def scale(session):
    def rows():
        specs = session.thin(TABLE_SPECS)
        for copies in (1, 10):
            with TemporaryDirectory() as folder:
                for copy, spec in product(range(copies), specs):
                    Path(folder, f"{copy}-{spec.name}").write_bytes(spec.read_bytes())
                commands = [("validate", folder, "--jobs", 2, "--no-proofs")]
                yield row(
                    session, f"{copies * len(specs)} specs of the tables, `--no-proofs`", None, commands
                )
        yield row(session, "`table`", None, [("table", "--jobs", 2)])

    table("Many specs", HEADS, rows())


def refusals(session):
    def rows():
        with TemporaryDirectory() as folder:
            spec = Path(folder, "spec.yaml")
            for work, claim in PAST_A_LIMIT.items():
                spec.write_text(f"patterns: [021]\n{claim}\n", "utf-8")
                yield row(session, work, 5, [("validate", spec)], status=2)

    table("Refusing a spec past a limit", HEADS, rows())


def discovery(session):
    def rows():
        for arguments, allowed in [("--length 3 --size 2 -n 12", 10), ("--length 4 --size 1 -n 10", 60)]:
            yield row(session, f"`wilf {arguments}`", allowed, [("wilf", *arguments.split(), "--jobs", 2)])
        pairs = session.thin(GUESSED)
        yield row(session, f"`guess` on each of {'; '.join(pairs)}", 30, [("guess", pair) for pair in pairs])

    table("Discovery", HEADS, rows())


def vincular(session):
    if not find_spec("invseq_vincular"):
        print("The vincular plugin is not installed, so it is not measured.\n")
        return
    patterns = sets_of_patterns(3, 1)
    consecutive = [f"consecutive:{pattern}" for pattern in patterns]
    # Each pattern alone, and then ever larger sets.
    sets = [*consecutive, *(",".join(consecutive[:size]) for size in range(2, len(consecutive) + 1))]
    dashed = [f"{pattern[:cut]}-{pattern[cut:]}" for pattern in patterns for cut in (1, 2)]

    def rows():
        for work, classes, n in [
            ("sets of consecutive patterns", session.thin(sets), 50),
            ("patterns with one dash", session.thin(dashed), 11),
        ]:
            commands = [("count", each, "-n", n) for each in classes]
            yield row(session, f"each of {len(classes)} {work}, to n = {n}", 15, commands)

    table("Vincular patterns of length 3", HEADS, rows())
