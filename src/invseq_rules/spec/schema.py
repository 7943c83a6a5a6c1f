"""The JSON Schema of a spec, composed from the pieces that rules bring."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from invseq_rules.core.nodes import ONE_WORD, Node

Schema = Mapping[str, Any]

VERSION = 1
TEXT: Schema = {"type": ["string", "integer"]}
PART = "x-part"
"""In the schema of a field: what an item of a list matches if it is a part of one value, and not a claim."""
NAMES_A_CLASS = "x-class"
"""The parts are patterns, each of which could be a class of its own."""
OFFSET = "x-offset"
"""The field moves the claim along n, and this is its default. A refuted claim is tried with others."""
INHERITED = "x-inherited"
"""The field may also stand in a spec or a member, for all its claims that have such a field."""
AMONG_MEMBERS = "x-among-members"
"""In the schema of a claim: each member of `classes` makes this claim, with the patterns of the first."""

PATTERNS: Schema = {
    "type": ["string", "integer", "array"],
    "items": TEXT,
    PART: ONE_WORD,
    NAMES_A_CLASS: True,
}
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
            about = {key: schema[key] for key in ("description", AMONG_MEMBERS) if key in schema}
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

    def claims(self, node: Node) -> list[Node]:
        """The claims under the key: the items of a list, unless they are the parts of one value."""
        if not self.bare_may_be_list or any(item.is_mapping for item in node):
            return list(node)
        return [node] if PART not in self.bare or node.spells_one(self.bare[PART]) else list(node)

    @property
    def inherited(self) -> dict[str, Schema]:
        """The fields that a claim takes from its member or its spec."""
        fields = self.mapping["properties"].items()
        return {name: field for name, field in fields if isinstance(field, Mapping) and field.get(INHERITED)}


def compose(forms: Mapping[str, Form]) -> dict[str, Any]:
    """The schema of a whole spec whose claims have the given forms."""
    claims = {key: {"$ref": f"#/$defs/key.{key}"} for key in forms}
    inherited = {name: field for form in forms.values() for name, field in form.inherited.items()}
    of_class = {**_OF_CLASS, **inherited, **claims}
    definitions: dict[str, Schema] = {
        "claims": {**_mapping(claims), "minProperties": 1},
        "member": {**_mapping(of_class), "required": ["patterns"]},
    }
    for key, form in forms.items():
        one = {"$ref": f"#/$defs/claim.{key}"}
        whole = {"type": ["object", "array"] if PART in form.bare else "object"}
        several = {"type": "array", **({"contains": whole} if form.bare_may_be_list else {})}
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
        **_mapping({"version": {"enum": [VERSION, str(VERSION)]}, **of_class, "classes": classes}),
        "$defs": definitions,
    }


def _mapping(properties: Mapping[str, Schema]) -> Schema:
    return {"type": "object", "properties": properties, "additionalProperties": False}
