"""The model of a succession rule: what `succession` claims are read into, and what `derive` returns.

It prints in the notation of those claims, with one child to a line.
"""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

_SUMMAND = re.compile(r" ?([+-]) ?(?:(?:([0-9]{1,9})\*)?([a-z])|([0-9]{1,9}))")


@dataclass(frozen=True)
class Linear:
    """A sum of multiples of letters, and a constant.

    >>> form = Linear.read("1 - i + 2*p", "pi")
    >>> print(form, form.value({"p": 5, "i": 1}))
    2*p+1-i 10
    """

    multiples: tuple[tuple[str, int], ...] = ()
    constant: int = 0

    @classmethod
    def read(cls, text: str, variables: Collection[str]) -> "Linear | None":
        """The form that `text` is, if it is one as they are printed. Other formulas need their parser."""
        text = text if text.startswith("-") else f"+{text}"
        if _SUMMAND.sub("", text):
            return None
        factors = dict.fromkeys([*variables, ""], 0)
        for sign, factor, letter, number in _SUMMAND.findall(text):
            if letter not in factors:
                return None
            factors[letter] += int(sign + (number or factor or "1"))
        constant = factors.pop("")
        return cls(tuple(pair for pair in factors.items() if pair[1]), constant)

    def value(self, values: Mapping[str, int]) -> int:
        total = self.constant
        for letter, factor in self.multiples:
            total += factor * values[letter]
        return total

    def __str__(self) -> str:
        """What is subtracted comes last."""
        text = ""
        for letter, factor in sorted([*self.multiples, ("", self.constant)], key=lambda pair: pair[1] < 0):
            if factor:
                number = "" if letter and abs(factor) == 1 else f"{abs(factor)}{'*' if letter else ''}"
                text += f"{'+' if factor > 0 else '-'}{number}{letter}"
        return text.removeprefix("+") or "0"


@dataclass(frozen=True)
class Guard:
    """The condition that `margin` is at least 0."""

    margin: Linear

    def value(self, values: Mapping[str, int]) -> bool:
        return self.margin.value(values) >= 0

    def __str__(self) -> str:
        return f"{Linear(self.margin.multiples)} >= {-self.margin.constant}"


@dataclass(frozen=True)
class Written:
    """Any other formula or condition: its text, and what the parser of formulas made of it."""

    text: str
    expression: Any = field(compare=False, repr=False)

    def __str__(self) -> str:
        return self.text


Quantity = Linear | Written
ONE, ZERO = Linear((), 1), Linear()


class Loop(NamedTuple):
    """`for letter = first..last`."""

    letter: str
    first: Quantity
    last: Quantity


class Child(NamedTuple):
    """`[multiplicity *] name(arguments) [for ...] [if condition]`."""

    name: str
    arguments: tuple[Quantity, ...]
    multiplicity: Quantity = ONE
    loop: Loop | None = None
    condition: Guard | Written | None = None

    def __str__(self) -> str:
        text, times = label_text(self.name, self.arguments), str(self.multiplicity)
        if times != "1":
            text = f"{times if times.isalnum() else f'({times})'} * {text}"
        if self.loop:
            text += " for {} = {}..{}".format(*self.loop)
        return f"{text} if {self.condition}" if self.condition else text


class Production(NamedTuple):
    """`name(parameters) -> child`. Every production of a name applies to each node with that name."""

    name: str
    parameters: tuple[str, ...]
    child: Child

    def __str__(self) -> str:
        return f"{label_text(self.name, self.parameters)} -> {self.child}"


@dataclass(frozen=True, repr=False)
class SuccessionRule:
    """A generating tree: the label of the one sequence of length 1, and the children of each label."""

    root: Child | None
    productions: tuple[Production, ...] = ()

    @property
    def reading(self) -> str:
        """The rule in the plain notation, which shows to which child a range or a condition belongs."""
        if self.root is None:
            return "# No sequence of length 1 is in the class, so the tree has no root."
        return "\n".join([f"root: {self.root}", *map(str, self.productions)])

    def __repr__(self) -> str:
        return self.reading


def label_text(name: str, arguments: Collection[object]) -> str:
    """`A(p,q)`, or `B` for a label with no arguments."""
    return f"{name}({','.join(map(str, arguments))})" if arguments else name or "()"
