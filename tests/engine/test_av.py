import gc
import subprocess
import sys

import pytest

import invseq_rules
from invseq_rules import Av, InputError, check


def test_counts_and_members():
    assert Av("010,102").count(20) == 88524364619  # A374553
    assert Av("001,100").of_length(3) == [(0, 0, 0), (0, 1, 0), (0, 1, 1), (0, 1, 2)]
    assert (Av("0").counts(2), Av("0").of_length(0)) == ([1, 0, 0], [()])


@pytest.mark.parametrize(
    ("e", "member"),
    [
        ((0, 1, 0), True),
        ([0, 0, 2, 1], False),
        ("0102", True),
        ((1,), False),
        ((0, -1), False),
        ((0.5,), False),
    ],
)
def test_membership(e, member):
    assert (e in Av("021")) is member


def test_a_class_is_a_value():
    assert {Av("121, 102"), Av(["102", "010"])} == {Av("010,102")}
    assert repr(Av("102 010")) == "Av('010,102')"


@pytest.mark.parametrize("n", [-1, 2.0, "3", True])
def test_a_length_is_a_whole_number(n):
    for method in (Av.count, Av.counts, Av.of_length, Av.sample):
        with pytest.raises(InputError, match="whole number"):
            method(Av("010"), n)


def test_integers_of_other_libraries_are_integers():
    import numpy
    import sympy

    av = Av([numpy.array([0, 2, 1])])
    for integer in (numpy.int8, sympy.Integer):
        assert [integer(0), integer(1), integer(0)] in av
        assert list(map(integer, (0, 0, 2, 1))) not in av
        assert av.count(integer(4)) == len(av.of_length(integer(4))) == 22
        assert av.sample(integer(9), integer(2), seed=integer(1)) == av.sample(9, 2, seed=1)
    assert numpy.array([0, 1, 0]) in av
    assert numpy.array([0.0, 0.5]) not in av


@pytest.mark.parametrize("patterns", ["000,012", "012,100", "021", "201,210", "0"])
def test_the_generating_function_expands_to_the_members(patterns):
    import sympy

    x = sympy.Symbol("x")
    expansion = sympy.series(Av(patterns).gf(), x, 0, 6).removeO()
    assert [expansion.coeff(x, n) for n in range(6)] == [len(Av(patterns).of_length(n)) for n in range(6)]


def test_a_generating_function_of_higher_degree_is_an_equation():
    import sympy

    x, av = sympy.Symbol("x"), Av("(>,-,>)")
    series = sum(len(av.of_length(n)) * x**n for n in range(7))
    residual = sympy.expand(av.gf().lhs.subs(sympy.Function("F")(x), series))
    assert av.gf().rhs == 0
    assert min(sympy.Poly(residual, x).monoms()) >= (7,)


def test_what_is_not_found_is_none():
    assert (Av("010").gf(), Av("010").rule(), Av("010").guess(20), Av("011").gf()) == (None,) * 4
    with pytest.raises(InputError, match="too few terms"):
        Av("021").guess(5)


@pytest.mark.slow
def test_a_guess_and_a_rule_print_as_claims():
    av = Av("011")
    rule = str(av.rule()).replace("\n", "\n  ")
    report = check(f"patterns: 011\n{av.guess()!r}\nsuccession: |\n  {rule}", proofs=False)
    assert [(each.check, each.status) for each in report.results] == [("egf", "pass"), ("succession", "pass")]
    assert av.guess()._repr_markdown_().startswith("Conjecture")
    assert r"$$a(n) = n \qquad (n \geq 1)$$" in Av("001,010").guess()._repr_markdown_()


def test_heavy_libraries_wait_until_they_are_needed():
    script = (
        "import sys, invseq_rules as ir; loaded = lambda: {'sympy', 'flint', 'z3'} & {*sys.modules}; "
        "assert not loaded(); ir.Av('021').guess(20), ir.Av('010').gf(), ir.wilf(['021', '021,201'], 6); "
        "assert loaded() == {'flint'}"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_count_leaves_the_garbage_collector_as_it_was():
    before = gc.get_threshold()
    members = Av("021").members(5)
    assert (Av("021").count(5), next(members), gc.get_threshold()) == (90, (0,) * 5, before)


def test_the_public_names_are_found_though_they_load_late():
    assert set(invseq_rules.__all__) <= set(dir(invseq_rules))
    assert all(getattr(invseq_rules, name) for name in invseq_rules.__all__)
    assert not hasattr(invseq_rules, "Avoid")
