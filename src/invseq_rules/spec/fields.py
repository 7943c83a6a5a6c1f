"""The schemas of the fields that several keys have."""

from invseq_rules.core import limits
from invseq_rules.spec.schema import INHERITED, OFFSET, PATTERNS, TEXT, Schema

MAX_START = 10_000
MAX_SHIFT = 1000
MAX_EXAMPLES = 100
MAX_STATISTICS = 8

START: Schema = {"description": "The first n.", "type": "integer", "minimum": 0, "maximum": MAX_START}
FIRST_SIZE: Schema = {**START, "minimum": 1, "maximum": limits.SMALL_OBJECT_DEPTH}
SHIFT: Schema = {"description": "count(n) = a(n + shift).", "type": ["integer", "string"], OFFSET: 0}
SHARED_SHIFT: Schema = {**SHIFT, INHERITED: True}

BY: Schema = {
    "description": "Statistics.",
    "type": ["string", "array"],
    "items": TEXT,
    "minItems": 1,
    "maxItems": MAX_STATISTICS,
}
SET_FIELDS: dict[str, Schema] = {
    "objects": {**TEXT, "description": "The name of a family. The default is inversion sequences."},
    "patterns": {**PATTERNS, "description": "The patterns that the objects avoid."},
    "where": {"type": "string", "description": "A condition on statistics and n."},
    "shape": {"type": "string", "description": "A shape that the sequences have."},
    "size": {"type": "string", "description": "The size of the objects, such as n+1."},
}
SET: Schema = {
    "description": "Patterns, the name of a family, or a mapping that describes a set.",
    "type": ["string", "integer", "array", "object"],
    "items": TEXT,
    "properties": SET_FIELDS,
    "additionalProperties": False,
}


def claim_schema(description: str, *required: str, **fields: Schema) -> Schema:
    """The schema of a claim with these fields. A closing underscore is dropped from a name, as in `from_`."""
    properties = {name.removesuffix("_"): field for name, field in fields.items()}
    return {"description": description, "type": "object", "properties": properties, "required": [*required]}
