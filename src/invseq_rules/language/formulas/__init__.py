"""The formula notation: its grammar, its exact values, its power series and its typesetting."""

from invseq_rules.language.formulas.evaluation import Formula, read_condition, read_formula
from invseq_rules.language.formulas.typesetting import latex, mathml

__all__ = ["Formula", "latex", "mathml", "read_condition", "read_formula"]
