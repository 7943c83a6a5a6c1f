"""The rule `bijection`: a map is defined on one set, and matches it with another.

patterns: 011
bijection: {map: eta, codomain: partitions, preserves: zero -> blocks}
"""

from typing import Any

from invseq_rules.core import limits
from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.nodes import Node
from invseq_rules.core.results import Verdict
from invseq_rules.core.typography import plain
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.depth import conclude, each_size, first_size
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.objects.bijections import Correspondence
from invseq_rules.objects.maps import Map
from invseq_rules.objects.sets import ObjectSet
from invseq_rules.spec.fields import FIRST_SIZE, MAX_EXAMPLES, SET, claim_schema
from invseq_rules.spec.schema import TEXT

MAX_PRESERVED = 20


def _sides(node: Node) -> list[Node]:
    """What stands before and after the arrow of `node`, or all of it if it has none."""
    sides = [Node(side.strip(), node.line) for side in plain(node.text).replace("↦", "->").split("->")]
    if len(sides) > 2:
        raise InputError(f"'{shorten(node.text)}' has more than one arrow", node.line)
    return sides


def _read_map(claim: Claim, key: str, domain: ObjectSet) -> Map:
    with claim[key].located():
        found = Map(claim.registry, claim[key].text)
        found.require_kind(domain)
    return found


def _read_example(node: Node, pair: Correspondence) -> tuple[Any, Any]:
    with node.located():
        if len(sides := _sides(node)) < 2:
            form = "as 0003 -> 002; inside [ ], quote one that has commas"
            raise InputError(f"write the example '{shorten(node.text)}' {form}")
        return pair.domain.objects.read(sides[0].text), pair.codomain.objects.read(sides[1].text)


def _check(claim: Claim) -> Verdict:
    if "domain" not in claim and "codomain" not in claim:
        raise InputError("a bijection needs a 'domain' or a 'codomain'; the one left out is the class")
    domain, codomain = claim.read_set(claim.get("domain")), claim.read_set(claim.get("codomain"))
    preserved = [_sides(node) for node in claim.get("preserves") or ()]
    pair = Correspondence(
        _read_map(claim, "map", domain),
        domain,
        codomain,
        before=[domain.statistic(sides[0]) for sides in preserved],
        after=[codomain.statistic(sides[-1]) for sides in preserved],
        inverse=_read_map(claim, "inverse", codomain) if "inverse" in claim else None,
        fibre=codomain.statistic(claim["fibre"]) if "fibre" in claim else None,
    )
    claim.reading = f"for all n >= {first_size(claim)}: {pair.reading}"
    examples = [_read_example(node, pair) for node in claim.get("examples") or ()]
    budget, reach = claim.budget(limits.OBJECT_WORK), 0
    for x, printed in sorted(examples, key=lambda example: (domain.index(example[0]), example)):
        if failure := pair.example_failure(x, printed, budget):
            return failure
    for n, failure in each_size(claim, pair.failure, first_size(claim)):
        if failure:
            return failure
        reach = n
    if pair.anything_found and not pair.anything_moved and domain.restates(codomain):
        return Verdict.skipped(f"{pair.map.name} moves no member of {domain} up to n = {reach}")
    return conclude(reach, pair.anything_found, f"{pair.map.name} maps {domain} onto {codomain}")


_SCHEMA = claim_schema(
    "A map that matches two sets.",
    "map",
    map={"type": "string", "description": "The name of the map."},
    domain=SET,
    codomain=SET,
    preserves={
        "description": "Statistics, each as 'dist', 'zero -> blocks' or 'pattern 010'.",
        "type": ["string", "array"],
        "items": {"type": "string"},
        "maxItems": MAX_PRESERVED,
    },
    inverse={"type": "string", "description": "The name of a map that undoes it."},
    fibre={**TEXT, "description": "The number of preimages, as a statistic of the image."},
    examples={
        "description": "Objects with their images, each as '0003 -> 002'.",
        "type": ["string", "array"],
        "items": TEXT,
        "maxItems": MAX_EXAMPLES,
    },
    from_=FIRST_SIZE,
)


@hookimpl
def register_rules(register: Register) -> None:
    register("bijection", Rule(_check, _SCHEMA, shorthand="map"))
