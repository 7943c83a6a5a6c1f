from collections import Counter
from itertools import product

import pytest

import invseq_rules
from invseq_rules import Av, InvseqError
from invseq_rules.testing import assert_fails, assert_holds, check


def test_counted_by_gives_the_first_n_and_both_counts():
    # Catalan 1, 2, 5, 14 against Bell 1, 2, 5, 15.
    failure = assert_fails("patterns: [010, 021]\ncounted_by: partitions", n=4)
    assert (failure.actual, failure.claimed, failure.checked_to) == ("14", "15", 3)


def test_counted_by_another_class_goes_as_far_as_the_counts():
    (result,) = assert_holds("patterns: [011, 021]\ncounted_by: {patterns: [010, 021]}", terms=25).results
    assert result.checked_to == 25
    assert_fails("patterns: [011, 021]\ncounted_by: 011", n=4)


def test_counted_by_with_an_offset_and_a_later_start(plugins):
    assert_holds("patterns: [001]\ncounted_by: {objects: bits, size: n-1}", plugins=plugins)
    assert_fails("patterns: [001]\ncounted_by: bits", n=1, plugins=plugins)
    assert_fails("patterns: [001]\ncounted_by: {objects: bits, from: 3}", n=3, plugins=plugins)


@pytest.mark.parametrize(
    "claim",
    [
        "counted_by: {patterns: [021, 011]}",
        "counted_by: {size: n}",
        "distribution: {by: zero, like: [021, 011]}",
        "distribution: {by: n - zero, over: {where: asc=1}, like: {where: asc = 1, by: n-zero}}",
    ],
)
def test_a_set_compared_with_itself_is_an_error(error_of, claim):
    assert "with itself" in error_of(f"patterns: [011, 021]\n{claim}").message


@pytest.mark.parametrize(
    "spec",
    [
        "patterns: [0]\ncounted_by: {patterns: [001], where: zero = 0}",
        "patterns: [001]\ndistribution: {over: {where: zero = 0}, by: asc, formula: 0}",
        "patterns: [001]\ndistribution: {by: asc, formula: 0, for: k < 0}",
        "patterns: [001]\ndistribution: {by: asc, like: {by: zero}, for: k > n}",
    ],
)
def test_a_claim_about_nothing_does_not_pass(spec):
    assert [result.status for result in check(spec).results] == ["skip"]


def test_a_wrong_statistic_gives_the_first_cell():
    # 000 has no ascent, and S(3, 0) is 0.
    failure = assert_fails(
        "patterns: [011]\ndistribution: {by: asc, formula: 'stirling2(n, k)', from: 3}", n=3
    )
    assert (failure.actual, failure.claimed, failure.witness) == ("1", "0", (0, 0, 0))
    assert "asc = 0" in failure.message


def test_a_formula_must_vanish_where_there_is_no_member():
    spec = "patterns: [001, 010]\ndistribution: {by: max, formula: 1%s}"
    failure = assert_fails(spec % "", n=1)
    assert (failure.actual, failure.claimed, failure.witness) == ("0", "1", None)
    assert_holds(spec % ", for: k < n")


def test_values_outside_0_to_n_are_compared():
    assert_fails("patterns: [001, 010]\ndistribution: {by: n + 5, formula: 0}", n=1, witness=(0,))
    assert_fails("patterns: [001, 010]\ndistribution: {by: second_max, formula: 0}", n=1, witness=(0,))


def test_a_fraction_is_no_count():
    assert assert_fails("patterns: [001]\ndistribution: {formula: n/2}", n=1).claimed == "1/2"


def test_equal_margins_do_not_make_equal_joint_distributions():
    spec = "patterns: []\ndistribution: {by: %s, like: {by: %s}}"
    assert_holds(spec % ("zero", "satu"), depth=5)
    # 00 has no ascent, two zeros and one saturated entry.
    assert_fails(spec % ("[asc, zero]", "[asc, satu]"), n=2)
    assert_holds(spec % ("[zero, satu]", "[satu, zero]"), depth=5)


def test_a_cell_that_only_the_other_set_has_is_compared():
    failure = assert_fails("patterns: [001, 010]\ndistribution: {by: [zero, last], like: [001]}", n=3)
    assert (failure.actual, failure.claimed) == ("0", "1")


def test_a_plain_function_is_enough_for_a_statistic(plugins):
    assert_holds(
        "patterns: []\ndistribution: {by: rises, formula: (n-1)! (n-1)^k, for: k <= 1}",
        plugins=plugins,
        depth=5,
    )


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ("by: zero", "either 'formula' or 'like'"),
        ("by: zero, formula: 1, like: trees", "either 'formula' or 'like'"),
        ("by: zeros, formula: 1", "did you mean 'zero'"),
        ("by: [zero, asc], formula: 1", "give each statistic a letter"),
        ("by: {n: zero}, formula: 1", "cannot name a statistic"),
        ("by: zero/2, formula: 1", "not a whole number"),
        ("by: zero, like: trees", "unknown statistic 'zero' of trees"),
        ("by: zero, like: {objects: trees, by: type}", "a number with a tuple"),
        ("by: zero, like: {by: [asc, dist]}", "2 statistics against 1"),
        ("over: trees, by: type, formula: 1", "tuples"),
        ("by: zero, formula: 1/k", "k = 0"),
        ("by: half, formula: 1", "gave 0.5, which is no whole number, on 0"),
        ("by: fragile, like: {by: fragile + 0}", "mine.py' raised ZeroDivisionError"),
    ],
)
def test_an_unusable_distribution(error_of, fields, message):
    assert message in error_of(f"patterns: []\ndistribution: {{{fields}}}").message


