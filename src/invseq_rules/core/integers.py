"""Integers to and from text. `str` and `int` refuse more than 4,300 digits; `Decimal` does not."""

import re
from decimal import Decimal

from invseq_rules.core.errors import InputError, shorten

MAX_DIGITS = 100_000


def integer_text(value: int) -> str:
    """All the digits of `value`."""
    return str(Decimal(value))


def brief(value: int) -> str:
    """`value` for a message: whole, unless it is very long."""
    return shorten(integer_text(value))


def read_integer(text: str) -> int:
    """The integer that `text` spells in decimal digits."""
    if not re.fullmatch(r"[+-]?[0-9]+", text):
        raise InputError(f"'{shorten(text)}' is not a whole number")
    if len(text) > MAX_DIGITS:
        raise InputError(f"a number of {len(text):,} digits is past the limit of {MAX_DIGITS:,}")
    return int(Decimal(text))
