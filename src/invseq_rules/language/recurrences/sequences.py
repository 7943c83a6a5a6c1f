"""One equation for a(n), solved for its latest term; and the evaluator that runs it as a recurrence."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.evaluators import Row
from invseq_rules.language.formulas.evaluation import Compiler, rational
from invseq_rules.language.formulas.expressions import read_expression
from invseq_rules.language.formulas.findings import Lacking, Terms, compiler_with, term
from invseq_rules.language.formulas.numbers import Arithmetic, Number, Surd
from invseq_rules.language.formulas.statements import Equation
from invseq_rules.language.formulas.tree import args_of, calls_in, joined, linear, name_of, names_in

OTHER = "another value"


class Instance(NamedTuple):
    """The equation at `n` gives a(`latest`) the `value`. It `tells` nothing if any value would fit."""

    n: int
    latest: int
    value: Number | str
    holds: bool
    tells: bool = True


def lead_of(equation: Equation) -> tuple[int, int]:
    """The c and d for which a(cn + d) is the latest term outside the sums.

    >>> lead_of(Equation(*args_of(read_expression("a(2n+1) = a(n+3)", ["n"], {"a": 1}, "equation"))))
    (2, 1)
    """
    leads = []
    for node in (node for side in equation.sides for node in calls_in(side) if node.name == "a"):
        slope, rest = linear(node.args[0], "n") or (0, [])
        if slope > 0 and names_in(offset := joined("+", rest or [0])) <= {*"+-*"}:
            leads.append((slope, Compiler(Arithmetic(Budget())).compile(offset)({})))
    return max(leads, default=(1, 0))


def starting_at(equation: Equation, index: int) -> Equation:
    """`equation` for those n at which its latest term is a(`index`) or a later one."""
    slope, offset = lead_of(equation)
    return equation.starting(-((offset - index) // slope))


class Relation:
    """An equation, with the `terms` of its sequence."""

    def __init__(
        self, equation: Equation, terms: dict[int, Number], entries: Mapping[str, Terms], budget: Budget
    ) -> None:
        self.equation, self.terms, self.lead = equation, terms, lead_of(equation)
        self.arithmetic = Arithmetic(budget)
        self.compiler = compiler_with(self.arithmetic, entries)
        self.compiler.functions = {**self.compiler.functions, "a": self._term}
        self._left, self._right = map(self.compiler.compile, equation.sides)
        self._applies = self.compiler.compile(1 if equation.condition is None else equation.condition)
        head = equation.sides[0]
        self._is_solved = name_of(head) == "a" and "a" not in names_in(args_of(head)[0])
        self.read: set[int] = set()
        """The indices of the terms that the last instance needed."""
        self.ever_read: set[int] = set()
        self.lack: Lacking | None = None
        """For the caller: what kept the equation from starting earlier."""

    def _term(self, index: Number) -> Number:
        value = term("a", self.terms, index)
        self.read.add(index)
        return value

    def at(self, n: int) -> Instance | None:
        """What the equation says at `n`; None if its condition is false there."""
        self.arithmetic.begin()
        self.read = set()
        if not self._applies({"n": n}):
            return None
        right = self._right({"n": n})
        earlier = max(self.read, default=None)
        left = self._left({"n": n})
        self.ever_read |= self.read
        index = max(self.read, default=self.lead[0] * n + self.lead[1])
        holds = self.arithmetic.sign(left, right) == 0
        if self._is_solved and (earlier is None or earlier < index):
            rational(right)
            return Instance(n, index, right, holds)
        if index not in self.read:
            return Instance(n, index, OTHER, holds, tells=not holds)
        known, gap = self.terms[index], self.arithmetic.settle(left + -1 * right)
        if holds:
            return Instance(
                n, index, known, True, any(self._gap(n, index, known + step) != 0 for step in (1, 2))
            )
        with suppress(InputError):
            if (moved := self._gap(n, index, known + 1)) is not None:
                slope = self.arithmetic.settle(gap + -1 * moved)
                solution = self.arithmetic.settle(known + gap * self.arithmetic.inverse(slope))
                if not isinstance(solution, Surd) and self._gap(n, index, solution) == 0:
                    return Instance(n, index, solution, False)
        return Instance(n, index, OTHER, False)

    def extend(self, index: int) -> Number:
        """Add a(`index`) to the terms, as the equation gives it."""
        self.terms[index] = 0
        try:
            instance = self.at(index - self.lead[1] * (self.lead[0] == 1))
        finally:
            del self.terms[index]
        if not instance or instance.latest != index or not instance.tells or instance.value == OTHER:
            raise InputError("the recurrence does not determine that term: it must be linear in it")
        self.terms[index] = instance.value
        return instance.value

    def _gap(self, n: int, index: int, trial: Number) -> Number | None:
        """Left less right, with `trial` as the term at `index`; None if that has no value."""
        known, self.terms[index] = self.terms[index], trial
        self.arithmetic.begin()
        try:
            return self.arithmetic.settle(self._left({"n": n}) + -1 * self._right({"n": n}))
        except InputError:
            return None
        finally:
            self.terms[index] = known


def rows(text: str, initial: Sequence[int], budget: Budget) -> Iterator[Row]:
    """a(1), a(2), ...: the `initial` values, then those that the equation gives. a(0) is 1."""
    sides = args_of(node := read_expression(text, ["n"], {"a": 1}, "equation"))
    if "a" not in names_in(node) or len(sides) > 2:
        raise InputError("a recurrence is one equation for a(n), such as a(n) = 2a(n-1)")
    terms: dict[int, Number] = dict(enumerate([1, *initial]))
    relation = Relation(Equation(*sides), terms, {}, budget)
    for value in initial:
        yield {(): value}
    for index in count(len(terms)):
        try:
            yield {(): rational(relation.extend(index))}
        except Lacking as lack:
            cause = "the recurrence is ill-founded" if lack.late else "give more 'initial' values"
            raise InputError(f"for a({index}), it needs a({lack.index}): {cause}") from None
        except InputError as error:
            raise InputError(f"for a({index}), {error}") from None
