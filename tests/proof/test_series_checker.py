"""The checker against false certificates. Those in `certificates/` are of version 1: never edit them."""

import json
import random
import re
from itertools import product
from pathlib import Path

import pytest
from flint import fmpz_mat

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.notation import read_basis
from invseq_rules.counting.trees.succession import derive
from invseq_rules.language.recurrences.succession_reader import read_rule
from invseq_rules.proof.series.checker import verify
from invseq_rules.proof.series.checker.descendants import Descendants
from invseq_rules.proof.series.checker.system import Gap, System
from invseq_rules.proof.series.field import AlgebraicSeries

KEPT = {path.stem: path.read_text("utf-8") for path in (Path(__file__).parent / "certificates").iterdir()}
CATALAN = {"equation": [[1], [-1], [0, 1]], "terms": [1]}


def verdict(data):
    return verify(json.dumps(data), Budget())


def whole(number):
    return {"top": [[number]], "bottom": [1]}


def is_accepted(text):
    try:
        return verify(text, Budget()).status == "pass"
    except InputError:
        return False


@pytest.mark.parametrize("name", sorted(KEPT))
def test_certificates_of_the_first_version_still_verify(name):
    found = verify(KEPT[name], Budget())
    assert (found.status, found.proved) == ("pass", True)
    assert found.message.startswith(f"Av({name.replace('-', ',')}) has the generating function")


def test_the_verdict_states_the_theorem():
    # Pantone's result for 201,210, as A212198 has it.
    assert verify(KEPT["201-210"], Budget()).message.endswith("(2 - x - x sqrt(1 - 8x))/(2(1 - 2x + 2x^2))")
    assert "= 0 and the terms 1, 1, 2, 6, 21" in verify(KEPT["021-101"], Budget()).message


@pytest.mark.parametrize(
    ("name", "changes"),
    [("021-101", [1]), *(pytest.param(name, [1, -1], marks=pytest.mark.slow) for name in sorted(KEPT))],
)
def test_changing_any_number_makes_it_fail(name, changes):
    text = KEPT[name]
    patterns = re.search(r'"class": .*', text)
    numbers = [
        n for n in re.finditer(r"-?[0-9]+", text) if not patterns.start() <= n.start() < patterns.end()
    ]
    assert len(numbers) > 30
    for number, change in product(numbers, changes):
        changed = f"{text[: number.start()]}{int(number[0]) + change}{text[number.end() :]}"
        assert not is_accepted(changed), changed


@pytest.mark.parametrize("name", ["021-120", "0012"])
def test_names_and_order_of_labels_do_not_matter(name):
    data = json.loads(
        re.sub(r"\b[ABCpq]\b", lambda m: dict(zip("ABCpq", "ZAMba", strict=True))[m[0]], KEPT[name])
    )
    data["rule"].reverse()
    data["cases"].reverse()
    assert verdict(data).proved


@pytest.mark.parametrize(("patterns", "gap"), [("021,110", "not the one"), ("010", "no succession rule")])
def test_the_rule_is_derived_again(patterns, gap):
    found = verdict(json.loads(KEPT["021-120"]) | {"class": patterns})
    assert (found.status, found.proved) == ("fail", False)
    assert gap in found.message


@pytest.mark.parametrize("name", ["021-120", "0012", "201-210"])
def test_the_conjugate_satisfies_every_identity_but_is_no_power_series(name):
    data = json.loads(KEPT[name])
    data["field"]["terms"] = [-1]
    assert "negative power of x" in verdict(data).message


def test_the_series_must_be_the_branch_that_the_solution_gives():
    # 021,120 has (1 - 4x + (1 - 2x) sqrt(1 - 4x))/(2(1 - x)(1 - 4x)); the other sign gives 0 at x = 0.
    data = json.loads(KEPT["021-120"])
    data["series"]["terms"] = [0]
    assert "does not give the series" in verdict(data).message
    assert "does not give the series" in verdict(json.loads(KEPT["021-120"]) | {"series": CATALAN}).message