def test_distributions_agree_with_a_plain_tally(plugins):
    tables = [Av("000", plugins=plugins).distribution(n, "total", "n - last") for n in range(6)]
    assert tables[0] == {(0, 0): 1}
    for n in range(1, 6):
        members = [e for e in product(*(range(i) for i in range(1, n + 1))) if max(map(e.count, e)) < 3]
        assert tables[n] == Counter((sum(e), n - e[-1]) for e in members)


def test_distributions_name_the_input_on_which_a_statistic_raises(plugins):
    with pytest.raises(InvseqError, match=r"'fragile' of the plugin .* on 0,0,2$"):
        Av("()", plugins=plugins).distribution(3, "fragile")


def test_distributions_say_how_far_they_got(cli):
    ran = cli("count", "()", "-n", 20, "--by", "zero", "--memory", 20)
    assert (ran.exit_code, "not to 20" in ran.stderr) == (2, True)


@pytest.mark.parametrize(
    ("fields", "n", "cell"),
    [
        # Av(001,011) has 0, 01, ..., 012...(n-1), each filled with zeros: one for each largest entry.
        ("by: max_position, formula: 1, for: 1 <= k <= n+1", 1, "max_position = 2"),
        ("by: max, formula: 1, for: -1 <= k <= n-1", 1, "max = -1"),
        ("by: max, formula: 1, for: 0 <= k < n or k = 100", 1, "max = 100"),
        ("by: max, formula: 1, for: 0 <= k < n or k = -70", 1, "max = -70"),
        ("by: max, formula: 1, for: 0 <= k < n or k = 3n + 40", 1, "max = 43"),
        ("by: max, formula: chi(k < n or k = 8), for: k >= 0 and 2^k <= 300 and k mod 2 = 0", 1, "max = 8"),
        ("by: max, formula: chi(k < n or k = 20), for: 0 <= k <= n^2", 5, "max = 20"),
        (
            "by: {m: max, t: max_position}, formula: chi(t = m+1), for: m < n and t <= n+2 and m >= -1",
            1,
            "max = -1",
        ),
    ],
)
def test_the_whole_stated_range_is_compared(fields, n, cell):
    failure = assert_fails(f"patterns: [001, 011]\ndistribution: {{{fields}}}", n=n)
    assert cell in failure.message


def test_a_range_ends_at_the_last_n_that_was_compared():
    report = assert_holds("patterns: 011\ndistribution: {by: zero, formula: 1, for: n <= 2 and 1 <= k <= n}")
    assert report.results[0].checked_to == 2


def test_depth_lifts_the_work_of_formulas():
    formula = "chi(m = t-1) sum(chi(j = 0 or t < n), j, 0, t-1)"
    claim = f"{{by: {{t: max_position, m: max}}, formula: '{formula}', for: t >= 1}}"
    assert assert_holds(f"patterns: [001, 110]\ndistribution: {claim}", depth=33).results[0].checked_to == 33


def test_a_wide_range_of_cells_obeys_the_memory_limit():
    spec = "patterns: 011\ndistribution: {by: 10^9 * zero, formula: 0}"
    assert "memory limit of 50 MB" in invseq_rules.check(spec, depth=3, memory=50).results[0].message


@pytest.mark.parametrize(
    "claim",
    [
        "{by: sum, like: {objects: permutations, by: inv}}",  # the Lehmer code
        "{by: asc, like: {objects: permutations, by: ides}}",  # both are Eulerian
        "{by: 'sum + sum(1, k, 1, n) - n', like: {objects: permutations, by: inv}}",
    ],
)
def test_sums_are_mahonian_and_ascents_eulerian(claim):
    assert_holds(f"patterns: []\ndistribution: {claim}", depth=5)


def test_ides_is_not_des():
    claim = "{over: permutations, by: [des, ides], like: {objects: permutations, by: [des, des + 0]}}"
    assert_fails(f"patterns: []\ndistribution: {claim}", n=4)  # 2413 has one descent, and its inverse two


@pytest.mark.parametrize("patterns", ["{321, 2143}", "'{321, 2143}'", "321 and 2143", "Av(321,2143)"])
def test_patterns_of_permutations_in_braces(patterns):
    assert_holds(
        f"patterns: [012, 201]\ncounted_by:\n  objects: permutations\n  patterns: {patterns}", depth=6
    )
