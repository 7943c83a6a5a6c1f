"""Sets of objects as specs write them: a class or a family, perhaps restricted, perhaps of size n + c."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from itertools import compress, islice
from typing import Any

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, InvseqError, OutOfReach, PluginError, describe, shorten
from invseq_rules.core.objects import Family
from invseq_rules.core.patterns import Basis
from invseq_rules.core.sequences import Word
from invseq_rules.core.typography import plain
from invseq_rules.engine.registry import Registry
from invseq_rules.engine.rules import Claim
from invseq_rules.objects.sequences import InversionSequences
from invseq_rules.objects.statistics import Statistic, Value, read_statistic, read_test
from invseq_rules.spec.nodes import Node
from invseq_rules.spec.schema import PATTERNS, TEXT, Schema

MAX_TYPED_SIZE = 200
MAX_TYPED_CHARACTERS = 5000
MAX_FAMILY_PATTERNS = 100
_FORMULA_WORK = 1_000_000
_BATCH = 1000

SET_FIELDS: dict[str, Schema] = {
    "objects": {**TEXT, "description": "The name of a family. The default is inversion sequences."},
    "patterns": {**PATTERNS, "description": "The patterns that the objects avoid."},
    "where": {"type": "string", "description": "A condition on statistics and n."},
    "shape": {"type": "string", "description": "A shape that the sequences have."},
    "size": {"type": "string", "description": "The size of the objects, such as n+1."},
}
SET_SCHEMA: Schema = {
    "description": "Patterns, the name of a family, or a mapping that describes a set.",
    "type": ["string", "integer", "array", "object"],
    "items": TEXT,
    "properties": SET_FIELDS,
    "additionalProperties": False,
}


class ObjectSet:
    """For each n, the members of size n + `offset` of a family that meet every one of `tests`.

    `name` is the family's name in the registry, or None for inversion sequences. Calls to a plugin's
    family go through this class, which names the plugin if one raises.
    """

    def __init__(self, family: Family[Any], name: str | None, patterns: str, registry: Registry) -> None:
        self.family = family
        self.name = name
        self.registry = registry
        self.offset = 0
        self.tests: list[Statistic] = []
        self.formula_budget = Budget(_FORMULA_WORK)
        """Pays for the sums and long numbers of all the formulas about this set."""
        self._patterns = patterns

    def __str__(self) -> str:
        size = f"n{self.offset:+}" if self.offset else "n"
        if self.name is None:
            whole = (f"I_{{{size}}}" if self.offset else "I_n") + (self._patterns and f"({self._patterns})")
        else:
            whole = f"{self.name} of size {size}" + (self._patterns and f" avoiding {self._patterns}")
        return " with ".join([whole, *(shorten(test.text) for test in self.tests)])

    def restates(self, other: "ObjectSet") -> bool:
        """Whether the two are described alike, so that comparing them checks nothing."""
        return self._description() == other._description()

    def _description(self) -> tuple[object, ...]:
        return self.name, self._patterns, self.offset, ["".join(test.text.split()) for test in self.tests]

    @property
    def whole_class(self) -> Basis | None:
        """The basis, if the set is just a class of inversion sequences."""
        plain_class = not self.offset and not self.tests
        return self.family.basis if isinstance(self.family, InversionSequences) and plain_class else None

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Turn an exception raised inside into a `PluginError` about the family, or about its patterns."""
        try:
            with self.registry.objects.blamed(self.name) if self.name else nullcontext():
                yield
        except InvseqError:
            raise
        except Exception as error:
            raise PluginError(f"a pattern of {self} raised {describe(error)}") from error

    def members(self, n: int, budget: Budget) -> list[Any]:
        """The members for `n`, in increasing order."""
        size = n + self.offset
        found: list[Any] = []
        with self.blamed():
            coming = iter(self.family.of_size(size, budget) if size >= 0 else ())
            while batch := list(islice(coming, _BATCH)):
                budget.spend(len(batch) * (2 + size // 4))
                found += batch
            found.sort()
            if self.name and len(set(found)) < len(found):
                raise self.registry.objects.fault(self.name, f"lists an object of size {size} twice")
        for test in self.tests:
            found = list(compress(found, test.values(found, n, budget)))
        return found

    def statistic(self, text: str) -> Statistic:
        """A statistic of these objects: a name, a formula in such names and n, or `pattern P`."""
        return read_statistic(text, self)

    def distribution(
        self, statistics: Sequence[Statistic], n: int, budget: Budget
    ) -> Counter[tuple[Value, ...]]:
        """How many members for `n` have each tuple of values of `statistics`."""
        found = self.members(n, budget)
        return Counter(tabulate(statistics, found, n, budget))

    def read(self, text: str) -> Any:
        """The object that `text` spells. It need not be a member."""
        if len(text) > MAX_TYPED_CHARACTERS:
            raise InputError(
                f"an object of {len(text):,} characters is past the limit of {MAX_TYPED_CHARACTERS:,}"
            )
        with self.blamed():
            typed = self.family.read(plain(text).strip())
            if (size := self.family.size(typed)) > MAX_TYPED_SIZE:
                raise InputError(f"an object of size {size:,} is past the limit of {MAX_TYPED_SIZE}")
        return typed

    def show(self, member: Any) -> str:
        """`member` as it is printed."""
        with self.blamed():
            return self.family.show(member)

    def mention(self, member: Any) -> str:
        """`member` for a message."""
        return self.show(member) or "the empty object"

    def witness(self, member: Any) -> Word | str:
        """`member` as the witness of a verdict."""
        return self.show(member) if self.name else tuple(member)

    def index(self, member: Any) -> int:
        """The n for which an object of the size of `member` is listed."""
        with self.blamed():
            return self.family.size(member) - self.offset

    def objection(self, candidate: Any, n: int, budget: Budget) -> str | None:
        """Why `candidate` is not among the members for `n`, as a clause; None if it is."""
        if (own := self.index(candidate)) != n:
            return f"has size {own + self.offset}, not {n + self.offset}"
        try:
            with self.blamed():
                if reason := self.family.objection(candidate, budget):
                    return reason
        except OutOfReach:
            shown = shorten(self.show(candidate))
            raise OutOfReach(f"{shown} is too large to be tested for membership of {self}") from None
        failed = (test for test in self.tests if not test.values([candidate], n, budget)[0])
        return next((f"does not satisfy {shorten(test.text)}" for test in failed), None)


def tabulate(
    statistics: Sequence[Statistic], members: Sequence[Any], n: int, budget: Budget
) -> list[tuple[Value, ...]]:
    """The tuple of values of `statistics` for each of `members`."""
    columns = [statistic.values(members, n, budget) for statistic in statistics]
    return list(zip(*columns, strict=True)) if columns else [()] * len(members)


def class_set(basis: Basis, registry: Registry) -> ObjectSet:
    """The inversion sequences that avoid `basis`."""
    patterns = str(basis)[1:-1] if len(basis) <= 1 and str(basis).startswith("(") else str(basis)
    return ObjectSet(InversionSequences(basis, registry), None, patterns, registry)


def read_set(node: Node | None, claim: Claim) -> ObjectSet:
    """The set that `node` describes. Without objects or patterns, it starts from the claim's class."""
    return build_set(node or Node({}, claim.line), claim.av.basis, claim.registry)


def declared_set(description: str | Mapping[str, str], registry: Registry) -> ObjectSet:
    """The set that a plugin describes in the notation of specs."""
    if isinstance(description, str):
        return build_set(Node(description, 0), Basis([]), registry)
    return build_set(Node({key: Node(text, 0) for key, text in description.items()}, 0), Basis([]), registry)


def build_set(node: Node, default: Basis, registry: Registry) -> ObjectSet:
    """The set that `node` describes, starting from the class `default` if it names no other."""
    named = node.get("objects") if node.is_mapping else node
    patterns = node.get("patterns")
    if named and not patterns and not re.fullmatch(r"[^\W\d][\w -]*", named.text):
        named, patterns = None, named
    if named:
        found = _family_set(named, patterns, registry)
    elif patterns:
        with patterns.located():
            found = class_set(registry.read_basis(() if patterns.content == () else patterns.text), registry)
    else:
        found = class_set(default, registry)
    if size := node.get("size"):
        if not (match := re.fullmatch(r"n([+-][0-9]{1,2})?", plain(size.text).replace(" ", ""))):
            raise InputError(
                f"a size is n, n+c or n-c with c below 100, not '{shorten(size.text)}'", size.line
            )
        found.offset = int(match[1] or 0)
    readers: dict[str, Callable[[str, ObjectSet], Statistic]] = {"where": read_test, "shape": _read_shape}
    for key, reader in readers.items():
        if field := node.get(key):
            with field.located():
                found.tests.append(reader(field.text, found))
    return found


def _family_set(named: Node, patterns: Node | None, registry: Registry) -> ObjectSet:
    with named.located():
        family = registry.objects[named.text]
    texts: list[str] = []
    if patterns:
        # Commas and spaces separate patterns, except inside a pattern's own parentheses.
        body = re.sub(r"^\((.*)\)$", r"\1", plain(patterns.text).strip())
        texts = sorted(set(re.findall(r"(?:\([^()]*\)|[^\s,])+", body)))
        with patterns.located(), registry.objects.blamed(named.text):
            if len(texts) > MAX_FAMILY_PATTERNS:
                raise InputError(f"{len(texts):,} patterns are past the limit of {MAX_FAMILY_PATTERNS}")
            family = family.avoiding(texts) if texts else family
    return ObjectSet(family, named.text, ",".join(texts), registry)


def _read_shape(text: str, owner: ObjectSet) -> Statistic:
    from invseq_rules.language.shapes import read_shape

    if owner.name:
        raise InputError(f"a shape describes inversion sequences, not {owner.name}; use 'where'")
    shape = read_shape(text)

    def values(members: Sequence[Word], _n: int, budget: Budget) -> list[Value]:
        return [shape.fits(e, budget) for e in members]

    return Statistic(text, values)
