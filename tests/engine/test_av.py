import doctest

import pytest

from invseq_rules import Av, InputError
from invseq_rules.engine import av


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


def test_the_docstring():
    failed, attempted = doctest.testmod(av)
    assert (failed, attempted > 0) == (0, True)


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
