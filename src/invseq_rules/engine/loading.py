"""Loading plugins one at a time, so that one that fails is named and takes nothing else with it."""

import re
import sys
from collections.abc import Callable
from functools import lru_cache, partial
from importlib import import_module
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from typing import Any, NamedTuple

import pluggy

from invseq_rules.core.errors import PluginError, describe, lacks_memory, suggest
from invseq_rules.core.objects import Bijection, Family
from invseq_rules.counting.generator import Generator
from invseq_rules.engine import hookspecs
from invseq_rules.engine.plugin_files import Importer, PluginFile
from invseq_rules.engine.registry import Registry
from invseq_rules.engine.rules import Rule
from invseq_rules.spec.schema import RESERVED_KEYS

DISTRIBUTION = "invseq-rules"

_FUNCTION: Any = Callable
_TYPES: dict[str, Any] = {
    "generators": Generator,
    "objects": Family,
    "bijections": (Bijection, _FUNCTION),
    "rules": Rule,
    "specs": (Path, str),
}
"""What each hook registers, where that is not simply a function."""


class _Offer(NamedTuple):
    kind: str
    name: str
    thing: object


def load_registry(files: tuple[PluginFile, ...] = ()) -> Registry:
    """What the installed plugins and `files` supply. The package's own plugins have first call on names.

    >>> "terms" in load_registry().rules
    True
    """
    registry = _load_all(files)
    sys.modules.update(registry.modules)
    return registry


@lru_cache(maxsize=4)
def _load_all(files: tuple[PluginFile, ...]) -> Registry:
    registry = Registry()
    for origin, entry in sorted(_installed(), key=_precedence):
        _load(registry, entry.name, origin, entry.load)
    with Importer(files):
        for file in files:
            _load(registry, file.path, "file", partial(import_module, file.module))
    registry.modules = {file.module: sys.modules[file.module] for file in files if file.module in sys.modules}
    return registry


def _installed() -> list[tuple[str, EntryPoint]]:
    entries = entry_points(group=hookspecs.PROJECT)
    origins = {dist: f"{dist.name} {dist.version}" for dist in {entry.dist for entry in entries} if dist}
    return [(origins[entry.dist] if entry.dist else "", entry) for entry in entries]


def _is_ours(origin: str) -> bool:
    return origin.startswith(f"{DISTRIBUTION} ")


def _precedence(installed: tuple[str, EntryPoint]) -> tuple[bool, str, str]:
    origin, entry = installed
    return not _is_ours(origin), entry.name, origin


def _load(registry: Registry, name: str, origin: str, load: Callable[[], object]) -> None:
    """Add all that a plugin offers, or nothing of it."""
    if name in registry.origins or name in registry.faults:
        name = f"{name} ({origin})"
    offers: list[_Offer] = []
    try:
        plugin = load()
        _collect(registry, name, plugin, offers)
        for offer in offers:
            _check_offer(registry, offer, offers)
    except (Exception, SystemExit) as error:
        if lacks_memory(error):
            raise MemoryError from None
        registry.faults[name] = str(error) if isinstance(error, PluginError) else describe(error)
        for kind, key, _ in offers:
            if key in registry.catalogs[kind]:
                registry.catalogs[kind].contested[key] = name
        return
    registry.origins[name] = origin
    for kind, key, thing in offers:
        if isinstance(thing, Rule) and not _is_ours(origin) and (flaw := _schema_flaw(thing)):
            registry.faults[name] = f"the schema of '{key}' is invalid: {flaw}"
            continue
        registry.catalogs[kind].add(key, thing, name)
        if _is_ours(origin) and key in getattr(plugin, "REPLACEABLE", ()):
            registry.catalogs[kind].replaceable.add(key)


def _collect(registry: Registry, name: str, plugin: object, offers: list[_Offer]) -> None:
    manager = pluggy.PluginManager(hookspecs.PROJECT)
    manager.add_hookspecs(hookspecs)
    manager.register(plugin, name)
    hooks = {f"register_{kind}": kind for kind in registry.catalogs}
    marked = {caller.name for caller in manager.get_hookcallers(plugin) or ()}

    def register(kind: str, key: str, thing: object) -> None:
        if not isinstance(key, str) or not re.fullmatch(r"\w[\w .+-]*", key):
            raise PluginError(f"{key!r} is no name; call register(name, thing) with a word for the name")
        offers.append(_Offer(kind, key, thing))

    for hook, kind in hooks.items():
        getattr(manager.hook, hook)(register=partial(register, kind))
    for hook in sorted(marked - set(hooks)):
        if not all(impl.optionalhook for impl in getattr(manager.hook, hook).get_hookimpls()):
            raise PluginError(f"there is no hook '{hook}'{suggest(hook, hooks)}")
    for hook in hooks:
        if hasattr(plugin, hook) and hook not in marked:
            raise PluginError(f"{hook} is not marked with @hookimpl")
    if not marked:
        raise PluginError("it has no function marked with @hookimpl")


def _check_offer(registry: Registry, offer: _Offer, offers: list[_Offer]) -> None:
    kind, key, thing = offer
    catalog = registry.catalogs[kind]
    if sum(other[:2] == offer[:2] for other in offers) > 1:
        raise PluginError(f"it registers the {catalog.kind} '{key}' twice")
    if key in catalog and key not in catalog.replaceable:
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


def _schema_flaw(rule: Rule) -> str | None:
    """What is wrong with a rule's schema. The tests check ours, which spares each run the time."""
    from jsonschema import Draft202012Validator, SchemaError

    try:
        Draft202012Validator.check_schema(dict(rule.schema))
    except SchemaError as error:
        return error.message
    return None
