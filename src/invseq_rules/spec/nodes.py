"""YAML as a tree that keeps each scalar's source text and each value's line."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from invseq_rules.core.errors import InputError, InvseqError

_LOSSLESS_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,3999}")
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}


@dataclass(frozen=True, eq=False)
class Node:
    """A scalar, list or mapping of a spec. The value of a key has the line of that key."""

    content: "str | tuple[Node, ...] | dict[str, Node]"
    line: int
    quoted: bool = False

    @property
    def text(self) -> str:
        """A scalar as it is written, so that `010` stays `010`. A list gives its items, with commas."""
        if isinstance(self.content, dict):
            raise InputError("text is expected here, not a mapping", self.line)
        if isinstance(self.content, str):
            return self.content
        return ", ".join(item.text for item in self.content)

    @property
    def data(self) -> Any:
        """Plain lists, dicts and scalars. A scalar is an int or a bool only if that loses nothing."""
        if isinstance(self.content, dict):
            return {key: value.data for key, value in self.content.items()}
        if isinstance(self.content, tuple):
            return [item.data for item in self.content]
        if self.quoted:
            return self.content
        if _LOSSLESS_INTEGER.fullmatch(self.content):
            return int(self.content)
        return _WORDS.get(self.content.lower(), self.content)

    @property
    def is_list(self) -> bool:
        return isinstance(self.content, tuple)

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.content, dict)

    def __iter__(self) -> Iterator["Node"]:
        """The items of a list. Anything else counts as a list of one."""
        return iter(self.content if isinstance(self.content, tuple) else (self,))

    def __contains__(self, key: str) -> bool:
        return self.get(key) is not None

    def __getitem__(self, key: str) -> "Node":
        if (value := self.get(key)) is None:
            raise InputError(f"the key '{key}' is missing", self.line)
        return value

    def get(self, key: str) -> "Node | None":
        """The value of `key`, or None if this is no mapping or lacks the key."""
        return self.content.get(key) if isinstance(self.content, dict) else None

    def items(self) -> list[tuple[str, "Node"]]:
        """The keys and values of a mapping, in the order written."""
        return list(self.content.items()) if isinstance(self.content, dict) else []

    @contextmanager
    def located(self) -> Iterator[None]:
        """Give this node's line to an error raised inside that has none."""
        try:
            yield
        except InvseqError as error:
            error.line = error.line or self.line
            raise
