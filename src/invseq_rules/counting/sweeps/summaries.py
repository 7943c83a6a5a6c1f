"""The ways from one state of the sweep by frames, by their steps and their exit."""

from dataclasses import dataclass, field
from typing import NamedTuple

from invseq_rules.counting.sweeps.packing import Packing
from invseq_rules.counting.sweeps.skeletons import State

END = -1
"""The exit of the ways that never leave: from a state that is no frame, or after its outer values died."""

Series = list[int]
"""Ways by their steps. The chart adds to the list as it goes on."""

Exit = tuple[State, int, Series]
"""An exit of a frame, the fewest steps to it, and the ways in so many and more, up to the last that is not 0.

This is a plain tuple, since a named one takes several times as long to take apart.
"""


class Layout(NamedTuple):
    """How the ways to several exits are packed. A new exit may be given the next slot at any time."""

    packing: Packing
    exits: list[State]

    def converted(self, packed: int, old: "Layout") -> int:
        """The ways that are `packed` in an earlier layout, in this one."""
        if self.exits[: len(old.exits)] == old.exits:
            return self.packing.repack(packed, old.packing)
        ways = dict(zip(old.exits, old.packing.unpack(packed), strict=False))
        return self.packing.pack([ways.get(exit_, 0) for exit_ in self.exits])


@dataclass(slots=True, eq=False)
class Summary:
    """The ways from a state. Its values are numbered from the innermost."""

    state: State
    is_frame: bool
    values: int
    born: int
    """The round in which it joined the chart. Each later one has added a step."""
    history: list[tuple[Layout, list[int]]] = field(default_factory=list)
    """For each number of steps, the ways that start with none of the first 0, 1, 2, ... values."""
    tables: dict[int, Series] = field(default_factory=dict)
    """The columns of that which are in use, in the present layout."""
    exits: dict[State, Exit] = field(default_factory=dict)
    """In the order of their fewest steps."""
    firsts: list[list[State]] = field(default_factory=list)
    """For each number of steps so far, the exits that take no fewer."""

    def ways(self, barred: int, exit_: State, steps: int) -> int:
        """The ways to an exit in so many steps, of which the first is none of the first `barred` values."""
        (packing, exits), by_barred = self.history[steps]
        if not self.is_frame:
            return int(by_barred[barred]) if exit_ == END else 0
        return packing.slot(by_barred[barred], exits.index(exit_)) if exit_ in exits else 0

    def column(self, barred: int, layout: Layout) -> Series:
        """A new table."""
        return [
            layout.converted(ways[barred], old) if self.is_frame and old is not layout else ways[barred]
            for old, ways in self.history
        ]

    def record(self, layout: Layout, by_barred: list[int]) -> list[int]:
        """Take note of the ways of one more step. For a frame, returns them all by their slot."""
        steps, firsts = len(self.history), list[State]()
        self.history.append((layout, by_barred))
        self.firsts.append(firsts)
        for barred, table in self.tables.items():
            table.append(by_barred[barred])
        by_slot = layout.packing.unpack(by_barred[0]) if self.is_frame else []
        for state, count in zip(layout.exits, by_slot, strict=False):
            if count and state in self.exits:
                _, least, ways = self.exits[state]
                ways += [0] * (steps - least - len(ways)) + [count]
            elif count:
                self.exits[state] = state, steps, [count]
                firsts.append(state)
        return by_slot
