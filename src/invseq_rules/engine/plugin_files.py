"""Plugins in single files, as modules that can import each other and whose classes can be pickled."""

import os
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

from invseq_rules.core.errors import InputError

PathLike = str | os.PathLike[str]


@dataclass(frozen=True)
class PluginFile:
    """A plugin in a single file. It carries its source, so that workers on other machines can load it."""

    path: str
    source: bytes
    module: str
    """The name under which it is imported: that of the file, unless another module has it."""


PluginPaths = PathLike | Iterable[PathLike | PluginFile]


def read_plugin_files(paths: PluginPaths) -> tuple[PluginFile, ...]:
    """The plugin files at `paths`, each once."""
    files: dict[object, PluginFile] = {}
    for given in [paths] if isinstance(paths, str | os.PathLike) else paths:
        if isinstance(given, PluginFile):
            files[given] = given
        elif (path := Path(given)).resolve() not in files:
            files[path.resolve()] = _read(path, {file.module for file in files.values()})
    return tuple(files.values())


def _read(path: Path, taken: set[str]) -> PluginFile:
    if path.suffix.lower() != ".py":
        raise InputError(f"the plugin {path} must be a .py file; a package is installed with pip")
    try:
        source = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read the plugin {path}: {error.strerror}") from error
    if not path.stem.isidentifier() or path.stem in taken or _names_another_module(path):
        import hashlib

        return PluginFile(str(path), source, f"plugin_{hashlib.sha256(bytes(path)).hexdigest()[:16]}")
    return PluginFile(str(path), source, path.stem)


def _names_another_module(path: Path) -> bool:
    if path.stem in sys.modules:
        return not hasattr(sys.modules[path.stem], "__plugin_file__")
    found = find_spec(path.stem)
    return bool(found and found.origin and Path(found.origin).resolve() != path.resolve())


class Importer:
    """Serves `files` to Python's import system, while it stands in `sys.meta_path`."""

    def __init__(self, files: Sequence[PluginFile]) -> None:
        self._files = {file.module: file for file in files}

    def __enter__(self) -> None:
        for name in self._files:
            sys.modules.pop(name, None)  # an earlier version of the file
        sys.meta_path.insert(0, self)

    def __exit__(self, *_error: object) -> None:
        sys.meta_path.remove(self)

    def find_spec(self, name: str, *_where: object, **_more: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in self._files else None  # type: ignore[arg-type]

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        file = self._files[module.__name__]
        vars(module).update(__file__=os.path.abspath(file.path), __plugin_file__=file.path)
        exec(compile(file.source, file.path, "exec"), vars(module))
