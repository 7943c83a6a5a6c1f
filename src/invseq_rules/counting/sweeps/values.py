"""The sweep by values: count the fillings in each state, round after round.

Take 000 and n = 4. The value 3 is offered to position 4; then 2 to those of the positions 3 and 4 that are
open; then 1 to those from 2 on. Between rounds a state is just the number of open positions. Within one it
also says how many still wait, and how often the value has been taken. At the end at most one position may be
open, since the first takes 0 as well.

>>> from invseq_rules.core.notation import read_basis
>>> list(Values().counts(read_basis("000"), 7, Budget()))
[1, 1, 2, 5, 16, 61, 272, 1385]

A block that has had the offer plays no part in the rest of the round, but to grow. So the states that differ
only in the length of one such block make a *bundle*, whose counts are packed, with that length for the slot.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import compress, count
from operator import lshift
from random import Random
from typing import cast

from invseq_rules.core.budget import Budget
from invseq_rules.core.sequences import Word
from invseq_rules.counting.sweeps.packing import BITS_PER_UNIT, Packing
from invseq_rules.counting.sweeps.rounds import Rounds
from invseq_rules.counting.sweeps.skeletons import State, place
from invseq_rules.counting.sweeps.sweep import Numbering, Sweep, Tally, pick

_ANY = 1 << 30
"""A bundle is named by a state whose packed block has this length. Slot k is for the length `cap` + k."""

_LONG = 40_000
"""The bits of the longest bundle from which FLINT adds."""

_Start = tuple[bool, int, int]
"""Whether a filling may end in a state between rounds, and the layer and the bundle in which the next starts.

