"""Equations for a(n), formulas and recurrences alike, as relations among the counts.

At each n an equation is solved for its latest term, with the counts for the earlier ones. Up to the first
failure, that gives what running the recurrence from its initial values gives.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach, shorten
from invseq_rules.core.integers import brief
from invseq_rules.core.results import Verdict
from invseq_rules.language.formulas.findings import Findings, Lacking, Terms
from invseq_rules.language.formulas.numbers import Number
from invseq_rules.language.formulas.statements import CountStatement
from invseq_rules.language.recurrences.sequences import Instance, Relation

MAX_RUN_UP = 100
FEWEST_VALUES = 5
"""A budget that pays for fewer values is an error, and a shorter run of agreement gets no hint."""


class _Run(NamedTuple):
    """The instances of one equation up to its first failure. It is `cut` if it ends before the counts."""

    instances: list[Instance]
    cut: bool = False


def examine(
    statement: CountStatement,
    counts: Sequence[int],
    entries: Mapping[str, Terms],
    budget: Callable[[], Budget],
) -> Findings:
    """What the equations of `statement` give for each n. Each is paid from a `budget()` of its own.

    >>> from invseq_rules.language.formulas.claims import read_statement
    >>> found = examine(read_statement("a(n) = 3a(n-1) - a(n-2)", "recurrence"), [1, 1, 2, 5, 14], {}, Budget)
    >>> found.values, found.statement.reading
    ({2: 2, 3: 5, 4: 13}, 'a(n) = 3*a(n - 1) - a(n - 2) for n >= 2')
    """
    try:
        return _Examination(statement, counts, entries).findings(budget)
    except Lacking as lack:
        if lack.name != "a" or lack.index < 0:
            raise
        # A sum over all earlier terms needs those that a shift drops. Most entries begin with ones.
        ones = {index: 1 for index in range((statement.shift or 0) + 1) if index not in statement.values}
        with suppress(InputError):
            filled = replace(statement, values={**ones, **statement.values})
            found = _Examination(filled, counts, entries).findings(budget)
            if not found.verdict and all(value == counts[n] for n, value in found.values.items()):
                found.warnings.append("the terms before the counts are needed, and were taken as 1")
                return found
        raise InputError(f"{lack}: add ', a({lack.index}) = ...'") from None


class _Examination:
    def __init__(
        self, statement: CountStatement, counts: Sequence[int], entries: Mapping[str, Terms]
    ) -> None:
        self.statement, self.entries, self.counts = statement, entries, counts
        self.shift = shift = statement.shift or 0
        self.last = len(counts) - 1 + shift
        self.assumed = {0: 1} if shift == 0 and 0 not in statement.values else {}
        """a(0) = 1 for the empty sequence. Under a shift, the terms before the counts could be anything."""
        self.terms = {**self.assumed, **{i: v for i, v in statement.values.items() if i <= shift}}
        self.terms |= {n + shift: count for n, count in enumerate(counts) if n}
        self.found = Findings(statement, f"{statement.key} gives")

    def findings(self, budget: Callable[[], Budget]) -> Findings:
        found, shift, stated = self.found, self.shift, self.statement.values
        relations = [Relation(each, self.terms, self.entries, budget()) for each in self.statement.equations]
        derived = self._run_up(relations[0]) if len(relations) == 1 and stated else {}
        runs = [self._run(relation) for relation in relations]
        started = (
            relation.equation.starting(run.instances[0].n) if run.instances else relation.equation
            for relation, run in zip(relations, runs, strict=True)
        )
        found.statement = replace(self.statement, equations=tuple(started), values={**stated, **derived})
        reach = min(
            (run.instances[-1].latest for run in runs if run.cut and run.instances), default=self.last
        )
        claims = [(each.latest, each.value) for run in runs for each in run.instances if each.tells]
        for index, value in sorted(
            [*claims, *stated.items()], key=lambda pair: pair[1] != self.terms.get(pair[0])
        ):
            wrong = value != self.terms.get(index, value)
            if index <= shift and wrong:
                self._contradiction(index, value)
            elif shift < index <= (self.last if wrong else reach):
                found.values[index - shift] = value
        if not found.verdict and all(value == self.counts[n] for n, value in found.values.items()):
            self._review(relations, runs, bool(claims))
        return found

    def _run_up(self, relation: Relation) -> dict[int, Number]:
        """The terms from the stated values up to the counts. Through them, those values are tested."""
        derived: dict[int, Number] = {}
        for index in range(max(min(self.statement.values), self.shift - MAX_RUN_UP), self.shift + 1):
            if index not in self.terms and not relation.equation.is_explicit:
                try:
                    derived[index] = relation.extend(index)
                except InputError:
                    break
        return derived

    def _contradiction(self, index: int, value: object) -> None:
        text = value if isinstance(value, str) else brief(value)
        message = f"{self.found.says} {text} for a({index}), but that is {brief(self.terms[index])}"
        self.found.verdict = Verdict.refuted(0, message, claimed=text, actual=brief(self.terms[index]))

    def _instances(self, relation: Relation) -> Iterator[tuple[int, bool]]:
        """Each n for which the equation is claimed, and whether the claim leaves its start open."""
        equation, stated, shift = relation.equation, self.statement.values, self.shift
        slope, offset = relation.lead
        open_start = equation.start is None
        first = min([1 + shift, *([] if open_start else stated)])
        if open_start and stated and not equation.is_explicit:
            first = max(first, min(stated))
        while open_start and first in stated:
            first += 1
        for n in range(-((offset - first) // slope), (self.last - offset) // slope + 1):
            if slope * n + offset > shift or slope * n + offset in stated:
                yield n, open_start and not stated

    def _run(self, relation: Relation) -> _Run:
        instances: list[Instance] = []
        numbers, excused = self._instances(relation), False
        for n, is_open in numbers:
            closed = relation.equation.is_explicit
            # a(n+2) = f(n) is not meant for n < 0, nor a(n) = 2a(n-1) as a claim about the empty sequence.
            early = is_open and not instances and n <= 0 < relation.lead[1]
            try:
                instance = relation.at(n)
            except Lacking as lack:
                if lack.late:
                    self.found.remark = "" if lack.name == "a" else f"as far as {lack.name} is at hand"
                    relation.lack = relation.lack if instances or lack.name == "a" else lack
                    return _Run(instances, cut=lack.name != "a")
                if instances:
                    raise InputError(f"at n = {n}, {lack}") from None
                relation.lack = lack
                continue
            except OutOfReach as error:
                if relation.arithmetic.budget.work is None:
                    raise
                if len(instances) < FEWEST_VALUES:
                    costly = f"the claim is too costly: after {len(instances)} values of n, {error}"
                    raise OutOfReach(f"{costly}; ask for more with --terms") from None
                return _Run(instances, cut=True)
            except InputError as error:
                if not early:
                    later = f"; to start after that, write 'for n >= {n + 1}'" * (len(instances) < 2)
                    raise InputError(f"at n = {n}, {error}{later * ('limit' not in str(error))}") from None
                self.found.warnings.append(
                    f"it has no value at n = {n}, so it is read as starting after that"
                )
                continue
            if instance is None:
                continue
            doubtful = (early and n < 0) if closed else (not excused and relation.read & self.assumed.keys())
            if not instance.holds and is_open and not instances and doubtful:
                excused, why = True, "" if closed else ", where it needs a(0) and that is taken as 1"
                self.found.warnings.append(f"it fails at n = {n}{why}, so it is read as starting after that")
                continue
            instances.append(instance)
            if not instance.holds:
                self.found.hint = self.found.hint or _later_start(relation, n, [n for n, _ in numbers])
                break
        return _Run(instances)

    def _review(self, relations: Sequence[Relation], runs: Sequence[_Run], tells: bool) -> None:
        """Nothing failed. Say which parts of the claim had no share in that."""
        found, stated = self.found, self.statement.values
        lack = next((relation.lack for relation in relations if relation.lack), None)
        if not tells and any(run.instances for run in runs):
            raise InputError("the equation says nothing about the counts: any would fit it")
        if not tells and lack:
            raise lack
        if not tells:
            only = "only initial values were compared" if stated else "it applies to none of the counts"
            found.verdict = Verdict.skipped(f"{only}, which end at n = {len(self.counts) - 1}; see --terms")
            return
        for relation, run in zip(relations, runs, strict=True):
            quoted = f"'{shorten(str(relation.equation))}'"
            if not any(instance.tells for instance in run.instances):
                found.warnings.append(f"{quoted} was compared with no count")
            elif relation.lack and relation.equation.start is not None and self.shift <= 0:
                found.warnings.append(
                    f"{quoted} is compared from n = {run.instances[0].n}: before, {relation.lack}"
                )
            found.warnings += [
                f"the case '{shorten(case)}' never applied" for case in relation.compiler.idle_cases
            ]
        used = set().union(*(relation.ever_read for relation in relations))
        for index, value in stated.items():
            backed = (index == self.shift and value == 1) or (index in used and self.shift != 0)
            if index > self.last or (index <= self.shift and not backed):
                found.warnings.append(
                    f"a({index}) = {brief(value)} is not compared: no count at hand is a({index})"
                )


def _later_start(relation: Relation, failed: int, later: Sequence[int]) -> str:
    """The hint for an equation that fails at first, and then holds for at least half of the counts."""
    start, held = failed + 1, 0
    for place, n in enumerate(later):
        instance = None
        with suppress(InputError, OutOfReach):
            if (instance := relation.at(n)) is None:
                continue
        if instance and instance.holds:
            held += instance.tells
        elif 2 * place > len(later):
            return ""
        else:
            start, held = n + 1, 0
    return f"; it holds from n = {start} on: write 'for n >= {start}' after it" * (held >= FEWEST_VALUES)
