"""Claims about counts, decided against a proved series. The manual has the argument."""

from typing import TYPE_CHECKING

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach
from invseq_rules.proof.claims.outcomes import Refutation, Undecided, stages, too_far

if TYPE_CHECKING:
    from invseq_rules.language.formulas.statements import CountStatement
    from invseq_rules.proof.series.field import AlgebraicSeries

__all__ = ["Refutation", "Undecided", "decide", "first_difference"]


def decide(
    statement: "CountStatement", started: "CountStatement", series: "AlgebraicSeries", budget: Budget
) -> Refutation | None:
    """None if a statement that passed its finite check holds for all n. Raises `Undecided` if that is open.

    `started` is the statement as that check read it, with its start and its first values spelled out.

    >>> from invseq_rules.language.formulas.claims import read_statement
    >>> from invseq_rules.proof.series.field import AlgebraicSeries
    >>> claim = read_statement("2^n + floor(n/50)", "formula")
    >>> decide(claim, claim, AlgebraicSeries([[1], [-1, 2]], [1]), Budget()).findings.values
    {50: 1125899906842625}
    """
    from invseq_rules.proof.claims import equations, relations

    try:
        if statement.key == "gf":
            return equations.decide(statement, started, series, budget)
        return relations.decide(started, series, budget)
    except (InputError, OutOfReach) as error:
        raise Undecided(str(error)) from None


def first_difference(
    one: "AlgebraicSeries", other: "AlgebraicSeries", budget: Budget
) -> tuple[list[int], list[int]]:
    """The terms of two different series, as far as they differ. Raises `OutOfReach` if that is too far."""
    for pair in zip(stages(one, 0, budget), stages(other, 0, budget), strict=True):
        if pair[0] != pair[1]:
            return pair
    raise too_far()
