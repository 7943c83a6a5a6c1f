"""What every format says of readings, warnings and proofs; and the answer of a run."""

import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from invseq_rules import check

TWO_MEANINGS = "patterns: 01\nshape: 'for all i, j >= 2: ei = ej'"
TABLE = """
    source: Ada and Bo, Table 1
    table: 1
    formula: 2^(n-1)
    terms: 1, 2, 4, 8, 16, 32, 64, 128
    errata: {where: 'E1, Table 1', note: The power is n - 1., printed: {formula: 2^n}}
    classes:
      - {label: A, patterns: [001, 101], same_as: 001}
      - {label: B, patterns: [010, 012]}
    ---
    source: Ada and Bo, Table 2
    table: 2
    patterns: [010, 101]
    formula: bell(n)
    ---
    source: Ada and Bo, Theorem 3
    patterns: 011
    counted_by: partitions
"""


@pytest.mark.parametrize("form", ["text", "json", "junit", "html"])
def test_a_warning_shows_in_every_format_and_leaves_the_exit_status(write, cli, form):
    (warning,) = check(TWO_MEANINGS, proofs=False).results[0].warnings
    ran = cli("validate", write("a.yaml", TWO_MEANINGS), "--format", form, "--strict", "--no-proofs")
    assert ran.exit_code == 0
    assert max(warning.replace(">", "'").replace("<", "'").split("'"), key=len) in ran.stdout


@pytest.mark.parametrize("form", ["text", "html"])
def test_a_failure_shows_how_its_claim_was_read(write, cli, form):
    ran = cli("validate", write("a.yaml", "patterns: 10\nshape: e_i <= e_{i+1}"), "--format", form)
    assert (ran.exit_code, "for some i" in ran.stdout) == (1, True)


def test_rows_stand_under_the_specs_titles_and_the_answer_comes_last(write, cli):
    lines = cli("validate", write("notes/a.yaml", TABLE)).stdout.splitlines()
    assert [line for line in lines if "(Ada and Bo)" in line] == [
        f"{title} (Ada and Bo)" for title in ("Table 1", "Table 2", "notes")
    ]
    assert any(line.split()[:4] == ["pass", "Theorem", "3", "011"] for line in lines)
    answer = " ".join(" ".join(lines[-12:]).split())
    assert "Tables 1 and 2, 3 pairs in 2 Wilf classes: all claims hold." in answer
    assert "formula 2 proved for all n, 1 checked to n = 40" in answer
    assert "1 erratum is confirmed: E1." in answer
    assert answer.endswith("0 refuted, 1 erratum confirmed.")
    assert max(map(len, lines)) <= 80


def test_the_table_marks_errata_and_proofs(write, cli):
    rows = cli("table", write("a.yaml", TABLE)).stdout.splitlines()
    assert any(row.startswith("| 001,101 |") and row.endswith("$ † |  | A | yes |") for row in rows)
    assert any(row.startswith("| 010,101 |") and row.endswith("$ |  |  |  |") for row in rows)
    assert "† differs from the entry as printed: E1, Table 1." in rows


def test_junit_names_each_case_once(write, cli):
    spec = write("a.yaml", "patterns: 001\nterms: [[1, 2], [1, 2, 4], [1, 3]]")
    cases = ElementTree.fromstring(cli("validate", spec, "--format", "junit").stdout).iter("testcase")
    assert len({(case.get("classname"), case.get("name")) for case in cases}) == 3


def test_standard_input_is_a_spec_and_output_is_utf_8_in_any_locale():
    environment = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONIOENCODING": "cp1252"}
    spec = "label: Schröder 李\npatterns: 021\nterms: 1, 2, 6".encode()
    command = [sys.executable, "-m", "invseq_rules", "validate", "-"]
    assert "Schröder 李" in subprocess.check_output(command, input=spec, env=environment).decode()


def test_certificates_are_written_and_verified(write, cli, tmp_path):
    spec = write("a.yaml", "patterns: 10\nshape: e1 <= ... <= en\nformula: catalan(n)")
    for _ in range(2):
        assert cli("validate", spec, "--certificates", "proofs").exit_code == 0
    counts, sets = sorted((tmp_path / "proofs").iterdir(), key=lambda path: path.suffix)
    assert (counts.suffix, sets.suffix, cli("verify", "proofs").exit_code) == (".json", ".smt2", 0)
    counts.write_text(counts.read_text().replace('"10"', '"021"'))
    results = json.loads(cli("verify", "proofs", "--format", "json").stdout)["results"]
    assert sorted((each["status"], each["proved"]) for each in results) == [("fail", False), ("pass", True)]
    assert [cli("verify", path).exit_code for path in (counts, spec, "nowhere")] == [1, 2, 2]
    assert cli("validate", spec, "--certificates", spec / "below").exit_code == 2


def test_a_report_has_a_short_repr():
    assert (
        repr(check("patterns: 001\nterms: [[1, 2], [1, 3]]")) == "<Report REFUTED: 1 check holds, 1 refuted>"
    )


@pytest.mark.browser
def test_a_report_is_a_table_in_a_real_kernel(tmp_path):
    from jupyter_client import KernelManager

    manager = KernelManager(transport="ipc", ip=str(tmp_path / "kernel"))
    manager.start_kernel()
    client, shown = manager.client(), []
    try:
        client.start_channels()
        client.wait_for_ready(120)
        cell = r"from invseq_rules import check; check('patterns: 10\nshape: e1 < ... < en\ngf: 1/(1-x)')"
        client.execute_interactive(
            cell, timeout=120, output_hook=lambda message: shown.append(message["content"])
        )
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    (data,) = [content["data"] for content in shown if "data" in content]
    assert data["text/plain"] == "<Report REFUTED: 0 checks hold, 3 refuted>"
    assert (data["text/html"].count("<tr>"), "e1 &lt; ... &lt; en" in data["text/html"]) == (4, True)
