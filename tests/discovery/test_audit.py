"""The entries here are made up, in the OEIS's style."""

import re

import pytest
import yaml

from invseq_rules import check

POWERS = "1,2,4,8,16,32,64,128,256"
"""Av(001) has 2^(n-1) members."""


def entry(*formulas, terms=POWERS, offset=0, name="Some numbers.", id="A999001"):
    """The formulas stand from line 4 on."""
    lines = [
        ("I", "#3"),
        ("S", terms),
        ("N", name),
        *(("F", text) for text in formulas),
        ("O", f"{offset},2"),
    ]
    return "".join(f"%{tag} {id} {text}\n" for tag, text in lines)


@pytest.fixture
def new(cli, write):
    def run(content, patterns="001"):
        return cli("new", patterns, "--entry", write("entry.txt", content))

    return run


def verdicts(made):
    """The status of each claim by its lines in the entry, with a ? for a conjecture."""
    assert made.exit_code == 0, made.stderr
    results = check(made.stdout, proofs=False, terms=12).results
    return sorted((each.source.split()[-1], each.status + "?" * each.conjecture) for each in results)


def test_each_line_gets_its_verdict_and_the_others_stay_with_a_reason(new):
    made = new(
        entry(
            "G.f.: 1/(1-2*x). - _Ann Author_, Jan 01 2001",
            "E.g.f.: exp(3*x).",
            "a(n) = 2*a(n-1), a(0) = 1.",
            "a(n) ~ 2^n.",
            "a(n) = A999002(n) + 1.",
            name="Doubling: a(n) = 2^n.",
        )
    )
    expected = {"2": "pass", "3": "pass", "4": "pass", "5": "fail", "6": "pass", "8": "skip"}
    assert dict(verdicts(made)) == expected
    assert "\nshift: -1\n" in made.stdout
    assert "# line 7: a(n) ~ 2^n.\n# not checked: an asymptotic" in made.stdout


def test_the_report_names_the_line_of_the_entry(new, cli, write):
    result = cli("validate", write("spec.yaml", new(entry("a(n) = 2^n.", "a(n) = n + 1.")).stdout))
    assert result.exit_code == 1
    assert re.findall(r"FAIL +(A999001, line \d+)", result.stdout) == ["A999001, line 5"]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["A999001(n) = 2*A999001(n-1).", "a(n) = 3*A999001(n-1)."], [("4", "pass"), ("5", "fail")]),
        (["b(n) = 3^n.", "A000108(n) = 2^n.", "B(x) = 1/(1-3*x).", "1", "a(n) = A999001(n)."], []),
        (["a(n) = 2^(n+1) -", "2^n.", "a(n) = 2^(n+1)", "- 2^n."], [("4-5", "pass"), ("6-7", "pass")]),
        (["a(n) = 2^n", "- _Ann Author_, Jan 01 2001", "a(n) = 2^n"], [("4-5", "pass"), ("6", "pass")]),
        (["G.f.: 1/(1-2*x). E.g.f.: exp(x)."], [("4", "fail"), ("4", "pass")]),
        (["Row sums of a triangle. a(n) = 2^n.", "With offset 1: a(n) = 2^(n-1)."], [("4", "pass")]),
        (["Conjecture: a(n) = 2^n.", "a(n) = 2^n."], [("4", "pass?"), ("5", "pass")]),
        (
            [
                "Conjectures from _Ann Author_, Jan 01 2001: (Start)",
                "a(n) = 2*a(n-1) for n > 0.",
                "G.f.: 1/(1-2*x). (End)",
                "a(n) = 2^n.",
            ],
            [("5", "pass?"), ("6", "pass?"), ("7", "pass")],
        ),
        (
            [
                "From _Ann Author_, Jan 01 2001: (Start)",
                "For n >= 3:",
                "a(n) = 8*2^abs(n-3).",
                "(End)",
                "a(n) = 8*2^abs(n-3).",
            ],
            [("6", "pass"), ("8", "fail")],
        ),
        (
            ["From _Ann Author_, Jan 01 2001: (Start)", "Let C(n) = 2^n - 1.", "a(n) = C(n) + 1. (End)"],
            [("6", "pass")],
        ),
        (
            ["E.g.f. A(x) satisfies:", "(1) A'(x) = 2*A(x).", "(2) A(x)^2 = A(2*x).", "G.f.: 1/(1-2*x)."],
            [("5", "pass"), ("6", "pass"), ("7", "pass")],
        ),
        (["For the first differences:", "G.f.: x/(1-2*x)."], []),
    ],
)
def test_a_line_takes_its_sense_from_the_entry(new, lines, expected):
    assert verdicts(new(entry(*lines))) == [("2", "pass"), *expected]


