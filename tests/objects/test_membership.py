import pytest

from invseq_rules.testing import assert_fails, assert_holds


def test_members_and_non_members():
    assert_holds("patterns: [021]\nmembership: {members: [0100204, '0,1'], non_members: [0021, 11]}")


@pytest.mark.parametrize(
    ("fields", "witness", "message"),
    [
        ("members: [00210, 0021, 000]", (0, 0, 2, 1), "contains 021 at positions 1,3,4"),
        ("non_members: [0021, 012]", (0, 1, 2), "is in I_n(021)"),
        ("of: indecomposable_partitions, members: '{3}{1,2}'", "{1,2}{3}", "partition 1..2"),
        ("of: bits, members: [0110, 012]", "0,1,2", "is not among the objects of its size"),
    ],
)
def test_the_smallest_wrong_example_is_the_witness(plugins, fields, witness, message):
    spec = f"patterns: [021]\nmembership: {{{fields}}}"
    assert message in assert_fails(spec, witness=witness, plugins=plugins).message


def test_some_example_is_needed(error_of):
    assert "needs 'members'" in error_of("patterns: [021]\nmembership: {members: []}").message


def test_a_search_that_could_take_for_ever_is_refused(error_of):
    spec = f"patterns: [0000000001]\nmembership: {{members: {'0' * 200}}}"
    assert "too large" in error_of(spec).message
