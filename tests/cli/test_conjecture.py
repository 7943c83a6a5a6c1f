import json
from pathlib import Path

import pytest

from invseq_rules import validate


def test_a_guess_is_called_a_conjecture_and_comes_with_the_oeis_entry(cli):
    text = cli("guess", "001,110").stdout
    assert "Conjecture" in text
    assert "A000124 agrees, with count(n) = a(n-1)" in text
    assert r"\sqrt{1 - 8 x}" in cli("guess", "201,210", "--format", "latex").stdout
    found = json.loads(cli("guess", "001,010", "--format", "json").stdout)
    assert (found["conjecture"]["value"], found["oeis"]) == ("n", [{"id": "A000027", "shift": 0}])
    assert found["conjecture"]["predicted"] >= 15


def test_nothing_found_is_a_proper_answer(cli):
    result = cli("guess", "011", "--terms", 40)
    assert result.exit_code == 0
    assert "Nothing found within these bounds" in result.stdout
    assert "A000110" in result.stdout


def test_too_few_terms_are_said_to_be_so(cli):
    result = cli("guess", "021", "--terms", 10)
    assert result.exit_code == 2
    assert "too few terms" in result.stderr


@pytest.mark.parametrize(
    "patterns", ["021,100", "001,210", "000,012", "101,201", "000,102", "(>=,!=,-)", "0"]
)
def test_a_new_spec_validates_as_it_is(cli, write, patterns):
    assert cli("new", patterns, "-o", "new.yaml").exit_code == 0
    report = validate("new.yaml", strict=True)
    assert report.ok
    assert [result.conjecture for result in report.results if result.check not in ("terms", "oeis")] == [True]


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
