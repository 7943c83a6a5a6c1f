from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from invseq_rules import Budget, InputError
from invseq_rules.engine.loading import load_registry
from invseq_rules.objects.families import InversionSequences
from invseq_rules.objects.maps import declared_set
from invseq_rules.testing import assert_holds


def ranks(word):
    return tuple(sorted(set(word)).index(entry) for entry in word)


@settings(max_examples=40)
@given(st.frozensets(st.lists(st.integers(0, 3), min_size=1, max_size=5).map(ranks), min_size=1, max_size=3))
def test_listing_a_class_agrees_with_filtering_all_sequences(words):
    registry = load_registry(())
    family = InversionSequences(registry.read_basis(["".join(map(str, word)) for word in words]), registry)
    for n in range(7):
        expected = [
            e
            for e in product(*(range(i) for i in range(1, n + 1)))
            if not any(ranks(part) == word for word in words for part in combinations(e, len(word)))
        ]
        assert list(family.of_size(n, Budget())) == expected


@pytest.mark.parametrize(
    ("description", "members"),
    [
        ("001,010", ["0,0,0", "0,1,1", "0,1,2"]),
        ("(<,-,<)", ["0,0,0", "0,0,1", "0,0,2", "0,1,0"]),
        ({"where": "max = 2 and zero < n - 1"}, ["0,1,2"]),
        ({"patterns": "000", "shape": "e1 <= ... <= en"}, ["0,0,1", "0,0,2", "0,1,1", "0,1,2"]),
        ({"size": "n-1"}, ["0,0", "0,1"]),
        ({"size": "n - 4"}, []),
        ({"objects": "bits", "size": "n+1", "where": "ones = n + 1"}, ["1,1,1,1"]),
        ({"objects": "permutations", "patterns": "(132, 321, 213)"}, ["1,2,3", "2,3,1", "3,1,2"]),
    ],
)
def test_the_members_of_a_set_for_n_3(registry, description, members):
    found = declared_set(description, registry)
    assert [found.objects.show(x) for x in found.members(3, Budget())] == members


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ("objects: dyck_path", "did you mean 'dyck_paths'"),
        ("objects: trees, patterns: 123", "take no patterns"),
        ("objects: trees, shape: e1 = en", "a shape describes inversion sequences"),
        ("objects: trees, where: type = 1", "'type' is a tuple"),
        ("objects: permutations, patterns: 011", "each of 1, 2, ..., k once"),
        (f"objects: permutations, patterns: {list(range(101))}", "past the limit of 100"),
        ("patterns: 010, size: 2n", "a size is n, n+c or n-c"),
        ("patterns: 010, size: n+100", "below 100"),
        ("patterns: 010, where: zeros = 1", "zero"),
        ("objects: twice", "lists an object of size 2 twice"),
        ("objects: raising", "mine.py' raised KeyError"),
        ("objects: bits, where: broken < 0 and ones = 0", "statistic 'broken' of the family 'bits'"),
    ],
)
def test_an_unusable_set_is_an_error_on_its_line(error_of, fields, message):
    result = error_of(f"patterns: [001, 010]\ncounted_by: {{{fields}}}")
    assert message in result.message
    assert result.line == 2


def test_small_sets_are_listed_further_by_default_and_the_user_can_choose():
    def reach(patterns, formula, **options):
        spec = f"patterns: [{patterns}]\ndistribution: {{formula: {formula}}}"
        return assert_holds(spec, **options).results[0].checked_to

    assert reach("001, 010", "n") == 12
    assert reach("011", "bell(n)") == 8
    assert reach("001, 010", "n", depth=20) == 20
    assert reach("011", "bell(n)", depth=3) == 3


def test_a_set_that_is_too_large_at_the_first_n_is_refused(error_of):
    assert "out of reach" in error_of("patterns: [001]\ncounted_by: {objects: bits, size: n+99}").message


@settings(max_examples=150)
@given(st.data(), st.text("0123r,;(){} UDF-", max_size=12) | st.text(max_size=8))
def test_typed_objects_are_read_or_refused_with_our_own_error(registry, data, text):
    objects = declared_set(
        data.draw(st.sampled_from(["021", *sorted(set(registry.objects) - {"raising", "twice"})])), registry
    )
    try:
        x = objects.objects.read(text)
    except InputError:
        return
    assert objects.objects.read(objects.objects.show(x)) == x
    if (n := objects.index(x)) < 5:
        assert (objects.objection(x, n, Budget()) is None) == (x in objects.members(n, Budget()))
