import json
from math import comb
from pathlib import Path

import pytest

from invseq_rules import check, validate

UNPROVED = ["101,201", "011"]


def test_a_guess_is_called_a_conjecture_and_comes_with_the_oeis_entry(cli):
    text = cli("guess", "000").stdout
    assert "Conjecture" in text
    assert "roved" not in text
    assert "A000111 agrees, with count(n) = a(n+1)" in text
    assert r"\sqrt{1 - 8 x}" in cli("guess", "201,210", "--format", "latex").stdout
    found = json.loads(cli("guess", "001,010", "--format", "json").stdout)
    assert (found["conjecture"]["value"], found["oeis"]) == ("n", [{"id": "A000027", "shift": 0}])
    assert found["conjecture"]["predicted"] >= 15


def test_nothing_found_is_a_proper_answer(cli):
    result = cli("guess", "010", "--terms", 24)
    assert result.exit_code == 0
    assert "Nothing found within these bounds" in result.stdout
    assert "A263779" in result.stdout


def test_too_few_terms_are_said_to_be_so(cli):
    result = cli("guess", "021", "--terms", 10)
    assert result.exit_code == 2
    assert "too few terms" in result.stderr


@pytest.mark.parametrize("patterns", ["021,100", "001,210", "000,012", "(>=,!=,-)", "0", *UNPROVED])
def test_a_new_spec_validates_as_it_is(cli, write, patterns):
    assert cli("new", patterns, "-o", "new.yaml").exit_code == 0
    report = validate("new.yaml", strict=True)
    assert report.ok
    guessed = [result for result in report.results if result.check not in ("terms", "oeis")]
    assert [(each.conjecture, each.proved) for each in guessed] == [
        (patterns in UNPROVED, patterns not in UNPROVED)
    ]


def test_a_new_spec_of_a_class_that_is_hard_to_count(cli, write):
    assert validate(write("new.yaml", cli("new", "1302", "--terms", 12).stdout), strict=True).ok


def test_a_new_spec_has_no_more_terms_than_were_asked_for(cli):
    assert "terms: [1, 2, 6, 22, 90]\n" in cli("new", "021", "--terms", 5).stdout


def test_the_stripped_file_gives_further_entries(cli, write):
    stripped = write(
        "stripped", "A999999 ,1,2,5,12,27,56,110,207,378,675,\nA999998 ,1,2,5,12,27,56,110,207,378,676,"
    )
    assert "oeis: A999999\n" in cli("new", "012,100", "--stripped", stripped).stdout
    assert "A999998" not in cli("guess", "012,100", "--stripped", stripped).stdout


def test_new_never_overwrites(cli, write):
    result = cli("new", "021", "-o", write("mine.yaml", "precious"))
    assert (result.exit_code, Path("mine.yaml").read_text()) == (2, "precious")


def test_a_proved_result_says_so_and_keeps_the_fields_of_a_guess(cli):
    text = cli("guess", "001,110").stdout
    assert "Proved for all n" in text
    assert "onjecture" not in text
    found = json.loads(cli("guess", "001,110", "--format", "json").stdout)
    assert (found["proved"], found["conjecture"]["value"]) == (True, "(n^2 - n + 2)/2")
    assert json.loads(cli("guess", "011", "--format", "json").stdout)["proved"] is False


@pytest.mark.parametrize("patterns", ["001,210", "000,012", "012", "021", "(>,-,>)", "(>,>=,-)", "000"])
@pytest.mark.slow
def test_the_latex_of_each_kind_reads_back(cli, patterns):
    key = json.loads(cli("guess", patterns, "-n", 26, "--format", "json").stdout)["conjecture"]["key"]
    (line,) = (
        line
        for line in cli("guess", patterns, "-n", 26, "--format", "latex").stdout.splitlines()
        if line[0] != "%"
    )
    (result,) = check(json.dumps({"patterns": patterns, key: line}), terms=28, proofs=False).results
    assert (result.status, result.checked_to, result.warnings) == ("pass", 28, ())


def from_terms(cli, *arguments):
    result = cli("guess", "--format", "json", "--from-terms", *arguments)
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        (lambda n: comb(2 * n, n) // (n + 1), "(1 - sqrt(1 - 4x))/(2x)"),
        (lambda n: comb(2 * n - 2, n - 1) // n, "(1 - sqrt(1 - 4x))/2"),
        (lambda n: 3**n - 2**n, "x/((1 - 2x) (1 - 3x))"),
        (lambda n: 5 * 3**n, "15x/(1 - 3x)"),
        (lambda n: n * n - 7, "n^2 - 7"),
        (lambda n: 7 * (n == 2), "7x^2"),
        (lambda n: 0, "0"),
    ],
)
def test_own_terms_need_no_a_0(cli, term, expected):
    found = from_terms(cli, ",".join(str(term(n)) for n in range(1, 25)))
    assert (found["conjecture"]["value"], found["proved"], found["class"]) == (expected, False, None)
    assert found["counts"][:2] == [None, str(term(1))]


@pytest.mark.parametrize("form", ["[{}]", "{{{}, ...}}", " {}, … ", "({}).", "{},\n"])
def test_own_terms_as_they_are_pasted(cli, form):
    text = form.format(", ".join(str(n * n) for n in range(1, 21)))
    for arguments in ([text], text.split(), [text.replace(",", "")]):
        assert from_terms(cli, *arguments)["conjecture"]["value"] == "n^2"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--from-terms", "1,2,5,14,42,..."], "go to n = 5, and it takes 16 terms"),
        (["--from-terms", "1,2,,5"], "missing between two commas"),
        (["--from-terms", "1,2.5,3"], "'2.5' is not a whole number"),
        (["--from-terms", "1,2,...,9"], "'...' is not a whole number"),
        (["--from-terms", "[]"], "no term"),
        (["021", "--from-terms", "1,2"], "not both"),
        ([], "--from-terms"),
    ],
)
def test_unusable_terms_are_refused(cli, arguments, cause):
    result = cli("guess", *arguments)
    assert result.exit_code == 2
    assert cause in result.stderr
