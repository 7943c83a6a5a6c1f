"""The rule `bijection`: a map is defined on one set, and matches it with another."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from invseq_rules.builtin.objects.depth import FROM_SCHEMA, MAX_WORK, conclude, first_size, sweep
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach, shorten
from invseq_rules.core.results import Verdict
from invseq_rules.core.typography import plain
from invseq_rules.engine.rules import Claim, Rule
from invseq_rules.objects.maps import Map, Undefined, image_text, is_of_kind
from invseq_rules.objects.sets import SET_SCHEMA, read_set, tabulate
from invseq_rules.objects.statistics import Statistic, Value, value_text
from invseq_rules.spec.nodes import Node
from invseq_rules.spec.schema import TEXT

MAX_EXAMPLES = 100
MAX_PRESERVED = 20


def _sides(node: Node) -> list[str]:
    """The text before and after the arrow of `node`, or its whole text if it has none."""
    sides = [side.strip() for side in plain(node.text).replace("↦", "->").split("->")]
    if len(sides) > 2:
        raise InputError(f"'{shorten(node.text)}' has more than one arrow", node.line)
    return sides


class _Correspondence:
    """A `bijection` claim, read. Each `*_failure` method gives a refutation, or None."""

    def __init__(self, claim: Claim) -> None:
        if "domain" not in claim and "codomain" not in claim:
            raise InputError("a bijection needs a 'domain' or a 'codomain'; the one left out is the class")
        self.domain = read_set(claim.get("domain"), claim)
        self.codomain = read_set(claim.get("codomain"), claim)
        with claim["map"].located():
            self.map = Map(claim.registry, claim["map"].text)
            self.map.require_kind(self.domain)
        self.inverse: Map | None = None
        if node := claim.get("inverse"):
            with node.located():
                self.inverse = Map(claim.registry, node.text)
                self.inverse.require_kind(self.codomain)
        self.fibre: Statistic | None = None
        if node := claim.get("fibre"):
            with node.located():
                self.fibre = self.codomain.statistic(node.text)
        self.before: list[Statistic] = []
        self.after: list[Statistic] = []
        for node in claim.get("preserves") or ():
            with node.located():
                self.before.append(self.domain.statistic(_sides(node)[0]))
                self.after.append(self.codomain.statistic(_sides(node)[-1]))
        self.examples = sorted(
            self._read_examples(claim), key=lambda pair: (self.domain.index(pair[0]), pair)
        )
        self.anything_found = False
        self.anything_moved = False

    def _read_examples(self, claim: Claim) -> Iterator[tuple[Any, Any]]:
        for node in claim.get("examples") or ():
            with node.located():
                if len(sides := _sides(node)) < 2:
                    raise InputError(
                        f"write the example '{shorten(node.text)}' as 0003 -> 002; "
                        "inside [ ], quote one that has commas"
                    )
                yield self.domain.read(sides[0]), self.codomain.read(sides[1])

    def _refuted(self, n: int, x: Any, what: str, **fields: object) -> Verdict:
        message = f"{self.map.name} {what}"
        return Verdict.refuted(n, message, witness=self.domain.witness(x), **fields)

    def _sends(self, x: Any, y: Any) -> str:
        image = shorten(image_text(y, self.codomain), 200) or "the empty object"
        return f"{self.domain.mention(x)} goes to {image}"

    def example_failure(self, x: Any, printed: Any, budget: Budget) -> Verdict | None:
        """An example may be far larger than what is enumerated, so membership is tested by definition."""
        n = self.domain.index(x)
        problem = "does not fit an example"
        if reason := self.domain.objection(x, n, budget):
            problem += f": {self.domain.mention(x)} is not in {self.domain}: it {reason}"
            return self._refuted(n, x, problem, checked_to=0)
        try:
            y = self.map(x)
        except Undefined as error:
            return self._refuted(n, x, f"is not defined at {self.domain.mention(x)}: {error}", checked_to=0)
        if y != printed:
            claimed, actual = self.codomain.show(printed), image_text(y, self.codomain)
            problem += f": {self._sends(x, y)}, not to {claimed}"
            return self._refuted(n, x, problem, checked_to=0, claimed=claimed, actual=actual)
        if self.codomain.objection(y, n, budget):
            return self._refuted(n, x, self._leaves(x, y, n), checked_to=0)
        return None

    def _leaves(self, x: Any, y: Any, n: int) -> str:
        reason = None
        with suppress(OutOfReach):  # the refutation stands even if its reason is too costly to find
            if is_of_kind(y, self.codomain):
                reason = self.codomain.objection(y, n, Budget(MAX_WORK))
        return f"leaves {self.codomain}: {self._sends(x, y)}, which {reason or 'is not one of these objects'}"

    def failure(self, n: int, budget: Budget) -> Verdict | None:
        """The first member of the domain at which something fails, or else the first that is missed."""
        sources, targets = self.domain.members(n, budget), self.codomain.members(n, budget)
        self.anything_found |= bool(sources)
        before = tabulate(self.before, sources, n, budget)
        after = dict(zip(targets, tabulate(self.after, targets, n, budget), strict=True))
        first_preimage: dict[Any, Any] = {}
        hits: Counter[Any] = Counter()
        for x, values in zip(sources, before, strict=True):
            budget.spend(n)
            try:
                y = self.map(x)
            except Undefined as error:
                return self._refuted(n, x, f"is not defined at {self.domain.mention(x)}: {error}")
            if y not in after:
                return self._refuted(n, x, self._leaves(x, y, n))
            if first_preimage.setdefault(y, x) is not x and not self.fibre:
                earlier = self.domain.mention(first_preimage[y])
                return self._refuted(n, x, f"is not one-to-one: {self._sends(x, y)}, and so does {earlier}")
            if values != after[y]:
                return self._refuted(n, x, self._changes(x, y, values, after[y]))
            if self.inverse and (problem := self._not_undone(self.inverse, x, y)):
                return self._refuted(n, x, problem)
            hits[y] += 1
            self.anything_moved |= x != y
        return self._cover_failure(n, targets, hits, budget)

    def _changes(self, x: Any, y: Any, before: tuple[Value, ...], after: tuple[Value, ...]) -> str:
        i = next(i for i, value in enumerate(before) if value != after[i])
        old, new = self.before[i].text, self.after[i].text
        aim = f"preserve {old}" if old == new else f"send {old} to {new}"
        values = f"{value_text(before[i])} to {value_text(after[i])}"
        return f"does not {aim}: {self._sends(x, y)}, and the value {values}"

    def _not_undone(self, inverse: Map, x: Any, y: Any) -> str | None:
        try:
            if (back := inverse(y)) == x:
                return None
            outcome = f"and that to {shorten(image_text(back, self.domain), 200)}"
        except Undefined as error:
            outcome = f"where {inverse.name} is not defined: {error}"
        return f"is not undone by {inverse.name}: {self._sends(x, y)}, {outcome}"

    def _cover_failure(
        self, n: int, targets: list[Any], hits: Counter[Any], budget: Budget
    ) -> Verdict | None:
        sizes = self.fibre.values(targets, n, budget) if self.fibre else [1] * len(targets)
        for y, size in zip(targets, sizes, strict=True):
            if hits[y] != size:
                shown, witness = self.codomain.mention(y), self.codomain.witness(y)
                if self.fibre:
                    claimed = f"{self.fibre.text} is {value_text(size)}"
                    problem = f"has a fibre of size {hits[y]} over {shown}, but {claimed}"
                else:
                    problem = f"is not onto {self.codomain}: nothing goes to {shown}"
                return Verdict.refuted(n, f"{self.map.name} {problem}", witness=witness)
        return None


def _check_bijection(claim: Claim) -> Verdict:
    pair = _Correspondence(claim)
    budget = Budget(MAX_WORK)
    for x, printed in pair.examples:
        if failure := pair.example_failure(x, printed, budget):
            return failure
    reach = 0
    for n, failure in sweep(claim, pair.failure, first_size(claim)):
        if failure:
            return failure
        reach = n
    if pair.anything_found and not pair.anything_moved and pair.domain.restates(pair.codomain):
        return Verdict.skipped(f"{pair.map.name} moves no member of {pair.domain} up to n = {reach}")
    return conclude(reach, pair.anything_found, f"{pair.map.name} maps {pair.domain} onto {pair.codomain}")


BIJECTION = Rule(
    _check_bijection,
    {
        "description": "A map that matches two sets.",
        "type": "object",
        "properties": {
            "map": {"type": "string", "description": "The name of the map."},
            "domain": SET_SCHEMA,
            "codomain": SET_SCHEMA,
            "preserves": {
                "description": "Statistics, each as 'dist', 'zero -> blocks' or 'pattern 010'.",
                "type": ["string", "array"],
                "items": {"type": "string"},
                "maxItems": MAX_PRESERVED,
            },
            "inverse": {"type": "string", "description": "The name of a map that undoes it."},
            "fibre": {**TEXT, "description": "The number of preimages, as a statistic of the image."},
            "examples": {
                "description": "Objects with their images, each as '0003 -> 002'.",
                "type": ["string", "array"],
                "items": TEXT,
                "maxItems": MAX_EXAMPLES,
            },
            "from": FROM_SCHEMA,
        },
        "required": ["map"],
    },
    shorthand="map",
)
