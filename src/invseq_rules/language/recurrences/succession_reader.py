"""Reading the text of a succession rule into its model."""

import re
from functools import cache
from itertools import accumulate

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.language.formulas.expressions import NAME, check_free, read_expression
from invseq_rules.language.recurrences.lines import quoting, read_lines, split_at, split_outside
from invseq_rules.language.recurrences.succession_rules import (
    Child,
    Guard,
    Linear,
    Loop,
    Production,
    Quantity,
    SuccessionRule,
    Written,
)

_LABEL = re.compile(r"([A-Z][0-9]*)? ?(?:\((.*)\))?")
_RANGE = re.compile(rf"({NAME}) ?=([^.]*)\.\.\.?([^.]*)")


def read_rule(text: str) -> SuccessionRule:
    """The rule that `text` states.

    >>> read_rule("root: A(1)\\nA(k) -> A(k + 1), 2*k * B if k >= 2")
    root: A(1)
    A(k) -> A(k+1)
    A(k) -> (2*k) * B if k >= 2
    """
    reader = _Reader()
    roots, productions = [], []
    for line in read_lines(text):
        with quoting(line):
            if root := re.fullmatch(r"root ?: ?(.*)", line):
                roots.append(reader.node(root[1], ()))
            else:
                productions += reader.productions(line)
    if len(roots) != 1:
        raise InputError("a succession rule needs exactly one line such as 'root: A(1,1)'")
    return SuccessionRule(roots[0], tuple(productions))


class _Reader:
    """Reads the parts of one rule. A long rule repeats a few formulas, so each is read once."""

    def __init__(self) -> None:
        self._arities: dict[str, int] = {}
        self._quantity = cache(_read_quantity)

    def _label(self, text: str) -> tuple[str, list[str]]:
        """The name of a label, and the text of each argument."""
        if not text or not (match := _LABEL.fullmatch(text)):
            raise InputError(f"'{shorten(text)}' is not a label; write it as A(p,q), (p,q) or B")
        name, arguments = match[1] or "", split_outside(match[2], ",") if match[2] else []
        if self._arities.setdefault(name, len(arguments)) != len(arguments):
            raise InputError(f"'{shorten(text)}' has another number of arguments than that label had before")
        return name, arguments

    def node(self, text: str, variables: tuple[str, ...]) -> Child:
        name, arguments = self._label(text)
        return Child(name, tuple(self._quantity(argument, variables) for argument in arguments))

    def _child(self, text: str, variables: tuple[str, ...]) -> Child:
        text, condition = split_at("if", text)
        text, indices = split_at("for", text)
        loop = None
        if indices is not None:
            if not (match := _RANGE.fullmatch(indices)):
                raise InputError("a range is written 'for i = 1..q'")
            check_free([match[1]], variables)
            loop = Loop(match[1], self._quantity(match[2], variables), self._quantity(match[3], variables))
            variables = (*variables, loop.letter)
        *factors, label = split_outside(text, "*")
        return self.node(label, variables)._replace(
            multiplicity=self._quantity("*".join(factors) if factors else "1", variables),
            loop=loop,
            condition=None if condition is None else _read_condition(condition, variables),
        )

    def productions(self, line: str) -> list[Production]:
        parent, arrow, children = (part.strip() for part in line.partition("->"))
        if not arrow:
            raise InputError("a production is written as in A(p) -> A(i) for i = 1..p+1")
        name, letters = self._label(parent)
        if len(set(letters)) < len(letters) or not all(re.fullmatch(NAME, letter) for letter in letters):
            raise InputError("the arguments on the left must be different letters; use 'if p = 1'")
        check_free(letters)
        parameters, texts = tuple(letters), split_outside(children or f"0 * {parent}", ",")
        return [Production(name, parameters, self._child(text, parameters)) for text in texts]


def _read_quantity(text: str, variables: tuple[str, ...]) -> Quantity:
    text = text.strip()
    depths = list(accumulate((character == "(") - (character == ")") for character in text))
    if len(text) > 2 and all(depths[:-1]) and text[-1] == ")":  # a multiplicity is printed in brackets
        text = text[1:-1].strip()
    return Linear.read(text, variables) or Written(text, read_expression(text, variables))


def _read_condition(text: str, variables: tuple[str, ...]) -> Guard | Written:
    if (match := re.fullmatch(r"(.*) >= (-?[0-9]{1,9})", text)) and (
        left := Linear.read(match[1], variables)
    ):
        return Guard(Linear(left.multiples, left.constant - int(match[2])))
    return Written(text, read_expression(text, variables, kind="condition"))
