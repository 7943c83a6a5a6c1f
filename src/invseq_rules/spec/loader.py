"""From the nodes of a document to a schema-checked spec."""

from collections.abc import Iterator, Mapping
from itertools import islice

from jsonschema import Draft202012Validator
from referencing import Registry

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.spec.faults import explain
from invseq_rules.spec.model import Member, Spec, Statement
from invseq_rules.spec.nodes import Node
from invseq_rules.spec.schema import CLAIMS, VERSION, Form, compose

MAX_CLAIMS = 2000
_MAX_FAULTS = 20


class Loader:
    """Reads documents whose claims have the given forms."""

    def __init__(self, forms: Mapping[str, Form]) -> None:
        self._forms = forms
        # With an empty registry, a $ref in a plugin's schema cannot reach for the network.
        self._validator = Draft202012Validator(compose(forms), registry=Registry())

    def faults(self, document: Node) -> list[InputError]:
        """What the schema finds wrong with `document`, in the order of the lines."""
        if (version := document.get("version")) and version.data not in (VERSION, str(VERSION)):
            found = shorten(str(version.data))
            message = f"this release reads format version {VERSION}, not '{found}'; a newer release may"
            return [InputError(message, version.line)]
        errors = self._validator.iter_errors(document.data)
        faults = islice((fault for error in errors for fault in explain(error, document)), _MAX_FAULTS)
        distinct = {(fault.line, str(fault)): fault for fault in faults}
        return [distinct[key] for key in sorted(distinct)]

    def spec(self, file: str, document: Node) -> Spec:
        """The spec in a document that has no faults."""
        if "patterns" in document and "classes" in document:
            raise InputError("give 'patterns' or 'classes', not both", document["classes"].line)
        if "patterns" not in document and "classes" not in document:
            raise InputError("a spec needs 'patterns', or a list of 'classes'", document.line)
        shared = tuple(self._statements(document, (document,)))
        if "patterns" in document:
            members = [_member(shared, (document,))]
        else:
            members = list(self._members(document, shared))
        if not any(member.statements for member in members):
            keys = ", ".join(sorted(self._forms))
            raise InputError(f"the spec makes no claim; add one of {keys}", document.line)
        if sum(len(member.statements) for member in members) > MAX_CLAIMS:
            raise InputError(f"the spec is past the limit of {MAX_CLAIMS:,} claims", document.line)
        return Spec(file, tuple(members))

    def _members(self, document: Node, shared: tuple[Statement, ...]) -> Iterator[Member]:
        """Each member after the first also claims to count like the first."""
        nodes = list(document["classes"])
        for node in nodes:
            scopes = (node, document)
            statements = [*shared, *self._statements(node, scopes)]
            if node is not nodes[0]:
                line = node["patterns"].line
                fields = Node({"value": Node(nodes[0]["patterns"].content, line)}, line)
                statements.append(self._statement("wilf", fields, scopes))
            yield _member(tuple(statements), scopes)

    def _statements(self, mapping: Node, scopes: tuple[Node, ...]) -> Iterator[Statement]:
        for key, node in mapping.items():
            if (form := self._forms.get(key)) is None:
                continue
            several = not form.bare_may_be_list or any(item.is_mapping for item in node)
            for item in node if several else [node]:
                fields = item if item.is_mapping else Node({str(form.shorthand): item}, item.line)
                yield self._statement(key, fields, scopes)

    def _statement(self, key: str, fields: Node, scopes: tuple[Node, ...]) -> Statement:
        scopes = (fields, *scopes)
        schemas = self._forms[key].mapping["properties"] if key in self._forms else {}
        holders = [node for name, node in fields.items() if schemas.get(name) == CLAIMS]
        conjecture = next((scope["conjecture"].data for scope in scopes if "conjecture" in scope), False)
        if isinstance(conjecture, str) and conjecture.lower() in ("yes", "no"):
            conjecture = conjecture.lower() == "yes"
        origins = [_inherited("source", scopes), conjecture if isinstance(conjecture, str) else None]
        return Statement(
            key,
            fields,
            source="; ".join(filter(None, origins)) or None,
            conjecture=bool(conjecture),
            inner=tuple(inner for holder in holders for inner in self._statements(holder, ())),
        )


def _inherited(key: str, scopes: tuple[Node, ...]) -> str | None:
    return next((scope[key].text for scope in scopes if key in scope), None)


def _member(statements: tuple[Statement, ...], scopes: tuple[Node, ...]) -> Member:
    name, label, table = (_inherited(key, scopes) for key in ("name", "label", "table"))
    return Member(scopes[0]["patterns"], statements, name, label, table)
