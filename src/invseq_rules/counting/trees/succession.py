"""The succession rule of a class, made tidy and written out."""

from collections.abc import Iterator
from itertools import permutations
from string import ascii_uppercase

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.sweeps.tree import Tree
from invseq_rules.counting.trees.labels import Family, Form, Rule, close, combine, unit

MAX_WORK = 1_500_000
_LETTERS = "pqrstuvwxy"

_Known = tuple[int | None, ...]
"""For each parameter of a label, its value if it always has the same."""


def derive(basis: Basis, budget: Budget) -> str | None:
    """A succession rule that holds for every length, as text. None if the skeletons are not seen to close."""
    if basis.words is None:
        return None
    if (0,) in basis.words:
        return "# No sequence of length 1 is in the class, so the tree has no root."
    search = Budget(MAX_WORK, budget.memory)
    try:
        rule = close(Tree(basis.words, search))
    except OutOfReach:
        if search.spent <= MAX_WORK:
            raise
        rule = None
    budget.spend(search.spent)
    if rule is None:
        return None
    rule = _drop_constants(rule)
    rule = _merge_labels(Rule(rule.root, [_join_families(families) for families in rule.families]))
    return "\n".join(_lines(rule))


def _substitute(form: Form, known: _Known) -> Form:
    """The form in the parameters that are not known."""
    terms = list(zip(form, known, strict=False))
    constant = form[-1] + sum(c * value for c, value in terms if value is not None)
    return (*(c for c, value in terms if value is None), constant)


def _constant(form: Form) -> int | None:
    return None if any(form[:-1]) else form[-1]


def _specialize(families: list[Family], known: _Known) -> Iterator[Family]:
    """The families that are not empty, in the parameters that are not known."""
    for label, arguments, stride, size, guard in families:
        size, guard = _substitute(size, known), _substitute(guard, known)
        margin = _constant(guard)
        if _constant(size) != 0 and (margin is None or margin >= 0):
            arguments = tuple(_substitute(form, known) for form in arguments)
            stride = (0,) * len(stride) if _constant(size) == 1 else stride
            yield Family(label, arguments, stride, size, guard if margin is None else combine((0, guard)))


def _drop_constants(rule: Rule) -> Rule:
    """The rule without the labels that are never reached and the parameters that never vary."""
    known: dict[int, _Known] = {0: rule.root}
    pending = [0]
    while pending:
        parent = pending.pop(0)
        for label, arguments, stride, _, _ in _specialize(rule.families[parent], known[parent]):
            values = tuple(None if step else _constant(a) for a, step in zip(arguments, stride, strict=True))
            common = tuple(
                a if a == b else None for a, b in zip(values, known.get(label, values), strict=True)
            )
            if known.get(label) != common:
                known[label] = common
                pending.append(label)
    order = list(known)

    def varying(family: Family) -> Family:
        kept = [index for index, value in enumerate(known[family.label]) if value is None]
        arguments, stride = tuple(family.arguments[k] for k in kept), tuple(family.stride[k] for k in kept)
        return family._replace(label=order.index(family.label), arguments=arguments, stride=stride)

    root = tuple(value for value, fixed in zip(rule.root, known[0], strict=True) if fixed is None)
    return Rule(root, [list(map(varying, _specialize(rule.families[old], known[old]))) for old in order])


def _one(family: Family) -> Form:
    return unit(len(family.size) - 1, len(family.size) - 1)


def _moved(family: Family, steps: Form) -> tuple[Form, ...]:
    """The arguments so many strides after the first child."""
    pairs = zip(family.arguments, family.stride, strict=True)
    return tuple(combine((1, form), (step, steps)) for form, step in pairs)


def _directions(family: Family) -> list[Family]:
    """The family, and the same children from the last to the first."""
    last = _moved(family, combine((1, family.size), (-1, _one(family))))
    return [family, family._replace(arguments=last, stride=tuple(-step for step in family.stride))]


