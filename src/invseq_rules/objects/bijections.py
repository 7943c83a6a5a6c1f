"""Testing that a map matches one set with another."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach, shorten
from invseq_rules.core.results import Verdict
from invseq_rules.objects.maps import Map, Undefined
from invseq_rules.objects.sets import ObjectSet
from invseq_rules.objects.statistics import Statistic, Value, tabulate, value_text

_BATCH = 100


@dataclass
class Correspondence:
    """`map` from `domain` onto `codomain`, which takes each of `before` to that of `after`.

    Each `*failure` method gives a refutation, or None.
    """

    map: Map
    domain: ObjectSet
    codomain: ObjectSet
    before: Sequence[Statistic]
    after: Sequence[Statistic]
    inverse: Map | None
    fibre: Statistic | None
    anything_found: bool = False
    anything_moved: bool = False

    @property
    def reading(self) -> str:
        """What is claimed, in words."""
        how = f"with fibres of size {self.fibre.reading}" if self.fibre else "one-to-one"
        parts = [f"{self.map.name} maps {self.domain.reading} onto {self.codomain.reading}, {how}"]
        parts += [f"takes {a.reading} to {b.reading}" for a, b in zip(self.before, self.after, strict=True)]
        return "; ".join(parts + ([f"{self.inverse.name} undoes it"] if self.inverse else []))

    def _refuted(self, n: int, x: Any, what: str, **fields: object) -> Verdict:
        message = f"{self.map.name} {what}"
        return Verdict.refuted(n, message, witness=self.domain.objects.witness(x), **fields)

    def _sends(self, x: Any, y: Any) -> str:
        image = shorten(self.codomain.objects.image_text(y), 200) or "the empty object"
        return f"{self.domain.objects.mention(x)} goes to {image}"

    def example_failure(self, x: Any, printed: Any, budget: Budget) -> Verdict | None:
        """An example may be far larger than what is enumerated, so membership is tested by definition."""
        n = self.domain.index(x)
        problem = "does not fit an example"
        if reason := self.domain.objection(x, n, budget):
            problem += f": {self.domain.objects.mention(x)} is not in {self.domain}: it {reason}"
            return self._refuted(n, x, problem, checked_to=0)
        try:
            y = self.map(x)
        except Undefined as error:
            return self._refuted(
                n, x, f"is not defined at {self.domain.objects.mention(x)}: {error}", checked_to=0
            )
        if y != printed:
            claimed, actual = self.codomain.objects.show(printed), self.codomain.objects.image_text(y)
            problem += f": {self._sends(x, y)}, not to {claimed}"
            return self._refuted(n, x, problem, checked_to=0, claimed=claimed, actual=actual)
        if self.codomain.objection(y, n, budget):
            return self._refuted(n, x, self._leaves(x, y, n, budget), checked_to=0)
        return None

    def _leaves(self, x: Any, y: Any, n: int, budget: Budget) -> str:
        reason = None
        with suppress(OutOfReach):  # the refutation stands even if its reason is too costly to find
            if self.codomain.objects.is_of_kind(y):
                reason = self.codomain.objection(y, n, Budget(limits.OBJECT_WORK, budget.memory))
        return f"leaves {self.codomain}: {self._sends(x, y)}, which {reason or 'is not one of these objects'}"

    def failure(self, n: int, budget: Budget) -> Verdict | None:
        """The first member of the domain at which something fails, or else the first that is missed."""
        sources, targets = self.domain.members(n, budget), self.codomain.members(n, budget)
        self.anything_found |= bool(sources)
        before = tabulate(self.before, sources, n, budget)
        after = dict(zip(targets, tabulate(self.after, targets, n, budget), strict=True))
        first_preimage: dict[Any, Any] = {}
        images: list[Any] = []
        for start in range(0, len(sources), _BATCH):
            batch, cells = sources[start : start + _BATCH], before[start : start + _BATCH]
            budget.spend(n * len(batch))
            found = self.map.images(batch)
            if (
                found
                and list(map(after.get, found)) == cells
                and (self.fibre or len(set(found).difference(first_preimage)) == len(found))
                and (not self.inverse or self.inverse.images(found) == batch)
            ):
                first_preimage.update(zip(found, batch, strict=True))
                images += found
                continue
            for x, values in zip(batch, cells, strict=True):  # which one is at fault, and why?
                try:
                    y = self.map(x)
                except Undefined as error:
                    return self._refuted(n, x, f"is not defined at {self.domain.objects.mention(x)}: {error}")
                if (theirs := after.get(y)) is None:
                    return self._refuted(n, x, self._leaves(x, y, n, budget))
                if first_preimage.setdefault(y, x) is not x and not self.fibre:
                    earlier = self.domain.objects.mention(first_preimage[y])
                    return self._refuted(
                        n, x, f"is not one-to-one: {self._sends(x, y)}, and so does {earlier}"
                    )
                if values != theirs:
                    return self._refuted(n, x, self._changes(x, y, values, theirs))
                if self.inverse and (problem := self._not_undone(self.inverse, x, y)):
                    return self._refuted(n, x, problem)
                images.append(y)
        self.anything_moved |= images != sources
        if len(first_preimage) == len(targets) and not self.fibre:
            return None
        return self._cover_failure(n, targets, Counter(images), budget)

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
            outcome = f"and that to {shorten(self.domain.objects.image_text(back), 200)}"
        except Undefined as error:
            outcome = f"where {inverse.name} is not defined: {error}"
        return f"is not undone by {inverse.name}: {self._sends(x, y)}, {outcome}"

    def _cover_failure(
        self, n: int, targets: list[Any], hits: Counter[Any], budget: Budget
    ) -> Verdict | None:
        sizes = self.fibre.values(targets, n, budget) if self.fibre else [1] * len(targets)
        for y, size in zip(targets, sizes, strict=True):
            if hits[y] != size:
                shown, witness = self.codomain.objects.mention(y), self.codomain.objects.witness(y)
                if self.fibre:
                    claimed = f"{self.fibre.text} is {value_text(size)}"
                    problem = f"has a fibre of size {hits[y]} over {shown}, but {claimed}"
                else:
                    problem = f"is not onto {self.codomain}: nothing goes to {shown}"
                return Verdict.refuted(n, f"{self.map.name} {problem}", witness=witness)
        return None