@pytest.mark.parametrize("name", ["021-120", "0012"])
def test_no_case_can_be_left_out(name):
    data = json.loads(KEPT[name])
    for index in range(len(data["cases"])):
        assert not verdict(data | {"cases": data["cases"][:index] + data["cases"][index + 1 :]}).proved
    assert not verdict(data | {"cases": []}).proved
    assert not verdict(
        data | {"cases": [], "rule": [], "series": {"equation": [[-1], [1]], "terms": [1]}}
    ).proved


@pytest.mark.parametrize("length", [2, 5, 12])
def test_a_solution_that_is_right_only_at_first_is_refused(length):
    # For (p) -> (i) for i = 1..p+1 the descendants are y^(p+1), where y is Catalan's. This one then stops.
    y = AlgebraicSeries(CATALAN["equation"], [1]).y
    values = []
    for p in range(length):
        top, bottom = (y ** (p + 1)).coordinates()
        values.append({"top": [list(map(int, row)) for row in top], "bottom": list(map(int, bottom))})
    case = {"label": "", "arguments": [None], "recurrences": [[0] * length], "values": values}
    data = json.loads(KEPT["021-120"]) | {"class": "011,021", "series": CATALAN, "field": CATALAN}
    data |= {"rule": ["root: (1)", "(p) -> (i) for i = 1..p+1"], "factors": [[whole(0)]], "cases": [case]}
    assert f"fails at [{length - 1}]" in verdict(data).message
    true = {"recurrences": [[0]], "values": values[:1]}
    assert verdict(data | {"factors": [[{"top": [[], [-1]], "bottom": [1]}]], "cases": [case | true]}).proved


def arbitrary(rule, arguments, generator):
    """A function f with random recurrences, which share some factors and not others."""
    factors = [[whole(-1)], [whole(0)], [whole(2)], [whole(-3)], [whole(1), whole(-5)]]
    cases = []
    for label, own in arguments:
        recurrences = [generator.choices(range(5), k=generator.randint(1, 2)) for _ in range(own.count(None))]
        box = product(*(range(sum(len(factors[k]) for k in numbers)) for numbers in recurrences))
        values = [whole(generator.randint(-99, 99)) for _ in box]
        cases.append({"label": label, "arguments": own, "recurrences": recurrences, "values": values})
    used = sorted({k for case in cases for numbers in case["recurrences"] for k in numbers})
    for case in cases:
        case["recurrences"] = [[used.index(k) for k in numbers] for numbers in case["recurrences"]]
    data = {"field": None, "factors": [factors[k] for k in used], "cases": cases}
    return Descendants(System(rule, data, Budget()), data)


@pytest.mark.parametrize("tries", [1, pytest.param(12, marks=pytest.mark.slow)])
@pytest.mark.parametrize("patterns", ["()", "201", "201,210", "0012"])
def test_the_box_is_large_enough_for_any_recurrences(patterns, tries):
    # The residual of any f satisfies a recurrence of that order, so its Hankel matrix is singular.
    rule, generator = derive(read_basis(patterns), Budget()), random.Random(patterns)
    arguments = list({p.name: [None] * len(p.parameters) for p in rule.productions}.items())
    for _ in range(tries):
        f = arbitrary(rule, arguments, generator)
        for case, (_, own) in enumerate(arguments):
            for axis in range(len(own)):
                side, rest = f.side(case, axis), [generator.randint(1, 3) for _ in own]
                points = [(*rest[:axis], at, *rest[axis + 1 :]) for at in range(2 * side + 1)]
                values = [int(f.residual(case, point).coordinates()[0][0](7)) for point in points]
                assert any(values)
                assert fmpz_mat([values[k : k + side + 1] for k in range(side + 1)]).det() == 0


