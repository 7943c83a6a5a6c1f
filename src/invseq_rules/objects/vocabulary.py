"""The names that plugins give to patterns, statistics, families and maps."""

from collections.abc import Callable
from functools import partial
from typing import Any

from invseq_rules.core.catalog import Catalog
from invseq_rules.core.nodes import Node
from invseq_rules.core.notation import Notation, Patterns, read_basis
from invseq_rules.core.objects import Bijection, Family
from invseq_rules.core.patterns import Basis, Pattern
from invseq_rules.core.sequences import Word


class Vocabulary:
    """One catalog for each kind of name that a set of objects may use."""

    def __init__(self) -> None:
        self.notations: Catalog[Notation] = Catalog("notation")
        self.statistics: Catalog[Callable[[Word], int | Word]] = Catalog("statistic", refuses_contested=True)
        self.objects: Catalog[Family[Any]] = Catalog("family of objects", refuses_contested=True)
        self.bijections: Catalog[Bijection | Callable[[Any], Any]] = Catalog("map", refuses_contested=True)

    def read_basis(self, patterns: Patterns | Node) -> Basis:
        """The basis written in any of the notations at hand."""
        if isinstance(patterns, Node):
            with patterns.located():
                return self.read_basis(() if patterns.content == () else patterns.one_text)
        return read_basis(patterns, [partial(self._read_pattern, name) for name in self.notations])

    def _read_pattern(self, notation: str, text: str) -> Pattern | None:
        culprit = self.notations.culprit(notation)
        with culprit.blamed():
            pattern = self.notations[notation](text)
        if pattern is not None and not isinstance(pattern, Pattern):
            raise culprit.fault(f"returned {type(pattern).__name__}, not a Pattern")
        return pattern
