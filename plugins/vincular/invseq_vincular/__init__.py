"""Vincular and consecutive patterns for invseq-rules. This package uses public names alone."""

from pathlib import Path

from invseq_rules import Register, hookimpl
from invseq_vincular.counter import PartialMatches
from invseq_vincular.patterns import read_consecutive, read_dashed, read_relations, read_underlined


@hookimpl
def register_notations(register: Register) -> None:
    register("dashed", read_dashed)
    register("underlined", read_underlined)
    register("consecutive", read_consecutive)
    register("relations", read_relations)


@hookimpl
def register_generators(register: Register) -> None:
    register("vincular", PartialMatches())


@hookimpl
def register_specs(register: Register) -> None:
    register("vincular", Path(__file__).parent / "specs")
