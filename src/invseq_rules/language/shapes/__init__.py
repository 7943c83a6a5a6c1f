"""Shapes: chains as they are printed, and sentences about selections of entries."""

from dataclasses import dataclass

from invseq_rules.core.budget import Budget
from invseq_rules.core.sequences import Word
from invseq_rules.language.shapes.logic import Candidate, Statement

MAX_WORK_PER_SEQUENCE = 1_000_000


@dataclass(frozen=True)
class Shape:
    """A description of what some sequences look like."""

    statement: Statement

    def fits(self, e: Word, budget: Budget | None = None) -> bool:
        """Whether `e` has this shape. Raises `OutOfReach` past `budget`, or past a fixed limit."""
        return Candidate(e, budget or Budget(MAX_WORK_PER_SEQUENCE)).fits(self.statement)


def read_shape(text: str) -> Shape:
    """The shape written as `text`.

    >>> read_shape("e1 < ... < et >= ...").fits((0, 1, 2, 2, 0))
    True
    """
    from invseq_rules.language.shapes.parser import parse
    from invseq_rules.language.shapes.scopes import read_statement

    return Shape(read_statement(parse(text)))
