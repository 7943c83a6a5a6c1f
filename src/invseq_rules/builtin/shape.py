"""The rule `shape`: the members are exactly the sequences of a shape."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import partial

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InvseqError, OutOfReach, shorten
from invseq_rules.core.integers import integer_text, number_text
from invseq_rules.core.patterns import Basis, containment
from invseq_rules.core.results import Verdict
from invseq_rules.core.sequences import Word, word_text
from invseq_rules.counting.masks.chains import alternatives, chain_counts
from invseq_rules.counting.masks.shapes import fitting
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.depth import first_size, within
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.engine.sets import compare_sets, unconfirmed
from invseq_rules.language.shapes import Shape

MAX_TERMS = 1000


def _check_shape(claim: Claim) -> Iterator[Verdict]:
    shape = claim.read_shape(claim.value)
    sizes: dict[int, int] = {}

    def masks(n: int, budget: Budget) -> Iterator[int]:
        size = 0
        for mask in fitting(shape, n, budget):
            size += mask.bit_count()
            yield mask
        sizes[n] = size

    verdict = compare_sets(claim, masks, partial(_shape_differs, shape, claim.av.basis))
    yield verdict
    depth = len(sizes) if verdict.status == "pass" else claim.depth(limits.SET_DEPTH)
    yield _compare_counts(claim, _shape_counts(claim, shape, sizes, depth))


def _shape_differs(shape: Shape, basis: Basis, e: Word) -> Verdict:
    pattern = basis.first_contained(e)
    if shape.fits(e, Budget()) == (pattern is None):
        raise unconfirmed(e)
    if pattern is None:
        message = f"shape admits too little: ({word_text(e)}) avoids {basis} but does not fit it"
        return Verdict.refuted(len(e), message, witness=e)
    message = f"shape admits too much: ({word_text(e)}) fits it but {containment(pattern, e)}"
    return Verdict.refuted(len(e), message, witness=e, positions=pattern.positions(e))


def _shape_counts(claim: Claim, shape: Shape, sizes: Mapping[int, int], depth: int) -> dict[int, int]:
    """How many sequences fit `shape`, from n = 1. Masks go to `depth`, and have given `sizes` already."""
    terms = claim.settings.terms
    if chains := alternatives(shape.statement):
        if (terms or 0) > MAX_TERMS:
            raise OutOfReach(f"chains are counted to n = {MAX_TERMS:,} at most")
        asked, budget = terms, Budget(None if terms else limits.SET_WORK, claim.settings.memory)
        counts = chain_counts(chains, terms or limits.CHAIN_TERMS, budget)
    else:
        asked, budget = claim.settings.depth, claim.budget(limits.SET_WORK)
        counts = (
            sizes[n] if n in sizes else sum(mask.bit_count() for mask in fitting(shape, n, budget))
            for n in range(1, min(depth, terms or depth) + 1)
        )
    found = {n: size for n, size in sizes.items() if n <= (terms or n)}
    try:
        for n, count in enumerate(counts, 1):
            found[n] = count
    except OutOfReach:
        if asked:
            raise
    return found


def _compare_counts(claim: Claim, counts: Mapping[int, int]) -> Verdict:
    if not counts:
        return Verdict.skipped("the shape takes too much work to count", check="shape-count")
    against, expected = "the formula", _formula_values(claim, max(counts))
    if not expected:
        against, expected = "the patterns", list(enumerate(claim.counts(max(counts))[1:], 1))
    for n, value in expected:
        if value != counts[n]:
            claimed, actual = integer_text(counts[n]), number_text(value)
            message = (
                f"the shape counts {shorten(claimed)} at n = {n}, against {shorten(actual)} from {against}"
            )
            return Verdict.refuted(n, message, claimed=claimed, actual=actual, check="shape-count")
    reach = max((n for n, _ in expected), default=0)
    return Verdict.holds(reach, f"counts like {against}", check="shape-count")


def _formula_values(claim: Claim, last: int) -> list[tuple[int, int | Fraction]]:
    """Each n from 1 to `last` with each value that the class's formulas give for it, in order."""
    values: list[tuple[int, int | Fraction]] = []
    for formula in claim.siblings("formula"):
        with suppress(InvseqError):  # the formula's own rule reports it
            read = formula.read_formula(formula.value)
            computed = ((n, read.value({"n": n})) for n in range(first_size(formula), last + 1))
            values += list(within(Budget(None if claim.settings.terms else limits.FORMULA_WORK), computed))
    return sorted((n, value) for n, value in values if n >= 1)


@hookimpl
def register_rules(register: Register) -> None:
    register(
        "shape",
        Rule(
            _check_shape,
            {"type": "string", "description": "The members are exactly the sequences of this shape."},
        ),
    )
