"""The rules terms, wilf and errata. The counts are those of the paper's tables."""

from invseq_rules.testing import assert_fails, assert_holds, check


def statuses(report):
    return [(result.check, result.status, result.checked_to) for result in report.results]


def test_a_wrong_term_gives_both_values():
    failure = assert_fails("patterns: 000,012\nterms: [1, 2, 4, 5, 21, 0, 0]", n=5)
    assert (failure.claimed, failure.actual, failure.checked_to, failure.line) == ("21", "2", 4, 2)


def test_terms_from_zero():
    assert "with 'from: 0'" in assert_fails("patterns: 021\nterms: [1, 1, 2, 6, 22]", n=2).message
    assert_holds("patterns: 021\nterms: {value: [1, 1, 2, 6, 22], from: 0}")


def test_terms_beyond_the_counts_are_a_visible_skip():
    report = check("patterns: 021\nterms: [1, 2, 6, 22, 999]", terms=4)
    assert statuses(report) == [("terms", "pass", 4), ("terms", "skip", None)]
    assert check("patterns: 021\nterms: {value: [999], from: 9}", terms=4).exit_code == 2


def test_terms_are_compared_past_the_default_range():
    assert_fails(f"patterns: 001,010\nterms: {[*range(1, 100), 7]}", n=100)


def test_a_late_term_of_a_hard_class_is_refuted():
    assert_fails("patterns: 010,120\nterms: {value: 17585971038, from: 17}", n=17)
    assert_holds("patterns: 010,120\nterms: {value: 17585971037, from: 17}")


def test_members_must_count_alike():
    failure = assert_fails("classes:\n- patterns: 010,120\n- patterns: 010,110", n=7, terms=9)
    assert (failure.check, failure.line, failure.claimed, failure.actual) == ("wilf", 3, "845", "847")
    assert_holds("patterns: 0012\nwilf: [021, 120]", terms=12)


def test_claims_at_the_top_apply_to_each_member():
    report = check("terms: [1, 2, 3, 4]\nclasses:\n- patterns: 001,010\n- patterns: 000,001", terms=5)
    assert [(r.class_name, r.status) for r in report.results if r.check == "terms"] == [
        ("001,010", "pass"),
        ("000,001", "fail"),
    ]


def test_source_and_conjecture_are_inherited_and_excuse_nothing():
    report = check("""
        source: Table 2
        conjecture: true
        patterns: 021
        terms:
          - [1, 2, 7]
          - {value: [1, 2], source: Table 1, conjecture: no}
    """)
    assert [(r.source, r.conjecture, r.status) for r in report.results] == [
        ("Table 2", True, "fail"),
        ("Table 1", False, "pass"),
    ]


def erratum(printed):
    return check(f"patterns: 021\nerrata:\n- where: Table 1\n  printed: {printed}", terms=8)


def test_a_refuted_printed_claim_is_an_erratum():
    report = erratum("{terms: [1, 2, 7]}")
    assert report.ok
    assert [(result.check, result.status, result.n) for result in report.results] == [
        ("errata", "erratum", 3)
    ]


def test_each_printed_claim_must_be_refuted():
    report = erratum("{terms: [1, 2, 6], wilf: 010}")
    assert [result.status for result in report.results] == ["fail", "erratum"]
    assert report.exit_code == 1


def test_an_unreadable_or_skipped_printed_claim_confirms_nothing():
    assert statuses(erratum("{formula: n +}")) == [("errata", "error", None)]
    assert statuses(erratum("{oeis: A999999}")) == [("errata", "skip", None)]
