"""What a plugin registers for a spec key."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from invseq_rules.core.nodes import Node
from invseq_rules.core.results import Verdict
from invseq_rules.engine.settings import Settings
from invseq_rules.spec.schema import Schema


@dataclass(frozen=True)
class Rule:
    """What checks the claims of one spec key.

    `check` takes a `Claim`, and returns a `Verdict` or yields several. `schema` is the JSON Schema of a
    claim. If it is that of an object, `shorthand` names the field that a bare value fills; any other
    schema describes the single field `value`. `gather(fields, folder, settings)` runs first, in the
    user's own process, to read what lies beside the spec; the claim has its result as `gathered`.
    """

    check: Callable[[Any], Verdict | Iterable[Verdict]]
    schema: Schema
    shorthand: str | None = None
    gather: Callable[[Node, Path | None, Settings], object] | None = None
