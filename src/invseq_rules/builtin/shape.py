"""The rule `shape`: the members are exactly the sequences of a shape.

patterns: 021
shape: the positive entries weakly increase
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.patterns import Basis
from invseq_rules.core.results import Verdict
from invseq_rules.core.sequences import Word
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.engine.sets import compare_sets, occurrence, prove_sets, quoted, unconfirmed

if TYPE_CHECKING:
    from invseq_rules.language.shapes import Shape


def _check(claim: Claim) -> Iterator[Verdict]:
    from invseq_rules.counting.masks.shapes import fitting
    from invseq_rules.engine.shape_counts import compare_shape_counts, count_shape

    shape = claim.read_shape(claim.value)
    claim.reading = shape.reading
    sizes: list[int] = []

    def masks(n: int, budget: Budget) -> Iterator[int]:
        size = 0
        for mask in fitting(shape, n, budget):
            size += mask.bit_count()
            yield mask
        sizes.append(size)

    refute = partial(_refute, shape, claim.av.basis)
    finite = compare_sets(claim, masks, refute)
    verdict = replace(prove_sets(claim, finite, claim.value.text, refute), generator="")
    depth = len(sizes) if finite.status == "pass" else claim.depth(limits.SET_DEPTH)
    # A count that contradicts the proof is an error, which takes the place of both verdicts.
    try:
        counted = compare_shape_counts(claim, count_shape(claim, shape, sizes, depth), verdict.proved)
    except OutOfReach:
        yield verdict
        raise
    yield from (verdict, counted)


def _refute(shape: "Shape", basis: Basis, e: Word) -> Verdict:
    found = occurrence(basis, e)
    if shape.fits(e, Budget()) == (found is None):
        raise unconfirmed(e)
    if found is None:
        message = f"shape admits too little: {quoted(e)} avoids {basis} but does not fit it"
        return Verdict.refuted(len(e), message, witness=e)
    message = f"shape admits too much: {quoted(e)} fits it but {found}"
    return Verdict.refuted(len(e), message, witness=e, positions=found.positions)


_SCHEMA = {"type": "string", "description": "The members are exactly the sequences of this shape."}


@hookimpl
def register_rules(register: Register) -> None:
    register("shape", Rule(_check, _SCHEMA))
