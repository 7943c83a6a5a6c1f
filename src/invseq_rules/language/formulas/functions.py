"""The functions that a formula may call."""

from collections.abc import Callable
from functools import cmp_to_key
from math import comb, factorial

from flint import fmpq, fmpz

from invseq_rules.core.errors import InputError
from invseq_rules.core.integers import brief
from invseq_rules.language.formulas.numbers import Arithmetic, Number, whole

MAX_INDEX = 5_000


def _binomial(arithmetic: Arithmetic, top: Number, bottom: Number) -> Number:
    """top (top-1) ... (top-k+1) / k! for k >= 0, and 0 for k < 0."""
    k = whole(bottom, "the second argument of binomial")
    natural = isinstance(top, int) and top >= 0
    if natural:
        k = min(k, top - k)
    if k < 0:
        return 0
    if natural and top <= MAX_INDEX:
        arithmetic.spend(2 + k * k // 1000 + k // 8)
        return comb(top, k)
    value: Number = 1
    for i in range(k):
        value = arithmetic.settle(value * (top + -i) * arithmetic.inverse(i + 1))
    return value


def _index(value: Number, name: str) -> int:
    n = whole(value, f"the argument of {name}")
    if abs(n) > MAX_INDEX:
        raise InputError(f"the argument of {name}({brief(n)}) is past the limit of {MAX_INDEX:,}")
    return n


def _sequence(name: str, term: Callable[[int], int | fmpz]) -> Callable[[Arithmetic, Number], Number]:
    def function(arithmetic: Arithmetic, value: Number) -> Number:
        n = _index(value, name)
        if n < 0:
            raise InputError(f"{name}({n}) is not defined")
        arithmetic.spend(n + n * n // 100)
        return arithmetic.settle(int(term(n)))

    return function


def _fibonacci(arithmetic: Arithmetic, value: Number) -> Number:
    n = _index(value, "fibonacci")
    return arithmetic.settle(int(fmpz.fib_ui(fmpz(abs(n)))) * (-1 if n < 0 and n % 2 == 0 else 1))


def _stirling2(arithmetic: Arithmetic, size: Number, blocks: Number) -> Number:
    n, k = _index(size, "stirling2"), _index(blocks, "stirling2")
    if not 0 <= k <= n:
        return 0
    arithmetic.spend(n + n * n // 100)
    return arithmetic.settle(int(fmpz.stirling_s2(n, k)))


def _schroeder(n: int) -> int:
    """The large Schröder numbers 1, 2, 6, 22, ... from n = 0."""
    before, last = 1, 1
    for m in range(1, n + 1):
        before, last = last, (3 * (2 * m - 1) * last - (m - 2) * before) // (m + 1)
    return last


def _euler_zigzag(n: int) -> int | fmpz:
    """The numbers 1, 1, 1, 2, 5, 16, ... of up-down permutations, from n = 0."""
    if n % 2 == 0:
        return abs(fmpz.euler_number(n))
    power = 2 ** (n + 1)
    return abs(int((fmpq.bernoulli(n + 1) * power * (power - 1) / (n + 1)).p))


_SEQUENCES: dict[str, Callable[[int], int | fmpz]] = {
    "bell": fmpz.bell_number,
    "catalan": lambda n: fmpz.bin_uiui(2 * n, n) // (n + 1),
    "euler_zigzag": _euler_zigzag,
    "factorial": factorial,
    "schroeder": _schroeder,
}
FUNCTIONS: dict[str, Callable[..., Number]] = {
    **{name: _sequence(name, term) for name, term in _SEQUENCES.items()},
    "binomial": _binomial,
    "chi": lambda _arithmetic, truth: int(truth),
    "fibonacci": _fibonacci,
    "floor": Arithmetic.floor,
    "max": lambda arithmetic, *values: max(values, key=cmp_to_key(arithmetic.sign)),
    "min": lambda arithmetic, *values: min(values, key=cmp_to_key(arithmetic.sign)),
    "sqrt": Arithmetic.root,
    "stirling2": _stirling2,
}
ARITIES: dict[str, int | None] = {
    **dict.fromkeys(FUNCTIONS, 1),
    "binomial": 2,
    "stirling2": 2,
    "sum": 4,
    "max": None,
    "min": None,
}
"""How many arguments each function takes. None stands for two or more."""
