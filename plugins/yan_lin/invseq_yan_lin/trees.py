"""Ordered trees, and weights on trees and paths."""

import re
from collections.abc import Callable, Iterator
from itertools import product

from invseq_rules import Budget, Family, InputError

Tree = tuple[int, ...]
"""An ordered tree, as the numbers of children of its vertices in preorder."""
Word = tuple[int, ...]
WeightedWord = tuple[Word, Word]
"""A tree or a path, and its weights."""


def tree_type(tree: Tree) -> Word:
    """The outdegrees of the root and of the interior vertices, in preorder."""
    return tuple(degree for degree in tree if degree)


def last_interior(tree: Tree) -> int:
    """The place in preorder of the last interior vertex, or 0, the root's, if there is none."""
    return max((v for v, degree in enumerate(tree) if degree), default=0)


class Trees(Family[Tree]):
    """Ordered trees by edges. A vertex is written as brackets around its children: `(()(()))`."""

    def __init__(self) -> None:
        self.statistics = {"capacity": lambda tree: len(tree) - 1 - last_interior(tree), "type": tree_type}

    def of_size(self, n: int, budget: Budget) -> Iterator[Tree]:
        """A tree with an edge is a smaller tree whose root is given one more subtree, on the right."""
        trees: list[list[Tree]] = [[(0,)]]
        for edges in range(1, n + 1):
            trees.append([])
            for k in range(edges):
                for rest, subtree in product(trees[k], trees[edges - 1 - k]):
                    budget.spend(2)
                    trees[edges].append((rest[0] + 1, *rest[1:], *subtree))
        return iter(trees[n])

    def size(self, member: Tree) -> int:
        return len(member) - 1

    def read(self, text: str) -> Tree:
        degrees: list[int] = []
        ancestors: list[int] = []
        for sign in text.replace(" ", ""):
            if sign == "(" and (ancestors or not degrees):
                if ancestors:
                    degrees[ancestors[-1]] += 1
                ancestors.append(len(degrees))
                degrees.append(0)
            elif sign == ")" and ancestors:
                ancestors.pop()
            else:
                break
        else:
            if degrees and not ancestors:
                return tuple(degrees)
        raise InputError(f"'{text[:40]}' is not a tree: put brackets around each vertex, as in (()(()))")

    def show(self, member: Tree) -> str:
        subtrees: list[str] = []
        for degree in reversed(member):
            subtrees.append(f"({''.join([subtrees.pop() for _ in range(degree)])})")
        return "".join(subtrees)

    def objection(self, candidate: Tree, budget: Budget) -> str | None:
        return None if self.read(self.show(candidate)) == candidate else "is not a tree"


class Weighted(Family[WeightedWord]):
    """Trees or paths with a weight in 1..b for each b of their `bounds`. Weights follow a semicolon."""

    def __init__(self, plain: Family[Word], bounds: Callable[[Word], Word]) -> None:
        self.plain = plain
        self.bounds = bounds

    def of_size(self, n: int, budget: Budget) -> Iterator[WeightedWord]:
        for bare in self.plain.of_size(n, budget):
            for weights in product(*(range(1, bound + 1) for bound in self.bounds(bare))):
                yield bare, weights

    def size(self, member: WeightedWord) -> int:
        return self.plain.size(member[0])

    def read(self, text: str) -> WeightedWord:
        bare, _, rest = text.partition(";")
        weights = rest.replace(",", " ").split()
        if not all(re.fullmatch("[0-9]{1,9}", weight) for weight in weights):
            raise InputError(f"'{rest[:40]}' is not a list of weights: write it as 1,2,1")
        return self.plain.read(bare), tuple(map(int, weights))

    def show(self, member: WeightedWord) -> str:
        bare, weights = member
        return f"{self.plain.show(bare)};{','.join(map(str, weights))}".rstrip(";")

    def objection(self, candidate: WeightedWord, budget: Budget) -> str | None:
        bare, weights = candidate
        if reason := self.plain.objection(bare, budget):
            return reason
        bounds = self.bounds(bare)
        if len(weights) != len(bounds):
            return f"has {len(weights)} weights in place of {len(bounds)}"
        for weight, bound in zip(weights, bounds, strict=True):
            if not 1 <= weight <= bound:
                return f"has the weight {weight} where 1..{bound} is allowed"
        return None
