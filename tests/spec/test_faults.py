"""A malformed spec gives its line and cause, and never an exception."""

import os

import pytest
from hypothesis import given
from hypothesis import strategies as st

from invseq_rules import validate
from invseq_rules.engine.loading import load_registry
from invseq_rules.spec.schema import compose
from invseq_rules.testing import check

GOOD = "patterns: 010\nterms: [1, 2, 5]\n"

FAULTS = [
    ("", 1, "empty"),
    ("# only a comment\n", 1, "empty"),
    ("just words", 1, "must be a mapping"),
    ("- patterns: 010", 1, "must be a mapping"),
    ("patterns: 010\nname: x", 1, "makes no claim"),
    (f"```yaml\n{GOOD}```", 1, "Markdown fence"),
    ("terms: [1]", 1, "needs 'patterns'"),
    (GOOD + "classes: [{patterns: 01}]", 3, "not both"),
    (GOOD + "fromula: n", 3, "unknown key 'fromula'; did you mean 'formula'?"),
    (GOOD + "oeis:\n  id: A000001\n  shft: 1", 5, "did you mean 'shift'?"),
    (GOOD + "oeis: {shift: 1}", 3, "lacks the key 'id'"),
    (GOOD + "oeis: {id: A000001, shift: 1.0}", 3, "not a whole number"),
    (GOOD + "oeis: ../../secret", 3, "not an OEIS id"),
    (GOOD + "formula:", 3, "'formula' has no value"),
    (GOOD + "formula: []", 3, "is empty"),
    (GOOD + "formula: {value: binomial(n, 2), from: 2}", 3, "holds a comma"),
    (GOOD + "formula: binomal(n, 2)", 3, "did you mean 'binomial'?"),
    (GOOD + "version: 2", 3, "format version 1, not '2'"),
    (GOOD + "terms: [1]", 3, "duplicate key 'terms', first given on line 2"),
    (GOOD + "errata:\n\t- where: x", 4, "replace tabs with spaces"),
    (GOOD + "same_as: [>, <=, -]", 3, "'(>,<=,-)'"),
    (GOOD + "same_as: [<, !=, <]", 3, "single quotes"),
    (GOOD + "same_as: >=,!=,-", 3, "'(>=,!=,-)'"),
    (GOOD + "name: a: b", 3, "unexpected colon"),
    (GOOD + "formula n\nname: x", 3, "add the colon"),
    (GOOD + 'shape: "e1 \\cdots"', 3, "use single quotes"),
    (GOOD + "name: 'open\nlabel: x", 3, "never closed"),
    ("patterns: [010\nterms: [1]", 1, "close the bracket"),
    (GOOD + "name: \x07", 3, "U+0007"),
    (GOOD + "name: !!python/object/apply:os.getcwd []", 3, "tags are not allowed"),
    (GOOD + "errata: [{where: x, printed: {}}]", 3, "'printed' is empty"),
    (GOOD + "errata:\n- where: x\n  printed:\n    trems: [2]", 6, "did you mean 'terms'?"),
    (GOOD + "wilf: 121", 3, "with itself"),
    ("classes:\n- patterns: 010\n- patterns: 121", 3, "listed already, on line 2"),
    ("patterns: 1-01\nterms: [1]", 1, "vincular plugin"),
    ("patterns: 010\nterms: []", 2, "no term"),
    ("patterns: 010\nterms: [1, 2.0]", 2, "not a whole number"),
    ("patterns: 010\nterms: 1, , 5", 2, "missing"),
    ("patterns: 010\nterms: 1, 2, ..., 53", 2, "not a whole number"),
]

