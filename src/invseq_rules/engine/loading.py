"""Loading plugins one at a time, so that one that fails is named and takes nothing else with it."""

import os
import re
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache, partial
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from types import ModuleType
from typing import Any

import pluggy

from invseq_rules.core.errors import InputError, PluginError, describe, suggest
from invseq_rules.core.objects import Bijection, Family
from invseq_rules.counting.generator import Generator
from invseq_rules.engine import hookspecs
from invseq_rules.engine.registry import Registry
from invseq_rules.engine.rules import Rule
from invseq_rules.spec.schema import RESERVED_KEYS

DISTRIBUTION = "invseq-rules"

PathLike = str | os.PathLike[str]

_FUNCTION: Any = Callable
_TYPES: dict[str, Any] = {
    "generators": Generator,
    "objects": Family,
    "bijections": (Bijection, _FUNCTION),
    "rules": Rule,
    "specs": (Path, str),
}
"""What each hook registers, where that is not simply a function."""


@dataclass(frozen=True)
class PluginFile:
    """A plugin in a single file. It carries its source, so that workers on other machines can load it."""

    path: str
    source: bytes

    def load(self) -> ModuleType:
        module = ModuleType(self.path)  # its suffix keeps this name apart from those of importable modules
        module.__file__ = os.path.abspath(self.path)
        sys.modules[module.__name__] = module
        exec(compile(self.source, self.path, "exec"), vars(module))
        return module


def read_plugin_files(paths: PathLike | Iterable[PathLike]) -> tuple[PluginFile, ...]:
    """The plugin files at `paths`, each once."""
    files = {}
    for path in map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths):
        if path.suffix.lower() != ".py":
            raise InputError(f"the plugin {path} must be a .py file; a package is installed with pip")
        try:
            files[path.resolve()] = PluginFile(str(path), path.read_bytes())
        except OSError as error:
            raise InputError(f"cannot read the plugin {path}: {error.strerror}") from error
    return tuple(files.values())


@lru_cache(maxsize=4)
def load_registry(files: tuple[PluginFile, ...]) -> Registry:
    """What the installed plugins and `files` supply. The package's own plugins have first call on names."""
    registry = Registry()
    for origin, entry in sorted(_installed(), key=_precedence):
        _load(registry, entry.name, origin, entry.load)
    for file in files:
        _load(registry, file.path, "file", file.load)
    return registry


def _installed() -> list[tuple[str, EntryPoint]]:
    entries = entry_points(group=hookspecs.PROJECT)
    origins = {dist: f"{dist.name} {dist.version}" for dist in {entry.dist for entry in entries} if dist}
    return [(origins[entry.dist] if entry.dist else "", entry) for entry in entries]


def _precedence(installed: tuple[str, EntryPoint]) -> tuple[bool, str, str]:
    origin, entry = installed
    return not origin.startswith(f"{DISTRIBUTION} "), entry.name, origin


def _load(registry: Registry, name: str, origin: str, load: Callable[[], object]) -> None:
    """Add all that a plugin offers, or nothing of it."""
    if name in registry.origins or name in registry.faults:
        name = f"{name} ({origin})"
    try:
        offers = _offers(registry, name, load())
    except PluginError as error:
        registry.faults[name] = str(error)
    except (Exception, SystemExit) as error:
        registry.faults[name] = describe(error)
    else:
        registry.origins[name] = origin
        for (kind, key), thing in offers.items():
            registry.catalogs[kind].add(key, thing, name)


def _offers(registry: Registry, name: str, plugin: object) -> dict[tuple[str, str], object]:
    manager = pluggy.PluginManager(hookspecs.PROJECT)
    manager.add_hookspecs(hookspecs)
    manager.register(plugin, name)
    hooks = {f"register_{kind}": kind for kind in registry.catalogs}
    marked = {caller.name for caller in manager.get_hookcallers(plugin) or ()}
    for hook in sorted(marked - set(hooks)):
        if not all(impl.optionalhook for impl in getattr(manager.hook, hook).get_hookimpls()):
            raise PluginError(f"there is no hook '{hook}'{suggest(hook, hooks)}")
    for hook in hooks:
        if hasattr(plugin, hook) and hook not in marked:
            raise PluginError(f"{hook} is not marked with @hookimpl")
    if not marked:
        raise PluginError("it has no function marked with @hookimpl")
    offers: dict[tuple[str, str], object] = {}

    def register(kind: str, key: str, thing: object) -> None:
        _check_offer(registry, kind, key, thing)
        if (kind, key) in offers:
            raise PluginError(f"it registers the {registry.catalogs[kind].kind} '{key}' twice")
        offers[kind, key] = thing

    for hook, kind in hooks.items():
        getattr(manager.hook, hook)(register=partial(register, kind))
    return offers


def _check_offer(registry: Registry, kind: str, key: str, thing: object) -> None:
    catalog = registry.catalogs[kind]
    if not isinstance(key, str) or not re.fullmatch(r"\w[\w .+-]*", key):
        raise PluginError(f"{key!r} is no name; call register(name, thing) with a word for the name")
    if key in catalog:
        raise PluginError(f"the {catalog.kind} '{key}' is taken by the plugin '{catalog.suppliers[key]}'")
    if kind == "rules" and key in RESERVED_KEYS:
        raise PluginError(f"the key '{key}' is taken by the spec format")
    if not isinstance(thing, _TYPES.get(kind, _FUNCTION)):
        raise PluginError(f"the {catalog.kind} '{key}' cannot be of type {type(thing).__name__}")
    if isinstance(thing, Rule) and thing.shorthand not in (
        None,
        "value",
        *thing.schema.get("properties", ()),
    ):
        raise PluginError(f"the shorthand '{thing.shorthand}' of the rule '{key}' is not in its schema")
