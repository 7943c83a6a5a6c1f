"""Check claims about pattern-avoiding inversion sequences.

The names in `__all__`, and those of `invseq_rules.testing`, are public. Everything else is private.
"""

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
