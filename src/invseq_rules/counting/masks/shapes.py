"""The sequences that fit a shape, as bit masks: the meaning of each statement, for all sequences at once."""

from collections.abc import Iterator
from itertools import combinations_with_replacement

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import RELATIONS
from invseq_rules.counting.masks.bits import Table, blocks
from invseq_rules.language.shapes import Shape
from invseq_rules.language.shapes.logic import (
    LENGTH,
    ORIGIN,
    And,
    AtLeast,
    Chain,
    Not,
    Or,
    Positions,
    Related,
    Selection,
    Statement,
    Subsequence,
)

_SELECTIONS_KEPT = 200
_MIRRORED = {"<": ">", ">": "<", "<=": ">=", ">=": "<=", "=": "=", "!=": "!="}


def fitting(shape: Shape, n: int, budget: Budget) -> Iterator[int]:
    """The mask of the sequences that fit `shape`, for each of `blocks(n)`."""
    for block in blocks(n):
        yield _Evaluation(block, n, budget).whole(shape.statement)


class _Evaluation:
    """Statements about the first `n` entries of `table`."""

    def __init__(self, table: Table, n: int, budget: Budget) -> None:
        self.table = table
        self.full = table.full
        self.n = n
        self.budget = budget
        self._selected: dict[tuple[object, ...], list[int]] = {}

    def whole(self, statement: Statement) -> int:
        return self.mask(statement, {ORIGIN: 0, LENGTH: self.n})

    def spend(self, operations: int) -> None:
        self.budget.spend(operations * self.table.cost)

    def mask(self, statement: Statement, at: Positions) -> int:
        self.spend(1)
        match statement:
            case Chain():
                return self._chain(statement, at)
            case And():
                mask = self.full
                for part in statement.parts:
                    mask = mask and mask & self.mask(part, at)
                return mask
            case Not():
                return self.full ^ self.mask(statement.statement, at)
            case Related():
                return self._related(statement, at)
            case AtLeast():
                return self._at_least(statement.count, self._select(statement.selection, at))
            case Or():
                mask = 0
                for part in statement.parts:
                    mask |= self.mask(part, at)
                return mask
        assert isinstance(statement, Subsequence)
        return self._subsequence(statement, at)

    def _select(self, selection: Selection, at: Positions) -> list[int]:
        """For each position, the sequences in which it is selected."""
        key = (selection, *[at[letter] for letter in selection.free])
        masks = self._selected.pop(key, None)
        if masks is None:
            masks = [self.mask(selection.condition, at | {selection.letter: i}) for i in range(1, self.n + 1)]
        self._selected[key] = masks
        if len(self._selected) > _SELECTIONS_KEPT:
            del self._selected[next(iter(self._selected))]
        return masks

    def _chain(self, chain: Chain, at: Positions) -> int:
        mask = 0
        for choice in combinations_with_replacement(range(1, self.n + 1), len(chain.chosen)):
            mask |= self._match(chain, at | dict(zip(chain.chosen, choice, strict=True)))
        return mask

    def _match(self, chain: Chain, at: Positions) -> int:
        mask, left = self.full, (0, False)
        for k, term in enumerate(chain.terms):
            self.spend(1)
            number = at[term.letter] + term.offset
            relation, is_run = chain.links[k - 1] if k else ("-", False)
            if (term.is_entry and number < 1) or (is_run and number < left[0]) or not mask:
                return 0
            if is_run:
                for i in range(left[0], min(number, self.n)):
                    self.spend(2)
                    mask &= self.table.between(i, relation, i + 1)
            if term.is_entry and number > self.n:
                break
            if k and not is_run:
                mask &= self._compare(*left, relation, number, term.is_entry)
            left = number, term.is_entry
        return mask

    def _compare(
        self, left: int, left_is_entry: bool, relation: str, right: int, right_is_entry: bool
    ) -> int:
        if left_is_entry and right_is_entry:
            return self.table.between(left, relation, right)
        if left_is_entry:
            return self.table.against(left, relation, right)
        if right_is_entry:
            return self.table.against(right, _MIRRORED[relation], left)
        return self.full if RELATIONS[relation](left, right) else 0

    def _related(self, related: Related, at: Positions) -> int:
        mask, i = 0, at[related.letter]
        for j, selected in enumerate(self._select(related.selection, at), 1):
            if selected and RELATIONS[related.place](i, j):
                self.spend(3)
                mask |= selected & self.table.between(i, related.size, j)
        return mask

    def _at_least(self, count: int, selected: list[int]) -> int:
        if count > self.n:
            return 0
        reached = [self.full] + [0] * count
        for mask in filter(None, selected):
            self.spend(2 * count)
            for k in range(count, 0, -1):
                reached[k] |= reached[k - 1] & mask
        return reached[count]

    def _subsequence(self, subsequence: Subsequence, at: Positions) -> int:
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
        table, mask = Table(values, self.full), lengths[0]
        self.spend(width * self.n * self.n)  # the new table's comparisons
        for length in range(1, self.n + 1):
            if lengths[length]:
                mask |= lengths[length] & _Evaluation(table, length, self.budget).whole(subsequence.statement)
        return mask
