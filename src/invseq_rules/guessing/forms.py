"""Guessing a formula, a generating function or a recurrence from the counts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial, reduce
from itertools import chain, product

from flint import fmpz_poly

from invseq_rules.guessing import differential
from invseq_rules.guessing.fitting import MAX_ROWS, MAX_UNKNOWNS, PREDICTED, fit
from invseq_rules.guessing.model import Guess
from invseq_rules.language.formulas import writing as write

MIN_TERMS = PREDICTED + 2
"""The fewest counts, from n = 0, that allow any guess: a constant."""

MAX_EXCEPTIONS = 10
"""How many early terms may be irregular. With no such bound, a wrong term would pass for an exception."""
MAX_DEGREE = 20
MAX_ALGEBRAIC_DEGREE = 8
MAX_ORDER = 10
MAX_COEFFICIENT_DEGREE = 8


def guess(counts: Sequence[int]) -> Guess | None:
    """The simplest form within the `bounds` that gives all the `counts`, which start at n = 0.

    >>> guess([2**n - n for n in range(25)]).text
    '(1 - 3x + 3x^2)/((1 - x)^2 (1 - 2x))'
    """
    ordinary = (_finite, _polynomials, _rational_functions, _algebraic_equations, _recurrences)
    searches = (*ordinary, differential.differential_equations) if len(counts) >= MIN_TERMS else ()
    found = next((found for search in searches for found in search(counts)), None)
    return found and replace(found, predicted=len(counts) - found.fitted)


def bounds(terms: int) -> str:
    """What `guess` searches when it is given so many counts."""
    return (
        f"polynomials and rational generating functions of degree up to {MAX_DEGREE}, algebraic equations of "
        f"degree up to {MAX_ALGEBRAIC_DEGREE} in F and {MAX_DEGREE} in x, recurrences of order up to "
        f"{MAX_ORDER} with coefficients of degree up to {MAX_COEFFICIENT_DEGREE}, and differential equations "
        f"for the exponential generating function of order up to {differential.MAX_DERIVATIVE} and of degree "
        f"up to {differential.MAX_FACTORS} in F and {differential.MAX_POWER_OF_X} in x; each with at most "
        f"{min(terms - PREDICTED, MAX_UNKNOWNS)} free coefficients and {MAX_EXCEPTIONS} irregular first terms"
    )


def _split(relation: list[int], degree: int) -> list[fmpz_poly]:
    return [fmpz_poly(relation[i : i + degree + 1]) for i in range(0, len(relation), degree + 1)]


def _finite(counts: Sequence[int]) -> Iterator[Guess]:
    series = fmpz_poly(list(counts))
    end = series.length()
    if end + 1 + PREDICTED <= len(counts) and counts[:end].count(0) <= MAX_EXCEPTIONS:
        yield Guess("finite", "gf", write.expanded(series, "x"), end + 1)


def _polynomials(counts: Sequence[int]) -> Iterator[Guess]:
    for start, degree in sorted(product(range(1, MAX_EXCEPTIONS + 2), range(MAX_DEGREE + 1)), key=sum):
        if found := fit(partial(_polynomial_row, counts, degree), start, len(counts)):
            (scale, *coefficients), fitted = found
            top = -fmpz_poly(coefficients)
            if scale and top and all(top(n) == scale * counts[n] for n in range(start, len(counts))):
                text = write.quotient(top, fmpz_poly([scale]), "n")
                yield Guess("polynomial", "formula", text, fitted, start=start)


def _polynomial_row(counts: Sequence[int], degree: int, n: int) -> list[int]:
    return [counts[n], *(n**power for power in range(degree + 1))]


def _rational_functions(counts: Sequence[int]) -> Iterator[Guess]:
    series = fmpz_poly(list(counts))
    degrees = product(range(MAX_DEGREE + 1), range(1, MAX_DEGREE + 1))
    for above, below in sorted(degrees, key=sum):
        if found := fit(partial(_algebraic_row, [counts], below), above + 1, len(counts)):
            bottom = fmpz_poly(found.relation)
            top = (bottom * series).truncate(len(counts))
            if bottom[0] and top.degree() <= min(above, bottom.degree() + MAX_EXCEPTIONS):
                yield Guess("rational", "gf", write.quotient(top, bottom, "x"), found.fitted)


def _algebraic_equations(counts: Sequence[int]) -> Iterator[Guess]:
    series, length = fmpz_poly(list(counts)), min(len(counts), MAX_ROWS)
    truncated = [fmpz_poly([1])]
    for _ in range(MAX_ALGEBRAIC_DEGREE):
        truncated.append((truncated[-1] * series.truncate(length)).truncate(length))
    powers = [[int(power[n]) for n in range(length)] for power in truncated]
    degrees = product(range(2, MAX_ALGEBRAIC_DEGREE + 1), range(1, MAX_DEGREE + 1))
    for in_f, in_x in sorted(degrees, key=lambda pair: (pair[0] + 1) * (pair[1] + 1)):
        if found := fit(partial(_algebraic_row, powers[: in_f + 1], in_x), 0, len(counts)):
            equation, fitted = _split(found.relation, in_x), found.fitted
            if equation[-1] and _has_root(equation, series, fitted, len(counts)):
                if in_f == 2:
                    yield Guess("quadratic", "gf", write.radical(equation, series), fitted)
                else:
                    yield Guess("algebraic", "gf", write.algebraic_equation(equation), fitted)


def _algebraic_row(sequences: Sequence[Sequence[int]], degree: int, n: int) -> list[int]:
    """The coefficients of x^n in each of the series times 1, x, ..., x^degree."""
    return [terms[n - i] if i <= n else 0 for terms in sequences for i in range(degree + 1)]


def _has_root(equation: Sequence[fmpz_poly], series: fmpz_poly, fitted: int, terms: int) -> bool:
    """Whether the first `fitted` terms of `series` single out a root, which has all its `terms`.

    If the derivative in F begins at x^d, a wrong term shows in the residual only d places later (Hensel).
    """
    value = slope = fmpz_poly()
    for coefficient in reversed(equation):
        slope = (slope * series).truncate(fitted) + value
        value = (value * series).truncate(terms + fitted) + coefficient
    delay = next((n for n in range(fitted) if slope[n]), None)
    return delay is not None and not any(value[n] for n in range(terms + delay))


def _recurrences(counts: Sequence[int]) -> Iterator[Guess]:
    """Recurrences p0(n) a(n) + p1(n) a(n-1) + ... + q(n) = 0, or the generating function behind one.

    A recurrence often needs fewer terms than the equation does, and then supplies the rest itself.
    """
    shapes = product(range(1, MAX_ORDER + 1), range(MAX_COEFFICIENT_DEGREE + 1), (0, 1))
    for order, degree, forced in sorted(shapes, key=lambda s: (s[0] + 1 + s[2]) * (s[1] + 1)):
        found = fit(partial(_recurrence_row, counts, order, degree, forced), order + 1, len(counts))
        if found is None:
            continue
        coefficients, fitted = _split(found.relation, degree) + [fmpz_poly()] * (1 - forced), found.fitted
        if not coefficients[0]:
            continue
        start = 1 + max([order, *(int(root) for root, _ in coefficients[0].roots())])
        if start > min(order + 1 + MAX_EXCEPTIONS, fitted):
            continue
        common = reduce(fmpz_poly.gcd, coefficients)
        coefficients = [coefficient // common for coefficient in coefficients]
        extended = _unrolled(coefficients, counts[:start], max(len(counts), MAX_ROWS))
        if extended[: len(counts)] == list(counts):
            closed = next(chain(_rational_functions(extended), _algebraic_equations(extended)), None)
            text, initial = write.recurrence(coefficients), tuple(counts[1:start])
            best = closed or Guess("recurrence", "recurrence", text, fitted, start=start, initial=initial)
            yield replace(best, fitted=fitted)


def _recurrence_row(counts: Sequence[int], order: int, degree: int, forced: int, n: int) -> list[int]:
    terms = [counts[n - i] for i in range(order + 1)] + [1] * forced
    return [term * n**power for term in terms for power in range(degree + 1)]


def _unrolled(coefficients: Sequence[fmpz_poly], initial: Sequence[int], length: int) -> list[int]:
    """The first `length` terms, or none if one of them is not a whole number."""
    leading, *others, forcing = coefficients
    terms = list(initial)
    for n in range(len(terms), length):
        rest = forcing(n) + sum(other(n) * terms[n - i] for i, other in enumerate(others, 1))
        term, remainder = divmod(-int(rest), int(leading(n)))
        if remainder:
            return []
        terms.append(term)
    return terms
