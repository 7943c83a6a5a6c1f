import csv
import json
import math
import os
import re
import signal
import subprocess
import sys
from decimal import Decimal

import pytest

PROGRAM = [sys.executable, "-m", "invseq_rules"]
SCHROEDER = ["1", "1", "2", "6", "22", "90"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


def test_count_in_each_format(cli):
    assert cli("count", "021", "-n", 5, "--format", "bfile").stdout == "0 1\n1 1\n2 2\n3 6\n4 22\n5 90\n"
    rows = csv.DictReader(cli("count", "021", "-n", 5, "--format", "csv").stdout.splitlines())
    assert [row["count"] for row in rows] == SCHROEDER
    found = json.loads(
        cli("count", "021", "201", "-n", 5, "--format", "json", "--generator", "values").stdout
    )
    assert found == {"class": "021,201", "generator": "values", "n": 5, "complete": True, "counts": SCHROEDER}
    assert (
        cli("count", "132", "-n", 0, "--generator", "values").stdout == "# Av(021), counted by values\n0 1\n"
    )


def test_a_bfile_goes_past_4300_digits(cli):
    result = cli("count", "()", "-n", 1600, "--format", "bfile")
    assert result.stdout.endswith(f"\n1600 {Decimal(math.factorial(1600))}\n")
    assert result.stderr.count("longer than the OEIS prefers") == 1


def test_count_by_statistics(cli):
    stirling = cli("count", "011", "-n", 4, "--by", "zero", "--format", "csv").stdout
    assert stirling.endswith("4,1,1\n4,2,7\n4,3,6\n4,4,1\n")
    joint = json.loads(cli("count", "()", "-n", 2, "--by", "asc,zero", "--format", "json").stdout)
    assert [row["values"] for row in joint["distribution"] if row["n"] == 2] == [[0, 2], [1, 1]]
    assert cli("count", "()", "-n", 1, "--by=-asc", "--format", "csv").stdout.startswith("n,'-asc,count")


def test_list_and_sample(cli):
    assert cli("list", "001,100", "-n", 3).stdout == "0,0,0\n0,1,0\n0,1,1\n0,1,2\n"
    first, again = (cli("list", "10", "-n", 40, "--sample", 5, "--seed", 1).stdout for _ in range(2))
    members = [list(map(int, line.split(","))) for line in first.split()]
    assert first == again
    assert [len(e) for e in members if e == sorted(e)] == [40] * 5


def test_map(cli):
    assert cli("map", "varphi", "00031422").stdout == "0,0,0,3,2,4,2,1\n"


def test_rule(cli):
    assert "root:" in cli("rule", "(!=,>=,>=)").stdout
    assert "No succession rule was found" in cli("rule", "010").stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("count 1-01 -n 3", "pip install ./plugins/vincular"),
        ("count 020 -n 3", "did you mean 010"),
        ("count 010 -n -1", "-n"),
        ("count 010 -n 3 --by zeros", "zero"),
        ("count 010 -n 3 --by zero --format bfile", "--by"),
        ("list 000,012 -n 9 --sample 1", "no sequence of length 9 avoids 000,012"),
        ("list 010 -n 3 --seed 1", "--sample"),
        ("map phi 010", "010 at positions 1,2,3"),
        ("map lemher 1", "did you mean 'lehmer'"),
    ],
)
def test_a_mistake_is_exit_2_with_its_cause(cli, arguments, cause):
    result = cli(*arguments.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_version_and_completion(cli):
    assert re.fullmatch(
        r"invseq-rules \d+\.\d+\.\d+\n", subprocess.check_output([*PROGRAM, "--version"], text=True)
    )
    assert "_INVSEQ_RULES_COMPLETE" in cli("completion", "zsh").stdout
    asked = {"_INVSEQ_RULES_COMPLETE": "bash_complete", "COMP_WORDS": "invseq-rules val", "COMP_CWORD": "1"}
    assert subprocess.check_output(PROGRAM, env={**os.environ, **asked}, text=True) == "plain,validate\n"


@pytest.mark.parametrize("arguments", [["--help"], ["count", "010", "-n", "5"]])
def test_sympy_is_not_loaded_without_need(arguments):
    imports = subprocess.run(
        [sys.executable, "-X", "importtime", *PROGRAM[1:], *arguments], capture_output=True
    )
    assert b" click\n" in imports.stderr.replace(b"\r", b"")
    assert not re.search(rb" (sympy|flint|numpy|jsonschema)\b", imports.stderr)


def test_the_memory_limit_keeps_the_terms_so_far():
    command = [*PROGRAM, "count", "1302", "-n", "60", "--memory", "5", "--format", "json"]
    result = subprocess.run(command, capture_output=True, text=True)
    found = json.loads(result.stdout)
    assert (result.returncode, found["complete"], found["counts"][:5]) == (
        2,
        False,
        ["1", "1", "2", "6", "24"],
    )
    assert f"to n = {len(found['counts']) - 1}, not to 60: the memory limit of 5 MB" in result.stderr


def start(*arguments):
    def hear_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    return subprocess.Popen(
        [*PROGRAM, *arguments],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=hear_ctrl_c,
    )


@posix_only
def test_terms_arrive_early_and_ctrl_c_keeps_them():
    with start("count", "1302", "-n", "60", "--format", "bfile") as process:
        first = [process.stdout.readline() for _ in range(4)]
        process.send_signal(signal.SIGINT)
        _, errors = process.communicate()
    assert first == ["0 1\n", "1 1\n", "2 2\n", "3 6\n"]
    assert (process.returncode, errors.splitlines()[1:]) == (130, ["interrupted"])


@posix_only
def test_a_closed_pipe_ends_quietly():
    with start("list", "()", "-n", "12") as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == ("", 141)


def on_a_terminal(arguments, **settings):
    import pty

    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **settings}
    subprocess.run([*PROGRAM, *arguments], stdout=theirs, stderr=theirs, env=environment, check=True)
    os.set_blocking(ours, False)
    try:
        return os.read(ours, 1 << 16).decode()
    finally:
        os.close(ours)
        os.close(theirs)


@posix_only
def test_colour_and_progress_are_for_terminals(write, cli):
    arguments = ["validate", write("a.yaml", "patterns: 010\nterms: [1, 2, 5]")]
    shown = on_a_terminal(arguments)
    assert "\x1b[32mpass" in shown
    assert "checked 1 of 1 files" in shown
    assert "\x1b[32m" not in on_a_terminal(arguments, NO_COLOR="1")
    assert "counting n = 2 of 3" in on_a_terminal(["count", "010", "-n", "3"])
    piped = cli(*arguments)
    assert ("\x1b" in piped.stdout, piped.stderr) == (False, "")


@pytest.mark.parametrize(("error", "status"), [(KeyboardInterrupt, 130), (MemoryError, 2)])
def test_a_command_that_is_stopped_while_it_loads_does_not_read_as_refuted(error, status):
    script = (
        "import invseq_rules.cli as cli\n"
        f"def stop(_): raise {error.__name__}\n"
        "cli.import_module = stop\n"
        "cli.main()"
    )
    assert (
        subprocess.run([sys.executable, "-c", script, "validate"], capture_output=True).returncode == status
    )
