"""The hooks. Each is given `register`, and calls `register(name, thing)` once for each thing it supplies."""

from typing import Protocol

import pluggy

PROJECT = "invseq_rules"

hookspec = pluggy.HookspecMarker(PROJECT)
hookimpl = pluggy.HookimplMarker(PROJECT)


class Register(Protocol):
    """What a hook is given."""

    def __call__(self, name: str, thing: object, /) -> None: ...


@hookspec
def register_notations(register: Register) -> None:
    """Functions from the text of one pattern to a `Pattern`, or to None if it is not theirs."""


@hookspec
def register_generators(register: Register) -> None:
    """`Generator`s: methods of counting a class."""


@hookspec
def register_statistics(register: Register) -> None:
    """Functions from an inversion sequence to an integer."""


@hookspec
def register_objects(register: Register) -> None:
    """`Family`s: generators of objects other than inversion sequences."""


@hookspec
def register_evaluators(register: Register) -> None:
    """Recurrence evaluators."""


@hookspec
def register_bijections(register: Register) -> None:
    """`Bijection`s, or plain functions from inversion sequences to inversion sequences."""


@hookspec
def register_rules(register: Register) -> None:
    """`Rule`s, each under the spec key that it checks."""


@hookspec
def register_executors(register: Register) -> None:
    """Functions `(address, jobs)` that open a `concurrent.futures.Executor`, under the address's scheme."""


@hookspec
def register_specs(register: Register) -> None:
    """Folders of specs, which `validate` checks when it is given no path."""