PAST_A_LIMIT = [
    (GOOD + "#" * 2**20, "limit of 1 MB"),
    (GOOD + "name: " + "[" * 10_000, "limit of 24 levels"),
    (GOOD + "name: [" + "1," * 30_000 + "]", "limit of 20,000 values"),
    (GOOD + "a: &a [1, 1]\nb: &b [*a, *a]\nc: [*b, *b]", "aliases"),
    (f"patterns: {'01' * 5000}\nterms: [1]", "limit of 32"),
    (f"patterns: 010\nterms: [{'9' * 100_001}]", "limit of 100,000"),
    (GOOD + "wilf: [" + "{value: 01}," * 2001 + "]", "limit of 2,000 claims"),
    (GOOD + "oeis: {id: A000027, shift: 1000000000000}", "limit of 1,000"),
    (GOOD + "formula: 9^9^9^9", "limit"),
    (GOOD + "formula: sum(k, k, 1, 10^12)", "limit"),
    (GOOD + "formula: " + "(" * 10_000 + "n" + ")" * 10_000, "limit"),
    (GOOD + "shape: " + "(" * 10_000 + "e1=0" + ")" * 10_000, "limit"),
]


def the_error(report):
    assert report.exit_code == 2
    return next(result for result in report.results if result.status == "error")


@pytest.mark.parametrize(("text", "line", "cause"), FAULTS, ids=[cause for *_, cause in FAULTS])
def test_fault_has_line_and_cause(text, line, cause):
    error = the_error(check(text, terms=6))
    assert cause in error.message
    assert error.line == line


@pytest.mark.parametrize(("text", "cause"), PAST_A_LIMIT, ids=[cause for _, cause in PAST_A_LIMIT])
def test_past_a_limit_comes_a_short_refusal(write, text, cause):
    error = the_error(validate(write("a.yaml", text), terms=6))
    assert cause in error.message
    assert len(error.message) < 300


def test_all_schema_faults_of_a_file_are_reported():
    assert [result.line for result in check(GOOD + "nmae: x\nlable: y").results] == [3, 4]


def test_a_bad_file_or_document_does_not_stop_the_others(write):
    write("specs/a.yaml", "patterns: [")
    write("specs/b.yaml", "nonsense: 1\n---\n" + GOOD)
    write("specs/c.yaml", "patterns: 010\nterms: [1, 3]")
    report = validate("specs")
    assert [result.status for result in report.results] == ["error", "error", "pass", "fail"]
    assert report.exit_code == 2


def test_paths_that_hold_no_spec(write):
    write("empty/readme.txt", "")
    assert "holds no spec" in the_error(validate("empty")).message
    assert "No such file" in the_error(validate("absent.yaml")).message
    assert "not valid UTF-16" in the_error(validate(write("a.yaml", b"\xff\xfep"))).message
    assert validate([]).exit_code == 2


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_named_pipe_is_not_waited_for(write):
    write("specs/a.yaml", GOOD)
    os.mkfifo("specs/b.yaml")
    assert "not a regular file" in the_error(validate("specs")).message


def field_names(schema):
    if isinstance(schema, dict):
        yield from schema.get("properties", ())
        for part in schema.values():
            yield from field_names(part)


KEYS = st.sampled_from(sorted(set(field_names(compose(load_registry(()).forms)))))
SCALARS = st.sampled_from(
    ["010", "1", "-1", "n", "x", "''", "true", "~", "A000027", "e1=0", "asc", "phi", "a(n)=1"]
)
VALUES = st.recursive(
    SCALARS,
    lambda inner: (
        st.lists(inner, max_size=3).map(lambda items: f"[{', '.join(items)}]")
        | st.dictionaries(KEYS, inner, max_size=4).map(
            lambda fields: "{" + ", ".join(f"{key}: {value}" for key, value in fields.items()) + "}"
        )
    ),
    max_leaves=8,
)
NEAR_SPECS = st.dictionaries(KEYS, VALUES, min_size=1, max_size=2).map(
    lambda fields: "\n".join(f"{key}: {value}" for key, value in {"patterns": "010", **fields}.items())
)


@given(st.text() | st.text("patterns:010 \n\t-[]{},&*!|>'\"\\%U#?") | NEAR_SPECS)
def test_any_text_gives_results_and_blames_no_plugin(text):
    results = check(text, terms=4, depth=3).results
    assert results
    # A message may quote the text.
    telltales = [words for words in ("the plugin '", "schema") if words not in text]
    assert not [result.message for result in results if any(words in result.message for words in telltales)]
