import csv
import shutil
import subprocess

import pytest

HOSTILE = r"""
    patterns: 010
    name: '=1+1 \input{secret} 50% $x$ & a_b | <b>Schröder</b> ^^5c [x](y) 李'
    label: '[3cm] #1 ~'
    table: '}\end{document}'
    terms: [1]
"""


def test_the_tables_hold_the_papers_rows(cli):
    result = cli("table", "--format", "csv", "--jobs", 1)
    rows = list(csv.reader(result.stdout.splitlines()))[1:]
    assert (result.exit_code, [row[0] for row in rows]) == (0, ["Table 1"] * 37 + ["Table 2"] * 41)
    assert all(label.rstrip("ABCDEF") == counts.split()[-1] for _, _, counts, _, _, label in rows)
    assert ["Table 1", "001,100", "1, 2, 4, 7, 12, 20, 33, 54", "fibonacci(n+2) - 1", "A000071", "54"] in rows


def test_a_refuted_formula_is_left_out(cli, write):
    result = cli("table", write("a.yaml", "patterns: 001\nformula: [2^n, 2^(n-1)]"))
    assert result.exit_code == 1
    assert "| 001 | 1, 2, 4, 8, 16, 32, 64, 128 | $2^{n - 1}$ |" in result.stdout
    assert "a.yaml:2: formula" in result.stderr


def test_a_specs_text_stays_text(cli, write):
    path = write("a.yaml", HOSTILE)
    markdown, latex, table = (
        cli("table", path, "--format", form).stdout for form in ("markdown", "latex", "csv")
    )
    assert r"\| &lt;b&gt;Schröder" in markdown
    assert r"\input" not in latex
    assert latex.count(r"\end{document}") == 1
    assert list(csv.reader(table.splitlines()))[1][3].startswith("'=1+1")


@pytest.mark.browser
@pytest.mark.parametrize("specs", [[], ["a.yaml"]], ids=["bundled", "hostile"])
def test_the_latex_compiles(cli, write, specs):
    write("a.yaml", HOSTILE)
    write("tables.tex", cli("table", *specs, "--format", "latex").stdout)
    assert shutil.which("pdflatex"), "install pdflatex"
    ran = subprocess.run(
        ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "tables.tex"], capture_output=True
    )
    assert ran.returncode == 0, ran.stdout.decode(errors="replace")[-2000:]
    assert specs or b"Overfull" not in ran.stdout
    assert b"widths have changed" not in ran.stdout
