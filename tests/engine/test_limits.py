"""Memory, cores and failed writes."""

import os
import subprocess
import sys

import pytest

from invseq_rules import Budget, OutOfReach, check
from invseq_rules.core import errors, machine

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses the limits of Linux")

PEAKS = """
import re, sys
from invseq_rules import Av, OutOfReach, check

def peak():
    return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) >> 10

for pattern in "1302 2031 1032 2013".split():
    if sys.argv[1] == "check":
        report = check(f"patterns: {pattern}\\nwilf: 0123", terms=40, memory=60)
        assert "memory limit" in report.results[0].message
    else:
        try:
            Av(pattern, memory=60).count(40)
        except OutOfReach:
            pass
    print(peak())
"""


@on_linux
@pytest.mark.slow
@pytest.mark.parametrize("way", ["check", "Av"])
def test_a_computation_does_not_start_from_the_garbage_of_the_last(way):
    first, *_, last = map(int, subprocess.check_output([sys.executable, "-c", PEAKS, way]).split())
    assert last < first + 30


def test_a_programs_own_data_is_not_charged():
    Budget(memory=8 << 20).spend(10**6)
    data = bytearray(b"x") * (40 << 20)
    budget = Budget(memory=8 << 20)
    budget.spend(10**6)
    data *= 2
    with pytest.raises(OutOfReach, match="memory limit of 8 MB"):
        budget.spend(10**6)


CONTAINERS = {
    "version 2": {
        "own": "0::/outer/inner\n",
        "outer/memory.max": "400000000",
        "outer/memory.current": "300000000",
        "outer/memory.stat": "anon 1\ninactive_file 50000000\n",
        "outer/cpu.max": "50000 100000",
        "outer/inner/memory.max": "max",
        "outer/inner/cpu.max": "max 100000",
    },
    "version 1": {
        "own": "4:memory:/hidden\n3:cpu,cpuacct:/hidden\n",
        "memory/memory.limit_in_bytes": "400000000",
        "memory/memory.usage_in_bytes": "250000000",
        "cpu/cpu.cfs_quota_us": "100000",
        "cpu/cpu.cfs_period_us": "100000",
    },
}


@pytest.mark.parametrize("version", CONTAINERS)
def test_a_containers_limits_are_respected(version, write, tmp_path, monkeypatch):
    for name, text in CONTAINERS[version].items():
        write(name, text)
    monkeypatch.setattr(machine, "_MEMBERSHIP", tmp_path / "own")
    monkeypatch.setattr(machine, "_CGROUPS", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    assert machine.usable_cores() == 1
    Budget().reserve(80_000_000)
    with pytest.raises(OutOfReach, match="no more free memory"):
        Budget().reserve(120_000_000)


def limited(limit, *arguments, **options):
    command = ["sh", "-c", f'ulimit {limit}; exec "$@"', "sh", sys.executable, "-m", "invseq_rules"]
    return subprocess.run([*command, *map(str, arguments)], capture_output=True, text=True, **options)


@on_linux
@pytest.mark.slow
@pytest.mark.parametrize(("kilobytes", "jobs"), [(120_000, 1), (250_000, 1), (250_000, 2)])
def test_running_out_of_memory_is_no_refutation(write, kilobytes, jobs):
    write("a.yaml", "patterns: 1302\nwilf: 2031\n")
    write("b.yaml", "patterns: 021\nshape: the positive entries weakly increase\nformula: schroeder(n-1)")
    ran = limited(f"-v {kilobytes}", "validate", ".", "--terms", 40, "-j", jobs, timeout=300)
    assert ran.returncode == 2
    assert "memory" in ran.stdout + ran.stderr
    assert "Traceback" not in ran.stderr
    assert "plugin" not in ran.stdout + ran.stderr


def test_a_memory_error_is_not_blamed_on_a_plugin(write):
    rule = "def fill(claim):\n    raise MemoryError\n@hookimpl\ndef register_rules(register):\n"
    plugin = write("p.py", f"from invseq_rules import *\n{rule}    register('fill', Rule(fill, {{}}))")
    report = check("patterns: 010\nfill: 1", plugins=plugin)
    assert (report.exit_code, report.results[0].message) == (2, "the machine has no more free memory")


@on_linux
def test_a_failed_write_is_exit_2_and_leaves_no_file(write):
    spec = write("a.yaml", "patterns: 010\nterms: [1, 3]")
    ran = limited("-f 0", "new", "001,010", "-o", "new.yaml")
    assert (ran.returncode, ran.stderr) == (2, "error: cannot write new.yaml: File too large\n")
    assert os.listdir() == [spec.name]
    with open("/dev/full", "w") as full:
        for arguments, stderr in [
            (["validate", spec], subprocess.PIPE),
            (["validate", spec], full),
            (["-h"], full),
        ]:
            command = [sys.executable, "-m", "invseq_rules", *arguments]
            assert subprocess.run(command, stdout=full, stderr=stderr).returncode == 2


def test_windows_gets_at_most_61_workers(monkeypatch):
    from invseq_rules.engine.loading import load_registry

    open_pool = load_registry().executors["local"]
    with open_pool(None, 1):  # loads multiprocessing, which would look for modules of Windows
        pass
    monkeypatch.setattr(sys, "platform", "win32")
    with open_pool(None, 200) as pool:  # Python itself refuses more than 61 there
        assert pool._max_workers == 61


@pytest.mark.parametrize(
    ("module", "limit", "is_memory"), [("flint", 1, True), ("flint", 0, False), ("mine", 1, False)]
)
def test_a_library_that_fails_to_load_under_ulimit_lacks_memory(module, limit, is_memory, monkeypatch):
    monkeypatch.setattr(errors, "address_limit", lambda: limit)
    with pytest.raises(KeyError) as raised:
        exec("{}['__reduce_cython__']", {"__name__": module})
    assert errors.lacks_memory(raised.value) == is_memory
