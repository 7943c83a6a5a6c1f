"""The parts of a shape that make no difference: those that are true of all sequences, or of none."""

from contextlib import suppress

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.limits import SET_DEPTH, SET_WORK
from invseq_rules.counting.masks.bits import MAX_LENGTH, blocks
from invseq_rules.counting.masks.shapes import fitting
from invseq_rules.language.shapes import Shape
from invseq_rules.language.shapes.logic import Statement

_SHORTEST_TELLING = 6


def idle_parts(shape: Shape, depth: int = SET_DEPTH, budget: Budget | None = None) -> list[str]:
    """A warning for each innermost part of `shape` that no sequence up to the length `depth` tests.

    It claims nothing of longer sequences, where a part such as "at most 12 zeros" does its work.

    >>> from invseq_rules.language.shapes import read_shape
    >>> idle_parts(read_shape("no descents and e1 = 0"))
    ["'e1 = 0' is always true up to length 9, so those lengths do not test it"]
    """
    budget, reached = budget or Budget(SET_WORK), 0
    # A part that does its work is nearly always struck off by n = 4, at next to no cost.
    suspects = [
        (part.text, extent, claim)
        for part in shape.parts
        for extent, claim in (("always", part.always), ("never", part.never))
    ]
    with suppress(OutOfReach):
        while suspects and reached < min(depth, MAX_LENGTH):
            suspects = [suspect for suspect in suspects if _is_true_of_all(suspect[-1], reached + 1, budget)]
            reached += 1
    if reached < min(depth, _SHORTEST_TELLING):
        return []
    found: dict[str, str] = {}
    for text, extent, _ in suspects:
        if not any(inner in text for inner in found):
            found[text] = extent
    return [
        f"'{text}' is {extent} true up to length {reached}, so those lengths do not test it"
        for text, extent in found.items()
    ]


def _is_true_of_all(claim: Statement, n: int, budget: Budget) -> bool:
    masks = fitting(Shape(claim), n, budget)
    return all(mask == block.full for block, mask in zip(blocks(n), masks, strict=True))
