"""One rule for a list, under every key: single patterns or numbers spell one value; all else is several."""

import pytest

from invseq_rules import check


def outcomes(spec):
    return [(result.status, result.n) for result in check(spec, proofs=False, depth=6).results]


@pytest.mark.parametrize(
    ("spec", "expected"),
    [
        ("patterns: 021\nwilf:\n- 021, 201\n- 201, 210", [("pass", None), ("fail", 4)]),
        ("patterns: 021\nwilf: ['Av(021,201)', '201 210']", [("pass", None), ("fail", 4)]),
        ("patterns: 021\nwilf: [[021, 201], [201, 210]]", [("pass", None), ("fail", 4)]),
        ("patterns: 021\nwilf: ['Av(201)', 'Av(210)']", [("fail", 4), ("fail", 4)]),
        ("patterns: 021\nwilf: ['(201)', '{210}']", [("fail", 4), ("fail", 4)]),
        ("patterns: 021\nsame_as:\n- 021, 201\n- 201, 210", [("pass", None), ("fail", 4)]),
        ("patterns: 021\ncounted_by:\n- 021, 201\n- 201, 210", [("pass", None), ("fail", 4)]),
        ("patterns: [001, 110]\nwilf:\n- 001, 021\n- 001, 120", [("pass", None)] * 2),
        ("patterns: 012\nterms:\n- 1, 2, 5, 13\n- 1, 2, 5, 13, 34", [("pass", None)] * 2),
        ("patterns: 012\nterms: [[1, 2, 5], [1, 2, 6]]", [("pass", None), ("fail", 3)]),
        ("patterns: 0012\ncounted_by: [021, 120]", [("pass", None)]),
        ("patterns: 0012\nwilf: {021, 120}", [("pass", None)]),
        ("patterns: [010, 021]\ncounted_by: [dyck_paths, 10]", [("pass", None)] * 2),
        ("patterns: 001\nsame_as: ['(=,<,<)', '(=,<,-)']", [("pass", None)]),
        ("patterns: 000\nmembership: {members: [0,0,0]}", [("fail", 3)]),
        (
            "patterns: 000\nmembership: {members: [0, 00, 001], non_members: [[0,0,0], [0,0,1,0]]}",
            [("pass", None)],
        ),
    ],
)
def test_what_a_list_means(spec, expected):
    assert outcomes(spec) == expected


@pytest.mark.parametrize(
    "spec",
    [
        "patterns:\n- 021, 201\n- 201, 210\nterms: 1, 2, 6, 22",
        "patterns: 021\nwilf: {value: ['021, 201', '201, 210']}",
        "patterns: 012\nterms: {value: ['1, 2', '5, 13']}",
        "patterns: 021\ndistribution: {by: zero, like: ['021, 201', '201, 210']}",
        "patterns: 012\ncounted_by: {objects: permutations, patterns: ['321, 2143', '321, 3412']}",
    ],
)
def test_values_are_not_merged_where_one_is_wanted(spec):
    (result,) = check(spec).results
    assert (result.status, "several values" in result.message) == ("error", True)


@pytest.mark.parametrize("key", ["wilf", "counted_by"])
def test_patterns_on_lines_of_their_own_are_one_class_with_a_warning(key):
    (result,) = check(f"patterns: 0012\n{key}:\n- 021\n- 120", proofs=False).results
    assert (result.status, "I_n(021,120)" in result.reading, len(result.warnings)) == ("pass", True, 1)
    assert check(f"patterns: 0012\n{key}: [021, 120]", proofs=False).results[0].warnings == ()


def test_each_printed_equation_of_an_erratum_must_be_refuted():
    spec = """
        patterns: [010, 021]
        errata:
          where: p. 3
          printed:
            equation:
              series: {C(x): {constant: 1}}
              value: [C(x) = 1 + x C(x)^2, C(x) = 1 + x C(x)^3]
    """
    assert outcomes(spec) == [("fail", None), ("erratum", 2)]


def test_a_non_member_that_is_no_inversion_sequence_is_warned_of():
    (result,) = check("patterns: 021\nmembership: {non_members: 1021}").results
    assert "not an inversion sequence" in result.warnings[0]
    spec = "patterns: 021\nmembership: {of: {objects: permutations, patterns: 12}, non_members: '21, 321'}"
    assert "not a permutation" in check(spec).results[0].warnings[0]


def test_several_sequences_in_one_text_are_not_read_as_one():
    assert outcomes("patterns: 000\nmembership: {members: '000, 001'}") == [("error", None)]


def test_a_true_shape_is_no_erratum_because_a_formula_is_wrong():
    spec = "patterns: 10\nformula: 2^n\nerrata: {where: p. 1, printed: {shape: e1 <= ... <= en}}"
    assert [result.status for result in check(spec).results] == ["fail", "fail"]
