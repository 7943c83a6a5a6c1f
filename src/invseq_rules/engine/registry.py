"""What the loaded plugins supply, by kind and name. Nothing changes it once they are loaded."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

from invseq_rules.core.catalog import Catalog
from invseq_rules.core.errors import InvseqError, UnknownName
from invseq_rules.core.evaluators import Evaluator
from invseq_rules.counting.generator import Generator
from invseq_rules.engine.rules import Rule
from invseq_rules.objects.vocabulary import Vocabulary
from invseq_rules.spec.schema import Form

if TYPE_CHECKING:
    from concurrent.futures import Executor

OpenExecutor = Callable[[str | None, int], AbstractContextManager["Executor"]]


class Registry(Vocabulary):
    """One catalog for each hook, the versions of the plugins that loaded, and why the others did not."""

    def __init__(self) -> None:
        super().__init__()
        self.generators: Catalog[Generator] = Catalog("generator")
        self.evaluators: Catalog[Evaluator] = Catalog("evaluator", refuses_contested=True)
        self.rules: Catalog[Rule] = Catalog("rule")
        self.executors: Catalog[OpenExecutor] = Catalog("executor")
        self.specs: Catalog[str | Path] = Catalog("folder of specs")
        self.origins: dict[str, str] = {}
        self.faults: dict[str, str] = {}
        self.modules: dict[str, ModuleType] = {}
        """Those of the plugin files, by the names under which they are imported."""

    @property
    def catalogs(self) -> dict[str, Catalog[Any]]:
        """The catalogs, by the word that follows `register_` in the name of their hook."""
        return {name: value for name, value in vars(self).items() if isinstance(value, Catalog)}

    @property
    def forms(self) -> dict[str, Form]:
        """How each rule's claims are written."""
        return {key: Form.of(rule.schema, rule.shorthand) for key, rule in self.rules.items()}

    def explain(self, error: InvseqError) -> str:
        """The message of `error`. For an unknown name it adds the plugins that might have supplied it."""
        if isinstance(error, UnknownName) and self.faults:
            return f"{error} (plugins at fault: {', '.join(self.faults)})"
        return str(error)
