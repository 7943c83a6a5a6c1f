"""The evaluator of recurrences in one index: any equation that is linear in its latest term."""

from collections.abc import Iterator, Sequence
from itertools import count

import sympy

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.evaluators import Row
from invseq_rules.core.integers import brief
from invseq_rules.language.formulas.evaluation import Compiler, rational
from invseq_rules.language.formulas.expressions import Expression, name_of, names_in, read_expression
from invseq_rules.language.formulas.numbers import Arithmetic, Number, whole


def rows(text: str, initial: Sequence[int], budget: Budget) -> Iterator[Row]:
    """a(1), a(2), ...: the `initial` values, then those that the equation gives. a(0) is 1."""
    recurrence = _Recurrence(read_expression(text, ["n"], {"a": 1}, "equation"), initial, budget)
    for value in initial:
        yield {(): value}
    for n in count(len(initial) + 1):
        try:
            yield {(): rational(recurrence.extend())}
        except InputError as error:
            raise InputError(f"for a({n}), {error}") from None


class _Recurrence:
    def __init__(self, equation: Expression, initial: Sequence[int], budget: Budget) -> None:
        if "a" not in names_in(equation):
            raise InputError("a recurrence is an equation for a(n), such as a(n) = 2a(n-1)")
        self.terms: list[Number] = [1, *initial]
        self.arithmetic = Arithmetic(budget)
        compiler = Compiler(self.arithmetic, {"a": self._term})
        self.left, self.right = map(compiler.compile, equation.args)
        self.lead = max(_shifts(equation, compiler), default=0)

    def _term(self, index: Number) -> Number:
        n = whole(index, "an index")
        if n < 0:
            raise InputError(f"the recurrence needs a({brief(n)}): give more 'initial' values")
        if n >= len(self.terms):
            raise InputError(f"the recurrence is ill-founded: it needs the later term a({brief(n)})")
        return self.terms[n]

    def _residual(self, trial: Number) -> Number:
        """Left less right, with `trial` as the latest term."""
        self.terms[-1] = trial
        values = {"n": len(self.terms) - 1 - self.lead}
        return self.arithmetic.settle(self.left(values) + -1 * self.right(values))

    def extend(self) -> Number:
        """Solve for the next term."""
        arithmetic = self.arithmetic
        arithmetic.begin()
        self.terms.append(0)
        at_0, at_1, at_2 = map(self._residual, range(3))
        if arithmetic.sign(at_0 + at_2, 2 * at_1) == 0:
            if arithmetic.sign(at_0, at_1) == 0:
                raise InputError("the recurrence does not determine that term: give more 'initial' values")
            solution = arithmetic.settle(at_0 * arithmetic.inverse(arithmetic.settle(at_0 + -1 * at_1)))
            if self._residual(solution) == 0:
                return solution
        raise InputError("the recurrence must be linear in its latest term")


def _shifts(equation: Expression, compiler: Compiler) -> Iterator[int]:
    """Each c for which a(n + c) occurs."""
    for node in sympy.preorder_traversal(equation):
        terms = sympy.Add.make_args(node.args[0]) if name_of(node) == "a" else ()
        if [term for term in terms if names_in(term)] == [sympy.Symbol("n")]:
            yield whole(compiler.compile(node.args[0])({"n": 0}), "an index")
