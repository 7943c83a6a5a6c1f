"""The executor `local`: a pool of processes on this machine."""

from importlib import import_module

from invseq_rules.engine.hookspecs import Register, hookimpl


@hookimpl
def register_executors(register: Register) -> None:
    register("local", lambda _address, jobs: import_module("invseq_rules.engine.pool").open_pool(jobs))
