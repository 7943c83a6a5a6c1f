"""The resume file of a `wilf` run: a header line, then a line of JSON for each finished count."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from invseq_rules.core.errors import InputError
from invseq_rules.core.integers import integer_text, read_integer

FORMAT = "invseq-rules wilf"
VERSION = 1


@dataclass(frozen=True)
class Record:
    """A class's counts from n = 0, made when `goal` was asked for, and a digest of its short members."""

    name: str
    goal: int
    counts: tuple[int, ...]
    digest: str


class Journal:
    """Finished counts by class and goal. With a path, they also outlive the run.

    `arguments` identify the run. A file that other arguments made is refused, and left as it is.
    """

    def __init__(self, path: Path | None, arguments: Mapping[str, object]) -> None:
        self.records: dict[tuple[str, int], Record] = {}
        self._path = path
        if path is not None:
            try:
                self._open(path, {"format": FORMAT, "version": VERSION, **arguments})
            except OSError as error:
                raise InputError(f"cannot use the resume file {path}: {error.strerror}") from error

    def add(self, record: Record) -> None:
        self.records[record.name, record.goal] = record
        if self._path is not None:
            counts = list(map(integer_text, record.counts))
            fields = {"class": record.name, "goal": record.goal, "counts": counts, "digest": record.digest}
            with self._path.open("ab") as file:
                file.write(_line(fields))

    def _open(self, path: Path, header: Mapping[str, object]) -> None:
        if path.exists() and not path.is_file():
            raise InputError(f"the resume file {path} is not a regular file")
        data = path.read_bytes() if path.exists() else b""
        if _line(header).startswith(data):
            path.write_bytes(_line(header))
            return
        *lines, cut_off = data.split(b"\n")
        _check_header(path, lines[0] if lines else cut_off, header)
        for number, line in enumerate(lines[1:], 2):
            try:
                record = _read_record(line)
            except (ValueError, KeyError, TypeError, RecursionError) as error:
                raise InputError(
                    f"{path}:{number}: the record is damaged; delete that line to redo it"
                ) from error
            self.records[record.name, record.goal] = record
        if lines:
            os.truncate(path, len(data) - len(cut_off))
        else:
            path.write_bytes(_line(header))


def _line(fields: Mapping[str, object]) -> bytes:
    return f"{json.dumps(fields)}\n".encode()


def _check_header(path: Path, line: bytes, header: Mapping[str, object]) -> None:
    try:
        found = json.loads(line)
    except (ValueError, RecursionError):
        found = None
    if not isinstance(found, dict) or found.get("format") != FORMAT:
        raise InputError(f"{path} is not a resume file of wilf; it is left as it is")
    if found.get("version") != VERSION:
        raise InputError(f"{path} has format version {found.get('version')}; this release reads {VERSION}")
    if differing := [key for key in header if found.get(key) != header[key]]:
        raise InputError(
            f"the resume file {path} is from other arguments ({found.get('classes')} classes to "
            f"n = {found.get('n')}; it differs in: {', '.join(differing)}); repeat those, or name a new file"
        )


def _read_record(line: bytes) -> Record:
    fields = json.loads(line)
    record = Record(
        str(fields["class"]),
        int(fields["goal"]),
        tuple(map(read_integer, fields["counts"])),
        str(fields["digest"]),
    )
    if len(record.counts) <= record.goal:
        raise ValueError("counts are missing")
    return record
