"""The JSON Schema of a spec, composed from the pieces that rules bring."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

Schema = Mapping[str, Any]

VERSION = 1
TEXT: Schema = {"type": ["string", "integer"]}
PATTERNS: Schema = {"type": ["string", "integer", "array"], "items": TEXT}
CLAIMS: Schema = {"$ref": "#/$defs/claims"}
"""The schema of a field that holds claims of its own."""

ANNOTATIONS: dict[str, Schema] = {
    "source": {**TEXT, "description": "Where the claim is stated."},
    "conjecture": {"type": ["boolean", "string"], "description": "true, or whose conjecture it is."},
    "note": {**TEXT, "description": "A remark for the reader."},
}
_OF_CLASS: dict[str, Schema] = {
    "name": {**TEXT, "description": "A title for reports."},
    "label": {**TEXT, "description": "A short name of the class, such as 29A."},
    "table": {**TEXT, "description": "The table in which the `table` command lists the class."},
    "patterns": {**PATTERNS, "description": "The patterns that the class avoids."},
    **ANNOTATIONS,
}
RESERVED_KEYS = frozenset({"version", "classes", *_OF_CLASS})


@dataclass(frozen=True)
class Form:
    """How the claims of one key are written: a mapping of fields, or the bare value of one of them."""

    mapping: Schema
    shorthand: str | None

    @classmethod
    def of(cls, schema: Schema, shorthand: str | None) -> "Form":
        """The form of a rule's schema. A schema S that is not of an object stands for `{value: S}`."""
        if schema.get("type") != "object":
            about = {"description": schema["description"]} if "description" in schema else {}
            schema = {**about, "type": "object", "properties": {"value": schema}, "required": ["value"]}
            shorthand = "value"
        fields = {**ANNOTATIONS, **schema.get("properties", {})}
        return cls({"additionalProperties": False, **schema, "properties": fields}, shorthand)

    @property
    def bare(self) -> Schema:
        """The schema of a claim that is not a mapping."""
        if self.shorthand is None:
            return {"type": "object"}
        field: Schema = self.mapping["properties"][self.shorthand]
        if set(self.mapping.get("required", ())) <= {self.shorthand}:
            return field
        return {"type": "object"}

    @property
    def bare_may_be_list(self) -> bool:
        """Whether a list of scalars is one claim, as with terms, and not several, as with formulas."""
        types = self.bare.get("type", "array")
        return "array" in ([types] if isinstance(types, str) else types)


def compose(forms: Mapping[str, Form]) -> dict[str, Any]:
    """The schema of a whole spec whose claims have the given forms."""
    claims = {key: {"$ref": f"#/$defs/key.{key}"} for key in forms}
    definitions: dict[str, Schema] = {
        "claims": {**_mapping(claims), "minProperties": 1},
        "member": {**_mapping({**_OF_CLASS, **claims}), "required": ["patterns"]},
    }
    for key, form in forms.items():
        one = {"$ref": f"#/$defs/claim.{key}"}
        several = {"type": "array", **({"contains": {"type": "object"}} if form.bare_may_be_list else {})}
        definitions[f"claim.{key}"] = {"if": {"type": "object"}, "then": form.mapping, "else": form.bare}
        definitions[f"key.{key}"] = {
            "description": form.mapping.get("description", f"A claim for the rule {key}."),
            "if": several,
            "then": {"items": one, "minItems": 1},
            "else": one,
        }
    classes = {
        "type": "array",
        "minItems": 1,
        "items": {"$ref": "#/$defs/member"},
        "description": "The members of a Wilf class. Claims at the top apply to each.",
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "invseq-rules spec",
        **_mapping({"version": {"enum": [VERSION, str(VERSION)]}, **_OF_CLASS, "classes": classes, **claims}),
        "$defs": definitions,
    }


def _mapping(properties: Mapping[str, Schema]) -> Schema:
    return {"type": "object", "properties": properties, "additionalProperties": False}
