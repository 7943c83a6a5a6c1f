"""The succession rule of a class, made tidy."""

from collections.abc import Iterator
from itertools import permutations

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.limits import RULE_WORK
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.sweeps.tree import Tree
from invseq_rules.counting.trees.labels import close
from invseq_rules.counting.trees.progressions import (
    LinearRule,
    Progression,
    Vector,
    combine,
    directions,
    label_kinds,
    moved,
    written,
)
from invseq_rules.language.recurrences.succession_rules import SuccessionRule

_Known = tuple[int | None, ...]
"""For each parameter of a label, its value if it always has the same."""


def derive(basis: Basis, budget: Budget) -> SuccessionRule | None:
    """A succession rule that holds for every length. None if the skeletons are not seen to close.

    >>> from invseq_rules.core.notation import read_basis
    >>> derive(read_basis("011,021"), Budget())
    root: (1)
    (p) -> (i) for i = 1..p+1
    """
    if basis.words is None:
        return None
    if (0,) in basis.words:
        return SuccessionRule(None)
    left = RULE_WORK if budget.work is None else min(RULE_WORK, budget.work - budget.spent)
    search = Budget(left, budget.memory)
    try:
        rule = close(Tree(basis.words, search))
    except OutOfReach:
        if search.spent <= left:
            raise
        rule = None
    budget.spend(search.spent)
    if rule is None:
        return None
    rule = _drop_constants(rule)
    rule = _merge_labels(LinearRule(rule.root, list(map(_join_progressions, rule.progressions))))
    return written(rule)


def _substitute(form: Vector, known: _Known) -> Vector:
    """The form in the parameters that are not known."""
    terms = list(zip(form, known, strict=False))
    constant = form[-1] + sum(c * value for c, value in terms if value is not None)
    return (*(c for c, value in terms if value is None), constant)


def _constant(form: Vector) -> int | None:
    return None if any(form[:-1]) else form[-1]


def _specialize(progressions: list[Progression], known: _Known) -> Iterator[Progression]:
    """The progressions that are not empty, in the parameters that are not known."""
    for label, arguments, stride, size, guard in progressions:
        size, guard = _substitute(size, known), _substitute(guard, known)
        margin = _constant(guard)
        if _constant(size) != 0 and (margin is None or margin >= 0):
            arguments = tuple(_substitute(form, known) for form in arguments)
            stride = (0,) * len(stride) if _constant(size) == 1 else stride
            yield Progression(
                label, arguments, stride, size, guard if margin is None else combine((0, guard))
            )


def _drop_constants(rule: LinearRule) -> LinearRule:
    """The rule without the labels that are never reached and the parameters that never vary."""
    known: dict[int, _Known] = {0: rule.root}
    pending = [0]
    while pending:
        parent = pending.pop(0)
        for label, arguments, stride, _, _ in _specialize(rule.progressions[parent], known[parent]):
            values = tuple(None if step else _constant(a) for a, step in zip(arguments, stride, strict=True))
            common = tuple(
                a if a == b else None for a, b in zip(values, known.get(label, values), strict=True)
            )
            if known.get(label) != common:
                known[label] = common
                pending.append(label)
    order = list(known)

    def varying(progression: Progression) -> Progression:
        kept = [index for index, value in enumerate(known[progression.label]) if value is None]
        arguments, stride = (
            tuple(progression.arguments[k] for k in kept),
            tuple(progression.stride[k] for k in kept),
        )
        return progression._replace(label=order.index(progression.label), arguments=arguments, stride=stride)

    root = tuple(value for value, fixed in zip(rule.root, known[0], strict=True) if fixed is None)
    return LinearRule(
        root, [list(map(varying, _specialize(rule.progressions[old], known[old]))) for old in order]
    )


def _joined(first: Progression, second: Progression) -> Progression | None:
    """One progression for both, if the second carries on where the first ends."""
    for head in directions(first) if (first.label, first.guard) == (second.label, second.guard) else ():
        for tail in directions(second):
            goes_on = head.stride == tail.stride or _constant(tail.size) == 1
            if goes_on and moved(head, head.size) == tail.arguments:
                return head._replace(size=combine((1, head.size), (1, tail.size)))
    return None


def _join_progressions(progressions: list[Progression]) -> list[Progression]:
    progressions = list(progressions)
    while True:
        for a, b in permutations(range(len(progressions)), 2):
            if joined := _joined(progressions[a], progressions[b]):
                progressions[a] = joined
                del progressions[b]
                break
        else:
            return progressions


def _merge_labels(rule: LinearRule) -> LinearRule:
    """The rule with one name for all labels whose children are alike, and theirs, and so on."""
    kinds = label_kinds([rule])
    firsts = [rule.progressions[kinds.index(kind)] for kind in range(max(kinds) + 1)]
    renamed = [[child._replace(label=kinds[child.label]) for child in children] for children in firsts]
    return LinearRule(rule.root, list(map(_join_progressions, renamed)))
