"""Making the bounded parameters of a rule part of its labels."""

from collections.abc import Iterator
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.counting.trees.progressions import LinearRule, Progression, Vector

_LARGEST_FIXED = 12


class Case(NamedTuple):
    """A label with a value for each bounded parameter, and None for each free one."""

    label: int
    values: tuple[int | None, ...]

    @property
    def free(self) -> int:
        return self.values.count(None)


class Unfolded(NamedTuple):
    """A rule whose labels are `cases`, and whose parameters are the free ones."""

    cases: list[Case]
    rule: LinearRule


class _Unbounded(Exception):
    """Its argument is a label and the place of a parameter that cannot be fixed."""


def unfold(rule: LinearRule, budget: Budget) -> Unfolded:
    """Make the bounded parameters part of the labels. Each counts as bounded until it proves not to be."""
    free: set[tuple[int, int]] = set()
    while True:
        root = Case(0, tuple(None if (0, k) in free else value for k, value in enumerate(rule.root)))
        numbers, pending = {root: 0}, [root]
        found: dict[Case, list[Progression]] = {}
        try:
            while pending:
                case = pending.pop()
                found[case] = []
                for target, children in _children(rule, case, free):
                    budget.spend(20)
                    pending += [] if target in numbers else [target]
                    found[case].append(children._replace(label=numbers.setdefault(target, len(numbers))))
        except _Unbounded as unbounded:
            free.add(unbounded.args[0])
        else:
            start = tuple(value for k, value in enumerate(rule.root) if (0, k) in free)
            return Unfolded(list(numbers), LinearRule(start, [found[case] for case in numbers]))


def _children(rule: LinearRule, case: Case, free: set[tuple[int, int]]) -> Iterator[tuple[Case, Progression]]:
    def within(form: Vector) -> Vector:
        pairs = list(zip(form, (*case.values, 1), strict=True))
        return (*(c for c, value in pairs if value is None), sum(c * (value or 0) for c, value in pairs))

    for label, arguments, stride, size, guard in rule.progressions[case.label]:
        size, guard, arguments = within(size), within(guard), tuple(map(within, arguments))
        if guard[-1] < 0 or not any(size):
            continue
        kept = [k for k in range(len(stride)) if (label, k) in free]
        fixed = [k for k in range(len(stride)) if k not in kept]
        is_split = any(stride[k] for k in fixed)
        for i in range(max(size[-1], any(size[:-1]))) if is_split else [0]:
            forms = [(*form[:-1], form[-1] + i * step) for form, step in zip(arguments, stride, strict=True)]
            for k in fixed:
                if any(forms[k][:-1]) or forms[k][-1] > _LARGEST_FIXED or (stride[k] and any(size[:-1])):
                    raise _Unbounded((label, k))
            target = Case(label, tuple(form[-1] if k in fixed else None for k, form in enumerate(forms)))
            number = (*size[:-1], 1) if is_split else size
            steps = tuple(stride[k] for k in kept)
            yield target, Progression(label, tuple(forms[k] for k in kept), steps, number, guard)
