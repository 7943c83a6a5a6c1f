import pytest

from invseq_rules import InputError, InvseqError
from invseq_rules.objects.maps import Map
from invseq_rules.testing import assert_fails, assert_holds, check


def spec(fields, patterns=""):
    return f"patterns: [{patterns}]\nbijection: {{{fields}}}"


def test_a_plain_function_is_enough_for_a_map(plugins):
    fields = (
        "map: complement, codomain: [], inverse: complement, preserves: zero -> satu, examples: 001 -> 011"
    )
    assert assert_holds(spec(fields), plugins=plugins, depth=5).results[0].checked_to == 5


@pytest.mark.parametrize(
    ("patterns", "fields", "n", "witness", "message"),
    [
        (
            "",
            "map: cap, codomain: []",
            3,
            (0, 0, 2),
            "not one-to-one: 0,0,2 goes to 0,0,1, and so does 0,0,1",
        ),
        ("", "map: folds_late, codomain: []", 6, (0, 1, 2, 3, 4, 5), "and so does 0,0,0,0,0,0"),
        ("", "map: swaps_late, codomain: [], preserves: last", 6, (0, 0, 0, 0, 4, 0), "not preserve last"),
        ("", "map: swaps_late, codomain: [], inverse: same", 6, (0, 0, 0, 0, 4, 0), "is not undone by same"),
        ("010", "map: same, codomain: []", 3, (0, 1, 0), "is not onto I_n: nothing goes to 0,1,0"),
        ("", "map: same, codomain: 100", 4, (0, 1, 0, 0), "contains 100 at positions 2,3,4"),
        ("", "map: reverse, codomain: []", 2, (0, 1), "goes to 1,0, which is not an inversion sequence"),
        ("", "map: same, codomain: {size: n+1}", 1, (0,), "has size 1, not 2"),
        ("", "map: same, codomain: {where: asc < 2}", 3, (0, 1, 2), "does not satisfy asc < 2"),
        ("", "map: same, codomain: partitions", 1, (0,), "is not one of these objects"),
        ("", "map: as_text, codomain: []", 1, (0,), "goes to abc, which is not one of these objects"),
        ("", "map: shy, codomain: []", 3, (0, 1, 1), "not defined at 0,1,1: two ones are too many"),
        ("", "map: complement, codomain: [], preserves: asc", 2, (0, 0), "does not preserve asc"),
        (
            "",
            "map: complement, codomain: [], preserves: [zero -> satu, max -> last]",
            2,
            (0, 0),
            "send max to last",
        ),
        ("", "map: complement, codomain: [], preserves: pattern 010", 3, (0, 0, 2), "preserve pattern 010"),
        ("", "map: complement, codomain: [], inverse: same", 2, (0, 0), "is not undone by same"),
        ("", "map: complement, codomain: [], inverse: shy, from: 3", 3, (0, 0, 0), "is not undone by shy"),
        ("012, 021", "map: tail, codomain: {objects: bits, size: n-1}", 3, (0, 0, 2), "leaves bits"),
        ("011", "map: rho, codomain: {size: n-1}", 1, (0,), "not defined at 0: it does not satisfy satu = 2"),
        ("210", "map: varphi, codomain: 201, preserves: pattern 010", None, None, "preserve pattern 010"),
        ("", "map: sigma, codomain: {size: n-1}, fibre: zero, from: 2", 2, (0,), "fibre of size 2 over 0"),
        ("", "map: cap, codomain: [], fibre: 1", 3, (0, 0, 1), "fibre of size 2 over 0,0,1"),
    ],
)
def test_a_wrong_bijection_is_refuted_by_its_smallest_witness(plugins, patterns, fields, n, witness, message):
    assert message in assert_fails(spec(fields, patterns), n=n, witness=witness, plugins=plugins).message


def test_fibres():
    # Each zero of the image came from a 0 or a 1.
    assert_holds(spec("map: sigma, codomain: {size: n-1}, fibre: 2^zero"), depth=6)


@pytest.mark.parametrize(
    ("examples", "witness", "message"),
    [
        ("[0001000 -> 0001110, 010 -> 010]", (0, 1, 0), "0,1,0 goes to 0,1,1, not to 0,1,0"),
        ("011 -> 011", (0, 1, 1), "is not in I_n(011,012): it contains 011 at positions 1,2,3"),
    ],
)
def test_a_wrong_example_is_refuted(examples, witness, message):
    fields = f"map: fill_zeros, codomain: [010, 012], examples: {examples}"
    assert message in assert_fails(spec(fields, "011, 012"), witness=witness).message


