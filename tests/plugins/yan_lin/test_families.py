from functools import partial
from itertools import combinations, permutations

import pytest

from invseq_rules import Budget, InputError
from invseq_rules.engine.loading import load_registry

FAMILIES = load_registry(()).objects

COUNTS = {
    "permutations": [1, 1, 2, 6, 24, 120],
    "up_down_permutations": [1, 1, 1, 2, 5, 16],  # A000111
    "dyck_paths": [1, 1, 2, 5, 14, 42],
    "coloured_paths_A": [1, 1, 2, 6, 22, 90],  # A006318
    "coloured_paths_B": [1, 1, 2, 6, 21],  # S(x) in Section 4.1
    "coloured_paths_C": [1, 1, 3, 10, 35],  # H(x)
    "coloured_paths_C_tilde": [1, 2, 6, 20, 70],  # 2 H(x) - 1
    "weighted_paths": [1, 1, 2, 6, 21, 80],  # A106228
    "weighted_paths_as_printed": [1, 1, 3, 10],  # the types 3, 21 twice, 12 and 111 give 3 + 4 + 2 + 1
    "schroeder_paths": [1, 2, 6, 22, 90],
    "trees": [1, 1, 2, 5, 14, 42],
    "weighted_trees": [1, 1, 2, 6, 21, 80],
    "partitions": [1, 1, 2, 5, 15, 52],
    "indecomposable_partitions": [1, 1, 1, 2, 6, 22],  # A074664, and the empty partition
}


@pytest.mark.parametrize("name", [name for name in FAMILIES if FAMILIES.suppliers[name] == "yan_lin"])
def test_a_family_has_its_known_counts_and_reads_what_it_prints(name):
    family = FAMILIES[name]
    for n, count in enumerate(COUNTS[name]):
        members = list(family.of_size(n, Budget()))
        assert len(members) == len(set(members)) == count
        for x in members:
            assert (family.size(x), family.read(family.show(x))) == (n, x)
            assert family.objection(x, Budget()) is None


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("permutations", "122", "not a permutation"),
        ("up_down_permutations", "123", "p1 < p2 > p3"),
        ("dyck_paths", "02", "above the diagonal at step 2"),
        ("dyck_paths", "010", "falls at step 3"),
        ("coloured_paths_A", "0r,1r", "wrong colour at step 2"),
        ("coloured_paths_B", "0r,1,2,2r", "wrong colour at step 4"),
        ("coloured_paths_C", "0r", "wrong colour at step 1"),
        ("coloured_paths_C", "1", "above the diagonal"),
        ("weighted_paths", "0,1;2", "weight 2 where 1..1"),
        ("weighted_trees", "((()))", "0 weights in place of 1"),
        ("schroeder_paths", "DU", "below the axis"),
        ("schroeder_paths", "UF", "ends above"),
        ("partitions", "{1,2}{2}", "not a partition of 1..3"),
        ("indecomposable_partitions", "{{7},{4},{3,5},{1,2,6}}", "partition 1..6"),
    ],
)
def test_why_an_object_is_no_member(name, text, reason):
    assert reason in FAMILIES[name].objection(FAMILIES[name].read(text), Budget())


def any_places(p, k, test):
    return any(test(*places) for places in combinations(range(len(p)), k))


def marked(p, quadrants):
    return any(
        all(
            sum((j > i, p[j] > p[i]) == corner for j in range(len(p)) if j != i) >= least
            for corner, least in zip([(1, 1), (0, 1), (0, 0), (1, 0)], quadrants, strict=True)
        )
        for i in range(len(p))
    )


def between(entries, low, high):
    return any(low < entry < high for entry in entries)


def has_23_1_4(p):
    return any_places(p, 4, lambda a, b, c, d: b == a + 1 and p[c] < p[a] < p[b] < p[d])


CONTAINS = {
    "2413": lambda p: any_places(p, 4, lambda a, b, c, d: p[c] < p[a] < p[d] < p[b]),
    "23-1-4": has_23_1_4,
    r"\underline{23}14": has_23_1_4,
    "2-13": lambda p: any_places(p, 3, lambda a, b, c: c == b + 1 and p[b] < p[a] < p[c]),
    "2-41-3": lambda p: any_places(p, 4, lambda a, b, c, d: c == b + 1 and p[c] < p[a] < p[d] < p[b]),
    r"21\bar{3}54": lambda p: any_places(
        p, 4, lambda a, b, c, d: p[b] < p[a] < p[d] < p[c] and not any(p[a] < x < p[d] for x in p[b:c])
    ),
    r"21\bar{3}": lambda p: any_places(p, 2, lambda a, b: p[b] < p[a] > max(p[b:])),
    "MMP(0,2,0,2)": lambda p: marked(p, (0, 2, 0, 2)),
    r"\bar{2}13": lambda p: any_places(p, 2, lambda a, b: p[a] < p[b] and not between(p[:a], p[a], p[b])),
    r"3\bar{1}2": lambda p: any_places(p, 2, lambda a, b: p[a] > p[b] and not between(p[a:b], 0, p[b])),
    r"\bar{2}1": lambda p: any_places(p, 1, lambda a: not between(p[:a], p[a], 99)),
    **{
        f"MMP({','.join(digits)})": partial(marked, quadrants=tuple(map(int, digits)))
        for digits in ["2011", "0110", "0000", "1000", "0001", "1111", "0021"]
    },
}


@pytest.mark.parametrize("pattern", CONTAINS)
def test_avoiding_a_pattern_agrees_with_its_definition(pattern):
    family = FAMILIES["permutations"].avoiding([pattern])
    for n in range(7):
        expected = [p for p in permutations(range(1, n + 1)) if not CONTAINS[pattern](p)]
        assert sorted(family.of_size(n, Budget())) == expected


@pytest.mark.parametrize("pattern", ["012", "13", "1-", "12a", "MMP(1,2)", r"1\bar{1}", "1234567891"])
def test_what_is_no_pattern_of_permutations(pattern):
    with pytest.raises(InputError, match="pattern of permutations"):
        FAMILIES["permutations"].avoiding([pattern])


@pytest.mark.parametrize(
    ("name", "text", "values"),
    [
        ("permutations", "231546", {"ides": 2, "inv": 3, "asc": 3, "des": 2, "cycles": 3, "rmin": 3}),
        ("dyck_paths", "0002336", {"type": (3, 1, 2, 1), "capacity": 1, "last": 6}),
        ("trees", "(()((()()))(()))", {"type": (3, 1, 2, 1), "capacity": 1}),
        ("trees", "(()()())", {"type": (3,), "capacity": 3}),
        ("coloured_paths_A", "0r,1,1r,1", {"black_gaps": 1, "red_gaps": 0}),
        ("partitions", "{7}{4}{3,5}{1,2,6,8}", {"blocks": 4, "last_block": 4}),
    ],
)
def test_statistics(name, text, values):
    family = FAMILIES[name]
    assert {key: statistic(family.read(text)) for key, statistic in family.statistics.items()} == values
