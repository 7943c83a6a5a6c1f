import codecs
import gzip

import pytest

from invseq_rules import InputError, validate
from invseq_rules.oeis.entries import search_stripped
from invseq_rules.testing import assert_fails, assert_holds, check

SPEC = "patterns: 001,010\noeis: {id: A999999, shift: 0}"
BFILE = "".join(f"{n} {n}\n" for n in range(1, 61))


def test_a_stated_shift_is_enforced_and_a_better_one_suggested():
    assert assert_holds("patterns: 001,110\noeis: {id: A000124, shift: -1}").results[0].checked_to == 53
    assert "shift: -1" in assert_fails("patterns: 001,110\noeis: {id: A000124, shift: 0}", n=1).message


def test_a_bare_id_finds_and_prints_its_shift():
    (result,) = assert_holds("patterns: 001,100\noeis: A000071").results
    assert "count(n) = a(n+2)" in result.message
    assert result.notice


def test_a_bare_id_that_no_shift_fits_fails_where_the_best_one_does():
    failure = assert_fails("patterns: 010,110\noeis: A279559", n=7, terms=10)
    assert (failure.claimed, failure.actual) == ("845", "847")


def test_an_id_without_terms_is_a_skip(write):
    path = write("a.yaml", SPEC + "\nterms: [1, 2]")
    assert [result.status for result in validate(path).results] == ["skip", "pass"]
    assert (validate(path).exit_code, validate(path, strict=True).exit_code) == (0, 1)
    assert validate(write("b.yaml", SPEC)).exit_code == 2


@pytest.mark.parametrize("shift", [500, -500])
def test_a_shift_that_leaves_nothing_to_compare_does_not_pass(shift):
    (result,) = check(f"patterns: 001,010\noeis: {{id: A000027, shift: {shift}}}", terms=20).results
    assert result.status == "skip"


def test_an_entry_that_starts_late_does_not_vouch_for_earlier_counts(write):
    write("b999999.txt", BFILE.split("\n", 4)[4])
    (result,) = validate(write("a.yaml", SPEC)).results
    assert result.status == "skip"
    assert "no term for n = 1" in result.message


def test_a_few_terms_do_not_fix_a_shift():
    assert check("patterns: 010,110\noeis: A279559", terms=4).results[0].status == "skip"


@pytest.mark.parametrize(
    "content",
    [
        BFILE.encode(),
        codecs.BOM_UTF8 + f"# Schröder\n\n{BFILE}\n  \n# end".replace("\n", "\r\n").encode(),
        BFILE.replace(" ", "\t").rstrip().encode("utf-16"),
    ],
    ids=["clean", "windows", "utf-16"],
)
def test_a_bfile_beside_the_spec_is_used(write, content):
    write("specs/b999999.txt", content)
    (result,) = validate(write("specs/a.yaml", SPEC)).results
    assert (result.status, result.checked_to) == ("pass", 60)


def test_a_bfile_extends_the_stored_terms_and_cannot_overrule_them(write):
    spec = write("a.yaml", "patterns: 001,010\noeis: {id: A000027, shift: 0}")
    write("b000027.txt", "".join(f"{n} {n + (n == 90)}\n" for n in range(1, 100)))
    assert validate(spec).results[0].n == 90
    write("b000079.txt", BFILE)
    assert not validate(write("b.yaml", "patterns: 001,010\noeis: {id: A000079, shift: 0}")).ok


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("# a\n1 1\n\n2 2\n4 4\n", "line 5: a gap in the indices: 4 follows 2"),
        ("1 1\n1 1\n", "line 2: a gap"),
        ("1 1\n2 two\n", "line 2: '2 two' is not an index and a term"),
        ("# nothing\n", "holds no term"),
    ],
)
def test_a_bad_bfile_is_an_error(write, content, cause):
    write("b999999.txt", content)
    (result,) = validate(write("a.yaml", SPEC)).results
    assert (result.status, result.line) == ("error", 2)
    assert cause in result.message


STRIPPED = """# OEIS
A000001 ,1,2,3,4,5,6,7,8,9,10,
A000002 ,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,
A000003 ,1,2,3,4,5,6,7,8,9,10,12,
A000004 ,1,2,13,4,5,6,7,8,9,10,
A000005 ,1,2,3,4,5,6,7,8,9,1,
"""


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_the_stripped_file_is_searched(write, pack):
    assert search_stripped(write("stripped", pack(STRIPPED.encode())), [1, *range(1, 15)]) == [
        "A000001",
        "A000002",
    ]


def test_another_file_is_not_taken_for_stripped(write):
    with pytest.raises(InputError, match="not the OEIS's stripped file"):
        search_stripped(write("names", "A000001 Number of groups"), range(20))
