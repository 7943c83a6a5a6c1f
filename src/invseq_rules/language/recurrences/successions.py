"""The evaluator of succession rules: the labels of a generating tree, level by level."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.evaluators import Row
from invseq_rules.core.integers import brief
from invseq_rules.core.sequences import Word, word_text
from invseq_rules.language.formulas.evaluation import Compiled, Compiler, Values, index_range
from invseq_rules.language.formulas.expressions import NAME, Kind, check_free, read_expression
from invseq_rules.language.formulas.numbers import Arithmetic, whole
from invseq_rules.language.recurrences.lines import as_index, quoting, read_lines, split_at, split_outside

_LABEL = re.compile(r"([A-Z][0-9]*)? ?(?:\((.*)\))?")
_RANGE = re.compile(rf"({NAME}) ?=([^.]*)\.\.\.?([^.]*)")

Label = tuple[str, Word]


def rows(text: str, _initial: Sequence[int], budget: Budget) -> Iterator[Row]:
    """For n = 1, 2, ...: how many nodes on level n have each tuple of arguments, whatever their name."""
    tree = _Tree(read_lines(text), Arithmetic(budget))
    level = tree.root
    while True:
        row: Counter[Word] = Counter()
        for (_, arguments), nodes in level.items():
            row[arguments] += nodes
        yield row
        level = tree.next_level(level)


class _Notation:
    """Reads the parts of one rule. A long rule repeats a few formulas, so each is read once."""

    def __init__(self, arithmetic: Arithmetic) -> None:
        self.compiler = Compiler(arithmetic)
        self._arities: dict[str, int] = {}
        self._formulas: dict[tuple[str, tuple[str, ...], Kind], Compiled] = {}

    def formula(self, text: str, variables: Sequence[str], kind: Kind = "formula") -> Compiled:
        key = text, tuple(variables), kind
        if key not in self._formulas:
            self._formulas[key] = self.compiler.compile(read_expression(text, variables, kind=kind))
        return self._formulas[key]

    def label(self, text: str) -> tuple[str, list[str]]:
        """The name of a label, and the text of each argument."""
        if not text or not (match := _LABEL.fullmatch(text)):
            raise InputError(f"'{shorten(text)}' is not a label; write it as A(p,q), (p,q) or B")
        name, arguments = match[1] or "", split_outside(match[2], ",") if match[2] else []
        if self._arities.setdefault(name, len(arguments)) != len(arguments):
            raise InputError(f"'{shorten(text)}' has another number of arguments than that label had before")
        return name, arguments


class _Child:
    """`[MULTIPLICITY *] LABEL [for i = A..B] [if CONDITION]`."""

    def __init__(self, text: str, parameters: Sequence[str], notation: _Notation) -> None:
        self.size = 10 + len(text) // 2
        self.arithmetic = notation.compiler.arithmetic
        text, condition = split_at("if", text)
        text, loop = split_at("for", text)
        self.loop: tuple[str, Compiled, Compiled] | None = None
        if loop is not None:
            if not (match := _RANGE.fullmatch(loop)):
                raise InputError("a range is written 'for i = 1..q'")
            check_free([match[1]], parameters)
            self.loop = (
                match[1],
                notation.formula(match[2], parameters),
                notation.formula(match[3], parameters),
            )
            parameters = [*parameters, match[1]]
        *factors, label = split_outside(text, "*")
        self.name, arguments = notation.label(label)
        self.arguments = [notation.formula(argument, parameters) for argument in arguments]
        self.multiplicity = notation.formula("*".join(factors) if factors else "1", parameters)
        self.condition = None if condition is None else notation.formula(condition, parameters, "condition")

    def labels(self, values: Values) -> Iterator[tuple[Label, int]]:
        """The labels that it stands for, each with its multiplicity."""
        self.arithmetic.spend(self.size)
        if self.loop is None:
            yield from self._label(values)
            return
        index, low, high = self.loop
        indices = index_range(low(values), high(values))
        self.arithmetic.spend(self.size * len(indices))
        for i in indices:
            yield from self._label(values | {index: i})

    def _label(self, values: Values) -> Iterator[tuple[Label, int]]:
        if self.condition is None or self.condition(values):
            copies = whole(self.multiplicity(values), "a multiplicity")
            if copies < 0:
                raise InputError(f"a multiplicity cannot be negative, and one is {brief(copies)}")
            if copies:
                arguments = tuple(as_index(argument(values)) for argument in self.arguments)
                yield (self.name, arguments), copies


class _Tree:
    def __init__(self, lines: Sequence[str], arithmetic: Arithmetic) -> None:
        self.arithmetic = arithmetic
        self.productions: dict[str, list[tuple[list[str], list[_Child]]]] = {}
        self._children: dict[Label, list[tuple[Label, int]]] = {}
        notation = _Notation(arithmetic)
        roots = []
        for line in lines:
            with quoting(line):
                if root := re.fullmatch(r"root ?: ?(.*)", line):
                    notation.label(root[1])
                    roots.append(dict(_Child(root[1], [], notation).labels({})))
                else:
                    self._read_production(line, notation)
        if len(roots) != 1:
            raise InputError("a succession rule needs exactly one line such as 'root: A(1,1)'")
        self.root = roots[0]

    def _read_production(self, line: str, notation: _Notation) -> None:
        parent, arrow, children = (part.strip() for part in line.partition("->"))
        if not arrow:
            raise InputError("a production is written as in A(p) -> A(i) for i = 1..p+1")
        name, parameters = notation.label(parent)
        if len(set(parameters)) < len(parameters) or not all(re.fullmatch(NAME, p) for p in parameters):
            raise InputError("the arguments on the left must be different letters; use 'if p = 1'")
        check_free(parameters)
        texts = split_outside(children, ",") if children else []
        production = parameters, [_Child(text, parameters, notation) for text in texts]
        self.productions.setdefault(name, []).append(production)

    def children(self, label: Label) -> list[tuple[Label, int]]:
        """The children of a node. Most labels return on every later level, so they are kept."""
        if label not in self._children:
            name, arguments = label
            self.arithmetic.begin()
            with quoting(f"{name}({word_text(arguments)})"):
                self._children[label] = [
                    found
                    for parameters, children in self.productions.get(name, [])
                    for child in children
                    for found in child.labels(dict(zip(parameters, arguments, strict=True)))
                ]
        return self._children[label]

    def next_level(self, level: dict[Label, int]) -> dict[Label, int]:
        following: dict[Label, int] = {}
        for label, nodes in level.items():
            children = self.children(label)
            self.arithmetic.begin()
            self.arithmetic.spend(5 + len(children) * (2 + nodes.bit_length() // 256))
            for child, copies in children:
                more = nodes if copies == 1 else self.arithmetic.settle(nodes * copies)
                following[child] = following.get(child, 0) + more
        return following
