"""The evaluator of succession rules: the labels of a generating tree, level by level."""

from collections import Counter
from collections.abc import Iterator, Sequence

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach, shorten
from invseq_rules.core.evaluators import Row
from invseq_rules.core.integers import brief
from invseq_rules.core.sequences import Word, word_text
from invseq_rules.language.formulas.evaluation import Assignment, Compiled, Compiler, index_range
from invseq_rules.language.formulas.numbers import Arithmetic, whole
from invseq_rules.language.recurrences.lines import as_index, quoting
from invseq_rules.language.recurrences.succession_reader import read_rule
from invseq_rules.language.recurrences.succession_rules import (
    ZERO,
    Guard,
    Production,
    Quantity,
    SuccessionRule,
    Written,
)

Label = tuple[str, Word]


def rows(text: str, _initial: Sequence[int], budget: Budget) -> Iterator[Row]:
    """For n = 1, 2, ...: how many nodes on level n have each tuple of arguments, whatever their name."""
    for level in GeneratingTree(read_rule(text), budget).levels():
        row: Counter[Word] = Counter()
        for (_, arguments), nodes in level.items():
            row[arguments] += nodes
        yield row


def rule_warnings(rule: SuccessionRule, n: int, budget: Budget) -> list[str]:
    """The parts of `rule` that have no effect on the levels up to `n`, and labels that look like slips.

    >>> rule_warnings(read_rule("root: A(1)\\nA(p) -> A(p+1), A(1) if p = 50"), 9, Budget())
    ["'A(p) -> A(1) if p = 50' gives no child up to n = 9"]
    """
    reached = {rule.root.name} if rule.root else set()
    while more := {p.child.name for p in rule.productions if p.name in reached} - reached:
        reached |= more
    names = dict.fromkeys(production.name for production in rule.productions)
    unreached = [name for name in names if name not in reached]
    warnings = [f"{_mention(name)} is never reached from the root" for name in unreached]
    mentioned = [rule.root] if rule.root else []
    for child in {c.name: c for c in mentioned + [p.child for p in rule.productions]}.values():
        if child.name in reached - set(names) and (child.arguments or unreached):
            warnings.append(
                f"{_mention(child.name)} has no production, and so no children; "
                "if that is meant, give it a line with nothing after '->'"
            )
    idle, n = GeneratingTree(rule, budget).idle(n, reached)
    return warnings + [f"'{shorten(str(production))}' gives no child up to n = {n}" for production in idle]


def _mention(name: str) -> str:
    return f"the label {name}" if name else "the label without a name"


class _Births:
    """One production, ready to be applied to many nodes."""

    def __init__(self, production: Production, compiler: Compiler) -> None:
        def compiled(part: Quantity | Guard) -> Compiled:
            return compiler.compile(part.expression) if isinstance(part, Written) else part.value

        self.production, child = production, production.child
        self.is_used = child.multiplicity == ZERO
        self._arithmetic, self._size = compiler.arithmetic, 10 + len(str(child)) // 2
        self._loop = child.loop and (child.loop.letter, compiled(child.loop.first), compiled(child.loop.last))
        self._arguments = list(map(compiled, child.arguments))
        self._multiplicity = compiled(child.multiplicity)
        self._condition = compiled(child.condition) if child.condition else None

    def labels(self, arguments: Word) -> Iterator[tuple[Label, int]]:
        """The children that it gives to a node with these arguments, each with its multiplicity."""
        values = dict(zip(self.production.parameters, arguments, strict=True))
        self._arithmetic.spend(self._size)
        if self._loop is None:
            yield from self._label(values)
            return
        index, low, high = self._loop
        indices = index_range(low(values), high(values))
        self._arithmetic.spend(self._size * len(indices))
        for i in indices:
            yield from self._label(values | {index: i})

    def _label(self, values: Assignment) -> Iterator[tuple[Label, int]]:
        if self._condition is None or self._condition(values):
            copies = whole(self._multiplicity(values), "a multiplicity")
            if copies < 0:
                raise InputError(f"a multiplicity cannot be negative, and one is {brief(copies)}")
            if copies:
                self.is_used = True
                arguments = tuple([as_index(argument(values)) for argument in self._arguments])
                yield (self.production.child.name, arguments), copies


class GeneratingTree:
    """The tree that a rule describes."""

    def __init__(self, rule: SuccessionRule, budget: Budget) -> None:
        self._arithmetic = Arithmetic(budget)
        compiler = Compiler(self._arithmetic)
        self._births: dict[str, list[_Births]] = {}
        for production in rule.productions:
            self._births.setdefault(production.name, []).append(_Births(production, compiler))
        self._children: dict[Label, list[tuple[Label, int]]] = {}
        with quoting(f"root: {rule.root}"):
            self.root = dict(_Births(Production("", (), rule.root), compiler).labels(())) if rule.root else {}

    def children(self, label: Label) -> list[tuple[Label, int]]:
        """The children of a node, with their multiplicities. Most labels return, so they are kept."""
        if label not in self._children:
            name, arguments = label
            self._arithmetic.begin()
            with quoting(f"{name}({word_text(arguments)})"):
                births = self._births.get(name, [])
                self._children[label] = [child for some in births for child in some.labels(arguments)]
        return self._children[label]

    def levels(self) -> Iterator[dict[Label, int]]:
        """For n = 1, 2, ...: the number of nodes with each label."""
        level = self.root
        while True:
            yield level
            parents, level = level, {}
            for label, nodes in parents.items():
                children = self.children(label)
                self._arithmetic.begin()
                self._arithmetic.spend(5 + len(children) * (2 + nodes.bit_length() // 256))
                for child, copies in children:
                    more = nodes if copies == 1 else self._arithmetic.settle(nodes * copies)
                    level[child] = level.get(child, 0) + more

    def idle(self, n: int, names: set[str]) -> tuple[list[Production], int]:
        """The productions of these names that give no node up to level `n`, and the level that was seen."""
        idle = [births for name, own in self._births.items() if name in names for births in own]
        new, seen = list(self.root), 1
        while idle and seen < n:
            try:
                found = dict.fromkeys(child for label in new for child, _ in self.children(label))
            except OutOfReach:
                break
            new, seen = [label for label in found if label not in self._children], seen + 1
            idle = [births for births in idle if not births.is_used]
        return [births.production for births in idle if not births.is_used], seen
