"""The rules `formula`, `gf` and `equation`. Their mathematics is imported when a claim needs it."""

from collections.abc import Iterator
from fractions import Fraction

from invseq_rules.builtin.counts import MAX_START
from invseq_rules.core.results import Verdict
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Claim, Rule
from invseq_rules.objects.sets import SET_SCHEMA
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


def _check_equation(claim: Claim) -> Iterator[Verdict]:
    from invseq_rules.builtin.formulas.equations import check_equation

    return check_equation(claim)


_FORMULA = {
    "description": "The count as a formula in n.",
    "type": "object",
    "properties": {"value": TEXT, "from": {"type": "integer", "minimum": 0, "maximum": MAX_START}},
    "required": ["value"],
}
_GF = {**TEXT, "description": "The ordinary generating function in x, or an equation in x and F for it."}
_SERIES = {
    "type": "object",
    "properties": {
        "over": SET_SCHEMA,
        "by": {
            "description": "The statistic that each variable marks. The one left over marks the size.",
            "type": "object",
            "additionalProperties": TEXT,
        },
        "constant": {"type": "integer", "description": "The constant term, which is otherwise 0."},
    },
    "additionalProperties": False,
}
_EQUATION = {
    "description": "Functional equations among generating functions that are found by enumeration.",
    "type": "object",
    "properties": {
        "value": {"type": ["string", "array"], "items": {"type": "string"}, "minItems": 1},
        "series": {"type": "object", "additionalProperties": _SERIES, "minProperties": 1, "maxProperties": 8},
    },
    "required": ["value", "series"],
}


@hookimpl
def register_rules(register: Register) -> None:
    register("formula", Rule(_check_formula, _FORMULA, shorthand="value"))
    register("gf", Rule(_check_gf, _GF))
    register("equation", Rule(_check_equation, _EQUATION, shorthand="value"))
