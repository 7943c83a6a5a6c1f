"""Check claims about pattern-avoiding inversion sequences.

The names in `__all__`, and those of `invseq_rules.testing`, are public. Everything else is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

# Each name is loaded when it is first used, so that a command or a plugin waits only for what it needs.
_HOMES = {
    "core.budget": ["Budget"],
    "core.errors": ["InputError", "InvseqError", "OutOfReach"],
    "core.nodes": ["Node"],
    "core.objects": ["Bijection", "Family"],
    "core.patterns": ["Basis", "Pattern"],
    "core.results": ["Result", "Verdict"],
    "counting.generator": ["Generator"],
    "discovery.wilf": ["wilf"],
    "engine.av": ["Av"],
    "engine.claims": ["Claim"],
    "engine.hookspecs": ["Register", "hookimpl"],
    "engine.rules": ["Rule"],
    "engine.run": ["check", "validate"],
    "engine.settings": ["Settings"],
    "report.model": ["Report"],
}

if TYPE_CHECKING:
    from invseq_rules.core.budget import Budget
    from invseq_rules.core.errors import InputError, InvseqError, OutOfReach
    from invseq_rules.core.nodes import Node
    from invseq_rules.core.objects import Bijection, Family
    from invseq_rules.core.patterns import Basis, Pattern
    from invseq_rules.core.results import Result, Verdict
    from invseq_rules.counting.generator import Generator
    from invseq_rules.discovery.wilf import wilf
    from invseq_rules.engine.av import Av
    from invseq_rules.engine.claims import Claim
    from invseq_rules.engine.hookspecs import Register, hookimpl
    from invseq_rules.engine.rules import Rule
    from invseq_rules.engine.run import check, validate
    from invseq_rules.engine.settings import Settings
    from invseq_rules.report.model import Report
else:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return globals().setdefault(name, getattr(import_module(f"{__name__}.{home}"), name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


__all__ = [
    "Av",
    "Basis",
    "Bijection",
    "Budget",
    "Claim",
    "Family",
    "Generator",
    "InputError",
    "InvseqError",
    "Node",
    "OutOfReach",
    "Pattern",
    "Register",
    "Report",
    "Result",
    "Rule",
    "Settings",
    "Verdict",
    "check",
    "hookimpl",
    "validate",
    "wilf",
]
