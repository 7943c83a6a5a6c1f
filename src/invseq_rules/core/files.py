"""Finding files, reading text in whatever encoding it was saved, and writing it."""

import codecs
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from invseq_rules.core.errors import InputError

MAX_FILE_SIZE = 1 << 20

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def files_at(path: Path, kind: str, suffixes: tuple[str, ...]) -> list[Path]:
    """`path` if it is no folder; else the files of a `kind` at any depth below it, but for hidden ones."""
    if not os.path.isdir(path):
        return [path]
    files = [file for file in _walk(path) if file.name.lower().endswith(suffixes)]
    if not files:
        raise InputError(f"this folder holds no {kind} (no {' or '.join(suffixes)} file)")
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
            if not name.startswith("."):
                yield Path(folder, name)


def read_text(path: Path, limit: int) -> str:
    """The text of a regular file of at most `limit` bytes."""
    try:
        if path.exists() and not path.is_file():
            raise InputError("this is not a regular file")
        with path.open("rb") as file:
            return read_stream(file, limit)
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}") from error


def read_stream(file: BinaryIO, limit: int) -> str:
    """The text that is left in `file`, if that is at most `limit` bytes."""
    if len(data := file.read(limit + 1)) > limit:
        raise InputError(f"the file is past the limit of {limit >> 20} MB")
    return decode(data)


def write_new(path: Path, text: str) -> None:
    """Write a file that does not exist yet: whole, or else not at all."""
    try:
        file = path.open("xb")
        try:
            with file:
                file.write(text.encode())
        except BaseException:
            path.unlink()
            raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error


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
