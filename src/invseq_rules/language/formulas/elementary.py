"""The functions of a power series, such as exp, log and the compositional inverse."""

from collections.abc import Callable, Sequence
from itertools import islice
from math import factorial

from flint import fmpq

from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.functions import MAX_INDEX, hypergeometric_terms
from invseq_rules.language.formulas.numbers import Number, whole
from invseq_rules.language.formulas.series import LostPrecision, Ring, Series


def terms_needed(argument: Series) -> int:
    """How many terms of a power series matter once `argument` is substituted into it."""
    return 2 + int(min(argument.ring.terms, max(argument.precision, 0)) // max(min(argument.order, 1e9), 1))


def _maclaurin(name: str, coefficient: Callable[[int], Number]) -> Callable[[Series], Series]:
    def function(argument: Series) -> Series:
        if argument and argument.order < 1:
            start = "1" if name == "log" else "a multiple of x"
            raise InputError(
                f"{name}(...) has no rational power series here: its argument must begin with {start}"
            )
        argument.ring.arithmetic.spend((count := terms_needed(argument)) ** 2 // 100)
        return argument.substituted_in([coefficient(k) for k in range(count)])

    return function


def _odd(name: str, coefficient: Callable[[int], Number], sign: int) -> Callable[[Series], Series]:
    return _maclaurin(name, lambda k: sign ** (k // 2) * coefficient(k) if k % 2 else 0)


def _even(name: str, sign: int) -> Callable[[Series], Series]:
    return _maclaurin(name, lambda k: 0 if k % 2 else fmpq(sign ** (k // 2), factorial(k)))


def _reciprocal_factorial(k: int) -> fmpq:
    return fmpq(1, factorial(k))


def _arcsine_term(k: int) -> fmpq:
    return fmpq(factorial(k - 1), factorial(k // 2) ** 2 * 2 ** (k - 1) * k)


exp = _maclaurin("exp", _reciprocal_factorial)
_log_of_one_plus = _maclaurin("log", lambda k: fmpq((-1) ** (k + 1), k) if k else 0)
_sin, _cos = _odd("sin", _reciprocal_factorial, -1), _even("cos", -1)
_sinh, _cosh = _odd("sinh", _reciprocal_factorial, 1), _even("cosh", 1)


def log(argument: Series) -> Series:
    return _log_of_one_plus(argument - argument.ring.constant(1))


def integral(series: Series) -> Series:
    """The antiderivative that is 0 at x = 0."""
    ring = series.ring
    if series.order < 0:
        raise (InputError if series else LostPrecision)("only a power series, without a pole, is integrated")
    total, x = ring.unknown(series.precision + 1), ring.variable(ring.names[0])
    for power in sorted(
        {int(exponents[0] + series.order) for exponents in series.top.monoms()} if series else ()
    ):
        total += series.coefficient(power) * ring.constant(fmpq(1, power + 1)) * x ** (power + 1)
    return total


def reversion(series: Series) -> Series:
    """The compositional inverse, by Lagrange's formula: n [x^n] is the residue of series^(-n)."""
    ring = series.ring
    if not series or series.order != 1:
        fault = InputError if series or series.precision > 1 else LostPrecision
        raise fault("a series has a reversion only if it begins with a multiple of x^1")
    x, inverse = ring.variable(ring.names[0]), series.inverse()
    known = int(min(series.precision, ring.terms + 1))
    total, power = ring.unknown(known), ring.constant(1)
    for n in range(1, known):
        power *= inverse
        total += power.coefficient(-1) * ring.constant(fmpq(1, n)) * x**n
    return total


def hypergeom(tops: Sequence[Number], bottoms: Sequence[Number], argument: Series) -> Series:
    wanted = terms_needed(argument) if argument.order >= 1 else argument.ring.terms
    terms = list(islice(hypergeometric_terms(argument.ring.arithmetic, tops, bottoms), wanted))
    return argument.substituted_in(terms, ends=len(terms) < wanted)


def bessel(sign: int, order: Number, argument: Series) -> Series:
    """I for the `sign` 1, and J for -1."""
    k = whole(order, "the order of a Bessel function")
    if not 0 <= k <= MAX_INDEX:
        raise InputError(f"the order of a Bessel function must lie between 0 and {MAX_INDEX:,}")
    constant = argument.ring.constant
    half = argument * constant(fmpq(1, 2))
    return half**k * constant(_reciprocal_factorial(k)) * hypergeom([], [k + 1], half**2 * constant(sign))


def fixed_point(step: Callable[[Series], Series], unknown: Series) -> Series:
    """The power series y = step(y). Each step must add a term, which also shows that there is just one."""
    known = unknown
    while known.precision < min(known.order, 0) + known.ring.terms:
        better = step(known)
        if better.precision <= known.precision:
            break
        known = better
    if known.precision <= 1:
        raise LostPrecision(
            "a series that is defined by itself must be given term by term, as in g = 1 + x g^2"
        )
    return known


def continued_fraction(level: Callable[[int, Series], Series], ring: Ring) -> Series:
    """The limit of level(0, level(1, ...)), as far as it is the same for two depths and arbitrary tails."""
    for depth in (ring.terms, 2 * ring.terms + 2):
        convergents = []
        for extra, constant in enumerate((fmpq(17, 7), fmpq(29, 11))):
            tail = ring.constant(constant) + ring.unknown(1)
            for k in range(depth + extra, -1, -1):
                tail = level(k, tail)
            convergents.append(tail)
        limit = convergents[0] + ring.unknown((convergents[0] - convergents[1]).order)
        if limit.precision - limit.order >= ring.terms - 4:
            break
    if limit.precision - limit.order < 3:
        raise InputError("the continued fraction does not plainly converge to a power series")
    return limit


SERIES_FUNCTIONS: dict[str, Callable[[Series], Series]] = {
    "exp": exp,
    "log": log,
    "sin": _sin,
    "cos": _cos,
    "tan": lambda series: _sin(series) * _cos(series).inverse(),
    "cot": lambda series: _cos(series) * _sin(series).inverse(),
    "sec": lambda series: _cos(series).inverse(),
    "csc": lambda series: _sin(series).inverse(),
    "sinh": _sinh,
    "cosh": _cosh,
    "tanh": lambda series: _sinh(series) * _cosh(series).inverse(),
    "sech": lambda series: _cosh(series).inverse(),
    "arcsin": _odd("arcsin", _arcsine_term, 1),
    "arcsinh": _odd("arcsinh", _arcsine_term, -1),
    "arctan": _odd("arctan", lambda k: fmpq(1, k), -1),
    "arctanh": _odd("arctanh", lambda k: fmpq(1, k), 1),
    "lambertw": _maclaurin("lambertw", lambda k: fmpq((-k) ** (k - 1), factorial(k)) if k else 0),
    "sqrt": Series.root,
    "derivative": Series.derivative,
    "integral": integral,
    "reversion": reversion,
    "O": lambda series: series.ring.unknown(series.order),
}
