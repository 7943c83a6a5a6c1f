"""The rules `counted_by` and `distribution`, and the tables of `count --by`."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import product
from math import prod
from typing import TYPE_CHECKING, cast

from invseq_rules.builtin.objects.depth import FROM_SCHEMA, MAX_DEFAULT_DEPTH, conclude, first_size, sweep
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach, shorten
from invseq_rules.core.integers import brief, integer_text
from invseq_rules.core.results import Verdict
from invseq_rules.engine.av import Av
from invseq_rules.engine.registry import Registry
from invseq_rules.engine.rules import Claim, Rule
from invseq_rules.objects.sets import SET_FIELDS, SET_SCHEMA, ObjectSet, class_set, read_set, tabulate
from invseq_rules.objects.statistics import Statistic, Value, value_text
from invseq_rules.spec.nodes import Node
from invseq_rules.spec.schema import TEXT, Schema

if TYPE_CHECKING:
    from invseq_rules.language.formulas import Formula

MAX_STATISTICS = 8

Cell = tuple[Value, ...]
Sizes = dict[Cell, int | Fraction]
Expected = Callable[[int, Counter[Cell], Budget], Sizes]


def distributions(
    av: Av, registry: Registry, statistics: Sequence[str], n: int, budget: Budget
) -> Iterator[Counter[Cell]]:
    """The joint distribution of `statistics` over `av`, for each length 0..n.

    A statistic that is undefined on the empty sequence, such as `last`, counts as 0 there.
    """
    members = class_set(av.basis, registry)
    read = [members.statistic(text) for text in statistics]
    for length in range(n + 1):
        try:
            yield members.distribution(read, length, budget)
        except OutOfReach as error:
            raise OutOfReach(f"listed {av} to n = {length - 1}, not to {n}: {error}") from None


def _check_counted_by(claim: Claim) -> Verdict:
    other = read_set(Node({key: claim[key] for key in SET_FIELDS if key in claim}, claim.line), claim)
    if other.restates(read_set(None, claim)):
        raise InputError(f"'counted_by' compares {other} with itself; name other objects or patterns")
    start = first_size(claim)
    if (basis := other.whole_class) is not None:
        counts = claim.counts()
        deep = claim.counts(av=claim.read_class(Node(str(basis), claim.line)))
        sizes: Iterator[tuple[int, int]] = iter(list(enumerate(deep))[start:])
    else:
        counts = claim.counts(claim.depth(MAX_DEFAULT_DEPTH))
        if len(counts) <= claim.depth(0) and not claim.settings.terms:
            raise OutOfReach(f"counted {claim.av} to n = {len(counts) - 1} only; ask for more with --terms")
        sizes = sweep(claim, lambda n, budget: len(other.members(n, budget)), start)
    reach = 0
    for count, (n, size) in zip(counts[start:], sizes, strict=False):
        if size != count:
            message = f"at n = {n} the count is {brief(count)}, against {brief(size)} for {other}"
            return Verdict.refuted(n, message, claimed=integer_text(size), actual=integer_text(count))
        reach = n
    return conclude(reach, any(counts[start : reach + 1]), f"counted by {other}")


def _read_statistics(node: Node | None, owner: ObjectSet) -> list[Statistic]:
    statistics = []
    for item in [] if node is None else [value for _, value in node.items()] or node:
        with item.located():
            statistics.append(owner.statistic(item.text))
    return statistics


def _letters(by: Node | None, claim: Claim) -> list[str]:
    """What the values of the statistics are called in `formula` and `for`."""
    if by is None or by.is_mapping:
        letters = [letter for letter, _ in by.items()] if by else []
        if wrong := [letter for letter in letters if letter == "n" or not letter.isidentifier()]:
            raise InputError(f"'{shorten(wrong[0])}' cannot name a statistic; take a letter other than n")
        return letters
    if len(list(by)) == 1:
        return ["k"]
    if "formula" in claim or "for" in claim:
        raise InputError("give each statistic a letter, as in by: {k: zero, m: max}", by.line)
    return []


def _at(formula: "Formula", letters: Sequence[str], n: int, cell: Cell) -> int | Fraction:
    return formula.value({"n": n, **dict(zip(letters, _numbers(cell), strict=True))})


def _numbers(cell: Cell) -> tuple[int, ...]:
    if not all(isinstance(value, int) for value in cell):
        raise InputError("a statistic whose values are tuples can be compared only by 'like', without 'for'")
    return cast(tuple[int, ...], cell)


class _Comparison:
    """A `distribution` claim: the sizes of the cells of one set, against a formula or another set."""

    def __init__(self, claim: Claim) -> None:
        if ("formula" in claim) == ("like" in claim):
            raise InputError("a distribution needs either 'formula' or 'like'")
        self.members = read_set(claim.get("over"), claim)
        self.statistics = _read_statistics(claim.get("by"), self.members)
        self.letters = _letters(claim.get("by"), claim)
        self.anything_found = False
        self.range: Formula | None = None
        if condition := claim.get("for"):
            from invseq_rules.language.formulas import read_condition

            with condition.located():
                self.range = read_condition(condition.text, ["n", *self.letters], self.members.formula_budget)
        self.source, self.expected = self._other_set(claim) if "like" in claim else self._formula(claim)

    def _other_set(self, claim: Claim) -> tuple[str, Expected]:
        like = claim["like"]
        other = read_set(like, claim)
        theirs = _read_statistics(like.get("by") or claim.get("by"), other)
        if len(theirs) != len(self.statistics):
            raise InputError(f"'like' has {len(theirs)} statistics against {len(self.statistics)}", like.line)
        texts = [["".join(each.text.split()) for each in side] for side in (theirs, self.statistics)]
        if other.restates(self.members) and texts[0] == texts[1]:
            raise InputError("'like' compares the distribution with itself", like.line)

        def expected(n: int, actual: Counter[Cell], budget: Budget) -> Sizes:
            found = other.distribution(theirs, n, budget)
            cells = [*actual, *found]
            if len({tuple(map(type, cell)) for cell in cells}) > 1:
                raise InputError("'like' compares a number with a tuple", like.line)
            return {cell: found[cell] for cell in cells if self._in_range(n, cell)}

        by = f" by {', '.join(statistic.text for statistic in theirs)}" if theirs else ""
        return f"{other}{by}", expected

    def _formula(self, claim: Claim) -> tuple[str, Expected]:
        from invseq_rules.language.formulas import read_formula

        node = claim["formula"]
        with node.located():
            formula = read_formula(node.text, ["n", *self.letters], self.members.formula_budget)

        def expected(n: int, actual: Counter[Cell], budget: Budget) -> Sizes:
            """Empty cells are compared too: each letter runs over 0..n and the values that occur."""
            rows = [(0,) * len(self.letters), (n,) * len(self.letters), *map(_numbers, actual)]
            axes = [(min(column), max(column) + 1) for column in zip(*rows, strict=True)]
            budget.spend(prod(high - low for low, high in axes) * (5 + len(node.text) // 2))
            cells = (cell for cell in product(*(range(*axis) for axis in axes)) if self._in_range(n, cell))
            with node.located():
                return {cell: _at(formula, self.letters, n, cell) for cell in cells}

        return shorten(node.text), expected

    def _in_range(self, n: int, cell: Cell) -> bool:
        return self.range is None or bool(_at(self.range, self.letters, n, cell))

    def failure(self, n: int, budget: Budget) -> Verdict | None:
        """The verdict on the first cell that differs at `n`, if one does."""
        members = self.members.members(n, budget)
        cells = tabulate(self.statistics, members, n, budget)
        actual = Counter(cells)
        for cell, size in sorted(self.expected(n, actual, budget).items()):
            self.anything_found |= actual[cell] > 0
            if size != actual[cell]:
                values = [
                    f"{each.text} = {value_text(value)}"
                    for each, value in zip(self.statistics, cell, strict=True)
                ]
                which = f"with {' and '.join(values)}" if values else f"of {self.members}"
                claimed = "/".join(map(integer_text, size.as_integer_ratio())).removesuffix("/1")
                return Verdict.refuted(
                    n,
                    f"at n = {n} the number {which} is {actual[cell]}, "
                    f"but {self.source} gives {shorten(claimed)}",
                    claimed=claimed,
                    actual=str(actual[cell]),
                    # One member refutes only the claim that there is none.
                    witness=None if size else self.members.witness(members[cells.index(cell)]),
                )
        return None


def _check_distribution(claim: Claim) -> Verdict:
    comparison = _Comparison(claim)
    reach = 0
    for n, failure in sweep(claim, comparison.failure, first_size(claim)):
        if failure:
            return failure
        reach = n
    by = ", ".join(statistic.text for statistic in comparison.statistics) or "the size"
    message = f"{by} of {comparison.members} agrees with {comparison.source}"
    if condition := claim.get("for"):
        message += f" for {shorten(condition.text)}"
    return conclude(reach, comparison.anything_found, message)


_BY: Schema = {"type": ["string", "array"], "items": TEXT, "minItems": 1, "maxItems": MAX_STATISTICS}

COUNTED_BY = Rule(
    _check_counted_by,
    {
        "description": "Another set with as many members as the class.",
        "type": "object",
        "properties": {**SET_FIELDS, "from": FROM_SCHEMA},
    },
    shorthand="objects",
)
DISTRIBUTION = Rule(
    _check_distribution,
    {
        "description": "How many members have each value of some statistics.",
        "type": "object",
        "properties": {
            "over": SET_SCHEMA,
            "by": {
                **_BY,
                "description": "A statistic, whose value is k; a list; or letters with their statistics.",
                "type": ["string", "array", "object"],
                "additionalProperties": TEXT,
                "minProperties": 1,
                "maxProperties": MAX_STATISTICS,
            },
            "formula": {**TEXT, "description": "The number of members, in n and the letters."},
            "like": {**SET_SCHEMA, "properties": {**SET_FIELDS, "by": _BY}},
            "for": {"type": "string", "description": "The values to compare, as a condition."},
            "from": FROM_SCHEMA,
        },
    },
)
