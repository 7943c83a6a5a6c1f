"""Linear succession rules as vectors, for arithmetic: labels are numbers, and children are progressions."""

from collections.abc import Iterator, Sequence
from string import ascii_uppercase
from typing import NamedTuple

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.language.recurrences.succession_rules import (
    ONE,
    ZERO,
    Child,
    Guard,
    Linear,
    Loop,
    Production,
    SuccessionRule,
)

_LETTERS = "pqrstuvwxy"

Vector = tuple[int, ...]
"""A linear form in the parameters of a label: the coefficient of each, and then the constant term."""


class Progression(NamedTuple):
    """`size` children with one label. The first has these `arguments`, and each next one `stride` more."""

    label: int
    arguments: tuple[Vector, ...]
    stride: tuple[int, ...]
    size: Vector
    guard: Vector
    """There are no children unless this is at least 0."""


class LinearRule(NamedTuple):
    """A succession rule whose root has the label 0 and the arguments `root`."""

    root: tuple[int, ...]
    progressions: list[list[Progression]]
    """The children of each label."""

    @property
    def arities(self) -> dict[int, int]:
        """The number of parameters of the root's label, and of each label that is a child."""
        return {0: len(self.root)} | {c.label: len(c.stride) for own in self.progressions for c in own}


def combine(*terms: tuple[int, Vector]) -> Vector:
    """The sum of these multiples of forms."""
    return tuple(map(sum, zip(*([factor * c for c in form] for factor, form in terms), strict=True)))


def unit(index: int, parameters: int) -> Vector:
    """The form that is parameter number `index`; with `index == parameters`, the constant 1."""
    return tuple(int(k == index) for k in range(parameters + 1))


def _plus(form: Vector, constant: int) -> Vector:
    return (*form[:-1], form[-1] + constant)


def moved(children: Progression, steps: Vector) -> tuple[Vector, ...]:
    """The arguments so many strides after the first child."""
    pairs = zip(children.arguments, children.stride, strict=True)
    return tuple(combine((1, form), (step, steps)) for form, step in pairs)


def directions(children: Progression) -> list[Progression]:
    """The progression, and the same children from the last to the first."""
    last = moved(children, _plus(children.size, -1))
    return [children, children._replace(arguments=last, stride=tuple(-step for step in children.stride))]


def label_kinds(rules: Sequence[LinearRule]) -> list[int]:
    """A number for each label of each rule. Labels share it if their children are alike, and theirs, ..."""
    labels: list[tuple[int, list[tuple[int, Progression]]]] = []
    for rule in rules:
        first, arities = len(labels), rule.arities
        for label, own in enumerate(rule.progressions):
            unnamed = [(first + child.label, min(directions(child))._replace(label=0)) for child in own]
            labels.append((arities.get(label, -1), unnamed))
    kinds = [0] * len(labels)
    while True:
        keys = [(arity, *sorted((kinds[label], rest) for label, rest in own)) for arity, own in labels]
        numbers = {key: number for number, key in enumerate(dict.fromkeys(keys))}
        if (finer := [numbers[key] for key in keys]) == kinds:
            return kinds
        kinds = finer


def _by_role(rule: LinearRule) -> LinearRule:
    """The rule with the parameters of each label sorted by what they do to its children."""
    arities = rule.arities
    roles = {(label, k): 0 for label, arity in arities.items() for k in range(arity)}

    def effect(k: int, children: Progression) -> tuple[object, ...]:
        there, back = directions(children)
        ends = [
            sorted([(a[k], a[-1]), (b[k], b[-1])])
            for a, b in zip(there.arguments, back.arguments, strict=True)
        ]
        on_arguments = sorted((roles[children.label, j], *both) for j, both in enumerate(ends))
        return children.size[k], children.guard[k], *on_arguments

    for _ in range(3):
        keys = {
            (label, k): (role, *sorted(effect(k, children) for children in rule.progressions[label]))
            for (label, k), role in roles.items()
        }
        ranks = {key: rank for rank, key in enumerate(sorted(set(keys.values())))}
        roles = {place: ranks[key] for place, key in keys.items()}
    orders = {label: sorted(range(arity), key=lambda k: roles[label, k]) for label, arity in arities.items()}

    def reordered(children: Progression, order: list[int]) -> Progression:
        forms = (children.size, children.guard, *(children.arguments[j] for j in orders[children.label]))
        size, guard, *arguments = ((*(form[k] for k in order), form[-1]) for form in forms)
        stride = tuple(children.stride[j] for j in orders[children.label])
        return Progression(children.label, tuple(arguments), stride, size, guard)

    return LinearRule(
        tuple(rule.root[k] for k in orders[0]),
        [
            [reordered(c, orders[label]) for c in own if label in orders]
            for label, own in enumerate(rule.progressions)
        ],
    )


