"""Statistics as specs write them: a name, a formula in names and n, or `pattern P`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, PluginError, UnknownName, describe, shorten, suggest
from invseq_rules.core.integers import brief
from invseq_rules.core.sequences import Word, word_text

if TYPE_CHECKING:
    from invseq_rules.language.formulas import Formula
    from invseq_rules.objects.sets import ObjectSet

Value = int | Word


def value_text(value: Value) -> str:
    """A statistic's value, for a message."""
    return brief(value) if isinstance(value, int) else f"({word_text(value)})"


@dataclass(frozen=True)
class Statistic:
    """`values(members, n, budget)` gives the value for each of `members`, which are listed for `n`."""

    text: str
    values: Callable[[Sequence[Any], int, Budget], Sequence[Value]]


def read_statistic(text: str, owner: "ObjectSet") -> Statistic:
    """The statistic `text` on the objects of `owner`. Only a formula loads the formula notation."""
    text = text.strip()
    names = owner.family.statistics
    if text in names:
        return _named(text, owner)
    if text.startswith("pattern "):
        return _containment(text, owner)
    if text.isidentifier() and text != "n":
        hint = suggest(text, names) or f"; the known ones are {', '.join(sorted(names)) or 'none'}"
        raise UnknownName(
            f"unknown statistic '{shorten(text)}' of {owner.name or 'inversion sequences'}{hint}"
        )
    from invseq_rules.language.formulas import read_formula

    return _derived(text, read_formula(text, ["n", *owner.family.statistics], owner.formula_budget), owner)


def read_test(text: str, owner: "ObjectSet") -> Statistic:
    """The condition `text`, as a statistic that is 1 where it holds and 0 elsewhere."""
    from invseq_rules.language.formulas import read_condition

    return _derived(text, read_condition(text, ["n", *owner.family.statistics], owner.formula_budget), owner)


def _named(name: str, owner: "ObjectSet") -> Statistic:
    function = owner.family.statistics[name]

    def fault(what: str, member: Any) -> PluginError:
        what = f"{what} on {owner.mention(member)}"
        if owner.name:
            return owner.registry.objects.fault(owner.name, f"has a statistic '{name}' that {what}")
        return owner.registry.statistics.fault(name, what)

    def checked(value: object, member: Any) -> Value:
        if isinstance(value, int):
            return int(value)
        if isinstance(value, tuple) and all(isinstance(part, int) for part in value):
            return value
        raise fault(f"gave {shorten(repr(value))}, which is no whole number,", member)

    def values(members: Sequence[Any], n: int, budget: Budget) -> list[Value]:
        budget.spend(2 * len(members))
        found: list[Value] = []
        for member in members:
            try:
                value = function(member)
            except Exception as error:
                if n + owner.offset > 0:
                    raise fault(f"raised {describe(error)}", member) from error
                value = 0  # an empty object has no last or largest entry
            found.append(value if type(value) is int else checked(value, member))
        if len(set(map(type, found))) > 1 and n + owner.offset > 0:
            raise fault("gave both numbers and tuples, starting", members[0])
        return found

    return Statistic(name, values)


def _derived(text: str, formula: "Formula", owner: "ObjectSet") -> Statistic:
    used = [_named(name, owner) for name in sorted(formula.names - {"n"}) if name in owner.family.statistics]

    def evaluate(row: tuple[Value, ...], n: int) -> int:
        known = {"n": n}
        for statistic, part in zip(used, row, strict=True):
            if not isinstance(part, int):
                raise InputError(f"'{statistic.text}' is a tuple, so a formula cannot use it")
            known[statistic.text] = part
        value = formula.value(known)
        if not isinstance(value, int):
            raise InputError(f"the statistic '{shorten(text)}' is not a whole number at n = {n}")
        return value

    def values(members: Sequence[Any], n: int, budget: Budget) -> list[Value]:
        columns = [statistic.values(members, n, budget) for statistic in used]
        rows = list(zip(*columns, strict=True)) if used else [()] * len(members)
        distinct = dict.fromkeys(rows)
        budget.spend(len(distinct) * len(text) // 2)
        known = {row: evaluate(row, n) for row in distinct}
        return [known[row] for row in rows]

    return Statistic(text, values)


def _containment(text: str, owner: "ObjectSet") -> Statistic:
    """1 for an object that contains the pattern, else 0. Listing those that avoid it beats searching each."""
    with owner.blamed():
        avoiding = owner.family.avoiding([text.removeprefix("pattern ").strip()])

    def values(members: Sequence[Any], n: int, budget: Budget) -> list[Value]:
        with owner.blamed():
            avoiders = set(avoiding.of_size(n + owner.offset, budget) if members else ())
        return [int(member not in avoiders) for member in members]

    return Statistic(text, values)
