"""Exact numbers to and from text. `str` and `int` refuse more than 4,300 digits; `Decimal` does not."""

import operator
import re
from decimal import Decimal
from typing import Any

from invseq_rules.core.errors import InputError, shorten

MAX_DIGITS = 100_000


def integer_text(value: int) -> str:
    """All the digits of `value`."""
    return str(Decimal(value))


def number_text(value: Any) -> str:
    """All the digits of an integer or a fraction, Python's or FLINT's.

    >>> from fractions import Fraction
    >>> number_text(Fraction(10, 4)), number_text(-3)
    ('5/2', '-3')
    """
    return "/".join(integer_text(int(part)) for part in (value.numerator, value.denominator)).removesuffix(
        "/1"
    )


def brief(value: Any) -> str:
    """An integer or a fraction for a message: whole, unless it is very long."""
    return shorten(number_text(value))


def as_integer(value: Any) -> int | None:
    """`value` as an `int` if it is an integer of any library, such as NumPy, SymPy or Sage; else None."""
    try:
        return operator.index(value)
    except TypeError:
        return None


def whole_argument(name: str, value: object, least: int) -> int:
    """The argument `name` as an `int`. Refuses one that is not a whole number from `least` on."""
    number = None if isinstance(value, bool) else as_integer(value)
    if number is None or number < least:
        raise InputError(f"{name} must be a whole number, {least} or more, not {value!r}")
    return number


def read_integer(text: str) -> int:
    """The integer that `text` spells in decimal digits."""
    if not re.fullmatch(r"[+-]?[0-9]+", text):
        raise InputError(f"'{shorten(text)}' is not a whole number")
    if len(text) > MAX_DIGITS:
        raise InputError(f"a number of {len(text):,} digits is past the limit of {MAX_DIGITS:,}")
    return int(Decimal(text))
