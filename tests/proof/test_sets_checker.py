"""`verify` takes no file's word. A forger can make a new checksum, so each forgery here gets one."""

import re
from pathlib import Path

import pytest

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, InvseqError, OutOfReach
from invseq_rules.proof.sets import certificate, checker
from invseq_rules.proof.sets.certificate import MAX_CHARACTERS, seal
from invseq_rules.proof.sets.checker import verify
from invseq_rules.proof.sets.facts import ORDERS, facts_about
from invseq_rules.proof.sets.search import decide
from invseq_rules.proof.sets.theorem import Theorem, Theory

KEPT = sorted((Path(__file__).parent / "sets_version_1").glob("*.smt2"))
"""Files that were once written. They must verify for ever, and are never written again."""
GOOD = next(path for path in KEPT if path.stem == "sentence").read_text("utf-8")
GOAL = "(assert (distinct left right))"


def resealed(text):
    body = re.sub("; sha256 .*\n", "", text)
    return f"{body}{seal(body)}\n"


def refusal(text):
    assert text != GOOD
    verdict = verify(text, Budget())
    assert (verdict.status, verdict.proved) == ("fail", False)
    return verdict.message


@pytest.mark.parametrize("path", KEPT, ids=lambda path: path.stem)
def test_old_certificates_verify(path):
    verdict = verify(path.read_text("utf-8"), Budget())
    assert (verdict.status, verdict.proved, verdict.checked_to) == ("pass", True, 5)


def digest(theorem):
    """Of all that the checker writes from a theorem, and compares with the file."""
    theory = Theory(theorem, Budget())
    name = next(iter(theory.selections))
    facts = [fact for m in (*ORDERS, "size") for fact in facts_about(theory.selections[name], m)]
    return seal(certificate.write(theory, {"": [(fact.name,) for fact in facts]}))[-12:]


@pytest.mark.parametrize("step", [5, pytest.param(1, marks=pytest.mark.slow)])
def test_old_theorems_are_translated_as_before(step):
    """A certificate of any wording must go on verifying. Lines may be added, and never changed."""
    lines = (KEPT[0].parent / "translations.txt").read_text("utf-8").splitlines()
    assert len(lines) > 300
    for kept, *theorem in (line.split("\t") for line in lines[::step]):
        assert digest(Theorem(*theorem)) == kept, theorem


def test_a_theorem_with_two_meanings_is_said_back():
    verdict = verify(decide(Theorem("()", "fits", "ei <= e(i+1)")).certificate, Budget())
    assert verdict.message.endswith("which is read as 'for some i: ei <= e(i+1) (true past the end)'")
    assert "'for all i: ei <= e(i+1)'" in verdict.warnings[-1]


def test_the_message_states_the_theorem():
    assert verify(GOOD, Budget()).message == (
        "for all n >= 1, an inversion sequence avoids 021 if and only if it fits "
        "'the positive entries weakly increase'"
    )


def test_comments_and_line_ends_are_free():
    assert verify(GOOD.replace(GOAL, f"{GOAL} ; a note").replace("\n", "\r\n"), Budget()).proved


@pytest.mark.parametrize(
    "command",
    [
        "(assert false)",
        "(assert (not (bounded 1)))",
        "(assert (S1 1 1 1))",
        "(assert left)",
        "(assert (bounded 1 2))",
        "(assert (bounded true))",
        "(assert (bounded p999))",
        "(assert (bounded (e)))",
        "(assert (bounded ()))",
        "(assert ((bounded) 1))",
        "(assert (bounded (first.S1 1)))",
        "(assert (first.S99.belongs))",
        "(assert (size.S1.leads 1 1 1))",
        "(assert (bounded 1) false)",
        "(define-fun p1 () Int 0)",
        "(define-fun p99 () Int p99)",
        "(define-fun n () Int 0)",
        "(define-fun bounded ((i Int)) Bool false)",
        '(set-option :regular-output-channel "out.txt")',
        '(include "other.smt2")',
        '(echo "unsat")',
        "(reset)",
        "(exit)",
        "()",
        ")",
        "(",
        "word",
        "; a comment\r(assert false)",
        "(assert (bounded " + "(e " * 5000 + "1" + ")" * 5002,
        "(assert (bounded " + "9" * 5000 + "))",
    ],
    ids=lambda command: command[:30],
)
@pytest.mark.parametrize("place", ["(declare-const n Int)", "(check-sat)"])
def test_an_added_command_is_refused_and_not_run(write, command, place):
    assert "checksum" not in refusal(resealed(GOOD.replace(place, f"{command}\n{place}")))
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("(assert (<= 1 n))", "(assert (<= 100 n))"),
        ("(< (e i) i)", "(< (e i) 1)"),
        ("(> (e i) 0)", "(> (e i) 1)"),
        (GOAL, "(assert (and left (not right)))"),
        (GOAL, ""),
        ("avoids 021\n", "avoids 012\n"),
        ("avoids 021\n", "avoids 021,000\n"),
        ("  fits the positive entries weakly", "  fits the positive entries strictly"),
        ("  fits the positive entries weakly increase", "  avoids 021,201"),
    ],
)
def test_a_changed_statement_or_fact_is_refused(old, new):
    assert "checksum" not in refusal(resealed(GOOD.replace(old, new)))


def test_a_false_theorem_is_refused_even_with_its_own_definitions():
    forged = GOOD.replace("weakly increase", "strictly increase").replace(
        "(and (< a1 i) (> (e a1) (e i)) (> (e i) 0))", "(and (< a1 i) (>= (e a1) (e i)) (> (e i) 0))"
    )
    assert refusal(resealed(forged)).endswith("its steps lead to no contradiction")


def test_a_dropped_direction_is_refused():
    assert "checksum" not in refusal(resealed(re.sub(r"; Case 2.*(?=; Every)", "", GOOD, flags=re.DOTALL)))


def test_a_cut_off_file_is_refused():
    for end in [*range(GOOD.index("; Any"), len(GOOD), 97), GOOD.index("; sha256"), len(GOOD) - 2]:
        refusal(GOOD[:end])


def test_a_harmless_change_is_noticed():
    changed = GOOD.replace("(check-sat)", "(assert (bounded 17))\n(check-sat)")
    assert "checksum" in refusal(changed)
    assert verify(resealed(changed), Budget()).proved


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no certificate"),
        ("(assert false)\n(check-sat)\n", "no certificate"),
        (GOOD.replace("version 1", "version 2"), "version '2'"),
        (GOOD.replace("; if and only if it", "; if it"), "does not state its theorem"),
        (
            GOOD.replace("weakly increase\n", "weakly increase\r(assert false)\n"),
            "does not state its theorem",
        ),
        (GOOD.replace("avoids 021\n", "avoids 0-21\n"), "plugin"),
        (GOOD + " " * MAX_CHARACTERS, "at most"),
    ],
    ids=lambda text: text[-24:].strip(),
)
def test_what_is_no_certificate_is_bad_input(text, cause):
    with pytest.raises(InputError, match=cause):
        verify(text, Budget())


def test_the_budget_holds():
    with pytest.raises(OutOfReach):
        verify(GOOD, Budget(1000))


def test_plain_enumeration_judges_the_checker(monkeypatch):
    monkeypatch.setattr(checker, "check", lambda *_: None)
    with pytest.raises(InvseqError, match=r"\(0,1,1\) refutes it"):
        verify(GOOD.replace("weakly", "strictly"), Budget())
