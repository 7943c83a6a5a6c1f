"""The claim that a rule is given, and what the claims of one spec share."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from invseq_rules.core import limits
from invseq_rules.core.budget import MEGABYTE, Budget
from invseq_rules.core.errors import InputError, InvseqError
from invseq_rules.core.integers import read_integer
from invseq_rules.core.nodes import Node
from invseq_rules.core.patterns import Basis
from invseq_rules.core.results import Verdict
from invseq_rules.core.typography import plain
from invseq_rules.counting.census import Census
from invseq_rules.engine.av import Av
from invseq_rules.engine.comparison import Claimed, compare
from invseq_rules.engine.loading import load_registry
from invseq_rules.engine.offsets import offset_hint
from invseq_rules.engine.plugin_files import PluginFile
from invseq_rules.engine.settings import Settings
from invseq_rules.objects.sets import Listings, ObjectSet, read_set
from invseq_rules.spec.fields import MAX_SHIFT
from invseq_rules.spec.model import Member, WrittenClaim

if TYPE_CHECKING:
    from invseq_rules.language.formulas import Formula
    from invseq_rules.language.shapes import Shape


@dataclass
class Context:
    """What the claims of one spec share. It ends with the spec, and so do the counts that it keeps."""

    plugins: tuple[PluginFile, ...]
    settings: Settings
    gathered: Mapping[WrittenClaim, object]
    faults: dict[str, str] = field(default_factory=dict)
    censuses: dict[Basis, Census] = field(default_factory=dict)
    listings: Listings = field(default_factory=dict)
    verdicts: dict[tuple[WrittenClaim, Basis], list[Verdict | InvseqError]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.registry = load_registry(self.plugins)

    def census(self, basis: Basis) -> Census:
        """The counts of a class, which are made once for all its claims."""
        if basis not in self.censuses:
            generator, memory = self.settings.generator, self.settings.memory
            self.censuses[basis] = Census(
                self.registry.generators, basis, generator, memory, self.faults, shortcuts=False
            )
        return self.censuses[basis]


class Claim:
    """One claim about one class. `claim["field"]` is a field as a `Node`, and `av` is the class."""

    def __init__(self, statement: WrittenClaim, member: Member, context: Context) -> None:
        self._statement = statement
        self._member = member
        self._context = context
        self._generator: str | None = None
        self._warnings: list[str] = []
        self.key = statement.key
        self.line = statement.fields.line
        self.registry = context.registry
        self.settings = context.settings
        self.av = self.read_class(member.patterns)
        self.reading: str | None = None
        """The claim as the rule understood it. By default it is the text of the claim."""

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
    def shift(self) -> int:
        """The field `shift`, by which count(n) = a(n + shift); 0 if there is none."""
        node = self.get("shift") or Node("0", self.line)
        with node.located():
            if abs(shift := read_integer(plain(node.text).replace(" ", ""))) > MAX_SHIFT:
                raise InputError(f"the shift is past the limit of {MAX_SHIFT:,}")
        return shift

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

    def warn(self, *texts: str) -> None:
        """Tell of another meaning that the claim could have, or of a part of it that has no effect."""
        self._warnings += texts

    def read_class(self, node: Node) -> Av:
        """The class whose patterns `node` gives."""
        return Av(
            self.registry.read_basis(node),
            generator=self.settings.generator,
            memory=-(-self.settings.memory // MEGABYTE),
            plugins=self._context.plugins,
        )

    def read_formula(
        self, node: Node, variables: Collection[str] = ("n",), *, condition: bool = False
    ) -> "Formula":
        """The formula in `node`, or the condition. Its `value({"n": 5})` is exact."""
        from invseq_rules.language.formulas import read_condition, read_formula

        read = read_condition if condition else read_formula
        work = None if self.settings.terms or self.settings.depth else limits.FORMULA_WORK
        with node.located():
            formula = read(node.text, variables, Budget(work, self.settings.memory))
        self.warn(*formula.warnings)
        return formula

    def read_shape(self, node: Node) -> "Shape":
        """The shape in `node`. Its `fits(e)` tests a sequence."""
        from invseq_rules.counting.masks.idle import idle_parts
        from invseq_rules.language.shapes import read_shape

        with node.located():
            shape = read_shape(node.text)
        self.warn(*shape.warnings, *idle_parts(shape, max(self.depth(0), limits.SET_DEPTH)))
        return shape

    def read_set(self, node: Node | None = None) -> ObjectSet:
        """The set in `node`, or with none the class. Its `members(n, budget)` lists it."""
        budget = self.budget(limits.FORMULA_WORK)
        found = read_set(node or Node({}, self.line), self.av.basis, self.registry, budget)
        found.listings = self._context.listings
        self.warn(*(warning for test in found.tests for warning in test.warnings))
        return found

    def counts(self, wanted: int | None = None, av: Av | Basis | None = None) -> list[int]:
        """The counts of the class, or of `av`, from n = 0.

        They go as far as the user asked, or else as far as the budget of work allows. `wanted` is the
        last n that the rule has a use for. The list may be shorter, so read the range off its length.
        """
        census = self._context.census(av if isinstance(av, Basis) else (av or self.av).basis)
        if (terms := self.settings.terms) is not None:
            counts = census.counts(terms if wanted is None else min(terms, wanted))
        else:
            last = limits.TERMS if wanted is None else wanted
            counts = census.within(last, limits.COUNTING_WORK, limits.TERMS)
        if census.basis == self.av.basis:
            self._generator = census.generator
        return counts

    def compare(
        self, values: Claimed, says: str = "", message: str = "", *, counts: Sequence[int] | None = None
    ) -> Verdict:
        """The verdict on pairs (n, value) against the class's counts. They may go on for ever.

        `says` opens the message of a refutation, and `message` is that of a pass.
        """
        return compare(
            values, self.counts() if counts is None else counts, says or f"{self.key} gives", message
        )

    def depth(self, default: int) -> int:
        """How far to enumerate objects: as far as the user asked, or else `default`."""
        return self.settings.depth or default

    def budget(self, work: int) -> Budget:
        """A budget of `work`. If the user asked for a depth, only memory limits it."""
        return Budget(None if self.settings.depth else work, self.settings.memory)

    def verdicts(self) -> Iterator[Verdict]:
        """The verdicts of the claim's rule, which runs once however often they are asked for."""
        key, known = (self._statement, self.av.basis), self._context.verdicts
        if key not in known:
            found: list[Verdict | InvseqError] = []
            try:
                found.extend(self._run())
            except InvseqError as error:
                found.append(type(error)(str(error), error.line))  # its traceback would keep the work alive
            known[key] = [each if isinstance(each, InvseqError) else self._explained(each) for each in found]
        for each in known[key]:
            if isinstance(each, InvseqError):
                raise each
            yield each

    def _run(self) -> Iterator[Verdict]:
        """Run the rule, and hold it to its contract."""
        culprit, silent = self.registry.rules.culprit(self.key), True
        if self.key in self.registry.rules.contested:
            self.warn(self.registry.rules.contest(self.key))
        with self._statement.fields.located(), culprit.blamed():
            answer = self.registry.rules[self.key].check(self)
            for verdict in answer if isinstance(answer, Iterable) else [answer]:
                if not isinstance(verdict, Verdict):
                    raise culprit.fault(f"returned {type(verdict).__name__}, not a Verdict")
                if verdict.status == "pass" and (verdict.checked_to or 0) < 1:
                    verdict = replace(verdict, status="skip", checked_to=None, message="nothing was compared")
                silent = False
                yield replace(
                    verdict,
                    generator=self._generator if verdict.generator is None else verdict.generator or None,
                    proved=verdict.proved and verdict.status == "pass",
                    reading=verdict.reading or self.reading,
                )
            if silent:
                raise culprit.fault("gave no verdict")

    def _explained(self, verdict: Verdict) -> Verdict:
        """`verdict` with how the claim was written and read, and with the offset that would mend it."""
        written = self._statement.written
        hint = offset_hint(verdict, self._statement, self.registry.rules[self.key].schema, self._tried_with)
        return replace(
            verdict,
            message=verdict.message + hint,
            written=verdict.written or f"{self.key}: {written}",
            reading=verdict.reading or written,
            warnings=tuple(dict.fromkeys([*self._statement.warnings, *self._warnings, *verdict.warnings])),
        )

    def _tried_with(self, fields: Node) -> Iterator[Verdict]:
        """The finite verdicts of the same claim with other `fields`."""
        statement, context = replace(self._statement, fields=fields), self._context
        gathered = {statement: context.gathered.get(self._statement)}
        context = replace(context, settings=replace(self.settings, proofs=False), gathered=gathered)
        return Claim(statement, self._member, context)._run()
