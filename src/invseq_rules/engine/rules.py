"""A rule, and the claim that it is given to check."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InvseqError
from invseq_rules.core.patterns import Basis
from invseq_rules.core.results import Verdict
from invseq_rules.engine.av import Av, census_of, open_class
from invseq_rules.engine.registry import Registry
from invseq_rules.engine.settings import Settings
from invseq_rules.spec.model import Member, Statement
from invseq_rules.spec.nodes import Node
from invseq_rules.spec.schema import Schema

DEFAULT_TERMS = 40
COUNTING_WORK = 600_000
"""The work that a class's counts may take unless the user asks for a number of terms."""


@dataclass(frozen=True)
class Rule:
    """What checks the claims of one spec key.

    `check` takes a `Claim`, and returns a `Verdict` or yields several. `schema` is the JSON Schema of a
    claim. If it is that of an object, `shorthand` names the field that a bare value fills; any other
    schema describes the single field `value`. `gather(fields, folder, settings)` runs first, in the
    user's own process, to read what lies beside the spec; the claim has its result as `gathered`.
    """

    check: Callable[["Claim"], Verdict | Iterable[Verdict]]
    schema: Schema
    shorthand: str | None = None
    gather: Callable[[Node, Path | None, Settings], object] | None = None


@dataclass
class Context:
    """What the claims of one spec share. It ends with the spec, and so do the counts that it keeps."""

    registry: Registry
    settings: Settings
    gathered: Mapping[Statement, object] = field(default_factory=dict)
    _classes: dict[Basis, Av] = field(default_factory=dict)

    def read_class(self, node: Node) -> Av:
        patterns = () if node.content == () else node.text
        with node.located():
            av = open_class(self.registry, patterns, self.settings.generator, self.settings.memory)
        return self._classes.setdefault(av.basis, av)


class Claim:
    """One claim about one class. `claim["field"]` is a field as a `Node`, and `av` is the class."""

    def __init__(self, statement: Statement, member: Member, context: Context) -> None:
        self._statement = statement
        self._member = member
        self._context = context
        self._generator: str | None = None
        self.key = statement.key
        self.line = statement.fields.line
        self.av = context.read_class(member.patterns)
        self.registry = context.registry
        self.settings = context.settings

    def __getitem__(self, name: str) -> Node:
        return self._statement.fields[name]

    def __contains__(self, name: str) -> bool:
        return name in self._statement.fields

    def get(self, name: str) -> Node | None:
        """The field `name`, or None if the claim lacks it."""
        return self._statement.fields.get(name)

    @property
    def value(self) -> Node:
        """The field that a bare value fills."""
        return self[self.registry.rules[self.key].shorthand or "value"]

    @property
    def gathered(self) -> object:
        """What the rule's `gather` returned for this claim."""
        found = self._context.gathered.get(self._statement)
        if isinstance(found, InvseqError):
            raise found
        return found

    @property
    def inner(self) -> list["Claim"]:
        """The claims that this one holds, about the same class."""
        return [Claim(inner, self._member, self._context) for inner in self._statement.inner]

    def siblings(self, key: str) -> list["Claim"]:
        """The spec's claims under `key` about the same class."""
        statements = self._member.statements
        return [Claim(other, self._member, self._context) for other in statements if other.key == key]

    def read_class(self, node: Node) -> Av:
        """The class whose patterns `node` gives."""
        return self._context.read_class(node)

    def counts(self, wanted: int | None = None, av: Av | None = None) -> list[int]:
        """The counts of the class, or of `av`, from n = 0.

        They go as far as the user asked, or else as far as the budget of work allows. `wanted` is the
        last n that the rule has a use for. The list may be shorter, so read the range off its length.
        """
        census = census_of(av or self.av)
        if (terms := self.settings.terms) is not None:
            counts = census.counts(terms if wanted is None else min(terms, wanted))
        else:
            counts = census.within(DEFAULT_TERMS if wanted is None else wanted, COUNTING_WORK, DEFAULT_TERMS)
        if av is None or av == self.av:
            self._generator = census.generator
        return counts

    def depth(self, default: int) -> int:
        """How far to enumerate objects: as far as the user asked, or else `default`."""
        return self.settings.depth or default

    def budget(self, work: int) -> Budget:
        """A budget of `work`. If the user asked for a depth, only memory limits it."""
        return Budget(None if self.settings.depth else work, self.settings.memory)

    def verdicts(self) -> Iterator[Verdict]:
        """Run the claim's rule, and hold it to its contract."""
        rules = self.registry.rules
        rule, silent = rules[self.key], True
        with self._statement.fields.located(), rules.blamed(self.key):
            answer = rule.check(self)
            for verdict in answer if isinstance(answer, Iterable) else [answer]:
                if not isinstance(verdict, Verdict):
                    raise rules.fault(self.key, f"returned {type(verdict).__name__}, not a Verdict")
                if verdict.status == "pass" and (verdict.checked_to or 0) < 1:
                    verdict = replace(verdict, status="skip", checked_to=None, message="nothing was compared")
                silent = False
                yield replace(verdict, generator=verdict.generator or self._generator)
            if silent:
                raise rules.fault(self.key, "gave no verdict")
