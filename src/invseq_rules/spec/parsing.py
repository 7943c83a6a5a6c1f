"""YAML text to nodes, with YAML's complaints put in words that name the cause and the mend."""

import re
from collections.abc import Iterator
from dataclasses import replace

import yaml

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.files import MAX_FILE_SIZE
from invseq_rules.core.nodes import Node

MAX_NESTING = 24
MAX_VALUES = 20_000

_QUOTE = "put the whole value in single quotes"
_BARE_RELATIONS = re.compile(r"[\[(]?\s*([<>=!≤≥≠−-]{1,2}\s*,\s*){2}[<>=!≤≥≠−-]{1,2}\s*[\])]?")


def parse(text: str) -> list[Node]:
    """The documents of a YAML text, without the empty ones."""
    if len(text) > MAX_FILE_SIZE:
        raise InputError(f"the file is past the limit of {MAX_FILE_SIZE >> 20} MB")
    try:
        events = _limited(yaml.parse(text, Loader=yaml.SafeLoader))
        starts = (event for event in events if isinstance(event, yaml.DocumentStartEvent))
        documents = [_node(next(events), events, 0) for _ in starts]
    except yaml.MarkedYAMLError as error:
        raise _explain(error, text.split("\n")) from error
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise InputError(f"the character U+{error.character:04X} is not text; delete it", line) from error
    except (ValueError, OverflowError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"a \\U escape or a % directive is unreadable; {_QUOTE}") from error
    return [document for document in documents if document.content != ""]


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1


def _limited(events: Iterator[yaml.Event]) -> Iterator[yaml.Event]:
    for count, event in enumerate(events):
        if count > MAX_VALUES:
            raise InputError(f"the file is past the limit of {MAX_VALUES:,} values", _line(event))
        yield event


def _node(event: yaml.Event, events: Iterator[yaml.Event], depth: int) -> Node:
    line = _line(event)
    if depth > MAX_NESTING:
        raise InputError(f"the nesting is past the limit of {MAX_NESTING} levels", line)
    if getattr(event, "anchor", None):
        raise InputError(
            f"YAML anchors and aliases (& and *) are not allowed; write it out, or {_QUOTE}", line
        )
    if getattr(event, "tag", None):
        raise InputError(f"YAML reads a leading ! as a tag, and tags are not allowed; {_QUOTE}", line)
    if isinstance(event, yaml.ScalarEvent):
        # An escape such as "\ud800" gives half a character, which no output could encode.
        return Node(event.value.encode(errors="replace").decode(), line, quoted=event.style is not None)
    children = []
    while not isinstance(child := next(events), yaml.CollectionEndEvent):
        children.append(_node(child, events, depth + 1))
    if isinstance(event, yaml.SequenceStartEvent):
        return Node(tuple(children), line, quoted=bool(event.flow_style))
    if children and all(value.data is None for value in children[1::2]) and vars(event)["flow_style"]:
        items = Node(tuple(children[::2]), line, quoted=True)
        if items.spells_one(r"[0-9\\].*"):  # a set in braces, such as {321, 2143}
            return items
    mapping: dict[str, Node] = {}
    for key, value in zip(children[::2], children[1::2], strict=True):
        if not isinstance(key.content, str):
            raise InputError(f"a key must be a word; if this is a value, {_QUOTE}", key.line)
        if key.content in mapping:
            raise InputError(
                f"duplicate key '{shorten(key.content)}', first given on line {mapping[key.content].line}; "
                "remove one, or give the key a list of claims",
                key.line,
            )
        mapping[key.content] = replace(value, line=key.line)
    return Node(mapping, line)


def _explain(error: yaml.MarkedYAMLError, lines: list[str]) -> InputError:
    problem, context = error.problem or "", error.context or ""
    unclosed = "flow" in context or "quoted" in context or "simple key" in context
    mark = (error.context_mark if unclosed else None) or error.problem_mark
    number = min(mark.line, len(lines) - 1) if mark else 0
    source = lines[number]
    if "'\\t'" in problem:
        cause = "YAML does not allow a tab here; replace tabs with spaces"
    elif source.lstrip().startswith("```"):
        cause = "this line is a Markdown fence; delete it, and the one that closes it"
    elif relations := _BARE_RELATIONS.search(source):
        triple = re.sub(r"[\s\[\]()]", "", relations[0])
        cause = f"YAML misreads bare relations; write the triple in quotes: '({triple})'"
    elif "escape" in problem:
        cause = "a backslash is special between double quotes; use single quotes"
    elif "simple key" in context:
        cause = "this line is not 'key: value'; add the colon and a space, or indent it to continue a value"
    elif "mapping values" in problem:
        cause = f"unexpected colon; check the indentation and the space after each key's colon, or {_QUOTE}"
    elif "quoted" in context:
        cause = "the quote that opens here is never closed"
    elif unclosed:
        cause = f"invalid YAML ({problem}); close the bracket that opens here, or {_QUOTE}"
    else:
        cause = f"invalid YAML ({problem}); check the indentation, or {_QUOTE}"
    return InputError(cause, number + 1)
