"""Many counts in one integer, so that one addition or product serves them all.

The counts c0, c1, c2, ... are packed as c0 + c1 y + c2 y^2 + ..., for a power of two y. Shifting by a slot
multiplies by y. Nothing carries from one slot to the next as long as every count stays below y, so before
each step a sweep works out a bound on its counts, and takes a packing that `holds` it.
"""

import struct
from collections.abc import Callable, Iterable

BITS_PER_UNIT = 35_000
"""How many bits are added or shifted in one unit of work."""


class Packing:
    """Slots of `width` bits, with room for counts up to `bound`.

    >>> packing = Packing(200)
    >>> hex(packed := packing.pack([1, 2, 3]))
    '0x30201'
    >>> packing.unpack(5 * packed), packing.total(packed), packing.unpack(packing.tails(packed))
    ([5, 10, 15], 6, [6, 5, 3])

    If the packed integers will be `long`, they are FLINT's. Those are three times as fast from some thousand
    bits on, but slower below, and loading them takes a twentieth of a second. Counts come out as Python's.
    """

    def __init__(self, bound: int, spare_percent: int = 0, long: bool = False) -> None:
        self._bytes = ((bound + 1).bit_length() * (100 + spare_percent) // 100 + 7) // 8
        self.width = 8 * self._bytes
        self.integer: Callable[[int], int] = int
        if long:
            from flint import fmpz

            self.integer = fmpz  # type: ignore[assignment]
        self._full = self.integer((1 << self.width) - 1)

    def holds(self, bound: int) -> bool:
        """Whether counts up to `bound` are safe. A full slot is not, since `total` divides by it."""
        return bound < self._full

    def _cut(self, packed: int) -> tuple[bytes, ...]:
        """The slots, from the highest that is not 0."""
        slots = self.slots(packed)
        return struct.unpack(f"{self._bytes}s" * slots, int(packed).to_bytes(slots * self._bytes))

    def _glued(self, parts: Iterable[bytes], gap: int = 0) -> int:
        return self.integer(int.from_bytes(bytes(gap).join(parts)))

    def pack(self, counts: Iterable[int]) -> int:
        return self._glued([count.to_bytes(self._bytes) for count in counts][::-1])

    def unpack(self, packed: int) -> list[int]:
        """The counts, up to the last that is not 0."""
        if packed <= self._full:
            return [int(packed)] if packed else []
        return list(map(int.from_bytes, reversed(self._cut(packed))))

    def slots(self, packed: int) -> int:
        """How many counts `unpack` would give."""
        return -(-packed.bit_length() // self.width)

    def slot(self, packed: int, index: int) -> int:
        return int(packed >> index * self.width & self._full)

    def repack(self, packed: int, narrower: "Packing") -> int:
        """The counts that are `packed` in a packing that is no wider, in this one."""
        if packed <= narrower._full:
            return self.integer(packed)
        return self._glued(narrower._cut(packed), self._bytes - narrower._bytes)

    def total(self, packed: int) -> int:
        """The sum of the counts, which must be within the bound too."""
        return int(packed % self._full)

    def tails(self, packed: int) -> int:
        """In each slot, the sum of the counts from there on. The total must be within the bound."""
        return (packed << self.width) // self._full

    def smeared(self, packed: int, copies: int) -> int:
        """The sum of so many copies, of which each is shifted one slot further than the last."""
        return ((packed << copies * self.width) - packed) // self._full
