"""Vincular and consecutive patterns for invseq-rules. This package uses public names alone."""

from collections.abc import Callable
from pathlib import Path

from invseq_rules import hookimpl
from invseq_vincular.counter import PartialMatches
from invseq_vincular.patterns import read_consecutive, read_dashed, read_underlined

Register = Callable[[str, object], None]


@hookimpl
def register_notations(register: Register) -> None:
    register("dashed", read_dashed)
    register("underlined", read_underlined)
    register("consecutive", read_consecutive)


@hookimpl
def register_generators(register: Register) -> None:
    register("vincular", PartialMatches())


@hookimpl
def register_specs(register: Register) -> None:
    register("vincular", Path(__file__).parent / "specs")
