"""Finding spec files, and reading text in whatever encoding it was saved."""

import codecs
import os
import re
from collections.abc import Iterator
from pathlib import Path

from invseq_rules.core.errors import InputError

SUFFIXES = (".yaml", ".yml")

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def spec_files(path: Path) -> list[Path]:
    """`path` if it is no folder; else the YAML files at any depth below it, but for hidden ones."""
    if not os.path.isdir(path):
        return [path]
    files = list(_walk(path))
    if not files:
        raise InputError("this folder holds no spec (no .yaml or .yml file)")
    return files


def _walk(top: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise InputError(f"cannot read {error.filename}: {error.strerror}")

    seen = set()
    for folder, subfolders, names in os.walk(top, onerror=refuse, followlinks=True):
        if (real := os.path.realpath(folder)) in seen:
            subfolders.clear()
            continue
        seen.add(real)
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        for name in sorted(names):
            if name.lower().endswith(SUFFIXES) and not name.startswith("."):
                yield Path(folder, name)


def read_text(path: Path, limit: int) -> str:
    """The text of a regular file of at most `limit` bytes."""
    try:
        if path.exists() and not path.is_file():
            raise InputError("this is not a regular file")
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}") from error
    if len(data) > limit:
        raise InputError(f"the file is past the limit of {limit >> 20} MB")
    return decode(data)


def decode(data: bytes) -> str:
    """Text with LF line ends and plain spaces, from UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and 0 in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"the file is not valid {encoding.upper()}; save it as UTF-8") from error
        text = data.decode("cp1252", errors="replace")
    return re.sub("[\u00a0\u2007\u202f]", " ", re.sub(r"\r+\n|\r", "\n", text))
