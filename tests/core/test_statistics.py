from itertools import product

import pytest

from invseq_rules.core.statistics import STATISTICS

DEFINITIONS = {
    "asc": lambda e, n: sum(e[i] < e[i + 1] for i in range(1, n)),
    "des": lambda e, n: sum(e[i] > e[i + 1] for i in range(1, n)),
    "sum": lambda e, n: sum(e[i] for i in e),
    "dist": lambda e, n: sum(value in e.values() for value in range(1, n)),
    "rep": lambda e, n: sum(e[i] == 0 or any(e[j] == e[i] for j in range(1, i)) for i in e),
    "rmin": lambda e, n: sum(all(e[i] < e[j] for j in e if j > i) for i in e),
    "zero": lambda e, n: sum(e[i] == 0 for i in e),
    "satu": lambda e, n: sum(e[i] == i - 1 for i in e),
    "last": lambda e, n: e[n],
    "max": lambda e, n: sorted(e.values())[-1],
    "max_position": lambda e, n: min(i for i in e if all(e[i] >= e[j] for j in e)),
    "second_max": lambda e, n: sorted({-1, *e.values()})[-2],
    "first_positive": lambda e, n: min([i for i in e if e[i]] + [n + 1]),
}


@pytest.mark.parametrize("name", sorted(STATISTICS))
def test_a_statistic_meets_its_definition(name):
    for n in range(1, 6):
        for e in product(*(range(i) for i in range(1, n + 1))):
            assert STATISTICS[name](e) == DEFINITIONS[name](dict(enumerate(e, 1)), n), e
