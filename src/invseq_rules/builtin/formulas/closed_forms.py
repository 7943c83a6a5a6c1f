"""The rule `formula`: the counts against a formula in n."""

from collections.abc import Iterator
from fractions import Fraction

from invseq_rules.builtin.formulas.comparison import differs, within
from invseq_rules.core.budget import Budget
from invseq_rules.core.results import Verdict
from invseq_rules.engine.rules import Claim
from invseq_rules.language.formulas import read_formula
from invseq_rules.language.formulas.numbers import MAX_WORK


def _start(claim: Claim) -> int:
    return int(claim["from"].data) if "from" in claim else 1


def values(claim: Claim, last: int) -> Iterator[tuple[int, int | Fraction]]:
    """Each n from the claim's start to `last`, with the formula's value, while the budget of work lasts."""
    budget = Budget(None if claim.settings.terms else MAX_WORK, claim.settings.memory)
    with claim.value.located():
        formula = read_formula(claim.value.text, ["n"], budget)
        yield from within(budget, ((n, formula.value({"n": n})) for n in range(_start(claim), last + 1)))


def check_formula(claim: Claim) -> Verdict:
    counts, reach = claim.counts(), None
    for n, value in values(claim, len(counts) - 1):
        if value != counts[n]:
            return differs(n, value, counts[n], "formula gives")
        reach = n
    if reach is None:
        start = _start(claim)
        return Verdict.skipped(
            f"the formula starts beyond the counts; ask for more with --terms {start + 10}"
        )
    return Verdict.holds(reach, f"from n = {claim['from'].text}" if "from" in claim else "")
