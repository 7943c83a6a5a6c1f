"""What the equations of a `gf` or `egf` say about the counts."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from math import factorial

from flint import fmpq

from invseq_rules.core.errors import InputError
from invseq_rules.core.integers import brief, number_text
from invseq_rules.core.results import Verdict
from invseq_rules.language.formulas.expansion import MAX_CANCELLED, Expander, refined
from invseq_rules.language.formulas.findings import Findings, Terms, compiler_with, expander_with
from invseq_rules.language.formulas.numbers import Arithmetic, Number
from invseq_rules.language.formulas.series import Irrational, Ring, Series
from invseq_rules.language.formulas.solutions import Agreement, Solutions
from invseq_rules.language.formulas.statements import CountStatement, Equation, has_unknown
from invseq_rules.language.formulas.tree import Expression, call, names_in, negated

MAX_UNKNOWN_TERMS = 8
"""How many terms before the counts are searched for, so that an equation for F can be tried."""
_MAX_TRIALS = 8
_EARLY = 7


def examine(
    statement: CountStatement, counts: Sequence[int], entries: Mapping[str, Terms], arithmetic: Arithmetic
) -> Findings:
    """What the series of `statement` has in the place of each count.

    >>> from invseq_rules.core.budget import Budget
    >>> from invseq_rules.language.formulas.claims import read_statement
    >>> examine(read_statement("exp(2x)", "egf"), [1, 2, 4, 9], {}, Arithmetic(Budget())).values
    {1: 2, 2: 4, 3: 8}
    """
    # Most false claims fail early, and are then tried again at ten other offsets.
    with suppress(InputError):
        early = _Examination(statement, counts[:_EARLY], entries, arithmetic).findings()
        wrong = early.verdict or any(value != counts[n] for n, value in early.values.items())
        if wrong and max(statement.values, default=0) < _EARLY + (statement.shift or 0):
            return early
    return _Examination(statement, counts, entries, arithmetic).findings()


def _residual(equation: Equation) -> Expression:
    return call("+", equation.sides[0], negated(equation.right))


class _Examination:
    """The counts begin at the power `first` of x, and `before` holds the known terms below it."""

    def __init__(
        self,
        statement: CountStatement,
        counts: Sequence[int],
        entries: Mapping[str, Terms],
        arithmetic: Arithmetic,
    ) -> None:
        self.statement, self.counts, self.entries, self.arithmetic = statement, counts, entries, arithmetic
        self.compiler = compiler_with(arithmetic, entries)
        self.shift = statement.shift or 0
        starts = {max(1 + self.shift, 0, equation.start or 0) for equation in statement.equations}
        if len(starts) > 1:
            raise InputError("the equations of one series must all start at the same n")
        self.first, self.end = starts.pop(), len(counts) + self.shift
        self.before = {index: value for index, value in statement.values.items() if index < self.first}
        self.found = Findings(statement, f"{statement.key} gives")
        self.reach = self.end
        """The powers below this were compared in every equation."""

    def _scale(self, power: int) -> int:
        self.arithmetic.spend(power // 10)
        return factorial(power) if self.statement.key == "egf" else 1

    def _expander(self, names: Sequence[str], radicand: int = 0) -> Expander:
        expander = expander_with(Ring(names, 1, self.arithmetic, radicand), self.compiler, self.entries)
        expander.variables["x"] = expander.ring.variable("x")
        return expander

    def _expand(self, node: Expression, radicand: int = 0) -> Series:
        def enough(series: Series) -> bool:
            return series.precision >= self.end or (bool(series) and series.order < 0)

        expander = self._expander(["x"], radicand)
        try:
            series = refined(expander.ring, self.end, lambda: expander.expand(node), enough)
        except Irrational as error:
            if radicand:
                raise InputError("a series may have the square root of one number at a time") from None
            return self._expand(node, error.radicand)
        if not enough(series):
            if names_in(node).isdisjoint(("O", "ogf", "continued")):
                raise InputError(f"the terms that cancel in the series are past the limit of {MAX_CANCELLED}")
            self.reach = min(self.reach, int(series.precision))
            self.found.remark = "as far as the series is given"
        return series

    def _term(self, series: Series, power: int) -> Number | str:
        value = series.coefficient(power) * series.ring.constant(self._scale(power))
        return str(value) if value.number is None else self.arithmetic.settle(value.number)

    def _claim(self, power: int, value: Number | str) -> None:
        """Record a term. One that differs from the count is never overwritten."""
        n = power - self.shift
        if self.found.values.get(n, self.counts[n]) == self.counts[n]:
            self.found.values[n] = value

    def _refute(self, power: int, message: str, claimed: str, actual: str) -> None:
        verdict = Verdict.refuted(max(power - self.shift, 0), message, claimed=claimed, actual=actual)
        self.found.verdict = self.found.verdict or verdict

    def findings(self) -> Findings:
        found, statement = self.found, self.statement
        found.statement = replace(
            statement, equations=tuple(e.starting(self.first) for e in statement.equations)
        )
        if self.first >= self.end:
            return found
        for index, value in statement.values.items():
            if self.shift < index < self.end:
                self._claim(index, value)
            elif index >= self.end or index < 0:
                found.warnings.append(
                    f"a({index}) = {brief(value)} is not compared: no count at hand is a({index})"
                )
        others = [equation for equation in statement.equations if not equation.is_explicit]
        for equation in statement.equations:
            if equation.is_explicit:
                self._explicit(equation)
        if implicit := [_residual(each) for each in others if has_unknown(_residual(each))]:
            self._implicit([Solutions(residual, self._expander) for residual in implicit])
        for equation in others:
            if not has_unknown(_residual(equation)):
                self._identity(equation)
        wrong = [n for n, value in found.values.items() if value != self.counts[n]]
        if wrong and found.verdict and min(wrong) <= (found.verdict.n or 0):
            found.verdict = None
        found.values = {n: v for n, v in found.values.items() if n < self.reach - self.shift or n in wrong}
        if self.shift > 0:
            dropped = f"the terms below x^{self.first} are not compared"
            found.remark = ", ".join(filter(None, [found.remark, dropped]))
        if self.shift < -1:
            found.warnings.append(f"the counts below n = {-self.shift} have no term in the series to compare")
        found.warnings += [f"the case '{case}' never applied" for case in self.compiler.idle_cases]
        return found

    def _explicit(self, equation: Equation) -> None:
        series, key = self._expand(equation.right), self.statement.key
        if series and series.order < 0:
            pole = f"{series.leading} x^({series.order})"
            message = f"{key} is no power series: it begins with {pole}; is the sign of a square root wrong?"
            return self._refute(self.shift, message, pole, str(self.counts[0]))
        for power in range(int(min(self.end, max(series.precision, 0)))):
            value = self._term(series, power)
            if power >= self.first:
                self._claim(power, value)
                continue
            named = equation.left is not None and (self.shift, self.first) == (0, 1) and 0 not in self.before
            allowed = (1, 0) if named else (self.before.get(power, value),)
            self.before[power] = value
            if value not in allowed:
                text, wanted = value if isinstance(value, str) else brief(value), map(str, allowed)
                message = f"{key} gives {text} for a({power}), which must be {' or '.join(wanted)}"
                self._refute(power, message, text, str(allowed[0]))
        return None

    def _identity(self, equation: Equation) -> None:
        """A link of a chain that has no F, and so compares two series."""
        if (gap := self._expand(_residual(equation))) and (power := int(gap.order)) < self.end:
            left, right = (str(self._expand(side).coefficient(power)) for side in equation.sides)
            message = f"two sides of the chain differ: their coefficients of x^{power} are {left} and {right}"
            self._refute(power, message, right, left)

    def _beginnings(self, equations: Sequence[Solutions], start: list[fmpq]) -> Iterator[list[fmpq]]:
        """The ways to continue `start` up to the counts: as known, or by 1, 0, 2 or what is forced."""
        power = len(start)
        if power == self.first:
            yield start
            return
        if power in self.before or (self.shift, self.first) == (0, 1):
            known = self.before.get(power)
            choices = [1, 0] if known is None else [] if isinstance(known, str) else [known]
            trials = [fmpq(choice) / self._scale(power) for choice in choices]
        else:
            trials = []
            for trial in (fmpq(choice, self._scale(power)) for choice in (1, 0, 2)):
                with suppress(InputError):
                    trials += [trial] * all(equation.allows([*start, trial]) for equation in equations)
            with suppress(InputError):
                trials += [trial for trial in equations[0].forced(start) if trial not in trials]
        for trial in trials or [fmpq(1, self._scale(power))]:
            yield from self._beginnings(equations, [*start, trial])

    def _implicit(self, equations: Sequence[Solutions]) -> None:
        """The equations must have one solution in common, whose terms before the counts are searched for."""
        unknown = [power for power in range(self.first) if power not in self.before]
        if len(unknown) > MAX_UNKNOWN_TERMS or self.first > 10 * MAX_UNKNOWN_TERMS:
            raise InputError(f"more than {MAX_UNKNOWN_TERMS} terms of F come before the counts: state them")
        known = [fmpq(self.counts[i - self.shift], self._scale(i)) for i in range(self.first, self.end)]
        trials: list[tuple[Agreement, list[fmpq]]] = []
        errors: list[InputError] = []
        for start in islice(self._beginnings(equations, []), _MAX_TRIALS):
            try:
                each = [equation.compare(start + known) for equation in equations]
            except InputError as error:
                errors.append(error)
                continue
            weakest = min(each, key=lambda found: (found.others is None, found.power))
            trials.append(
                (weakest._replace(free=set(weakest.free).intersection(*(a.free for a in each))), start)
            )
            if trials[-1][0].others is None:
                break
        if not trials:
            raise errors[0]
        agreement, start = max(trials, key=lambda trial: (trial[0].others is None, trial[0].power))
        taken = {power: self.arithmetic.settle(start[power] * self._scale(power)) for power in unknown}
        found, power = self.found, agreement.power
        found.says = "the equation for F gives"
        for earlier in range(self.first, power):
            if earlier not in agreement.free:
                self._claim(earlier, self.counts[earlier - self.shift])
        if agreement.others is None:
            self.reach = min(self.reach, power)
            found.statement = replace(found.statement, values={**found.statement.values, **taken})
            if max(agreement.free, default=0) >= max(self.first, power - 4, 1):
                found.warnings.append("the equation does not determine F: it leaves counts free")
            return
        allowed = " or ".join(number_text(value * self._scale(power)) for value in agreement.others)
        allowed = allowed or (
            "no rational value" if all(each.is_algebraic for each in equations) else "another value"
        )
        if power >= self.first:
            self._claim(power, allowed)
        else:
            actual = brief(start[power] * self._scale(power))
            self._refute(power, f"{found.says} {allowed} for a({power}), not {actual}", allowed, actual)
        if taken and self.first > 1:
            listed = ", ".join(f"a({power}) = {brief(value)}" for power, value in taken.items())
            found.warnings.append(
                f"the terms before the counts were taken as {listed}; state them if they differ"
            )
