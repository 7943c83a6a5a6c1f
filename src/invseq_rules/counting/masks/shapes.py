"""The sequences that fit a shape, as bit masks: the meaning of each statement, for all sequences at once."""

from collections.abc import Callable, Iterator
from itertools import combinations_with_replacement
from typing import Any

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import RELATIONS
from invseq_rules.counting.masks.bits import MaskTable, blocks
from invseq_rules.language.shapes import Shape
from invseq_rules.language.shapes.logic import (
    LENGTH,
    MIRRORED,
    ORIGIN,
    And,
    AtLeast,
    Chain,
    Not,
    Or,
    Placing,
    Related,
    Selection,
    Statement,
    Subsequence,
    Term,
)

_SELECTIONS_KEPT = 200


def fitting(shape: Shape, n: int, budget: Budget) -> Iterator[int]:
    """The mask of the sequences that fit `shape`, for each of `blocks(n)`.

    >>> from invseq_rules.language.shapes import read_shape
    >>> [mask.bit_count() for mask in fitting(read_shape("no descents"), 4, Budget())]
    [14]
    """
    for block in blocks(n):
        yield _Evaluation(block, n, budget).whole(shape.statement)


class _Evaluation:
    """Statements about the first `n` entries of `table`."""

    def __init__(self, table: MaskTable, n: int, budget: Budget) -> None:
        self.table = table
        self.full = table.full
        self.n = n
        self.budget = budget
        self._selected: dict[tuple[object, ...], list[int]] = {}

    def whole(self, statement: Statement) -> int:
        return self.mask(statement, {ORIGIN: 0, LENGTH: self.n})

    def spend(self, operations: int) -> None:
        self.budget.spend(operations * self.table.cost)

    def mask(self, statement: Statement, at: Placing) -> int:
        self.budget.spend(self.table.cost)
        return _MEANINGS[type(statement)](self, statement, at)

    def _and(self, conjunction: And, at: Placing) -> int:
        mask = self.full
        for part in conjunction.parts:
            mask = self.table.intersection(mask, self.mask(part, at))
            if not mask:
                break
        return mask

    def _or(self, disjunction: Or, at: Placing) -> int:
        return self.table.union([self.mask(part, at) for part in disjunction.parts])

    def _not(self, negation: Not, at: Placing) -> int:
        return self.table.complement(self.mask(negation.statement, at))

    def _select(self, selection: Selection, at: Placing) -> list[int]:
        """For each position, the sequences in which it is selected."""
        key = (selection, *[at[letter] for letter in selection.free])
        masks = self._selected.pop(key, None)
        if masks is None:
            masks = [self.mask(selection.condition, at | {selection.letter: i}) for i in range(1, self.n + 1)]
        self._selected[key] = masks
        if len(self._selected) > _SELECTIONS_KEPT:
            del self._selected[next(iter(self._selected))]
        return masks

    def _chain(self, chain: Chain, at: Placing) -> int:
        if not chain.chosen:
            return self._match(chain, at)
        choices = combinations_with_replacement(range(1, self.n + 1), len(chain.chosen))
        return self.table.union(
            self._match(chain, at | dict(zip(chain.chosen, choice, strict=True))) for choice in choices
        )

    def _match(self, chain: Chain, at: Placing) -> int:
        mask, left, start = self.full, chain.terms[0], 0
        for k, term in enumerate(chain.terms):
            self.budget.spend(self.table.cost)
            number = at[term.letter] + term.offset
            relation, is_run = chain.links[k - 1] if k else ("-", False)
            if (term.is_entry and number < 1) or (is_run and number < start) or not mask:
                return 0
            if is_run:
                for i in range(start, min(number, self.n)):
                    self.spend(2)
                    mask = self.table.intersection(mask, self.table.between(i, relation, i + 1))
            if term.is_entry and number > self.n:
                break
            if relation != "-" and not is_run:
                mask = self.table.intersection(mask, self._compare(left, start, relation, term, number))
            left, start = term, number
        return mask

    def _compare(self, left: Term, i: int, relation: str, right: Term, j: int) -> int:
        """The mask of `left relation right`, where the indices of these terms come to `i` and `j`."""
        if left.is_entry and right.is_entry:
            if plus := right.plus - left.plus:
                self.spend(3 * self.n)  # such masks are not kept
            return self.table.between(i, relation, j, plus)
        if left.is_entry:
            return self.table.against(i, relation, j - left.plus)
        if right.is_entry:
            return self.table.against(j, MIRRORED[relation], i - right.plus)
        return self.full if RELATIONS[relation](i, j) else 0

    def _related(self, related: Related, at: Placing) -> int:
        table, i, place = self.table, at[related.letter], RELATIONS[related.place]
        selected = self._select(related.selection, at)
        if (related.place, related.size) == ("=", "-"):
            return selected[i - 1]
        masks = [
            table.intersection(mask, table.between(i, related.size, j))
            for j, mask in enumerate(selected, 1)
            if mask and place(i, j)
        ]
        self.spend(3 * len(masks))
        return table.union(masks)

    def _at_least(self, at_least: AtLeast, at: Placing) -> int:
        count, selected = at_least.count, [mask for mask in self._select(at_least.selection, at) if mask]
        if count > len(selected):
            return 0
        self.spend(2 * count * len(selected))
        if count == 1:
            return self.table.union(selected)
        reached = [self.full] + [0] * count
        for mask in selected:
            for k in range(count, 0, -1):
                reached[k] |= self.table.intersection(reached[k - 1], mask)
        return reached[count]

    def _subsequence(self, subsequence: Subsequence, at: Placing) -> int:
        """Tabulate the k-th selected entry, then evaluate once for each number of selected entries."""
        width = max(map(len, self.table.values))
        values = [[0] * width for _ in range(self.n)]
        lengths = [self.full] + [0] * self.n  # by the number of entries selected so far
        for i, selected in enumerate(self._select(subsequence.selection, at)):
            for k in range(i, -1, -1):
                self.spend(2 * width)
                growing = lengths[k] & selected
                for value, where in enumerate(self.table.values[i]):
                    values[k][value] |= growing & where
                lengths[k] ^= growing
                lengths[k + 1] |= growing
        table, mask = MaskTable(values, self.full), lengths[0]
        self.spend(width * self.n * self.n)  # the new table's comparisons
        for length in range(1, self.n + 1):
            if lengths[length]:
                mask |= lengths[length] & _Evaluation(table, length, self.budget).whole(subsequence.statement)
        return mask


_MEANINGS: dict[type, Callable[[_Evaluation, Any, Placing], int]] = {
    Chain: _Evaluation._chain,
    And: _Evaluation._and,
    Or: _Evaluation._or,
    Not: _Evaluation._not,
    Related: _Evaluation._related,
    AtLeast: _Evaluation._at_least,
    Subsequence: _Evaluation._subsequence,
}
