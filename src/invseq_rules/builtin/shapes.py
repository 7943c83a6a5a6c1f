"""The rules `shape` and `same_as`: a class, as a set, against a shape and against another class."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import partial

from invseq_rules.builtin.formulas import formula_values
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, InvseqError, OutOfReach, shorten
from invseq_rules.core.integers import integer_text
from invseq_rules.core.patterns import Basis, containment
from invseq_rules.core.results import Verdict
from invseq_rules.core.sequences import Word, word_text
from invseq_rules.counting.masks.bits import MAX_LENGTH, avoiders, blocks
from invseq_rules.counting.masks.chains import alternatives, chain_counts
from invseq_rules.counting.masks.shapes import fitting
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Claim, Rule
from invseq_rules.language.shapes import Shape, read_shape
from invseq_rules.spec.schema import PATTERNS

DEFAULT_DEPTH = 9
DEFAULT_TERMS = 30
MAX_TERMS = 1000
WORK = 1_500_000
"""The work that one comparison or one count may take unless the user says how far it goes."""

_Masks = Callable[[int, Budget], Iterator[int]]


def _compare(claim: Claim, other: _Masks, refute: Callable[[Word], Verdict], message: str = "") -> Verdict:
    """Compare the class, as a set, with `other`. `refute` explains the first difference."""
    depth, budget = claim.depth(DEFAULT_DEPTH), claim.budget(WORK)
    if depth > MAX_LENGTH:
        raise OutOfReach(f"sets are compared over all n! sequences, so --depth is at most {MAX_LENGTH} here")
    for n in range(1, depth + 1):
        try:
            pairs = zip(blocks(n), avoiders(claim.av.basis, n, budget), other(n, budget), strict=True)
            witness = next(
                (block.first(ours ^ theirs) for block, ours, theirs in pairs if ours != theirs), None
            )
        except OutOfReach as limit:
            if claim.settings.depth or n == 1:
                raise
            return Verdict.holds(n - 1, f"{limit} at n = {n}; --depth {n} goes further", notice=True)
        if witness is not None:
            return refute(witness)
    return Verdict.holds(depth, message)


def _unconfirmed(e: Word) -> InvseqError:
    return InvseqError(f"the bit masks and the plain test disagree on ({word_text(e)}); please report this")


def _check_shape(claim: Claim) -> Iterator[Verdict]:
    with claim.value.located():
        shape = read_shape(claim.value.text)
    sizes: dict[int, int] = {}

    def masks(n: int, budget: Budget) -> Iterator[int]:
        size = 0
        for mask in fitting(shape, n, budget):
            size += mask.bit_count()
            yield mask
        sizes[n] = size

    verdict = _compare(claim, masks, partial(_shape_differs, shape, claim.av.basis))
    yield verdict
    depth = len(sizes) if verdict.status == "pass" else claim.depth(DEFAULT_DEPTH)
    yield _compare_counts(claim, _shape_counts(claim, shape, sizes, depth))


def _shape_differs(shape: Shape, basis: Basis, e: Word) -> Verdict:
    pattern = basis.first_contained(e)
    if shape.fits(e, Budget()) == (pattern is None):
        raise _unconfirmed(e)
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
        asked, budget = terms, Budget(None if terms else WORK, claim.settings.memory)
        counts = chain_counts(chains, terms or DEFAULT_TERMS, budget)
    else:
        asked, budget = claim.settings.depth, claim.budget(WORK)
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
            claimed, actual = integer_text(counts[n]), _number_text(value)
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
            values += formula_values(formula, last).items()
    return sorted((n, value) for n, value in values if n >= 1)


def _number_text(value: int | Fraction) -> str:
    return integer_text(value.numerator) + (f"/{integer_text(value.denominator)}" * (value.denominator > 1))


def _check_same_as(claim: Claim) -> Verdict:
    ours, theirs = claim.av.basis, claim.read_class(claim.value).basis
    if ours == theirs:
        raise InputError(f"'same_as' compares {ours} with itself; name another class")

    def refute(e: Word) -> Verdict:
        for avoided, contained in (ours, theirs), (theirs, ours):
            if (pattern := contained.first_contained(e)) and not avoided.first_contained(e):
                difference = f"({word_text(e)}) avoids {avoided} but {containment(pattern, e)}"
                message = f"{ours} is not the same as {theirs}: {difference}"
                return Verdict.refuted(len(e), message, witness=e, positions=pattern.positions(e))
        raise _unconfirmed(e)

    return _compare(claim, partial(avoiders, theirs), refute, f"the same set as {theirs}")


@hookimpl
def register_rules(register: Register) -> None:
    shape = {"type": "string", "description": "The members are exactly the sequences of this shape."}
    register("shape", Rule(_check_shape, shape))
    register(
        "same_as", Rule(_check_same_as, {**PATTERNS, "description": "Another class with the same members."})
    )
