"""The rules `formula`, `gf` and `equation`. Their mathematics is imported when a claim needs it."""

from fractions import Fraction

from invseq_rules.builtin.counts import MAX_START
from invseq_rules.core.results import Verdict
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Claim, Rule
from invseq_rules.spec.schema import TEXT


def formula_values(claim: Claim, n: int) -> dict[int, int | Fraction]:
    """The values of a `formula` claim from its start to `n`, or as far as the budget of work allows."""
    from invseq_rules.builtin.formulas.closed_forms import values

    return dict(values(claim, n))


def _check_formula(claim: Claim) -> Verdict:
    from invseq_rules.builtin.formulas.closed_forms import check_formula

    return check_formula(claim)


def _check_gf(claim: Claim) -> Verdict:
    from invseq_rules.builtin.formulas.generating_functions import check_gf

    return check_gf(claim)


_FORMULA = {
    "description": "The count as a formula in n.",
    "type": "object",
    "properties": {"value": TEXT, "from": {"type": "integer", "minimum": 0, "maximum": MAX_START}},
    "required": ["value"],
}
_GF = {**TEXT, "description": "The ordinary generating function in x, or an equation in x and F for it."}


@hookimpl
def register_rules(register: Register) -> None:
    register("formula", Rule(_check_formula, _FORMULA, shorthand="value"))
    register("gf", Rule(_check_gf, _GF))
