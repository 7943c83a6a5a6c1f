"""The maps of Yan and Lin that start or end at permutations, paths, trees or set partitions."""

from collections import Counter
from itertools import accumulate

from invseq_yan_lin.partitions import Partition
from invseq_yan_lin.paths import BLACK, RED, ColouredPath, Path
from invseq_yan_lin.permutations import Permutation
from invseq_yan_lin.trees import Tree, WeightedWord, Word, last_interior


def lehmer(p: Permutation) -> Word:
    """Section 1: e_i is the number of larger entries to the left of p_i."""
    e, earlier = [], 0  # bit v of `earlier` is set once the value v has occurred
    for entry in p:
        e.append((earlier >> entry).bit_count())
        earlier |= 1 << entry
    return tuple(e)


def outline(e: Word) -> ColouredPath:
    """Section 4.1: a positive entry is a black step that high, and a zero a red one at the maximum so far."""
    return tuple(
        (entry, BLACK) if entry else (highest, RED)
        for entry, highest in zip(e, accumulate(e, max), strict=True)
    )


def eta(e: Word) -> Partition:
    """Section 5: i starts a block if e_i = 0, and otherwise joins the block of e_i."""
    blocks: list[list[int]] = []
    for i, entry in enumerate(e, 1):
        if entry == 0:
            blocks.append([i])
        else:
            next(block for block in blocks if entry in block).append(i)
    return tuple(map(tuple, blocks))


def tree_to_path(tree: Tree) -> Path:
    """Theorem 6.1, Phi: map the tree less the children of its last interior vertex v, then add their steps.

    The new steps are h higher, where v is the h-th leaf after the last interior vertex of the smaller tree.
    """
    v = last_interior(tree)
    if v == 0:
        return (0,) * tree[0]
    smaller = (*tree[:v], 0, *tree[v + 1 + tree[v] :])
    path = tree_to_path(smaller)
    h = v - last_interior(smaller)
    return path + (path[-1] + h,) * tree[v]


def path_to_tree(path: Path) -> Tree:
    """The inverse of Phi: vertex v in preorder has a child for each east step of height v."""
    return tuple(path.count(v) for v in range(len(path) + 1))


def weigh(path: ColouredPath) -> WeightedWord:
    """Section 6: forget the colours, and weight each positive height by its number of black steps."""
    black = Counter(height for height, colour in path if colour == BLACK)
    return tuple(height for height, _ in path), tuple(black.values())


def weighted_tree(e: Word) -> WeightedWord:
    """Corollary 6.2: the weighted outline, carried to a tree by the inverse of Phi."""
    path, weights = weigh(outline(e))
    return path_to_tree(path), weights
