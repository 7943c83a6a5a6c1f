"""Derived succession rules, read back from their text by the small interpreter here."""

import re
from collections import Counter
from itertools import chain, combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from invseq_rules.core.budget import Budget
from invseq_rules.core.notation import read_basis
from invseq_rules.core.sequences import standardize
from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.counting.sweeps.values import Values
from invseq_rules.counting.trees.progressions import same_rule
from invseq_rules.counting.trees.succession import derive
from invseq_rules.language.recurrences.succession_reader import read_rule
from invseq_rules.language.recurrences.successions import GeneratingTree, rule_warnings


def patterns_of_length(length):
    return sorted({"".join(map(str, standardize(w))) for w in product(range(length), repeat=length)})


PAIRS = [",".join(pair) for pair in combinations(patterns_of_length(3), 2)]
LABEL = r"([A-Z]\d*|)(?:\(([^()]*)\))?"
PRODUCTION = re.compile(rf"{LABEL} -> (?:(\S+) \* )?{LABEL}(?: for i = (\d+)\.\.(\S+))?(?: if (.+))?")


def value(text, variables):
    return eval(text, {"__builtins__": {}}, variables)


def level_sizes(rule, n):
    """The number of nodes on the levels 1..n of the tree that the text describes."""
    root, *lines = str(rule).splitlines()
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
        assert read_rule(str(rule)) == rule
        assert rule_warnings(rule, 20, Budget()) == [], pair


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


def listed_tree(basis, e, depth):
    """The subtree of `e` with no labels: the sorted subtrees of its children."""
    longer = [(*e, value) for value in range(len(e) + 1) if depth]
    return sorted(listed_tree(basis, child, depth - 1) for child in longer if not basis.first_ending(child))


def grown_tree(tree, label, depth):
    children = tree.children(label) if depth else []
    return sorted(chain(*([grown_tree(tree, child, depth - 1)] * copies for child, copies in children)))


@pytest.mark.slow
@pytest.mark.parametrize(("size", "n", "rules"), [(2, 8, 54), (3, 7, 236)])
def test_each_parent_has_the_children_that_backtracking_finds(size, n, rules):
    bases = [read_basis(",".join(patterns)) for patterns in combinations(patterns_of_length(3), size)]
    trees = {basis: GeneratingTree(rule, Budget()) for basis in bases if (rule := derive(basis, Budget()))}
    assert len(trees) == rules
    for basis, tree in trees.items():
        assert grown_tree(tree, *tree.root, n - 1) == listed_tree(basis, (0,), n - 1), basis


def test_the_rule_of_the_paper_has_as_few_lines_and_parameters_as_there():
    # Yan and Lin, Lemma [lem:sav]: (1,1); (p,q) -> (p+1,q), ..., (p+1,1), (p,1), ..., (1,p).
    printed = "root: (1,1)\n(p,q) -> (p+1,i) for i = 1..q\n(p,q) -> (p+1-i,i) for i = 1..p"
    rule = derive(read_basis("(!=,>=,>=)"), Budget())
    assert [line.split(" -> ")[0] for line in str(rule).splitlines()[1:]] == ["(p,q)", "(p,q)"]
    assert level_sizes(rule, 15) == level_sizes(printed, 15)


@pytest.mark.parametrize("patterns", ["010", "000,120", "1032"])
def test_skeletons_that_do_not_close(patterns):
    assert derive(read_basis(patterns), Budget()) is None


def test_a_class_without_a_root_gets_only_a_comment():
    assert re.fullmatch(r"# No sequence of length 1 .*", str(derive(read_basis("0"), Budget())))


@pytest.mark.parametrize(
    ("text", "warnings"),
    [
        ("root: A\nA -> A, B", []),
        ("root: A(1)\nA(p) -> A(p+1), B(p)\nB(p) ->", []),
        ("root: A(1)\nA(p) -> A(p+1), (p)", ["the label without a name has no production"]),
        ("root: A\nA -> A, B\nC -> A", ["the label C is never reached", "the label B has no production"]),
        ("root: A(1)\nA(p) -> A(p+1), A(i) for i = p..0", ["'A(p) -> A(i) for i = p..0' gives no child"]),
        ("root: A(1)\nA(p) -> A(p+1), A(1) if p = 9", ["'A(p) -> A(1) if p = 9' gives no child up to n = 9"]),
        ("root: A(1)\nA(p) -> A(p+1), A(1) if p = 8", []),
    ],
)
def test_parts_without_effect_are_warned_of(text, warnings):
    found = rule_warnings(read_rule(text), 9, Budget())
    assert len(found) == len(warnings)
    assert all(map(str.startswith, found, warnings))


def test_the_reading_shows_what_belongs_to_which_child_and_reads_back():
    rule = read_rule("root: A(1)\nA(k) -> k+1 * A(k), (k)*(k) * B, (2^k) * A(-1 + j) for j = 1...k if k > 1")
    assert rule.reading.splitlines()[1:] == [
        "A(k) -> (k+1) * A(k)",
        "A(k) -> ((k)*(k)) * B",
        "A(k) -> (2^k) * A(j-1) for j = 1..k if k > 1",
    ]
    assert read_rule(rule.reading) == rule


@pytest.mark.parametrize(
    ("one", "other", "is_same"),
    [
        ("010,201", "010,210", True),
        ("100,201", "100,210", True),
        ("100,201", "101,201", False),
        ("0", "00", False),
    ],
)
def test_classes_with_one_rule(one, other, is_same):
    bases = read_basis(one), read_basis(other)
    assert same_rule(*(derive(basis, Budget()) for basis in bases)) == is_same
    assert not is_same or len({tuple(Values().counts(basis, 9, Budget())) for basis in bases}) == 1


def test_rules_are_compared_up_to_names_and_order():
    rule = "root: A(1)\nA(p) -> A(p+1), B(i,2) for i = 1..p\nB(p,q) -> q * B(p,0) if q >= 1"
    renamed = "Z(b,a) -> b * Z(0,a) if b >= 1\nC(k) -> Z(2,k-j) for j = 0..k-1, C(k+1)\nroot: C(1)"
    assert same_rule(read_rule(rule), read_rule(renamed))
    for number in re.finditer(r"[0-9]", rule):
        changed = f"{rule[: number.start()]}{int(number[0]) + 1}{rule[number.end() :]}"
        assert not same_rule(read_rule(rule), read_rule(changed))


@pytest.mark.slow
def test_pairs_with_the_same_rule_have_the_same_counts():
    bases = list(map(read_basis, PAIRS))
    rules = {basis: rule for basis in bases if (rule := derive(basis, Budget()))}
    alike = [
        (a, b)
        for a, b in combinations(rules, 2)
        if len(rules[a].productions) == len(rules[b].productions) and same_rule(rules[a], rules[b])
    ]
    counts = {basis: list(Values().counts(basis, 8, Budget())) for pair in alike for basis in pair}
    assert len(alike) > 5
    assert [(a, b) for a, b in alike if counts[a] != counts[b]] == []
