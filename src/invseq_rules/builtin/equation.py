"""The rule `equation`: functional equations among generating functions that are found by enumeration.

patterns: 10
equation:
  series: {C(x): {constant: 1}}
  value: C(x) = 1 + x C(x)^2
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.nodes import Node
from invseq_rules.core.results import Verdict
from invseq_rules.core.typography import plain
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.depth import each_size
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.spec.fields import SET
from invseq_rules.spec.schema import TEXT

if TYPE_CHECKING:
    from invseq_rules.language.recurrences.functional import Enumerated

_SIGNATURE = re.compile(r"({0})\(({0}(?:[,;]{0})*)\)".format("[A-Za-z][A-Za-z0-9_]*"))


def _read_series(signature: str, node: Node, claim: Claim) -> tuple[str, "Enumerated"]:
    from invseq_rules.language.recurrences.functional import Enumerated

    if not (match := _SIGNATURE.fullmatch("".join(plain(signature).split()))):
        raise InputError(f"'{shorten(signature)}' does not name a series; write it as F(x) or F(x;u,v)")
    parameters = tuple(re.split("[,;]", match[2]))
    by = dict(node["by"].items()) if "by" in node else {}
    sizes = [parameter for parameter in parameters if parameter not in by]
    if len(sizes) != 1 or sorted([*by, *sizes]) != sorted(parameters):
        raise InputError(f"'by' must give a statistic for each variable of {shorten(signature)} except one")
    objects = claim.read_set(node.get("over"))
    statistics = [objects.statistic(by[each]) for each in parameters if each in by]
    claim.warn(*(warning for statistic in statistics for warning in statistic.warnings))
    levels = [Counter(cells.values()) for _, cells in each_size(claim, partial(objects.indices, statistics))]
    if any(exponent < 0 for level in levels for exponents in level for exponent in exponents):
        raise InputError(f"a statistic of {shorten(signature)} is negative, so it cannot be an exponent")
    constant = Counter({(0,) * len(by): node["constant"].data if "constant" in node else 0})
    readings = tuple(statistic.reading for statistic in statistics)
    return match[1], Enumerated(parameters, sizes[0], (constant, *levels), objects.reading, readings)


def _check(claim: Claim) -> Iterator[Verdict]:
    from invseq_rules.language.recurrences.functional import Equations

    series: dict[str, Enumerated] = {}
    for signature, node in claim["series"].items():
        with node.located():
            name, enumerated = _read_series(signature, node, claim)
            if series.setdefault(name, enumerated) is not enumerated:
                raise InputError(f"the name '{shorten(name)}' is in use already; choose another")
    with claim["series"].located():
        equations = Equations(series, Budget(memory=claim.settings.memory), scale=claim.depth(2))
    for node in claim.value:
        with node.located():
            yield equations.judge(node.text)
    claim.warn(*(f"the series {name} occurs in no equation" for name in sorted(equations.unused)))


_SERIES = {
    "type": "object",
    "properties": {
        "over": SET,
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
    register("equation", Rule(_check, _EQUATION, shorthand="value"))
