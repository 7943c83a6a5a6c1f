"""Shapes: chains as they are printed, and sentences about selections of entries."""

from dataclasses import dataclass

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.sequences import Word
from invseq_rules.language.shapes.logic import Candidate, Statement
from invseq_rules.language.shapes.notes import Notes, Part

MAX_WORK_PER_SEQUENCE = 1_000_000


@dataclass(frozen=True)
class Shape:
    """A description of what some sequences look like."""

    statement: Statement
    reading: str = ""
    """The claim in the plain notation, with every quantifier and bracket. It reads back as the same claim."""
    warnings: tuple[str, ...] = ()
    """The other meanings that its text could have."""
    parts: tuple[Part, ...] = ()

    def fits(self, e: Word, budget: Budget | None = None) -> bool:
        """Whether `e` has this shape. Raises `OutOfReach` past `budget`, or past a fixed limit."""
        return Candidate(e, budget or Budget(MAX_WORK_PER_SEQUENCE)).fits(self.statement)


def read_shape(text: str) -> Shape:
    """The shape written as `text`.

    >>> read_shape("e1 < ... < et >= ...").fits((0, 1, 2, 2, 0))
    True
    >>> read_shape("no i with e_i > e_{i+1}").reading
    'not (for some i < n: ei > e(i+1))'
    """
    from invseq_rules.language.shapes.parser import parse
    from invseq_rules.language.shapes.reduction import reduced
    from invseq_rules.language.shapes.statements import read_statement

    notes = Notes()
    try:
        said = read_statement(reduced(parse(text, notes)), notes)
    except InputError as error:
        raise InputError(f"{error} (see docs/shapes.md)") from None
    return Shape(said.statement, said.text, tuple(dict.fromkeys(notes.warnings)), tuple(notes.parts))
