"""YAML as a tree that keeps each scalar's source text and each value's line."""

import re
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from invseq_rules.core.errors import InputError, InvseqError

_LOSSLESS_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,3999}")
ONE_WORD = r"(?!(Av|I|I_n)?[({\[])(and +)?[^\s,]+|[\W_]+|\((\W|\\[a-z]+)*\)"
"""One number or one pattern. Brackets make a class of it, unless they hold relations."""
_LONGEST_LINE = 80
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}


@dataclass(frozen=True, eq=False)
class Node:
    """A scalar, list or mapping of a spec. The value of a key has the line of that key."""

    content: "str | tuple[Node, ...] | dict[str, Node]"
    line: int
    quoted: bool = False
    """Whether a scalar is in quotes, or a list in brackets."""

    @property
    def text(self) -> str:
        """A scalar as it is written, so that `010` stays `010`. A list gives its items, with commas."""
        if isinstance(self.content, dict):
            raise InputError("text is expected here, not a mapping", self.line)
        if isinstance(self.content, str):
            return self.content
        return ", ".join(item.text for item in self.content)

    @property
    def one_text(self) -> str:
        """`text`, where a single value is wanted. A list whose items are values of their own is refused."""
        if self.is_list and len(self.content) > 1 and not self.spells_one(ONE_WORD):
            raise InputError(
                "this list holds several values, and one is wanted here; give a claim or a class for each, "
                "or write the one value on one line",
                self.line,
            )
        return self.text

    def spells_one(self, part: str) -> bool:
        """Whether each item matches `part`, so that the list is one value, as if written with commas."""
        return all(isinstance(item.content, str) and re.fullmatch(part, item.text.strip()) for item in self)

    def __str__(self) -> str:
        """The value as it is written, but for quotes and layout."""
        if isinstance(self.content, dict):
            fields = [f"{key}: {value}" for key, value in self.items()]
            is_long = len(line := ", ".join(fields)) > _LONGEST_LINE or "\n" in line
            return textwrap.indent("\n".join(["", *fields]), "  ") if is_long else f"{{{line}}}"
        if isinstance(self.content, tuple):
            return f"[{', '.join(map(str, self))}]"
        text = self.content.strip()
        return "|\n" + textwrap.indent(text, "  ") if "\n" in text else text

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

    def updated(self, key: str, value: "Node") -> "Node":
        """This mapping, with `value` under `key`."""
        return Node({**dict(self.items()), key: value}, self.line)

    @contextmanager
    def located(self) -> Iterator[None]:
        """Give this node's line to an error raised inside that has none."""
        try:
            yield
        except InvseqError as error:
            error.line = error.line or self.line
            raise
