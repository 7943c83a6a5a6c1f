"""The search: what it proves, that it proves nothing false, and that it stops."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path
from random import Random

import cvc5
import pytest
import yaml

from invseq_rules import validate
from invseq_rules.core import limits
from invseq_rules.core.budget import MEGABYTE, Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.notation import read_basis
from invseq_rules.counting.masks.bits import avoiders
from invseq_rules.counting.masks.shapes import fitting
from invseq_rules.language.shapes import read_shape
from invseq_rules.proof.sets.checker import verify
from invseq_rules.proof.sets.search import decide
from invseq_rules.proof.sets.theorem import Theorem

SPECS = Path(__file__).parents[2] / "specs"
OTHERS = yaml.load((Path(__file__).parent / "other_shapes.yaml").read_text("utf-8"), yaml.BaseLoader)
UNIMODAL = Theorem("(>,<,-)", "fits", "e1 <= ... <= et >= ...")
HARD = "for all i < j < k < l < m: not e(i+1) > e(j+2) > e(k+3) > e(l+1) > e(m+2) > ei > ej > ek"


def second_solver(certificate):
    """What cvc5 prints for the file as it stands."""
    solver = cvc5.Solver(cvc5.TermManager())
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, certificate, "certificate")
    printed = ""
    while not (command := parser.nextCommand()).isNull():
        printed += command.invoke(solver, parser.getSymbolManager())
    return printed.strip()


def first_difference(patterns, text, most):
    basis, shape = read_basis(patterns), read_shape(text)
    sizes = range(1, most + 1)
    return next((n for n in sizes if [*avoiders(basis, n, Budget())] != [*fitting(shape, n, Budget())]), None)


@pytest.mark.parametrize(
    "theorem",
    [
        UNIMODAL,
        Theorem("001,101", "avoids", "001"),
        Theorem("()", "fits", "e1 = 0"),
        Theorem("0", "fits", "n < 1"),
        Theorem("()", "avoids", "(<,<,>)"),
        Theorem("012", "fits", "the positive entries satisfy (e1 ≥ … ≥ en)"),
        Theorem("()", "fits", "n > 20 or there are at most 20 zeros"),
    ],
    ids=lambda theorem: theorem.other,
)
def test_a_proof_is_accepted_by_the_checker_and_by_a_second_solver(theorem):
    certificate = decide(theorem).certificate
    assert verify(certificate, Budget()).message == str(theorem)
    assert second_solver(certificate) == "unsat"
    assert second_solver(certificate.replace("(assert (distinct left right))", "")) == "sat"


def test_a_proof_does_not_depend_on_earlier_ones():
    first = decide(UNIMODAL).certificate
    decide(Theorem("021", "fits", "the positive entries weakly increase and n < 20"))
    assert decide(UNIMODAL).certificate == first


@pytest.mark.slow
def test_a_proof_is_the_same_in_another_process():
    program = f"from invseq_rules.proof.sets.search import *; print(decide({UNIMODAL!r}).certificate, end='')"
    for seed in "12":
        environment = {**os.environ, "PYTHONHASHSEED": seed}
        ran = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True, text=True)
        assert ran.stdout == decide(UNIMODAL).certificate


@pytest.mark.slow
def test_all_that_is_bundled_is_proved_and_cvc5_agrees():
    results = validate(SPECS, depth=4, terms=6).results
    claims = [result for result in results if result.check in ("shape", "same_as")]
    pairs = {result.class_name for result in claims if result.check == "shape"}
    assert len([name for name in pairs if re.fullmatch(r"\d{3},\d{3}", name)]) == 78
    assert [(result.class_name, result.claim) for result in claims if not result.proved] == []
    for (certificate,) in (result.certificates for result in claims):
        assert second_solver(certificate.text) == "unsat"
        assert second_solver(certificate.text.replace("(assert (distinct left right))", "")) == "sat"


@pytest.mark.slow
@pytest.mark.parametrize("patterns", OTHERS)
def test_shapes_of_other_classes(patterns):
    assert first_difference(patterns, OTHERS[patterns], 7) is None
    assert second_solver(decide(Theorem(patterns, "fits", OTHERS[patterns])).certificate) == "unsat"


SWAPS = [
    ["<", "<=", "=", "!=", ">=", ">"],
    ["weakly", "strictly"],
    ["weak", "strict"],
    ["increase", "decrease"],
    ["before", "after"],
    ["first", "last", "largest"],
    ["and", "or"],
    ["less", "greater"],
    ["most", "least"],
    ["0", "1"],
    ["one", "two", "three", "four"],
    ["e1", "e2", "en", "e(n-1)", "et", "e(t+1)", "e(t-1)", "e(t+2)"],
]
TAILS = ["n < 8", "not n = 7", "e8 < 7", "en < 6", "n > 1", "e7 <= e6", "there are at most 6 zeros"]


def mutant(random):
    """A true shape with a word changed or a condition added, or a random chain in its place."""
    patterns = random.choice(list(OTHERS))
    words, way = OTHERS[patterns].split(), random.random()
    if way < 0.2:
        return patterns, f"({OTHERS[patterns]}) {random.choice(['and', 'or not'])} {random.choice(TAILS)}"
    if way < 0.35:
        links = [random.choice(["{0}", "{0} ... {0}"]).format(random.choice(SWAPS[0])) for _ in range(2)]
        return patterns, f"e1 {links[0]} {random.choice(SWAPS[-1])} {links[1]} en"
    at, kin = random.choice(
        [(at, kin) for at, word in enumerate(words) for kin in SWAPS if word in kin] or [(0, ["?"])]
    )
    return patterns, " ".join([*words[:at], random.choice(kin), *words[at + 1 :]])


@pytest.mark.slow
def test_with_no_finite_check_nothing_false_is_proved(monkeypatch):
    seeds = range(90)
    monkeypatch.setattr(limits, "SET_PROOF_WORK", 150_000)
    false = refuted = 0
    for patterns, text in (mutant(Random(seed)) for seed in seeds):
        try:
            n = first_difference(patterns, text, 8)
        except InputError:
            continue
        if n:
            certificate, found, _ = decide(Theorem(patterns, "fits", text))
            assert certificate is None, (patterns, text)
            assert not found or (len(found.e) == n if found.is_shortest else len(found.e) >= n)
            false, refuted = false + 1, refuted + bool(found)
    assert false >= len(seeds) // 2
    assert refuted >= false * 0.8


@pytest.mark.slow
@pytest.mark.parametrize(
    "text",
    [HARD, " <= ".join(["e(n+1)", "et"] * 120), "the zeros satisfy (" * 9 + "e1 < e2" + ")" * 9],
    ids=["many letters", "long", "deep"],
)
def test_a_hard_shape_ends_in_an_answer(text):
    read_shape(text)
    certificate, found, reason = decide(Theorem("()", "fits", text), 9, 60 * MEGABYTE)
    assert [bool(certificate), bool(found), bool(reason)].count(True) == 1


BUSY = """
from contextlib import suppress
from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.proof.sets.solver import open_solver

pigeons = [f"p{k}" for k in range(14)]
with open_solver(Budget()) as solver:
    solver.add("".join(f"(declare-const {p} Int)(assert (<= 1 {p} 13))" for p in pigeons))
    solver.add("".join(f"(assert (distinct {p} {q}))" for p in pigeons for q in pigeons if p < q))
    print(flush=True)
    while True:
        with suppress(OutOfReach):
            solver.is_satisfiable()
"""


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_ctrl_c_inside_the_solver():
    program = f"import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n{BUSY}"
    with subprocess.Popen([sys.executable, "-c", program], stdout=-1, stderr=-1, text=True) as process:
        try:
            process.stdout.readline()
            time.sleep(0.1)
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60)[1].endswith("KeyboardInterrupt\n")
        finally:
            process.kill()