def test_an_example_beyond_the_depth_must_land_in_the_codomain(plugins):
    assert_fails(spec("map: same, codomain: 100, examples: 0100 ↦ 0100"), n=4, depth=2, plugins=plugins)


@pytest.mark.parametrize(
    "fields",
    [
        "map: complement, domain: {where: zero = 0}, codomain: {where: satu = 0}",
        "map: same, codomain: []",
        "map: complement, codomain: [], from: 6",
    ],
)
def test_a_bijection_that_shows_nothing_does_not_pass(plugins, fields):
    assert [result.status for result in check(spec(fields), plugins=plugins, depth=5).results] == ["skip"]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ("map: crash, codomain: []", "mine.py' raised ZeroDivisionError"),
        ("map: nothing, codomain: []", "returned None on 0"),
        ("map: as_set, codomain: []", "cannot be hashed"),
        ("map: misdeclared, codomain: []", "declares an unusable domain"),
        ("map: lehmar, codomain: []", "did you mean 'lehmer'"),
        ("map: lehmer, codomain: []", "takes permutations"),
        ("map: same", "needs a 'domain' or a 'codomain'"),
        ("map: same, codomain: [], examples: '010'", "as 0003 -> 002"),
        ("map: same, codomain: [], examples: 0 -> 0 -> 0", "more than one arrow"),
        ("map: same, codomain: [], examples: 0 -> x", "'x' is not a sequence"),
    ],
)
def test_an_unusable_bijection(error_of, fields, message):
    assert message in error_of(spec(fields)).message


@pytest.mark.parametrize(
    ("name", "typed", "image"),
    [
        ("lehmer", "3,1,4,2", "0,1,0,2"),
        ("rho", "0021", "0,0,1"),
        ("rho", "(0, 0, 1, 3)", "0,1,2"),
        ("outline", "0100204", "0r,1,1r,1r,2,2r,4"),
        ("eta", "002104", "{1,4,6}{2,3}{5}"),
        ("phi", "000043222511", "0,0,0,0,4,3,2,4,4,5,1,5"),
        ("Phi", "(()((()()))(()))", "0,0,0,2,3,3,6"),
        ("varphi", "00031422", "0,0,0,3,2,4,2,1"),
        ("psi", "0012322434875430", "0,0,1,2,3,0,2,4,2,4,8,2,3,4,5,7"),
        ("weighted_tree", "0110", "((()()()));2"),
        ("complement", "001", "0,1,1"),
        ("as_text", "0", "abc"),
    ],
)
def test_applying_a_map(registry, name, typed, image):
    assert Map(registry, name).image_text(typed) == image


@pytest.mark.parametrize(
    ("name", "typed", "message"),
    [
        ("psi", "00201", "contains 201 at positions 3,4,5"),
        ("psi", "02", "entry 2 must lie in 0..1"),
        ("psi", "0,x", "not a sequence"),
        ("psi", "0" * 201, "past the limit of 200"),
        ("psi", "0" * 5001, "past the limit of 5,000"),
        ("rho", "000", "does not satisfy satu = 2"),
        ("lehmer", "0021", "not a permutation of 1..4"),
        ("Phi", "()()", "not a tree"),
        ("shy", "011", "two ones are too many"),
        ("tail", "012", "contains 012"),
        ("ro", "01", "did you mean 'rho'"),
    ],
)
def test_a_map_refuses_what_is_outside_its_domain(registry, name, typed, message):
    with pytest.raises(InputError, match=message):
        Map(registry, name).image_text(typed)


def test_a_map_that_raises_is_named_with_its_input(registry):
    with pytest.raises(InvseqError, match=r"'crash' of the plugin .* on 0,1,1$"):
        Map(registry, "crash").image_text("011")


def test_no_map_of_the_paper_breaks_on_the_smallest_or_largest_input(registry):
    for name in (name for name, plugin in registry.bijections.suppliers.items() if plugin == "yan_lin"):
        for typed in ("", "0", "()", "(" * 201 + ")" * 201):
            try:
                assert isinstance(Map(registry, name).image_text(typed), str)
            except InputError:
                continue
