"""jsonschema's findings as short messages with line numbers."""

import re
from collections.abc import Iterator

from jsonschema import ValidationError
from jsonschema.exceptions import best_match

from invseq_rules.core.errors import InputError, UnknownName, shorten, suggest
from invseq_rules.core.nodes import Node

_KINDS = {
    "object": "a mapping of keys to values",
    "array": "a list",
    "string": "text",
    "integer": "a whole number",
    "number": "a whole number",
    "boolean": "true or false",
}


def explain(error: ValidationError, document: Node) -> Iterator[InputError]:
    """The faults behind one schema error in `document`."""
    if error.context:
        error = best_match([error])
    node, name = document, "a spec"
    for step in error.absolute_path:
        if isinstance(step, str):
            node, name = node[step], f"'{shorten(step)}'"
        else:
            node, name = list(node)[step], f"an item of {name}"
    if error.validator == "additionalProperties":
        yield from _unknown_keys(error, node)
    else:
        yield InputError(_cause(error, node, name), node.line)


def _unknown_keys(error: ValidationError, node: Node) -> Iterator[InputError]:
    schema = error.schema if isinstance(error.schema, dict) else {}
    known = schema.get("properties", {})
    for key, value in node.items():
        if key in known or any(re.search(form, key) for form in schema.get("patternProperties", ())):
            continue
        if value.content == "" and not key.isidentifier():
            hint = "; inside { }, put a value that holds a comma in single quotes"
        else:
            hint = suggest(key, known) or f"; the keys here are {', '.join(sorted(known))}"
        yield UnknownName(f"unknown key '{shorten(key)}'{hint}", value.line)


def _cause(error: ValidationError, node: Node, name: str) -> str:
    expected = error.validator_value
    if error.instance is None:
        return f"{name} has no value"
    if error.validator == "type":
        types = expected if isinstance(expected, list) else [expected]
        if "string" in types:
            types = [kind for kind in types if kind != "integer"]
        wanted = " or ".join(_KINDS.get(str(kind), str(kind)) for kind in types)
        found = "a mapping" if node.is_mapping else "a list" if node.is_list else f"'{shorten(node.text)}'"
        return f"{name} must be {wanted}, not {found}" + ("; put it in single quotes" * ("string" in types))
    if error.validator == "required" and isinstance(expected, list):
        return f"{name} lacks the key " + " and ".join(f"'{key}'" for key in expected if key not in node)
    if error.validator in ("minItems", "minProperties", "minLength") and not error.instance:
        return f"{name} is empty"
    return f"{name}: {shorten(error.message, 160)}"
