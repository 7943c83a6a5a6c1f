"""A plugin that uses every hook, and every documented member of a claim."""

import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import pairwise, product
from pathlib import Path

from invseq_rules import Bijection, Family, Generator, InputError, Pattern, Rule, Verdict, hookimpl


@dataclass(frozen=True)
class Step(Pattern):
    height: int
    persistent = True

    def __str__(self):
        return f"step:{self.height}"

    def occurs_in(self, e):
        return any(b - a >= self.height for a, b in pairwise(e))


class ByLastEntry(Generator):
    def accepts(self, basis):
        return len(basis) == 1 and basis.words is None and all(isinstance(each, Step) for each in basis)

    def counts(self, basis, n, budget):
        (step,) = basis
        yield 1
        ending_in = [1]
        for length in range(1, n + 1):
            yield sum(ending_in)
            budget.spend(length)
            ending_in = [sum(ending_in[max(value - step.height + 1, 0) :]) for value in range(length + 1)]


class Bits(Family):
    statistics = {"ones": sum}  # noqa: RUF012

    def of_size(self, n, budget):
        return product((0, 1), repeat=n)


def signature(text, initial, budget):
    coefficients, terms = [int(word) for word in text.split(",")], list(initial)
    yield from ({(): term} for term in terms)
    while True:
        budget.spend(len(coefficients))
        terms.append(sum(c * term for c, term in zip(coefficients, reversed(terms), strict=False)))
        yield {(): terms[-1]}


def check_ratio(claim):
    counts = claim.counts()
    for n in range(1, len(counts)):
        if counts[n] >= claim.value.data * counts[n - 1]:
            return Verdict.refuted(n, "too steep", claimed=claim.value.text, actual=str(counts[n]))
    return Verdict.holds(len(counts) - 1)


def gather_short(fields, folder, settings):
    assert (settings.terms, settings.depth, settings.generator, settings.online) == (None, None, None, False)
    assert settings.memory > fields["length"].data
    return int((folder / "short.txt").read_text())


def check_short(claim):
    n, other = claim["length"].data, claim.read_class(claim["other"])
    if claim.get("absent") is not None or "members" not in claim or claim["length"].line != claim.line:
        raise InputError("the fields are not as written")
    claim.budget(10).spend(claim.depth(3))
    found = {len(claim.av.of_length(n)), claim.counts(n)[n], claim.counts(n, av=other)[n], claim.gathered}
    same = found == {item.data for item in claim["members"]}
    yield Verdict.holds(n, "equal") if same else Verdict.refuted(n, "unequal")
    yield Verdict.refuted(1, "a witness", witness=(0,), positions=(1,), check=claim.key + "-witness")
    yield Verdict.skipped(claim.siblings("formula")[0].value.text, check="short-sibling")


@hookimpl
def register_notations(register):
    register("step", lambda text: Step(int(text[5:])) if re.fullmatch(r"step:[1-9]", text) else None)


@hookimpl
def register_generators(register):
    register("by-last-entry", ByLastEntry())


@hookimpl
def register_statistics(register):
    register("positives", lambda e: len(e) - e.count(0))


@hookimpl
def register_objects(register):
    register("bits", Bits())


@hookimpl
def register_evaluators(register):
    register("signature", signature)


@hookimpl
def register_bijections(register):
    register("support", Bijection(lambda e: [min(x, 1) for x in e[1:]], "011,012", "bits"))


@hookimpl
def register_rules(register):
    register("ratio_below", Rule(check_ratio, {"type": "integer"}))
    fields = {"length": {"type": "integer"}, "members": {}, "other": {}}
    register("short", Rule(check_short, {"type": "object", "properties": fields}, "length", gather_short))


@hookimpl
def register_executors(register):
    register("threads", lambda address, jobs: ThreadPoolExecutor(1))


@hookimpl
def register_specs(register):
    register("steps", Path(__file__).parent / "plugin_specs")
