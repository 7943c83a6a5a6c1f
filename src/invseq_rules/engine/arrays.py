"""The rows of an evaluator against the counts, a distribution and printed values."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from importlib import import_module
from itertools import islice, tee

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, InvseqError, OutOfReach, shorten
from invseq_rules.core.evaluators import Evaluator, Row
from invseq_rules.core.integers import number_text, read_integer
from invseq_rules.core.nodes import Node
from invseq_rules.core.results import Verdict
from invseq_rules.core.sequences import Word, word_text
from invseq_rules.core.typography import plain
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.depth import conclude, each_size, within
from invseq_rules.objects.sets import ObjectSet


def _integer(node: Node) -> int:
    with node.located():
        return read_integer(plain(node.text).strip())


def _evaluate(claim: Claim, initial: Sequence[int], budget: Budget) -> Iterator[Row]:
    """The rows for n = 1, 2, ... from the claim's evaluator, which is held to its contract."""
    evaluators, chosen = claim.registry.evaluators, claim.get("evaluator")
    name = chosen.text if chosen else claim.key
    with (chosen or claim.value).located():
        evaluator = evaluators[name]
    with claim.value.located(), evaluators.culprit(name).blamed():
        for row in evaluator(claim.value.text, initial, budget):
            if not isinstance(row, Mapping) or not all(map(_is_entry, row.items())):
                raise evaluators.culprit(name).fault(
                    "gave a row that does not map tuples of integers to numbers"
                )
            yield dict(row)


def _is_entry(entry: tuple[object, object]) -> bool:
    cell, value = entry
    indices = isinstance(cell, tuple) and all(isinstance(index, int) for index in cell)
    return indices and isinstance(value, int | Fraction)


def _shifted(claim: Claim, rows: Iterable[Row]) -> Iterator[tuple[int, Row]]:
    """Each length n with its row, which is the row n + shift."""
    return ((n, row) for n, row in enumerate(rows, 1 - claim.shift) if n >= 1)


def check_sequence(claim: Claim, initial: Sequence[int]) -> Verdict:
    """A recurrence that an evaluator reads."""
    budget = Budget(None if claim.settings.terms else limits.RECURRENCE_WORK, claim.settings.memory)
    rows = _shifted(claim, within(budget, _evaluate(claim, initial, budget)))
    verdict = _compare_totals(claim, claim.counts(), rows)
    if verdict.status == "pass" and (verdict.checked_to or 0) + claim.shift <= len(initial):
        return Verdict.skipped(f"only initial values were compared; ask for --terms {len(initial) + 10}")
    return verdict


def check_rows(
    claim: Claim,
    rows: Callable[[Budget], Iterable[Row]] | None = None,
    audit: Callable[[int, Budget], Iterable[str]] | None = None,
) -> Iterator[Verdict]:
    """An array or a succession rule. `rows` stands in for the evaluator.

    If all holds up to n, `audit(n, budget)` gives the warnings, or raises an error in place of the passes.
    """
    found: list[Verdict] = []
    try:
        found.extend(_comparisons(claim, rows or partial(_evaluate, claim, ())))
    except InvseqError:
        yield from found
        raise
    if audit and all(verdict.status != "fail" for verdict in found):
        reach = max(verdict.checked_to or 0 for verdict in found) + claim.shift
        with claim.value.located():
            claim.warn(*audit(reach, Budget(limits.RECURRENCE_WORK, claim.settings.memory)))
    yield from found


def _comparisons(claim: Claim, rows: Callable[[Budget], Iterable[Row]]) -> Iterator[Verdict]:
    """The printed values, then the entries, then the totals."""
    objects, settings = claim.read_set(claim.get("over")), claim.settings
    budget = Budget(None if settings.terms or settings.depth else limits.RECURRENCE_WORK, settings.memory)
    for_values, for_entries, for_totals = tee(within(budget, rows(budget)), 3)
    with claim.value.located():
        if values := claim.get("values"):
            yield _compare_values(values, for_values)
        if "by" in claim or objects.whole_class is None:
            yield (verdict := _compare_entries(claim, objects, _shifted(claim, for_entries)))
            if verdict.status == "fail":
                return
        if objects.whole_class is not None:
            counts = claim.counts(av=objects.whole_class)
            if settings.depth and not settings.terms:
                budget.work = budget.spent + limits.RECURRENCE_WORK
            yield _compare_totals(claim, counts, _shifted(claim, for_totals), "the totals are the counts")


