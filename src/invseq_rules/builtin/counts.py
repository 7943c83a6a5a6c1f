"""The rules `terms` and `wilf`: the counts against a list, and against those of another class."""

import re
from collections.abc import Iterator, Mapping, Sequence

from invseq_rules.core.errors import InputError
from invseq_rules.core.integers import brief, integer_text, read_integer
from invseq_rules.core.results import Verdict
from invseq_rules.core.typography import plain
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Claim, Rule
from invseq_rules.spec.nodes import Node
from invseq_rules.spec.schema import PATTERNS, TEXT

MAX_START = 10_000


def first_difference(claimed: Mapping[int, int], counts: Sequence[int]) -> int | None:
    """The least n at which both have a value and the values differ."""
    return next((n for n, count in enumerate(counts) if claimed.get(n, count) != count), None)


def count_differs(n: int, claimed: int, count: int, says: str, hint: str = "") -> Verdict:
    """The verdict for a wrong count, as in `terms gives 21 at n = 5, but the count is 2`."""
    message = f"{says} {brief(claimed)} at n = {n}, but the count is {brief(count)}{hint}"
    return Verdict.refuted(n, message, claimed=integer_text(claimed), actual=integer_text(count))


def _read_terms(node: Node) -> list[int]:
    text = re.sub(r"[\s,]*(\.{2,}|\.)?\s*$", "", plain(node.text).strip().strip("{}()[]"))
    if not text:
        raise InputError("'terms' lists no term")
    words = re.split(r"\s*,\s*" if "," in text else r"\s+", text)
    if "" in words:
        raise InputError("a term is missing between two commas")
    return [read_integer(word) for word in words]


def _check_terms(claim: Claim) -> Iterator[Verdict]:
    start = claim["from"].data if "from" in claim else 1
    terms = _read_terms(claim.value)
    last = start + len(terms) - 1
    counts = claim.counts(last)
    reach = len(counts) - 1
    if (n := first_difference(dict(enumerate(terms, start)), counts)) is not None:
        from_zero = start == 1 and len(terms) > 3 and first_difference(dict(enumerate(terms)), counts) is None
        hint = "; the terms are right from n = 0, so drop the first" if from_zero else ""
        yield count_differs(n, terms[n - start], counts[n], "terms gives", hint)
        return
    if reach >= start:
        yield Verdict.holds(reach)
    if reach < last:
        unchecked = f"n = {max(reach + 1, start)} to {last}"
        yield Verdict.skipped(
            f"the terms for {unchecked} were not compared; ask for them with --terms {last}"
        )


def _check_wilf(claim: Claim) -> Verdict:
    other = claim.read_class(claim.value)
    if other == claim.av:
        raise InputError(f"'wilf' compares {other} with itself; name another class")
    ours, theirs = claim.counts(), claim.counts(av=other)
    if (n := first_difference(dict(enumerate(theirs)), ours)) is not None:
        return count_differs(n, theirs[n], ours[n], f"{claim.av} does not count like {other}, which has")
    return Verdict.holds(min(len(ours), len(theirs)) - 1, f"counts like {other}")


_TERMS = {
    "description": "The counts for n = 1, 2, ...",
    "type": "object",
    "properties": {
        "value": {"type": ["array", "string", "integer"], "items": TEXT},
        "from": {"type": "integer", "minimum": 0, "maximum": MAX_START},
    },
    "required": ["value"],
}


@hookimpl
def register_rules(register: Register) -> None:
    register("terms", Rule(_check_terms, _TERMS, shorthand="value"))
    register("wilf", Rule(_check_wilf, {**PATTERNS, "description": "Another class with the same counts."}))