@pytest.mark.parametrize(
    ("children", "arguments", "gap"),
    [
        ("(p,q) if p >= 3", [None, None], "depends on a free parameter"),
        ("(p-1,q)", [None, None], "can be negative"),
        ("(i,q) for i = 2..p", [None, None], "can be negative"),
        ("(p-i,q) for i = 0..p+1", [None, None], "can be negative"),
        ("(i,i) for i = 1..p", [None, None], "moves too many"),
        ("(2*i,q) for i = 1..p", [None, None], "moves too many"),
        ("(p,p)", [None, None], "occurs twice"),
        ("(2*p,q)", [None, None], "occurs twice"),
        ("(p,i) for i = 1..p", [None, None], "occurs twice"),
        ("(q,q)", [0, None], "is unbounded"),
        ("(i,0) for i = 0..q", [0, None], "is unbounded"),
        ("(p+1,q)", [0, None], "none of the cases"),
    ],
)
def test_rules_to_which_the_argument_does_not_apply_are_refused(children, arguments, gap):
    with pytest.raises(Gap, match=gap):
        arbitrary(read_rule(f"root: (0,0)\n(p,q) -> {children}"), [("", arguments)], random.Random(0)).check()


def edited(**fields):
    return json.dumps(json.loads(KEPT["021-120"]) | fields)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not JSON"),
        (KEPT["021-120"][:500], "not JSON"),
        ("[" * 100_000, "not JSON"),
        ("[]", "not a certificate"),
        (edited(version=3), "version 3"),
        (edited(version=2), "version 2 is one of: kernel"),
        (edited(version=True), "version must be a whole number"),
        (edited(method=[]), "method"),
        (edited(proved=True), "exactly the fields"),
        (
            edited(series={"equation": [[1.0]], "terms": []}),
            r"series.equation\[0\]\[0\] must be a whole number",
        ),
        (edited(series={"equation": [[1] * 500], "terms": []}), "at most 128"),
        (edited(series={"equation": [[10**50]], "terms": []}), "20 digits"),
        (edited(rule=["#" * 600_000]), "past the limit"),
        (edited(**{"class": "1-02"}), "plugin"),
        (KEPT["021-120"].replace('"method"', '"class": "00", "method"'), "twice"),
    ],
    ids=range(15),
)
def test_what_is_no_certificate_is_an_error(text, cause):
    with pytest.raises(InputError, match=cause):
        verify(text, Budget())


@pytest.mark.parametrize("tries", [60, pytest.param(500, marks=pytest.mark.slow)])
def test_damage_of_any_kind_gives_a_verdict_or_our_own_error(tries):
    generator = random.Random(tries)
    for _ in range(tries):
        data = holder = json.loads(KEPT[generator.choice(["021-120", "021-101", "012-100", "0021"])])
        while True:
            key = generator.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            if not (holder[key] and isinstance(holder[key], dict | list) and generator.random() < 0.8):
                break
            holder = holder[key]
        old = holder[key]
        twice = old * 2 if isinstance(old, list) else old
        holder[key] = generator.choice([None, 0, -1, 10**15, "", "A", [], [[]], [0], [[0]], {}, twice])
        if is_accepted(json.dumps(data)):
            # Only padding leaves a proof whole, and then the theorem is the same.
            assert verdict(data).message == verify(KEPT[data["class"].replace(",", "-")], Budget()).message


def test_a_small_file_whose_check_would_swell_is_refused():
    data, generator = json.loads(KEPT["0012"]), random.Random(0)

    def digits(count):
        return [generator.randint(1, 9) for _ in range(count)]

    data["field"] = {"equation": [[0, *digits(7)], digits(8), digits(8), digits(8)], "terms": [0]}
    for case, key in product(data["cases"], ["numerator", "denominator"]):
        coefficient = {"top": [digits(4) for _ in range(3)], "bottom": [1]}
        case[key] = [
            {"powers": digits(len(case["arguments"])), "coefficient": coefficient} for _ in range(25)
        ]
    with pytest.raises(InputError, match="past the limit"):
        verdict(data)
