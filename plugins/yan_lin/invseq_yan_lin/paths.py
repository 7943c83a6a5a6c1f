"""Dyck paths, plain and coloured, and Schröder paths."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import accumulate, groupby, product

from invseq_rules import Budget, Family, InputError

Path = tuple[int, ...]
"""A Dyck path, as the heights of its east steps."""
ColouredPath = tuple[tuple[int, str], ...]
"""The height and the colour of each east step."""

BLACK, RED = "b", "r"
EITHER = BLACK + RED


def path_type(path: Path) -> tuple[int, ...]:
    """The lengths of the runs of east steps."""
    return tuple(Counter(path).values())


class DyckPaths(Family[Path]):
    """Paths of east and north steps from (0,0) to (n,n) that never pass above the diagonal."""

    def __init__(self) -> None:
        self.statistics = {
            "capacity": lambda path: len(path) - path[-1],
            "last": lambda path: path[-1],
            "type": path_type,
        }

    def of_size(self, n: int, budget: Budget) -> Iterator[Path]:
        walks: list[tuple[Path, int]] = [((), 0)]
        while walks:
            heights, y = walks.pop()
            if len(heights) == n:
                yield heights
                continue
            budget.spend(1)
            walks.append(((*heights, y), y))
            if y < len(heights):
                walks.append((heights, y + 1))

    def objection(self, candidate: Path, budget: Budget) -> str | None:
        for i, height in enumerate(candidate):
            if height > i:
                return f"passes above the diagonal at step {i + 1}"
            if height < (candidate[i - 1] if i else 0):
                return f"falls at step {i + 1}"
        return None


def colours_of_a(path: Path, i: int) -> str:
    """The colours open to `path[i]` in A_n: red at height 0, black for the first step of any other height."""
    if path[i] == 0:
        return RED
    return EITHER if path[i] == path[i - 1] else BLACK


def colours_of_b(path: Path, i: int) -> str:
    """B_n is the part of A_n that is black above its least positive height."""
    return BLACK if len(set(path[: i + 1])) > 2 else colours_of_a(path, i)


def colours_of_c_tilde(path: Path, i: int) -> str:
    """Steps above height 0 are black."""
    return BLACK if path[i] else EITHER


def colours_of_c(path: Path, i: int) -> str:
    """Steps above height 0 are black, and so is the first step."""
    return colours_of_c_tilde(path, i) if i else BLACK


def _gaps(path: ColouredPath, colour: str) -> int:
    """How many times, at one height, steps of `colour` resume after an interruption."""
    runs = [step for step, _ in groupby(path) if step[1] == colour]
    return len(runs) - len(set(runs))


class ColouredPaths(Family[ColouredPath]):
    """Dyck paths in which step i has one of `colours(path, i)`. A red step of height 2 is written `2r`."""

    def __init__(self, colours: Callable[[Path, int], str]) -> None:
        self.colours = colours
        self.statistics = {
            "black_gaps": lambda path: _gaps(path, BLACK),
            "red_gaps": lambda path: _gaps(path, RED),
        }

    def of_size(self, n: int, budget: Budget) -> Iterator[ColouredPath]:
        for path in DyckPaths().of_size(n, budget):
            budget.spend(n)
            yield from product(*([(path[i], colour) for colour in self.colours(path, i)] for i in range(n)))

    def read(self, text: str) -> ColouredPath:
        steps = text.replace(",", " ").split()
        if not all(re.fullmatch("[0-9]{1,9}r?", step) for step in steps):
            raise InputError(f"'{text[:40]}' is not a coloured path: write it as 0r,1,1r, with r for red")
        return tuple((int(step.rstrip(RED)), RED if step.endswith(RED) else BLACK) for step in steps)

    def show(self, member: ColouredPath) -> str:
        return ",".join(f"{height}{RED if colour == RED else ''}" for height, colour in member)

    def objection(self, candidate: ColouredPath, budget: Budget) -> str | None:
        path = tuple(height for height, _ in candidate)
        if reason := DyckPaths().objection(path, budget):
            return reason
        for i, (_, colour) in enumerate(candidate):
            if colour not in self.colours(path, i):
                return f"has the wrong colour at step {i + 1}"
        return None


class SchroederPaths(Family[str]):
    """Paths from (0,0) to (2n,0) of steps U = (1,1), D = (1,-1) and F = (2,0), never below the axis."""

    def of_size(self, n: int, budget: Budget) -> Iterator[str]:
        walks = [("", 0, 0)]
        while walks:
            steps, x, y = walks.pop()
            budget.spend(2)
            if x == 2 * n:
                yield steps
            for step, dx, dy in (("U", 1, 1), ("D", 1, -1), ("F", 2, 0)):
                if 0 <= y + dy <= 2 * n - x - dx:
                    walks.append((steps + step, x + dx, y + dy))

    def size(self, member: str) -> int:
        return len(member) - member.count("D")

    def read(self, text: str) -> str:
        if set(text) - set("UDF"):
            raise InputError(f"'{text[:40]}' is not a Schröder path: write its steps as in UFD")
        return text

    def show(self, member: str) -> str:
        return member

    def objection(self, candidate: str, budget: Budget) -> str | None:
        heights = list(accumulate(("DFU".index(step) - 1 for step in candidate), initial=0))
        if min(heights) < 0:
            return "passes below the axis"
        return "ends above the axis" if heights[-1] else None
