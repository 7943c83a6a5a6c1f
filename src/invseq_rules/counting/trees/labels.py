"""The labels of a succession rule: a finite set of skeletons that is closed under playing any value.

A skeleton's forbidden words stay true when its blocks are shorter than its sizes say, or empty. So a label
has only upper bounds on its lengths. One step then serves all values of a block, and a skeleton that is
another with some blocks shortened needs no label of its own.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from invseq_rules.counting.sweeps.skeletons import Lengths, Skeleton, place
from invseq_rules.counting.sweeps.tree import Tree
from invseq_rules.counting.trees.progressions import LinearRule, Progression, Vector, combine, unit

MAX_LABELS = 100
MAX_BLOCKS = 10
_UNBOUNDED = 1 << 30


def _given(progression: Progression, parameter: int, value: int) -> tuple[int, list[Vector]]:
    """The label and arguments of a progression's first child when one parameter has this value."""
    forms = progression.arguments
    return progression.label, [
        (*f[:parameter], *f[parameter + 1 : -1], f[-1] + f[parameter] * value) for f in forms
    ]


class _Label(NamedTuple):
    skeleton: Skeleton
    bounds: Lengths


class _Closure:
    """The search for labels. Small bounds are kept exactly, and all larger ones are `_UNBOUNDED`."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree

    def _child(self, label: _Label, block: int, index: int | None) -> tuple[_Label, tuple[int, ...]]:
        """The label after value number `index` of `block`, or any value, and the place of each piece."""
        (skeleton, bounds), cap = label, self._tree.cap
        others = bounds[block] - 1
        below, above = (others, others) if index is None else (index, others - index)
        is_top = skeleton.endless and block == len(bounds) - 1
        step = self._tree.step(skeleton, block, min(cap, below), cap if is_top else min(cap, above))
        pieces = [*bounds[:block], below, 1, above, *bounds[block + 1 :]]
        pieces[-1] += skeleton.endless
        sums = [
            sum(bound for bound, at in zip(pieces, step.places, strict=True) if at == place(new))
            for new in range(len(step.skeleton.sizes))
        ]
        return _Label(step.skeleton, tuple(n if n <= cap + 1 else _UNBOUNDED for n in sums)), step.places

    def embedding(self, special: _Label, general: _Label) -> tuple[int, ...] | None:
        """The blocks of `general` that leave `special` when the others are empty, if there are such."""
        small, large = special.skeleton, general.skeleton
        self._tree.budget.spend(1)
        if small.endless != large.endless:
            return None
        for chosen in combinations(range(len(large.sizes)), len(small.sizes)):
            self._tree.budget.spend(2)
            if small.endless and chosen[-1] != len(large.sizes) - 1:
                continue
            if any(
                bound > general.bounds[block] for block, bound in zip(chosen, special.bounds, strict=True)
            ):
                continue
            self._tree.budget.spend(len(large.obstructions))
            size_of = dict(zip(chosen, small.sizes, strict=True))
            if small.obstructions == {
                (tuple(map(chosen.index, blocks)), shape)
                for blocks, shape in large.obstructions
                if all(blocks.count(block) <= size_of.get(block, 0) for block in blocks)
            }:
                return chosen
        return None

    def _cover(self, special: _Label, labels: list[_Label]) -> tuple[int, tuple[int, ...]] | None:
        """The number of the first of `labels` that `special` embeds in, and the embedding."""
        for number, general in enumerate(labels):
            if (chosen := self.embedding(special, general)) is not None:
                return number, chosen
        return None

    def _children(self, label: _Label) -> Iterator[_Label]:
        for block, bound in enumerate(label.bounds):
            for index in [None] if bound == _UNBOUNDED else range(bound):
                yield self._child(label, block, index)[0]

    def close(self, root: _Label) -> list[_Label] | None:
        """Labels that cover the root and all their own children, and of which none covers another."""
        labels, pending = [root], [root]
        while pending:
            label = pending.pop(0)
            for child in self._children(label) if label in labels else ():
                if len(child.skeleton.sizes) > MAX_BLOCKS or len(labels) > MAX_LABELS:
                    return None
                if self._cover(child, labels) is None:
                    labels = [old for old in labels if self.embedding(old, child) is None] + [child]
                    pending.append(child)
        return labels

    def progressions(self, label: _Label, labels: list[_Label]) -> Iterator[Progression]:
        """The children of `label`: a progression for each block or, if no label suits it, for each value."""
        for block, bound in enumerate(label.bounds):
            if whole := self._progression(label, block, None, labels):
                yield whole
                continue
            singles = [f for index in range(bound) if (f := self._progression(label, block, index, labels))]
            if len(singles) < bound:
                raise AssertionError("the labels do not cover a child")
            first, lengths = singles[0], range(1, bound + 1)
            if all(_given(f, block, n) == _given(first, block, n) for n in lengths for f in singles[:n]):
                zero = combine((0, first.guard))
                yield first._replace(
                    stride=(0,) * len(first.stride), size=unit(block, len(label.bounds)), guard=zero
                )
            else:
                yield from singles

    def _progression(
        self, label: _Label, block: int, index: int | None, labels: list[_Label]
    ) -> Progression | None:
        child, places = self._child(label, block, index)
        if (covered := self._cover(child, labels)) is None:
            return None
        number, chosen = covered
        count = len(label.bounds)
        *lengths, one = (unit(parameter, count) for parameter in range(count + 1))
        zero, below = combine((0, one)), combine((index or 0, one))
        above = combine((1, lengths[block]), (-1, below), (-1, one))
        pieces = [*lengths[:block], below, one, above, *lengths[block + 1 :]]
        pieces[-1] = combine((1, pieces[-1]), (label.skeleton.endless, one))
        width = len(labels[number].bounds)
        arguments, stride = [zero] * width, [0] * width
        for own, target in enumerate(chosen):
            parts = [(1, piece) for piece, at in zip(pieces, places, strict=True) if at == place(own)]
            arguments[target] = combine(*parts)
            stride[target] = (places[block] == place(own)) - (places[block + 2] == place(own))
        size, guard = (lengths[block], zero) if index is None else (one, above)
        return Progression(number, tuple(arguments), tuple(stride), size, guard)


def close(tree: Tree) -> LinearRule | None:
    """The rule whose parameters are the lengths of blocks; None past the limits on labels and blocks.

    The class must have a member of length 1.
    """
    closure = _Closure(tree)
    skeleton, lengths = tree.decode(next(tree.children(tree.root)))
    root = _Label(skeleton, lengths)
    labels = closure.close(root)
    if labels is None:
        return None
    labels.sort(key=lambda label: closure.embedding(root, label) is None)
    length_of = dict(zip(closure.embedding(root, labels[0]) or (), lengths, strict=True))
    return LinearRule(
        tuple(length_of.get(block, 0) for block in range(len(labels[0].skeleton.sizes))),
        [list(closure.progressions(label, labels)) for label in labels],
    )
