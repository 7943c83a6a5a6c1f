"""Whole commands as a user runs them: wall-clock time, and the peak memory of their processes together."""

import subprocess
import sys
import time
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import psutil
from noise import typical
from tables import table

from invseq_rules.discovery.families import sets_of_patterns

SPECS = Path(__file__).parents[2] / "specs"
TABLE_SPECS = sorted(SPECS.glob("*.yaml"))
HEADS = ["Work", "Target, s", "Slowest, s", "Peak, MB", "Holds"]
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


def _resident(process):
    total = 0
    with suppress(psutil.Error):
        for each in [process, *process.children(recursive=True)]:
            total += each.memory_info().rss
    return total


def run(arguments):
    start, peak = time.perf_counter(), 0
    command = [sys.executable, "-m", "invseq_rules", *map(str, arguments)]
    with psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while (status := process.poll()) is None:
            peak = max(peak, _resident(process))
            time.sleep(0.03)
    return Run(time.perf_counter() - start, peak >> 20, status)


def row(work, allowed, commands, status=0):
    """The worst of `commands`, which holds if each ended in time and with `status`."""
    runs = typical(run, commands)
    seconds, peak = max(each.seconds for each in runs), max(each.megabytes for each in runs)
    holds = all(each.status == status for each in runs) and seconds <= (allowed or seconds)
    return work, allowed or "", f"{seconds:.1f}", peak, "yes" if holds else "NO"


def row_of_copies(specs, copies):
    with TemporaryDirectory() as folder:
        for copy in range(copies):
            for spec in specs:
                Path(folder, f"{copy}-{spec.name}").write_bytes(spec.read_bytes())
        return row(f"{copies * len(specs)} specs of those tables", None, [("validate", folder, "--jobs", 2)])


def validation(thin):
    def rows():
        yield row("`validate specs/`", 20, [("validate", SPECS, "--jobs", 2)])
        specs = thin(TABLE_SPECS)
        yield row("each spec of Tables 1 and 2 alone", 2, [("validate", spec) for spec in specs])
        for copies in (1, 10):
            yield row_of_copies(specs, copies)
        yield row("`table`", None, [("table", "--jobs", 2)])

    table("Validation", HEADS, rows())


def refusals(_thin):
    def rows():
        with TemporaryDirectory() as folder:
            spec = Path(folder, "spec.yaml")
            for work, claim in PAST_A_LIMIT.items():
                spec.write_text(f"patterns: [021]\n{claim}\n", "utf-8")
                yield row(work, 5, [("validate", spec)], status=2)

    table("Refusing a spec past a limit", HEADS, rows())


def discovery(thin):
    def rows():
        for arguments, allowed in [("--length 3 --size 2 -n 12", 10), ("--length 4 --size 1 -n 10", 60)]:
            yield row(f"`wilf {arguments}`", allowed, [("wilf", *arguments.split(), "--jobs", 2)])
        pairs = thin(GUESSED)
        yield row(f"`guess` on each of {'; '.join(pairs)}", 30, [("guess", pair) for pair in pairs])

    table("Discovery", HEADS, rows())


def vincular(thin):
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
            ("sets of consecutive patterns", thin(sets), 50),
            ("patterns with one dash", thin(dashed), 11),
        ]:
            commands = [("count", each, "-n", n) for each in classes]
            yield row(f"each of {len(classes)} {work}, to n = {n}", 15, commands)

    table("Vincular patterns of length 3", HEADS, rows())
