"""The evaluator of arrays: lines such as `T(n,k) = T(n-1,k-1) + k T(n-1,k) for 1 <= k <= n`.

The first line that applies to an entry gives its value, and an entry that none applies to is 0.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import count, islice

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach, shorten
from invseq_rules.core.evaluators import Row
from invseq_rules.core.integers import brief, read_integer
from invseq_rules.core.sequences import Word, word_text
from invseq_rules.language.formulas.evaluation import (
    Assignment,
    Compiled,
    Compiler,
    index_range,
    rational,
)
from invseq_rules.language.formulas.expressions import NAME, check_free, read_expression
from invseq_rules.language.formulas.numbers import Arithmetic, Number
from invseq_rules.language.formulas.printing import plain_text
from invseq_rules.language.formulas.tree import Expression, args_of, name_of, names_in, size_of
from invseq_rules.language.recurrences.lines import as_index, quoting, read_lines, split_at

MAX_INDICES = 9
MAX_PENDING = 10_000

_HEAD = re.compile(rf"({NAME}?) ?(?:\(|_\{{)([^(){{}}]*)[)}}] ?=(.*)")
_SAMPLE = 500
"""How many entries are searched for those on which a line that is in use is hidden."""

ArrayEntry = tuple[str, Word]


def rows(text: str, _initial: Sequence[int], budget: Budget) -> Iterator[Row]:
    """The rows of the array that the first line names. Its first index is n."""
    return Arrays(text).rows(budget)


def _entry_text(entry: ArrayEntry) -> str:
    return shorten(f"{entry[0]}({word_text(entry[1])})")


def _read_head(line: str) -> tuple[str, list[str | int], str]:
    """The name, the indices and the rest of a line."""
    if not (match := _HEAD.fullmatch(line)):
        raise InputError("a line is written as in T(n,k) = FORMULA for CONDITION")
    words = [word.strip() for word in match[2].split(",")]
    letters = [word for word in words if re.fullmatch(NAME, word)]
    if len(set(letters)) < len(letters) or not all(re.fullmatch(f"{NAME}|-?[0-9]+", word) for word in words):
        raise InputError("the indices on the left must be different letters or numbers; use 'for k = n'")
    if len(words) > MAX_INDICES:
        raise InputError(f"{len(words)} indices are past the limit of {MAX_INDICES}")
    return match[1], [word if word in letters else as_index(read_integer(word)) for word in words], match[3]


class _Case:
    """One line: the entries that it applies to, and their value."""

    def __init__(
        self, line: str, arities: Mapping[str, int], compiler: Compiler, warnings: list[str]
    ) -> None:
        self.line = line
        self.used = False
        self.compiler = compiler
        name, self.indices, rest = _read_head(line)
        letters = [index for index in self.indices if isinstance(index, str)]
        check_free(letters, arities)
        formula, condition = split_at("for", rest)
        expression = read_expression(formula, letters, arities, warnings=warnings)
        self.is_recursive = not names_in(expression).isdisjoint(arities)
        self.value = compiler.compile(expression)
        self.size = size_of(expression)
        self.condition = (
            1
            if condition is None
            else read_expression(condition, letters, kind="condition", warnings=warnings)
        )
        self._holds = None if condition is None else compiler.compile(self.condition)
        self._test_size = len(self.indices) + (0 if condition is None else size_of(self.condition))
        self.reading = f"{name}({', '.join(map(str, self.indices))}) = {plain_text(expression)}"
        self.reading += "" if condition is None else f" for {plain_text(self.condition)}"
        self._ranges: list[tuple[Compiled, Compiled]] = []

    def match(self, cell: Word) -> Assignment | None:
        """The values of the letters, if the line applies to `cell`."""
        self.compiler.arithmetic.spend(self._test_size)
        values = {}
        for index, value in zip(self.indices, cell, strict=True):
            if isinstance(index, str):
                values[index] = value
            elif index != value:
                return None
        return values if self._holds is None or self._holds(values) else None

    def find_ranges(self) -> None:
        """Read off the condition between which limits each index after the first lies."""
        for place, index in enumerate(self.indices[1:], 1):
            unknown = set(self.indices[place:])
            if isinstance(index, int):
                limits = [_constant(index)] * 2
            else:
                found = [[*_limits(self.condition, index, unknown, side)] for side in "><"]
                if not all(found):
                    raise InputError(f"the line must say where {index} lies, as in 'for 0 <= {index} <= n'")
                limits = [self.compiler.compile(limit[0]) for limit in found]
            self._ranges.append((limits[0], limits[1]))

    def cells(self, n: int) -> list[Word]:
        """The entries of row `n` that the line applies to."""
        arithmetic = self.compiler.arithmetic
        arithmetic.begin()
        cells: list[Word] = [(n,)] if isinstance(self.indices[0], str) or self.indices[0] == n else []
        for low, high in self._ranges:
            shorter, cells = cells, []
            for start in shorter:
                values = {str(index): value for index, value in zip(self.indices, start, strict=False)}
                indices = index_range(arithmetic.floor(low(values)), arithmetic.floor(high(values)))
                arithmetic.spend(self._test_size + 4 * len(indices))
                cells += [(*start, as_index(index)) for index in indices]
        return [cell for cell in cells if self.match(cell) is not None]


def _constant(value: int) -> Compiled:
    return lambda _values: value


def _limits(condition: Expression, index: str, unknown: set[str | int], side: str) -> Iterator[Expression]:
    """The terms L free of `unknown` for which `condition` implies `index <= L`, or `>=`, as `side` says."""
    name = name_of(condition) or "or"
    if name == "and":
        for part in args_of(condition):
            yield from _limits(part, index, unknown, side)
    elif name not in ("or", "not"):
        relations = name.split()
        mirrored = [relation.translate(str.maketrans("<>", "><")) for relation in reversed(relations)]
        for links, terms in ((relations, args_of(condition)), (mirrored, args_of(condition)[::-1])):
            chained = False
            for left, relation, right in zip(terms, links, terms[1:], strict=False):
                chained = (chained or left == index) and relation[0] in (side, "=")
                if chained and not names_in(right) & unknown:
                    yield right


class _Missing(Exception):
    """An entry has to be computed first. Raising this, in place of recursion, keeps the stack flat."""

    def __init__(self, entry: ArrayEntry) -> None:
        self.entry = entry


class Arrays:
    """The arrays that the lines of `text` define. The first line names the one that is claimed."""

    def __init__(self, text: str) -> None:
        lines = read_lines(text)
        self.arithmetic = arithmetic = Arithmetic(Budget())
        self.warnings: list[str] = []
        arities: dict[str, int] = {}
        for line in lines:
            with quoting(line):
                name, indices, _ = _read_head(line)
                check_free([name])
                if arities.setdefault(name, len(indices)) != len(indices):
                    raise InputError(f"'{name}' has {arities[name]} indices on an earlier line")
        self.known: dict[str, dict[Word, Number]] = {name: {} for name in arities}
        self.cases: dict[str, list[_Case]] = {name: [] for name in arities}
        self.compiler = compiler = Compiler(arithmetic, {name: self._reader(name) for name in arities})
        for line in lines:
            with quoting(line):
                self.cases[_read_head(line)[0]].append(_Case(line, arities, compiler, self.warnings))
        self.reading = "\n".join(case.reading for cases in self.cases.values() for case in cases)

    def rows(self, budget: Budget) -> Iterator[Row]:
        self.arithmetic.budget = budget
        name, cases = next(iter(self.cases.items()))
        for case in cases:
            with quoting(case.line):
                case.find_ranges()
        for n in count(1):
            cells = sorted({cell for case in cases for cell in case.cells(n)})
            yield {cell[1:]: rational(self.evaluate((name, cell))) for cell in cells}

    def audit(self, reach: int, budget: Budget) -> Iterator[str]:
        """Warnings, once the rows up to `reach` are made. A line that is dead and false is an error."""
        self.arithmetic.budget = budget
        for name, cases in self.cases.items():
            for place, case in enumerate(cases):
                quoted = f"the line '{shorten(case.line, 40)}'"
                try:
                    yield from self._review(name, case, quoted, reach) if place or not case.used else ()
                except OutOfReach:
                    yield from [f"{quoted} gives no entry up to n = {reach}, and was not checked"] * (
                        not case.used
                    )
        yield from (f"the case '{shorten(case)}' never applied" for case in self.compiler.idle_cases)

    def _review(self, name: str, case: _Case, quoted: str, reach: int) -> Iterator[str]:
        """A special case before a general line is usual. Any other line that hides a value is told of."""
        cells, applies = list(islice(self.known[name], _SAMPLE if case.used else None)), False
        special: list[_Case] = []
        for cell in cells:
            self.arithmetic.begin()
            if (values := case.match(cell)) is None or (
                first := next(self._matches((name, cell)))[0]
            ) is case:
                continue
            applies, entry = True, _entry_text((name, cell))
            if first in special or (case.used and case.is_recursive and not first.is_recursive):
                continue
            if (value := self._value_by(case, values)) != self.known[name][cell]:
                said = "no value" if value is None else brief(rational(value))
                taken = brief(rational(self.known[name][cell]))
                fault = f"{quoted} gives {said} for {entry}, but an earlier line gives {taken}"
                if not case.used:
                    raise InputError(
                        f"{fault}; the first line that applies counts, so this one is never used"
                    )
                if any(first.match(each) is not None and case.match(each) is None for each in cells):
                    yield f"{fault}, and the first line that applies counts"
                    return
                special.append(first)
        if not (applies or case.used):
            yield f"{quoted} applies to no entry that is needed up to n = {reach}"

    def _value_by(self, case: _Case, values: Assignment) -> Number | None:
        while True:
            try:
                try:
                    return case.value(values)
                except _Missing as missing:
                    self.evaluate(missing.entry)
            except InputError:
                return None

    def _matches(self, entry: ArrayEntry) -> Iterator[tuple[_Case, Assignment]]:
        for case in self.cases[entry[0]]:
            if (values := case.match(entry[1])) is not None:
                yield case, values

    def _reader(self, name: str) -> Callable[..., Number]:
        known = self.known[name]

        def read(*cell: Number) -> Number:
            if (value := known.get(cell)) is None:
                if any(self._matches((name, tuple(map(as_index, cell))))):
                    raise _Missing((name, cell))
                value = known[cell] = 0
            return value

        return read

    def evaluate(self, wanted: ArrayEntry) -> Number:
        """The value of an entry. `pending` holds, in order, the entries that wait for the next."""
        pending = {wanted: None}
        self.arithmetic.begin()
        while pending:
            name, cell = entry = next(reversed(pending))
            try:
                case, values = next(self._matches(entry))
                self.arithmetic.spend(10 + case.size)
                self.known[name][cell] = case.value(values)
                case.used = True
                pending.popitem()
            except _Missing as missing:
                needs = f"the array is ill-founded: {_entry_text(wanted)} needs {_entry_text(missing.entry)}"
                if missing.entry in pending:
                    raise InputError(f"{needs}, which depends on itself") from None
                if len(pending) >= MAX_PENDING:
                    raise InputError(f"{needs}, and {MAX_PENDING:,} steps reach no initial value") from None
                pending[missing.entry] = None
            except InputError as error:
                raise InputError(f"for {_entry_text(entry)}, {error}") from None
        return self.known[wanted[0]][wanted[1]]
