"""Set partitions of 1..n."""

import re
from collections.abc import Iterator

from invseq_rules import Budget, Family, InputError

Partition = tuple[tuple[int, ...], ...]
"""The blocks, each increasing, in the order of their least elements."""


def last_block(partition: Partition) -> int:
    """The place of the largest element's block, when blocks go by decreasing least element."""
    return len(partition) - partition.index(max(partition, key=max))


def first_cut(partition: Partition) -> int | None:
    """The least m < n such that some of the blocks partition 1..m, or None if there is none."""
    reach = 0
    for block in partition:
        if 0 < reach < block[0]:
            return reach
        reach = max(reach, block[-1])
    return None


class Partitions(Family[Partition]):
    """Set partitions, written `{1,4,6}{2,3}{5}`: all of them, or the `indecomposable` ones."""

    def __init__(self, *, indecomposable: bool = False) -> None:
        self.indecomposable = indecomposable
        self.statistics = {"blocks": len, "last_block": last_block}

    def of_size(self, n: int, budget: Budget) -> Iterator[Partition]:
        level: list[Partition] = [()]
        for i in range(1, n + 1):
            smaller, level = level, []
            for blocks in smaller:
                budget.spend(3 * (len(blocks) + 1))
                level += [(*blocks[:j], (*block, i), *blocks[j + 1 :]) for j, block in enumerate(blocks)]
                level.append((*blocks, (i,)))
        return (blocks for blocks in level if not (self.indecomposable and first_cut(blocks)))

    def size(self, member: Partition) -> int:
        return sum(map(len, member))

    def read(self, text: str) -> Partition:
        body = text.replace(" ", "")
        body = body[1:-1] if body.startswith("{{") else body
        if not re.fullmatch(r"(\{[0-9]{1,9}(,[0-9]{1,9})*\},?)*", body):
            raise InputError(f"'{text[:40]}' is not a set partition: write it as {{1,3}}{{2}}")
        blocks = re.findall(r"\{(.*?)\}", body)
        return tuple(sorted(tuple(sorted(map(int, block.split(",")))) for block in blocks))

    def show(self, member: Partition) -> str:
        return "".join(f"{{{','.join(map(str, block))}}}" for block in member)

    def objection(self, candidate: Partition, budget: Budget) -> str | None:
        n = self.size(candidate)
        if sorted(element for block in candidate for element in block) != list(range(1, n + 1)):
            return f"is not a partition of 1..{n}"
        if self.indecomposable and (cut := first_cut(candidate)):
            return f"has blocks that partition 1..{cut}"
        return None
