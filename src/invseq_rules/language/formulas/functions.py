"""The functions that a formula may call."""

from collections.abc import Callable, Iterator, Sequence
from functools import cmp_to_key
from itertools import count
from math import comb, factorial, prod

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


def _sequence(name: str, term: Callable[[int], int | fmpz | fmpq]) -> Callable[[Arithmetic, Number], Number]:
    def function(arithmetic: Arithmetic, value: Number) -> Number:
        n = _index(value, name)
        if n < 0:
            raise InputError(f"{name}({n}) is not defined")
        arithmetic.spend(n + n * n // 100)
        return arithmetic.settle(fmpq(term(n)))

    return function


def _fibonacci(arithmetic: Arithmetic, value: Number) -> Number:
    n = _index(value, "fibonacci")
    return arithmetic.settle(int(fmpz.fib_ui(fmpz(abs(n)))) * (-1 if n < 0 and n % 2 == 0 else 1))


def _lucas(arithmetic: Arithmetic, value: Number) -> Number:
    return _fibonacci(arithmetic, value + -1) + _fibonacci(arithmetic, value + 1)


def _stirling(name: str, entry: Callable[[int, int], fmpz]) -> Callable[[Arithmetic, Number, Number], Number]:
    def function(arithmetic: Arithmetic, size: Number, blocks: Number) -> Number:
        n, k = _index(size, name), _index(blocks, name)
        if not 0 <= k <= n:
            return 0
        arithmetic.spend(n + n * n // 100)
        return arithmetic.settle(int(entry(n, k)))

    return function


def _pochhammer(arithmetic: Arithmetic, start: Number, length: Number) -> Number:
    factors = FUNCTIONS["factorial"](arithmetic, length)
    return arithmetic.settle(_binomial(arithmetic, arithmetic.settle(start + (length - 1)), length) * factors)


def _double_factorial(arithmetic: Arithmetic, value: Number) -> Number:
    n = _index(value, "double_factorial")
    if n < -1:
        raise InputError(f"({n})!! is not defined")
    arithmetic.spend(n + n * n // 100 + 2)
    return arithmetic.settle(prod(range(n, 0, -2)))


def _mod(arithmetic: Arithmetic, value: Number, modulus: Number) -> Number:
    quotient = arithmetic.floor(arithmetic.settle(value * arithmetic.inverse(modulus)))
    return arithmetic.settle(value + -quotient * modulus)


def _gcd(arithmetic: Arithmetic, *values: Number) -> Number:
    one, other = (fmpz(arithmetic.settle(whole(value, "an argument of gcd"))) for value in values)
    return int(one.gcd(other))


def hypergeometric_terms(
    arithmetic: Arithmetic, tops: Sequence[Number], bottoms: Sequence[Number], z: Number = 1
) -> Iterator[Number]:
    """The terms of a hypergeometric series. They end where a parameter above makes them 0."""
    term: Number = 1
    for k in count():
        yield term
        if any(top == -k for top in tops):
            return
        for factor in (
            z,
            *(top + k for top in tops),
            *(arithmetic.inverse(low + k) for low in (1, *bottoms)),
        ):
            term = arithmetic.settle(term * factor)


def _hypergeom(
    arithmetic: Arithmetic, tops: Sequence[Number], bottoms: Sequence[Number], z: Number
) -> Number:
    if not any(isinstance(top, int) and top <= 0 for top in tops):
        raise InputError("hypergeom does not terminate: no parameter in its first list is 0, -1, -2, ...")
    total: Number = 0
    for term in hypergeometric_terms(arithmetic, tops, bottoms, z):
        total = arithmetic.settle(total + term)
    return total


def _motzkin(n: int) -> int:
    """The Motzkin numbers 1, 1, 2, 4, 9, ... from n = 0."""
    before, last = 1, 1
    for m in range(1, n + 1):
        before, last = last, ((2 * m + 1) * last + 3 * (m - 1) * before) // (m + 2)
    return last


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


_SEQUENCES: dict[str, Callable[[int], int | fmpz | fmpq]] = {
    "bell": fmpz.bell_number,
    "bernoulli": fmpq.bernoulli,
    "catalan": lambda n: fmpz.bin_uiui(2 * n, n) // (n + 1),
    "euler_zigzag": _euler_zigzag,
    "factorial": factorial,
    "motzkin": _motzkin,
    "schroeder": _schroeder,
}
FUNCTIONS: dict[str, Callable[..., Number]] = {
    **{name: _sequence(name, term) for name, term in _SEQUENCES.items()},
    "abs": lambda arithmetic, value: arithmetic.sign(value, 0) * value,
    "binomial": _binomial,
    "ceil": lambda arithmetic, value: -arithmetic.floor(-1 * value),
    "chi": lambda _arithmetic, truth: int(truth),
    "double_factorial": _double_factorial,
    "fibonacci": _fibonacci,
    "floor": Arithmetic.floor,
    "gcd": _gcd,
    "hypergeom": _hypergeom,
    "list": lambda _arithmetic, *values: values,
    "lucas": _lucas,
    "max": lambda arithmetic, *values: max(values, key=cmp_to_key(arithmetic.sign)),
    "min": lambda arithmetic, *values: min(values, key=cmp_to_key(arithmetic.sign)),
    "mod": _mod,
    "pochhammer": _pochhammer,
    "round": lambda arithmetic, value: arithmetic.floor(value + fmpq(1, 2)),
    "sign": lambda arithmetic, value: arithmetic.sign(value, 0),
    "sqrt": Arithmetic.root,
    "stirling1": _stirling("stirling1", fmpz.stirling_s1),
    "stirling2": _stirling("stirling2", fmpz.stirling_s2),
}