The layer is 0 if the state cannot be filled any further.
"""


@dataclass(slots=True)
class _Layer:
    """The bundles in which the same number of positions wait."""

    numbers: Numbering = field(default_factory=Numbering)
    expanded: int = 0
    offers: list[tuple[int, int, int]] = field(default_factory=list)
    """From a bundle of this layer, to one of the layer below, so many slots further up."""


def _work_of_shifting(bundles: list[int]) -> int:
    """About what it takes to shift and add these packed counts, judged by every eighth."""
    return 3 * 8 * sum([packed.bit_length() for packed in bundles[3::8]]) // BITS_PER_UNIT


class _Fillings(Tally):
    """The bundles met so far and the offers between them, each found once."""

    def __init__(self, rounds: Rounds) -> None:
        self._rounds = rounds
        self._layers = [_Layer()]
        self._packed_blocks = 0
        """What marks the packed block of a bundle, for each block that there may be."""
        self._starts: dict[State, _Start] = {}
        self._ends: list[list[_Start | None]] = []
        """The same, by the bundle of the lowest layer and the slot; None where no round has ended."""

    def counts(self) -> Iterator[int]:
        yield 1
        weights = [(self._start(self._rounds.root), 1)]
        while True:
            yield sum([weight for start, weight in weights if start[0]])
            self._grow()
            weights = self._forward(weights)

    def _start(self, state: State) -> _Start:
        if state not in self._starts:
            rounds, layers = self._rounds, self._layers
            rounds.budget.spend(6)
            start, waiting = rounds.open(state), sum(rounds.decode(state)[1]) + 1
            layers += [_Layer() for _ in range(len(layers), waiting + 1)]
            where = (0, 0) if start is None else (waiting, layers[waiting].numbers[start])
            self._starts[state] = rounds.can_end(state), *where
        return self._starts[state]

    def _bundle(self, state: State) -> tuple[State, int]:
        """The bundle that an offer has led to, and by how many slots the counts move up."""
        if mark := state & self._packed_blocks:
            digit = mark.bit_length() - _ANY.bit_length()
            up = state >> digit & _ANY - 1
            return state - (up << digit), up
        skeleton, lengths = self._rounds.decode(state)
        for block, length in enumerate(lengths):
            if length >= self._rounds.cap and block not in skeleton.marked:
                return state + (_ANY - length) * place(block), length - self._rounds.cap
        return state, 0

    def _members(self, bundle: State, slots: int) -> range:
        """The states that the first slots of a bundle are for. If no block is packed, there is only one."""
        _, lengths = self._rounds.decode(bundle)
        if _ANY not in lengths:
            return range(bundle, bundle + 1)
        stride = place(lengths.index(_ANY))
        first = bundle + (self._rounds.cap - _ANY) * stride
        return range(first, first + slots * stride, stride)

    def _grow(self) -> None:
        """Add the offers of the bundles that have none yet."""
        rounds, layers = self._rounds, self._layers
        self._packed_blocks = sum(_ANY * place(block) for block in range(len(layers) + 1))
        for waiting in range(len(layers) - 1, 0, -1):
            layer, numbers = layers[waiting], layers[waiting - 1].numbers
            for state, source in layer.numbers.since(layer.expanded):
                rounds.budget.spend(4)
                for answer in rounds.offer(state).values():
                    bundle, up = self._bundle(answer)
                    layer.offers.append((source, numbers[bundle], up))
            layer.expanded = len(layer.numbers)

    def _forward(self, weights: list[tuple[_Start, int]]) -> list[tuple[_Start, int]]:
        """The numbers of fillings in the states between rounds, one round later. A state may have several."""
        budget, layers = self._rounds.budget, self._layers
        sums = [[0] * len(layer.numbers) for layer in layers]
        by_layer = [0] * len(layers)
        for (_, waiting, _), weight in weights:
            by_layer[waiting] += weight
        bound = sum(map(lshift, by_layer, count()))  # an offer has two answers
        packing = Packing(bound, long=len(layers) * bound.bit_length() > _LONG)
        for (_, waiting, number), weight in weights:
            if waiting:
                sums[waiting][number] += packing.integer(weight)
        width = packing.width
        for layer in reversed(layers[1:]):
            sources, targets = sums.pop(), sums[-1]
            budget.spend(2 + len(layer.offers) // 7 + _work_of_shifting(sources))
            for source, target, up in layer.offers:
                if packed := sources[source]:
                    if up:
                        packed <<= up * width
                    before = targets[target]
                    targets[target] = before + packed if before else packed
        weights = []
        self._ends += [[] for _ in range(len(self._ends), len(sums[0]))]
        for bundle, packed, ends in zip(layers[0].numbers, sums[0], self._ends, strict=True):
            counts = packing.unpack(packed)
            budget.spend(2 + len(counts) // 2)
            ends += [None] * (len(counts) - len(ends))
            if not all(compress(ends, counts)):
                for slot, state in compress(enumerate(self._members(bundle, len(counts))), counts):
                    ends[slot] = ends[slot] or self._start(state)
            weights += compress(zip(cast(list[_Start], ends), counts, strict=False), counts)
        return weights

    def _backward(self, ends: dict[State, int]) -> tuple[Packing, list[list[int]]]:
        """The ways on from each bundle of each layer, given those from the states that the round ends in."""
        budget, layers = self._rounds.budget, self._layers
        packing = Packing(max(ends.values(), default=0) << len(layers))
        ways = [list[int]()]
        for bundle in layers[0].numbers:
            members = self._members(bundle, len(layers))
            budget.spend(2 + len(members) // 3)
            ways[0].append(packing.pack([ends.get(state, 0) for state in members]))
        for layer in layers[1:]:
            sources, targets = [0] * len(layer.numbers), ways[-1]
            budget.spend(2 + len(layer.offers) // 5 + _work_of_shifting(targets))
            for source, target, up in layer.offers:
                sources[source] += targets[target] >> up * packing.width
            ways.append(sources)
        return packing, ways

    def sampler(self, n: int) -> Callable[[Random], Word]:
        rounds, layers = self._rounds, self._layers
        ends = {state: int(can_end) for state, (can_end, _, _) in self._starts.items()}
        by_value = {}
        for value in range(1, n):
            packing, ways = by_value[value] = self._backward(ends)
            starts = [(state, layer, number) for state, (_, layer, number) in self._starts.items() if layer]
            ends = {state: packing.slot(ways[layer][number], 0) for state, layer, number in starts}

        def draw(rng: Random) -> Word:
            entries, state = [0] * n, rounds.root
            for value in range(n - 1, 0, -1):
                (packing, ways), bundle, slot = by_value[value], rounds.open(state), 0
                assert bundle is not None
                positions = [index for index in range(value, n) if not entries[index]]
                rounds.budget.spend(5 + 8 * len(positions))
                while positions:
                    index, options = positions.pop(0 if rounds.rightward else -1), []
                    for takes, answer in rounds.offer(bundle).items():
                        following, up = self._bundle(answer)
                        packed = ways[len(positions)][layers[len(positions)].numbers[following]]
                        options.append(
                            (packing.slot(packed, slot + up), (following, slot + up, takes * value))
                        )
                    bundle, slot, entries[index] = pick(rng, sum(weight for weight, _ in options), options)
                state = self._members(bundle, slot + 1)[slot]
            return tuple(entries)

        return draw


class Values(Sweep):
    """Places the values from the largest down, and merges the fillings that have the same future."""

    _is_dear_to_try = True

    def directions(self, words: frozenset[Word], budget: Budget) -> list[Tally]:
        return [_Fillings(Rounds(words, budget, rightward)) for rightward in (True, False)]
