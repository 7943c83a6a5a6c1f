"""Quotients and equations in the notation of formulas. Powers of x rise, and powers of n fall."""

from collections.abc import Sequence
from math import prod

from flint import fmpz, fmpz_poly

from invseq_rules.language.formulas.polynomials import power_text, sum_text


def _terms(polynomial: fmpz_poly, variable: str) -> list[tuple[int, str]]:
    """The terms that are not 0, in the order of writing."""
    terms = [(int(c), power_text(variable, power)) for power, c in enumerate(polynomial.coeffs()) if c]
    return terms if variable == "x" else terms[::-1]


def _sign(polynomial: fmpz_poly, variable: str) -> int:
    """The sign with which the polynomial begins when it is written."""
    return 1 if _terms(polynomial, variable)[0][0] > 0 else -1


def expanded(polynomial: fmpz_poly, variable: str) -> str:
    """`1 - 2x + x^3`."""
    return sum_text(_terms(polynomial, variable))


def factored(polynomial: fmpz_poly, variable: str, last: str = "") -> tuple[int, str]:
    """The polynomial times `last`, as an integer and a product such as `x^2 (1 - x)^3 F`."""
    content, factors = polynomial.factor()
    written = []
    for factor, power in factors:
        sign = _sign(factor, variable)
        content *= sign**power
        text = expanded(sign * factor, variable)
        written.append((text != variable, factor.degree(), len(text), text, power))
    texts = [
        power_text(f"({text})" if is_sum else text, power) for is_sum, _, _, text, power in sorted(written)
    ]
    return int(content), " ".join(filter(None, [*texts, last]))


def over(terms: list[tuple[int, str]], bottom: fmpz_poly, variable: str) -> str:
    """The sum of the terms over `bottom`, which is written in factors."""
    sign = _sign(bottom, variable)
    above = sum_text((sign * coefficient, product) for coefficient, product in terms)
    content, factors = factored(sign * bottom, variable)
    below = sum_text([(content, factors)])
    if below == "1":
        return above
    single = not factors or (content == 1 and len(bottom.factor()[1]) == 1)
    return f"{above if len(terms) == 1 else f'({above})'}/{below if single else f'({below})'}"


def quotient(top: fmpz_poly, bottom: fmpz_poly, variable: str) -> str:
    """`(1 - x)/(1 - 2x)`, with the denominator in factors."""
    return over(_terms(top, variable), bottom, variable)


def radical(equation: Sequence[fmpz_poly], series: fmpz_poly) -> str:
    """The root of c + b F + a F^2 that begins like `series`."""
    c, b, a = equation
    content, factors = (b * b - 4 * a * c).factor()
    outside, inside = fmpz_poly([1]), fmpz_poly([1])
    for factor, power in factors:
        outside *= factor ** (power // 2)
        inside *= factor ** (power % 2)
    # The root is a power series, so the discriminant begins with a square; make the radicand do so too.
    scale = _sign(inside, "x") * prod(int(p) for p, power in abs(inside[0]).factor() if power % 2)
    outside *= fmpz(content // scale).isqrt()
    outside *= _sign(outside, "x") * _sign(2 * a * series + b, "x")
    common = outside.gcd(b).gcd(2 * a)
    root = factored(outside // common, "x", f"sqrt({expanded(inside * scale, 'x')})")
    return over([*_terms(-b // common, "x"), root], 2 * a // common, "x")


def algebraic_equation(equation: Sequence[fmpz_poly]) -> str:
    """`x F^3 - x F^2 - (1 - x) F + 1 = 0`, from the coefficients of 1, F, F^2, ..."""
    sign = _sign(equation[-1], "x")
    terms = [factored(sign * c, "x", power_text("F", power)) for power, c in enumerate(equation) if c]
    return f"{sum_text(reversed(terms))} = 0"


def recurrence(coefficients: Sequence[fmpz_poly]) -> str:
    """`(n + 1) a(n) = 2(2n - 1) a(n-1)`, from p0, p1, ..., q in p0 a(n) + p1 a(n-1) + ... + q = 0."""
    leading, *others, forcing = (_sign(coefficients[0], "n") * c for c in coefficients)
    right = [factored(-c, "n", f"a(n-{i})") for i, c in enumerate(others, 1) if c]
    return f"{sum_text([factored(leading, 'n', 'a(n)')])} = {sum_text(right + _terms(-forcing, 'n'))}"
