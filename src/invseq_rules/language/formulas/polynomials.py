"""Polynomials with integer coefficients, written in the notation of formulas."""

from collections.abc import Iterable, Mapping, Sequence
from typing import SupportsInt

from invseq_rules.core.integers import integer_text


def power_text(base: str, exponent: int) -> str:
    """`x^3`, `x`, or nothing for the exponent 0."""
    return "" if exponent == 0 else base if exponent == 1 else f"{base}^{exponent}"


def sum_text(terms: Iterable[tuple[SupportsInt, str]]) -> str:
    """The sum of the terms, each an integer times a product that may be empty."""
    text = ""
    for coefficient, product in terms:
        if value := int(coefficient):
            sign = (" - " if value < 0 else " + ") if text else "-" * (value < 0)
            text += sign + ("" if abs(value) == 1 and product else integer_text(abs(value))) + product
    return text or "0"


def polynomial_text(coefficients: Mapping[tuple[int, ...], SupportsInt], names: Sequence[str]) -> str:
    """The polynomial with these exponents and coefficients, in rising powers: `1 + u + 2u^2 v`."""
    return sum_text(
        (coefficients[exponents], " ".join(filter(None, map(power_text, names, exponents))))
        for exponents in sorted(coefficients)
    )