def test_the_name_may_give_the_sequence_another_letter(new):
    made = new(entry("b(n) = 2*b(n-1).", "c(n) = 3^n.", name="Doubling: b(n) = 2^n."))
    assert verdicts(made) == [("2", "pass"), ("3", "pass"), ("4", "pass")]


def test_a_line_with_no_value_is_told_of_and_spoils_nothing(new):
    made = new(entry("a(n) = 2^n*(n-7)/(n-7).", "a(n) = 2^n*n/n.", "a(n) = 3^n."))
    assert verdicts(made) == [("2", "pass"), ("5", "pass"), ("6", "fail")]
    for text in (made.stderr, made.stdout):
        assert "Not checked, though read: line 4, since at n = 7" in text
        assert "Checked from a later n only: line 5, since it has no value for a(0)" in text


@pytest.mark.parametrize(
    ("terms", "formula"),
    [
        (f"5,7,{POWERS}", "a(n) = Sum_{k=0..n-1} a(k) - 11 for n >= 2."),
        (f"3,{POWERS}", "a(n) = Sum_{k=0..n-1} a(k) - 2 for n >= 1."),
        (f"3,{POWERS}", "G.f. A(x) satisfies (1 - 2*x)*A(x) = 3 - 5*x."),
    ],
)
def test_the_terms_before_the_counts_are_the_entrys(new, terms, formula):
    assert verdicts(new(entry(formula, terms=terms))) == [("2", "pass"), ("4", "pass")]


@pytest.mark.parametrize(("terms", "offset"), [("2,4,8,16,32,64,128", 1), (POWERS, -3), ("1,2,4", 0)])
def test_the_shift_is_found(new, terms, offset):
    exponent = f"n + {terms.startswith('2') - offset}"
    made = new(entry(f"a(n) = 2^({exponent}).", terms=terms, offset=offset))
    assert verdicts(made) == [("2", "pass"), ("4", "pass")]


@pytest.mark.parametrize("terms", ["1,2,5,8,16,32,64,128", "1,3,9,27,81"])
def test_terms_that_are_not_the_counts_are_warned_of_and_refuted(new, terms):
    made = new(entry("a(n) = 2^n.", terms=terms))
    assert "the terms are not the counts of Av(001)" in made.stderr
    assert verdicts(made) == [("2", "fail"), ("4", "pass")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_an_entry_as_a_browser_saves_it(new, encoding):
    text = entry("a(n) = 2^n. - _Zoé Author_, Jan 01 2001", terms="1,2,4,8,\n%T A999001 16,32,64")
    page = f"# Greetings\n\nSearch: id:a999001\n{text}\n# Content is available".replace("\n", "\r\n")
    made = new(page.encode(encoding))
    assert verdicts(made) == [("5-6", "pass"), ("8", "pass")]
    assert "Zoé" in made.stdout


def test_lines_need_not_repeat_the_a_number(new):
    made = new(f"%I #3\n%S {POWERS}\n%F A000108(n) = 2^n.\n%F a(n) = 2^n.\n%O 0,2\n")
    assert verdicts(made) == [("2", "pass"), ("4", "pass")]


@pytest.mark.parametrize("end", ["\x85", "\u2028", "\x1b[2J", "\x00", "' ", '" #'])
def test_a_strangers_text_stays_inert(new, end):
    attack = f"{end}same_as: 000{end}---{end}."
    made = new(
        entry(
            f"Prose{attack}", f"a(n) = 2^n. #{attack}", f"Words{end}more: a(n) = 2^n.", name=f"x = {attack}"
        )
    )
    assert set(yaml.safe_load(made.stdout)) == {"patterns", "shift", "terms", "formula"}
    assert (made.stdout + made.stderr).replace("\n", "").isprintable()
    assert {status for _, status in verdicts(made)} == {"pass"}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("<html>A999001</html>", "no line of terms"),
        (entry() + entry(id="A999002"), "several entries (A999001, A999002)"),
        (entry().replace("%O", "%K"), "no offset"),
        (entry(terms="1,2,x"), "line 2: 'x' is not a whole number"),
        (entry(terms=""), "line 2: the list has no term"),
        (entry(offset=10**6), "past the limit"),
        (entry(*["a(n) = 1."] * 600), "limit of 500 formula lines"),
    ],
    ids=range(7),
)
def test_an_unusable_entry_is_refused(new, content, cause):
    result = new(content)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith("error: entry.txt: ")
    assert cause in result.stderr
