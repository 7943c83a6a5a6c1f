"""Statistics as specs write them: a name, a formula in names and n, or `pattern P`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, UnknownName, shorten, suggest
from invseq_rules.core.integers import as_integer, brief
from invseq_rules.core.sequences import Word, as_word, word_text
from invseq_rules.objects.families import Objects

Value = int | Word
Cell = tuple[Value, ...]
"""The values of several statistics on one object."""


def value_text(value: Value) -> str:
    """A statistic's value, for a message."""
    return brief(value) if isinstance(value, int) else f"({word_text(value)})"


@dataclass(frozen=True)
class Statistic:
    """`values(members, n, budget)` gives the value for each of `members`, which are listed for `n`."""

    text: str
    values: Callable[[Sequence[Any], int, Budget], Sequence[Value]]
    reading: str
    warnings: Sequence[str] = ()


def tabulate(statistics: Sequence[Statistic], members: Sequence[Any], n: int, budget: Budget) -> list[Cell]:
    """The cell of each of `members`."""
    columns = [statistic.values(members, n, budget) for statistic in statistics]
    return list(zip(*columns, strict=True)) if columns else [()] * len(members)


def read_statistic(text: str, objects: Objects, formulas: Budget, *, is_test: bool = False) -> Statistic:
    """The statistic `text`, or the condition, which is 1 where it holds. `formulas` pays for long sums."""
    text, names = text.strip(), objects.family.statistics
    if not is_test and text in names:
        return _named(text, objects)
    if not is_test and text.startswith("pattern "):
        return _containment(text, objects)
    if not is_test and text.isidentifier() and text != "n":
        hint = suggest(text, names) or f"; the known ones are {', '.join(sorted(names)) or 'none'}"
        of = objects.name or "inversion sequences"
        raise UnknownName(f"unknown statistic '{shorten(text)}' of {of}{hint}")
    from invseq_rules.language.formulas import read_condition, read_formula

    formula = (read_condition if is_test else read_formula)(text, ["n", *names], formulas)
    used = [_named(name, objects) for name in sorted(formula.names - {"n"}) if name in names]

    def evaluate(cell: Cell, n: int) -> int:
        known = {"n": n}
        for statistic, part in zip(used, cell, strict=True):
            if not isinstance(part, int):
                raise InputError(f"'{statistic.text}' is a tuple, so a formula cannot use it")
            known[statistic.text] = part
        value = formula.value(known)
        if not isinstance(value, int):
            raise InputError(f"the statistic '{shorten(text)}' is not a whole number at n = {n}")
        return value

    def values(members: Sequence[Any], n: int, budget: Budget) -> list[Value]:
        cells = tabulate(used, members, n, budget)
        distinct = dict.fromkeys(cells)
        budget.spend(len(distinct) * len(text) // 2)
        known = {cell: evaluate(cell, n) for cell in distinct}
        return [known[cell] for cell in cells]

    return Statistic(text, values, formula.reading, formula.warnings)


def _named(name: str, objects: Objects) -> Statistic:
    function, culprit = objects.family.statistics[name], objects.culprit_of(name)

    def checked(member: Any) -> Value:
        try:
            with culprit.blamed(lambda: objects.mention(member)):
                given = function(member)
        except Exception:
            if objects.size(member):
                raise
            return 0  # an empty object has no last or largest entry
        if (value := as_word(given) if isinstance(given, tuple) else as_integer(given)) is None:
            what = f"gave {shorten(repr(given))}, which is no whole number, on {objects.mention(member)}"
            raise culprit.fault(what)
        return value

    def values(members: Sequence[Any], _n: int, budget: Budget) -> list[Value]:
        budget.spend(2 * len(members))
        try:
            found: list[Value] = list(map(function, members))
            if set(map(type, found)) <= {int}:
                return found
        except Exception:
            pass  # the careful way finds the member at fault
        found = list(map(checked, members))
        if len({isinstance(value, int) for value in found}) > 1:
            raise culprit.fault(f"gave both numbers and tuples, starting on {objects.mention(members[0])}")
        return found

    return Statistic(name, values, name)


def _containment(text: str, objects: Objects) -> Statistic:
    """1 for an object that contains the pattern, else 0. Listing those that avoid it beats searching each."""
    avoiding = objects.avoiding(text.removeprefix("pattern ").strip())

    def values(members: Sequence[Any], _n: int, budget: Budget) -> list[Value]:
        with objects.culprit.blamed():
            avoiders = set(avoiding.family.of_size(objects.size(members[0]), budget) if members else ())
        return [0 if member in avoiders else 1 for member in members]

    return Statistic(text, values, text)
