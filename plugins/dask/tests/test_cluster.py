"""A real scheduler and two worker processes, all on the loopback address."""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest

import invseq_rules

PROGRAM = [sys.executable, "-m", "invseq_rules"]
DASK = [sys.executable, "-m", "dask"]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]

# The first worker to meet this rule dies in the middle of its job.
FATAL = """
import os, pathlib
from invseq_rules import Rule, Verdict, hookimpl

def check(claim):
    mark = pathlib.Path(claim.value.text)
    if not mark.exists():
        mark.touch()
        os._exit(1)
    return Verdict.holds(1)

@hookimpl
def register_rules(register):
    register("fatal", Rule(check, {"type": "string"}))
"""


def wait_until(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    raise AssertionError("gave up waiting")


@pytest.fixture
def start(tmp_path):
    """Start a cluster, and return its address and its workers. They work in a folder that holds no spec."""
    home = tmp_path / "cluster"
    home.mkdir()
    log, contact = home / "log", home / "scheduler.json"
    processes = []

    def start_cluster(workers, nanny, **environment):
        def run(*arguments):
            settings = {**os.environ, "DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES": "1", **environment}
            processes.append(
                subprocess.Popen([*DASK, *arguments, *LOOPBACK], cwd=home, stderr=output, env=settings)
            )

        run("scheduler", "--port", "0", "--scheduler-file", contact)
        wait_until(lambda: contact.exists() and contact.read_text().rstrip().endswith("}"))
        address = json.loads(contact.read_text())["address"]
        for _ in range(workers):
            run("worker", address, "--nthreads", "1", nanny)
        wait_until(lambda: log.read_text().count("Registered to") == workers)
        return address, processes[1:]

    with log.open("w") as output:
        yield start_cluster
    for process in processes:
        process.kill()
        process.wait()


@pytest.fixture
def cluster(start):
    return start(2, "--no-nanny")


def test_wilf_survives_the_loss_of_a_worker(cluster, tmp_path):
    address, workers = cluster
    command = [*PROGRAM, "wilf", "--length", "3", "--size", "2", "-n", "12"]
    journal = tmp_path / "run.jsonl"
    with subprocess.Popen(
        [*command, "--scheduler", address, "--resume", journal], stdout=subprocess.PIPE
    ) as run:
        wait_until(lambda: journal.exists() and journal.read_text().count("\n") > 5)
        workers[0].kill()
        assert journal.read_text().count("\n") < 78
        output, _ = run.communicate(timeout=300)
    assert (run.returncode, output) == (0, subprocess.check_output(command))


def test_validate_takes_plugins_and_bfiles_along_and_redoes_a_lost_job(cluster, tmp_path):
    address, workers = cluster
    (tmp_path / "fatal.py").write_text(FATAL)
    (tmp_path / "b999999.txt").write_text("".join(f"{n} {n}\n" for n in range(1, 30)))
    (tmp_path / "a.yaml").write_text(f"patterns: 001,010\noeis: A999999\nfatal: {tmp_path / 'died'}")
    (tmp_path / "b.yaml").write_text("patterns: 001,100\nshape: e1 < ... < et >= ... >= en")
    command = [*PROGRAM, "validate", "a.yaml", "b.yaml", "--plugin", "fatal.py", "--format", "json"]
    remote = subprocess.run(
        [*command, "--scheduler", address], cwd=tmp_path, capture_output=True, timeout=300
    )
    assert sorted(worker.poll() is None for worker in workers) == [False, True]
    local = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert (remote.returncode, remote.stdout) == (1, local.stdout)
    assert [result["status"] for result in json.loads(remote.stdout)["results"]] == ["pass"] * 2 + [
        "fail"
    ] * 2


def test_an_unreachable_scheduler_is_a_clear_error():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        ran = subprocess.run(
            [*PROGRAM, "wilf", "010", "--scheduler", address], capture_output=True, text=True
        )
    assert ran.returncode == 2
    assert ran.stderr.startswith(f"error: cannot reach a Dask scheduler at {address}")
    assert "Traceback" not in ran.stderr


def test_a_job_that_kills_its_workers_is_an_error_of_its_spec_alone(start, tmp_path):
    address, _ = start(1, "--nanny")
    (tmp_path / "fatal.py").write_text(FATAL.replace("mark.touch()", "pass"))
    for name in "ac":
        (tmp_path / f"{name}.yaml").write_text("patterns: 001\nterms: 1, 2, 4")
    (tmp_path / "b.yaml").write_text("patterns: 001\nfatal: never")
    command = [*PROGRAM, "validate", "a.yaml", "b.yaml", "c.yaml", "--plugin", "fatal.py", "--format", "json"]
    ran = subprocess.run([*command, "--scheduler", address], cwd=tmp_path, capture_output=True, timeout=300)
    results = json.loads(ran.stdout)["results"]
    assert (ran.returncode, [result["status"] for result in results]) == (2, ["pass", "error", "pass"])
    assert "KilledWorker" in results[1]["message"]


def test_a_worker_with_another_version_is_refused(start, tmp_path):
    other = shutil.copytree(Path(invseq_rules.__file__).parent, tmp_path / "other" / "invseq_rules")
    with (other / "core" / "limits.py").open("a") as limits:
        limits.write("TERMS = 3\n")
    address, _ = start(1, "--no-nanny", PYTHONPATH=os.pathsep.join([str(other.parent), *sys.path]))
    (tmp_path / "a.yaml").write_text("patterns: 001\nformula: 2^(n-1)")
    command = [*PROGRAM, "validate", "a.yaml", "--scheduler", address]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert (ran.returncode, ran.stdout) == (2, "")
    assert ran.stderr.startswith("error: a worker has invseq-rules with the source")
