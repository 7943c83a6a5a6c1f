"""The rule `terms`: the counts against a list.

patterns: 021
terms: 1, 2, 6, 22, 90
"""

from collections.abc import Iterator

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.integers import brief
from invseq_rules.core.nodes import ONE_WORD
from invseq_rules.core.results import Verdict
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.depth import first_size
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.oeis.entries import read_terms
from invseq_rules.spec.fields import SHIFT, START, claim_schema
from invseq_rules.spec.schema import OFFSET, PART, TEXT


def _check(claim: Claim) -> Iterator[Verdict]:
    numbered = list(enumerate(read_terms(claim.value.one_text), first_size(claim) - claim.shift))
    terms = {n: term for n, term in numbered if n >= 1 or not claim.shift}
    if not terms:
        raise InputError("the shift leaves no term for n >= 1")
    first, last = min(terms), max(terms)
    claim.reading = (
        f"count({first}), ..., count({last}) = {shorten(', '.join(map(brief, terms.values())), 200)}"
    )
    counts = claim.counts(last)
    verdict = claim.compare(
        terms.items(),
        "",
        "the terms before n = 1 are not compared" * (len(numbered) > len(terms)),
        counts=counts,
    )
    if first < len(counts):
        yield verdict
    if verdict.status != "fail" and len(counts) <= last:
        unchecked = f"n = {max(len(counts), first)} to {last}"
        yield Verdict.skipped(
            f"the terms for {unchecked} were not compared; ask for them with --terms {last}"
        )


_SCHEMA = claim_schema(
    "The counts for n = 1, 2, ...",
    "value",
    value={"type": ["array", "string", "integer"], "items": TEXT, PART: ONE_WORD},
    from_={**START, OFFSET: 1},
    shift=SHIFT,
)


@hookimpl
def register_rules(register: Register) -> None:
    register("terms", Rule(_check, _SCHEMA, shorthand="value"))
