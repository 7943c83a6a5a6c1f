"""Derived succession rules, read back from their text by the small interpreter here."""

import re
from collections import Counter
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from invseq_rules.core.budget import Budget
from invseq_rules.core.notation import read_basis
from invseq_rules.core.sequences import standardize
from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.counting.sweeps.values import Values
from invseq_rules.counting.trees.succession import derive


def patterns_of_length(length):
    return sorted({"".join(map(str, standardize(w))) for w in product(range(length), repeat=length)})


PAIRS = [",".join(pair) for pair in combinations(patterns_of_length(3), 2)]
LABEL = r"([A-Z]\d*|)(?:\(([^()]*)\))?"
PRODUCTION = re.compile(rf"{LABEL} -> (?:(\S+) \* )?{LABEL}(?: for i = (\d+)\.\.(\S+))?(?: if (.+))?")


def value(text, variables):
    return eval(text, {"__builtins__": {}}, variables)


def level_sizes(rule, n):
    """The number of nodes on the levels 1..n of the tree that the text describes."""
    root, *lines = rule.splitlines()
    name, arguments = re.fullmatch(f"root: {LABEL}", root).groups("")
    productions = [PRODUCTION.fullmatch(line).groups("") for line in lines]
    level, sizes = Counter({(name, tuple(value(f"[{arguments}]", {}))): 1}), [1]
    while len(sizes) < n:
        parents, level = level, Counter()
        for ((name, numbers), count), production in product(parents.items(), productions):
            parent, letters, times, child, arguments, start, stop, condition = production
            if parent != name:
                continue
            known = dict(zip(letters.split(",") if letters else (), numbers, strict=True))
            copies = value(times or "1", known) * value(condition or "True", known)
            assert copies >= 0
            for i in range(int(start), value(stop, known) + 1) if start else [0]:
                level[child, tuple(value(f"[{arguments}]", known | {"i": i}))] += count * copies
        level = +level
        sizes.append(level.total())
    return sizes


def assert_generates(rule, basis, n, generator=None):
    assert level_sizes(rule, n) == list((generator or Backtracking()).counts(basis, n, Budget()))[1:]


@pytest.mark.parametrize("n", [6, pytest.param(9, marks=pytest.mark.slow)])
def test_54_pairs_have_a_rule_and_it_generates_them(n):
    rules = {pair: rule for pair in PAIRS if (rule := derive(read_basis(pair), Budget()))}
    assert len(rules) == 54
    for pair, rule in rules.items():
        assert_generates(rule, read_basis(pair), n)


@pytest.mark.parametrize(
    "patterns", ["()", "00", "00,01", "201", "0012", "0021", "0123", "000,0123", "012,0000"]
)
def test_other_classes(patterns):
    basis = read_basis(patterns)
    assert_generates(derive(basis, Budget()), basis, 7)


@pytest.mark.slow
@settings(max_examples=400)
@given(st.lists(st.sampled_from(6 * patterns_of_length(3) + patterns_of_length(4)), min_size=1, max_size=4))
def test_any_rule_that_is_found_generates_the_class(patterns):
    basis = read_basis(",".join(patterns))
    if rule := derive(basis, Budget()):
        assert_generates(rule, basis, 10, Values())


def test_the_rule_of_the_paper_has_as_few_lines_and_parameters_as_there():
    # Yan and Lin, Lemma [lem:sav]: (1,1); (p,q) -> (p+1,q), ..., (p+1,1), (p,1), ..., (1,p).
    printed = "root: (1,1)\n(p,q) -> (p+1,i) for i = 1..q\n(p,q) -> (p+1-i,i) for i = 1..p"
    rule = derive(read_basis("(!=,>=,>=)"), Budget())
    assert [line.split(" -> ")[0] for line in rule.splitlines()[1:]] == ["(p,q)", "(p,q)"]
    assert level_sizes(rule, 15) == level_sizes(printed, 15)


@pytest.mark.parametrize("patterns", ["010", "000,120", "1032"])
def test_skeletons_that_do_not_close(patterns):
    assert derive(read_basis(patterns), Budget()) is None


def test_a_class_without_a_root_gets_only_a_comment():
    assert re.fullmatch(r"# No sequence of length 1 .*", derive(read_basis("0"), Budget()))
