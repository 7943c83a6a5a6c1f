"""A proved series in the notation of formulas."""

from flint import fmpz_poly

from invseq_rules.language.formulas.writing import algebraic_equation, quotient, radical
from invseq_rules.proof.series.field import AlgebraicSeries


def gf_text(series: AlgebraicSeries) -> str:
    """A series of counts as the value of `gf`: a quotient, a square root, or an equation for F.

    >>> gf_text(AlgebraicSeries([[1], [-1], [0, 1]], [1]))
    '(1 - sqrt(1 - 4x))/(2x)'
    """
    equation = [fmpz_poly(list(row)) for row in series.equation]
    if series.degree == 1:
        return quotient(-equation[0], equation[1], "x")
    if series.degree == 2:
        return radical(equation, fmpz_poly([int(term) for term in series.terms(len(series.first))]))
    return algebraic_equation(equation)
