"""The things of one kind that plugins supply, by name."""

from collections.abc import Iterator, Mapping
from typing import Generic, TypeVar

from invseq_rules.core.errors import Culprit, InputError, UnknownName, shorten, suggest

T = TypeVar("T")


class Catalog(Mapping[str, T], Generic[T]):
    """Asking for a name that nobody supplies is an error. So may be asking for one that two plugins want."""

    def __init__(self, kind: str, *, refuses_contested: bool = False) -> None:
        self.kind = kind
        self._refuses_contested = refuses_contested
        self.suppliers: dict[str, str] = {}
        self.replaceable: set[str] = set()
        """Names that a later plugin may take over."""
        self.contested: dict[str, str] = {}
        """Names that a plugin wanted in vain, with that plugin."""
        self._things: dict[str, T] = {}

    def add(self, name: str, thing: T, plugin: str) -> None:
        self._things[name] = thing
        self.suppliers[name] = plugin
        self.replaceable.discard(name)

    def __getitem__(self, name: str) -> T:
        if name not in self._things:
            hint = suggest(name, self) or f"; the known ones are {', '.join(sorted(self))}"
            raise UnknownName(f"unknown {self.kind} '{shorten(name)}'{hint}")
        if name in self.contested and self._refuses_contested:
            raise InputError(self.contest(name))
        return self._things[name]

    def contest(self, name: str) -> str:
        """What to say of a contested name."""
        plugins = f"the plugins '{self.suppliers[name]}' and '{self.contested[name]}'"
        return f"{plugins} both have a {self.kind} '{name}'; the second is left out until it renames its own"

    def __contains__(self, name: object) -> bool:
        return name in self._things

    def __iter__(self) -> Iterator[str]:
        return iter(self._things)

    def __len__(self) -> int:
        return len(self._things)

    def culprit(self, name: str) -> Culprit:
        """Who is to blame for what the thing called `name` does."""
        return Culprit(self.kind, name, self.suppliers[name])
