"""The rules `recurrence`, `array` and `succession`, and the evaluators that they use by default."""

from collections.abc import Iterable, Sequence
from functools import partial
from importlib import import_module

from invseq_rules.builtin.recurrences.checks import check_recurrence, check_rows
from invseq_rules.core.budget import Budget
from invseq_rules.core.evaluators import Row
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.objects.sets import SET_SCHEMA
from invseq_rules.spec.schema import TEXT, Schema

_MODULES = {"recurrence": "sequences", "array": "arrays", "succession": "successions"}


def _rows(module: str, text: str, initial: Sequence[int], budget: Budget) -> Iterable[Row]:
    """The evaluators need SymPy, so each is imported when a claim uses it."""
    rows: Iterable[Row] = import_module(f"invseq_rules.language.recurrences.{module}").rows(
        text, initial, budget
    )
    return rows


def _schema(description: str, fields: Schema) -> Schema:
    evaluator = {"type": "string", "description": "The evaluator that reads the value, if not the usual one."}
    properties = {"value": {"type": "string"}, "evaluator": evaluator, **fields}
    return {"description": description, "type": "object", "properties": properties, "required": ["value"]}


_INITIAL = {"type": "array", "items": TEXT, "description": "The values for n = 1, 2, ..."}
_BY = {
    "description": "The statistics that the indices stand for, in their order.",
    "type": ["string", "array"],
    "items": TEXT,
    "minItems": 1,
    "maxItems": 8,
}
_VALUES = {"type": "array", "minItems": 1, "description": "The array as it is printed, for n = 1, 2, ..."}


@hookimpl
def register_evaluators(register: Register) -> None:
    for name, module in _MODULES.items():
        register(name, partial(_rows, module))


@hookimpl
def register_rules(register: Register) -> None:
    recurrence = _schema("A recurrence for the counts a(n).", {"initial": _INITIAL})
    array = _schema("A recurrence in several indices.", {"by": _BY, "over": SET_SCHEMA, "values": _VALUES})
    succession = _schema("The rule of a generating tree.", {"by": _BY, "over": SET_SCHEMA})
    register("recurrence", Rule(check_recurrence, recurrence, shorthand="value"))
    register("array", Rule(check_rows, array, shorthand="value"))
    register("succession", Rule(check_rows, succession, shorthand="value"))