def _compare_totals(
    claim: Claim, counts: Sequence[int], rows: Iterable[tuple[int, Row]], message: str = ""
) -> Verdict:
    verdict = claim.compare(((n, sum(row.values())) for n, row in rows), message=message, counts=counts)
    if verdict.status == "pass" and (reach := verdict.checked_to or 0) < (claim.settings.terms or 0):
        raise OutOfReach(f"the {claim.key} was evaluated to n = {reach} only")
    return verdict


def _compare_entries(claim: Claim, objects: ObjectSet, rows: Iterable[tuple[int, Row]]) -> Verdict:
    by = list(claim.get("by") or ())
    reach, found = 0, False
    statistics, start = [objects.statistic(node) for node in by], max(1 - claim.shift, 1)
    claim.warn(*(warning for statistic in statistics for warning in statistic.warnings))
    listed = each_size(claim, partial(objects.indices, statistics), start)
    for (n, cells), (_, row) in zip(listed, rows, strict=False):
        claimed: Row = row if by else {(): sum(row.values())}
        if wrong := [cell for cell in claimed if len(cell) != len(by)]:
            message = f"'by' names {len(by)} of the statistics, but the {claim.key} needs {len(wrong[0])}"
            raise InputError(message, claim["by"].line)
        actual = Counter(cells.values())
        if (cell := _first_difference(claimed, actual)) is not None:
            which = " and ".join(f"{item.text} = {value}" for item, value in zip(by, cell, strict=True))
            value = number_text(claimed.get(cell, 0))
            first = next((member for member in cells if cells[member] == cell), None)
            message = (
                f"at n = {n} the number {f'with {which}' if by else f'of {objects}'} is {actual[cell]}"
                f"{'' if first is None else f' (the first is {objects.objects.mention(first)})'}, "
                f"but the {claim.key} gives {shorten(value)}"
            )
            witness = None if first is None else objects.objects.witness(first)
            return Verdict.refuted(n, message, claimed=value, actual=str(actual[cell]), witness=witness)
        reach, found = n, found or bool(cells)
    if reach < claim.depth(0):
        raise OutOfReach(f"the {claim.key} was evaluated to n = {reach} only")
    counted = f"the entries count {objects} by {', '.join(item.text for item in by)}"
    later = f", from n = {start}" * (start > 1)
    return conclude(reach, found, (counted if by else f"the totals count {objects}") + later)


def _first_difference(one: Row, other: Row) -> Word | None:
    return min((cell for cell in {*one, *other} if one.get(cell, 0) != other.get(cell, 0)), default=None)


def _compare_values(values: Node, rows: Iterable[Row]) -> Verdict:
    """Printed rows are nested lists. Each index counts from the least value that it has in the array."""
    tables = list(values)
    computed = list(islice(rows, len(tables)))
    if len(computed) < len(tables):
        raise OutOfReach(f"the array was evaluated to n = {len(computed)}, short of its printed values")
    origin = [min(indices) for indices in zip(*(cell for row in computed for cell in row), strict=False)]
    for n, (table, row) in enumerate(zip(tables, computed, strict=True), 1):
        printed = dict(_printed_entries(table, origin))
        if (cell := _first_difference(printed, row)) is not None:
            claimed, actual = number_text(printed.get(cell, 0)), number_text(row.get(cell, 0))
            message = (
                f"the entry ({word_text((n, *cell))}) is printed as {shorten(claimed)}, "
                f"but the array gives {shorten(actual)}"
            )
            return Verdict.refuted(n, message, claimed=claimed, actual=actual)
    return Verdict.holds(len(tables), "the printed values are those of the array")


def _printed_entries(node: Node, origin: Sequence[int]) -> Iterator[tuple[Word, int]]:
    if node.is_list != bool(origin):
        raise InputError("'values' needs one level of lists for each index of the array", node.line)
    if not origin:
        yield (), _integer(node)
        return
    for index, item in enumerate(node, origin[0]):
        yield from (((index, *cell), value) for cell, value in _printed_entries(item, origin[1:]))


def evaluator(module: str) -> Evaluator:
    """The function `rows` of a module of `language/recurrences/`, imported when a claim uses it."""
    return lambda *given: import_module(f"invseq_rules.language.recurrences.{module}").rows(*given)


EVALUATOR = {"type": "string", "description": "The evaluator that reads the value, if not the usual one."}
