"""What the loaded plugins supply, by kind and name."""

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import AbstractContextManager, contextmanager
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from invseq_rules.core.errors import InvseqError, PluginError, UnknownName, describe, shorten, suggest
from invseq_rules.core.evaluators import Evaluator
from invseq_rules.core.notation import Notation, Patterns, read_basis
from invseq_rules.core.objects import Bijection, Family
from invseq_rules.core.patterns import Basis, Pattern
from invseq_rules.core.statistics import Statistic
from invseq_rules.counting.generator import Generator
from invseq_rules.spec.schema import Form

if TYPE_CHECKING:
    from invseq_rules.engine.rules import Rule

T = TypeVar("T")

OpenExecutor = Callable[[str | None, int], AbstractContextManager[Executor]]


class Catalog(Mapping[str, T], Generic[T]):
    """The things of one kind. Asking for a name that nobody supplies raises `UnknownName`."""

    def __init__(self, kind: str) -> None:
        self.kind = kind
        self.suppliers: dict[str, str] = {}
        self._things: dict[str, T] = {}

    def add(self, name: str, thing: T, plugin: str) -> None:
        self._things[name] = thing
        self.suppliers[name] = plugin

    def __getitem__(self, name: str) -> T:
        if name not in self._things:
            hint = suggest(name, self) or f"; the known ones are {', '.join(sorted(self))}"
            raise UnknownName(f"unknown {self.kind} '{shorten(name)}'{hint}")
        return self._things[name]

    def __contains__(self, name: object) -> bool:
        return name in self._things

    def __iter__(self) -> Iterator[str]:
        return iter(self._things)

    def __len__(self) -> int:
        return len(self._things)

    @contextmanager
    def blamed(self, name: str) -> Iterator[None]:
        """Turn an exception raised inside into a `PluginError` that names the supplier of `name`."""
        try:
            yield
        except InvseqError:
            raise
        except (Exception, SystemExit) as error:
            raise self.fault(name, f"raised {describe(error)}") from error

    def fault(self, name: str, what: str) -> PluginError:
        """The error that says the thing called `name` did `what`."""
        return PluginError(f"the {self.kind} '{name}' of the plugin '{self.suppliers[name]}' {what}")


class Registry:
    """One catalog for each hook, the versions of the plugins that loaded, and what others did wrong."""

    def __init__(self) -> None:
        self.notations: Catalog[Notation] = Catalog("notation")
        self.generators: Catalog[Generator] = Catalog("generator")
        self.statistics: Catalog[Statistic] = Catalog("statistic")
        self.objects: Catalog[Family[Any]] = Catalog("family of objects")
        self.evaluators: Catalog[Evaluator] = Catalog("evaluator")
        self.bijections: Catalog[Bijection | Callable[[Any], Any]] = Catalog("map")
        self.rules: Catalog[Rule] = Catalog("rule")
        self.executors: Catalog[OpenExecutor] = Catalog("executor")
        self.specs: Catalog[str | Path] = Catalog("folder of specs")
        self.origins: dict[str, str] = {}
        self.faults: dict[str, str] = {}

    @property
    def catalogs(self) -> dict[str, Catalog[Any]]:
        """The catalogs, by the word that follows `register_` in the name of their hook."""
        return {name: value for name, value in vars(self).items() if isinstance(value, Catalog)}

    def read_basis(self, patterns: Patterns) -> Basis:
        """The basis written in any of the notations at hand."""
        return read_basis(patterns, [partial(self._read_pattern, name) for name in self.notations])

    def _read_pattern(self, notation: str, text: str) -> Pattern | None:
        with self.notations.blamed(notation):
            pattern = self.notations[notation](text)
        if pattern is not None and not isinstance(pattern, Pattern):
            raise self.notations.fault(notation, f"returned {type(pattern).__name__}, not a Pattern")
        return pattern

    @cached_property
    def forms(self) -> dict[str, Form]:
        """How each rule's claims are written. A rule whose schema is invalid is left out, as a fault."""
        from jsonschema import Draft202012Validator, SchemaError

        forms = {}
        for key, rule in self.rules.items():
            try:
                Draft202012Validator.check_schema(dict(rule.schema))
                forms[key] = Form.of(rule.schema, rule.shorthand)
            except SchemaError as error:
                self.faults[self.rules.suppliers[key]] = f"the schema of '{key}' is invalid: {error.message}"
        return forms

    def explain(self, error: InvseqError) -> str:
        """The message of `error`. For an unknown name it adds the plugins that might have supplied it."""
        if isinstance(error, UnknownName) and self.faults:
            return f"{error} (plugins at fault: {', '.join(self.faults)})"
        return str(error)