def _joined(first: Family, second: Family) -> Family | None:
    """One family for both, if the second carries on where the first ends."""
    for head in _directions(first) if (first.label, first.guard) == (second.label, second.guard) else ():
        for tail in _directions(second):
            goes_on = head.stride == tail.stride or _constant(tail.size) == 1
            if goes_on and _moved(head, head.size) == tail.arguments:
                return head._replace(size=combine((1, head.size), (1, tail.size)))
    return None


def _join_families(families: list[Family]) -> list[Family]:
    families = list(families)
    while True:
        for a, b in permutations(range(len(families)), 2):
            if joined := _joined(families[a], families[b]):
                families[a] = joined
                del families[b]
                break
        else:
            return families


def _merge_labels(rule: Rule) -> Rule:
    """The rule with one name for all labels whose children are alike, and theirs, and so on."""
    arity = {0: len(rule.root)} | {f.label: len(f.stride) for families in rule.families for f in families}
    kinds = [0] * len(rule.families)
    while True:
        renamed = [[f._replace(label=kinds[f.label]) for f in families] for families in rule.families]
        keys = [(arity[old], *sorted(min(_directions(f)) for f in new)) for old, new in enumerate(renamed)]
        distinct = list(dict.fromkeys(keys))
        finer = [distinct.index(key) for key in keys]
        if finer == kinds:
            return Rule(rule.root, [_join_families(renamed[kinds.index(k)]) for k in range(len(distinct))])
        kinds = finer


def _sum_text(terms: list[tuple[int, str]]) -> str:
    """A sum of multiples of letters, in which the empty letter is 1. What is subtracted comes last."""
    text = ""
    for factor, letter in sorted(terms, key=lambda term: term[0] < 0):
        if factor:
            number = "" if letter and abs(factor) == 1 else f"{abs(factor)}{'*' if letter else ''}"
            text += f"{'+' if factor > 0 else '-'}{number}{letter}"
    return text.removeprefix("+") or "0"


def _form_text(form: Form, step: int = 0) -> str:
    return _sum_text([*zip(form[:-1], _LETTERS, strict=False), (step, "i"), (form[-1], "")])


def _label_text(label: int, arguments: list[str], is_alone: bool) -> str:
    rounds, letter = divmod(label, len(ascii_uppercase))
    name = "" if is_alone and arguments else f"{ascii_uppercase[letter]}{rounds or ''}"
    return f"{name}({','.join(arguments)})" if arguments else name


def _family_text(family: Family, is_alone: bool) -> str:
    """The shortest way to write the family."""
    if not any(family.stride):
        label = _label_text(family.label, list(map(_form_text, family.arguments)), is_alone)
        times = _form_text(family.size)
        return label if times == "1" else f"{times if times.isalnum() else f'({times})'} * {label}"
    texts = []
    for start in (1, 0, 2):
        for way in _directions(family):
            one = _one(way)
            arguments = list(map(_form_text, _moved(way, combine((-start, one))), way.stride))
            stop = _form_text(combine((1, way.size), (start - 1, one)))
            texts.append(f"{_label_text(way.label, arguments, is_alone)} for i = {start}..{stop}")
    return min(texts, key=len)


def _guard_text(guard: Form) -> str:
    return f" if {_form_text((*guard[:-1], 0))} >= {-guard[-1]}" if any(guard) else ""


def _lines(rule: Rule) -> Iterator[str]:
    is_alone = len(rule.families) == 1
    arity = {0: len(rule.root)} | {f.label: len(f.stride) for families in rule.families for f in families}
    yield f"root: {_label_text(0, list(map(str, rule.root)), is_alone)}"
    for label, families in enumerate(rule.families):
        parent = _label_text(label, list(_LETTERS[: arity[label]]), is_alone)
        children = [_family_text(family, is_alone) + _guard_text(family.guard) for family in families]
        # A label without children still gets its line.
        for text in children or [f"0 * {parent}"]:
            yield f"{parent} -> {text}"