def same_rule(one: SuccessionRule, other: SuccessionRule) -> bool:
    """Whether two linear rules differ only in the names and order of their parts.

    Their trees are then the same, and so are their counts.
    """
    if one.root is None or other.root is None:
        return one.root is other.root
    first, second = _by_role(vectors(one)), _by_role(vectors(other))
    kinds = label_kinds([first, second])
    return first.root == second.root and kinds[0] == kinds[len(first.progressions)]


def label_names(rule: SuccessionRule) -> list[str]:
    """The names of the labels, in the order in which `vectors` numbers them."""
    children = [rule.root, *(production.child for production in rule.productions)]
    names = [child.name for child in children if child]
    return list(dict.fromkeys(names[:1] + [production.name for production in rule.productions] + names))


def vectors(rule: SuccessionRule) -> LinearRule:
    """The rule as vectors. It must have a root, and be of the form that `written` gives."""
    assert rule.root is not None
    numbers = {name: number for number, name in enumerate(label_names(rule))}
    progressions: list[list[Progression]] = [[] for _ in numbers]
    for production in rule.productions:
        if production.child.multiplicity != ZERO:
            label = numbers[production.child.name]
            progressions[numbers[production.name]].append(_progression(production, label))
    root = _progression(Production("", (), rule.root), 0)
    return LinearRule(tuple(constant for (constant,) in root.arguments), progressions)


def _progression(production: Production, label: int) -> Progression:
    child = production.child
    index, first, last = child.loop or ("", ONE, child.multiplicity)
    refusal = InputError(f"'{shorten(str(child))}' is not of the linear form that derived rules have")

    def split(form: object) -> tuple[Vector, int]:
        """The form without the index, and its multiple of the index."""
        if not isinstance(form, Linear):
            raise refusal
        factors = dict(form.multiples)
        return (*(factors.get(p, 0) for p in production.parameters), form.constant), factors.get(index, 0)

    condition = child.condition or Guard(ZERO)
    guard, slope = split(condition.margin if isinstance(condition, Guard) else None)
    if slope or (child.loop and child.multiplicity != ONE):
        raise refusal
    start, arguments = split(first)[0], list(map(split, child.arguments))
    size = _plus(combine((1, split(last)[0]), (-1, start)), 1)
    firsts = tuple(combine((1, form), (step, start)) for form, step in arguments)
    return Progression(label, firsts, tuple(step for _, step in arguments), size, guard)


def written(rule: LinearRule) -> SuccessionRule:
    """The rule with letters for its labels and parameters, and each progression in its shortest form."""
    arities = rule.arities
    names = [f"{ascii_uppercase[k % 26]}{k // 26 or ''}" for k in range(len(rule.progressions))]
    names = [""] if len(names) == 1 and rule.root else names
    productions = []
    for label, (name, own) in enumerate(zip(names, rule.progressions, strict=True)):
        count = arities[label]
        children = [min(_spellings(c, names[c.label]), key=lambda child: len(str(child))) for c in own]
        # A label without children still gets its line.
        none = Child(name, tuple(_linear(unit(k, count)) for k in range(count)), ZERO)
        productions += [Production(name, tuple(_LETTERS[:count]), child) for child in children or [none]]
    return SuccessionRule(Child(names[0], tuple(Linear((), a) for a in rule.root)), tuple(productions))


def _linear(form: Vector, step: int = 0) -> Linear:
    multiples = [*zip(_LETTERS, form[:-1], strict=False), ("i", step)]
    return Linear(tuple((letter, factor) for letter, factor in multiples if factor), form[-1])


def _spellings(children: Progression, name: str) -> Iterator[Child]:
    guard = Guard(_linear(children.guard)) if any(children.guard) else None
    if not any(children.stride):
        yield Child(name, tuple(map(_linear, children.arguments)), _linear(children.size), None, guard)
        return
    for start in (1, 0, 2):
        for way in directions(children):
            arguments = map(_linear, moved(way, _plus((0,) * len(way.size), -start)), way.stride)
            loop = Loop("i", Linear((), start), _linear(_plus(way.size, start - 1)))
            yield Child(name, tuple(arguments), ONE, loop, guard)
