"""From the nodes of a document to a schema-checked spec."""

from collections.abc import Iterator, Mapping
from itertools import islice

from jsonschema import Draft202012Validator
from referencing import Registry

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.nodes import Node
from invseq_rules.spec.faults import explain
from invseq_rules.spec.model import Member, Spec, WrittenClaim
from invseq_rules.spec.schema import AMONG_MEMBERS, ANNOTATIONS, CLAIMS, NAMES_A_CLASS, VERSION, Form, compose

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
        if "patterns" in document:
            members = [_member(tuple(self._statements(document, (document,))), (document,))]
        else:
            members = list(self._members(document))
        if not any(member.statements for member in members):
            keys = ", ".join(sorted(self._forms))
            raise InputError(f"the spec makes no claim; add one of {keys}", document.line)
        if sum(len(member.statements) for member in members) > MAX_CLAIMS:
            raise InputError(f"the spec is past the limit of {MAX_CLAIMS:,} claims", document.line)
        for name in {name for form in self._forms.values() for name in form.inherited} - set(self._forms):
            self._refuse_idle(name, document, members)
        return Spec(file, tuple(members))

    def _refuse_idle(self, name: str, document: Node, members: list[Member]) -> None:
        """Refuse a field that a spec or a member offers to its claims, if none of them can take it."""
        takers = sorted(key for key, form in self._forms.items() if name in form.inherited)
        own = zip(document.get("classes") or (), ([member] for member in members), strict=False)
        for scope, within in [(document, members), *own]:
            if name in scope and not any(each.key in takers for each in Spec("", tuple(within)).statements()):
                message = f"here '{name}' applies only to {', '.join(takers)}; put it inside its claim"
                raise InputError(message, scope[name].line)

    def _members(self, document: Node) -> Iterator[Member]:
        nodes = list(document["classes"])
        among = [key for key, form in self._forms.items() if form.mapping.get(AMONG_MEMBERS)]
        for node in nodes:
            scopes = (node, document)
            statements = [*self._statements(document, (document,), node), *self._statements(node, scopes)]
            if node is not nodes[0]:
                line = node["patterns"].line
                fields = Node({"value": Node(nodes[0]["patterns"].content, line, True)}, line)
                statements += [self._statement(key, fields, scopes, ()) for key in among]
            yield _member(tuple(statements), scopes)

    def _statements(self, mapping: Node, scopes: tuple[Node, ...], *around: Node) -> Iterator[WrittenClaim]:
        """The claims in `mapping`. They take annotations from `scopes`, and fields from `around` too."""
        for key, node in mapping.items():
            if form := self._forms.get(key):
                for item in form.claims(node):
                    fields = item if item.is_mapping else Node({str(form.shorthand): item}, item.line)
                    yield self._statement(key, fields, scopes, (*around, *scopes))

    def _statement(
        self, key: str, fields: Node, scopes: tuple[Node, ...], around: tuple[Node, ...]
    ) -> WrittenClaim:
        form = self._forms[key]
        own = {name: node for name, node in fields.items() if name not in ANNOTATIONS}
        written = str(next(iter(own.values())) if list(own) == [form.shorthand] else Node(own, 0))
        for name in form.inherited.keys() - self._forms:
            if given := next((scope[name] for scope in (fields, *around) if name in scope), None):
                fields = fields.updated(name, given)
        scopes = (fields, *scopes)
        schemas = form.mapping["properties"]
        holders = [node for name, node in fields.items() if schemas.get(name) == CLAIMS]
        conjecture = next((scope["conjecture"].data for scope in scopes if "conjecture" in scope), False)
        if isinstance(conjecture, str) and conjecture.lower() in ("yes", "no"):
            conjecture = conjecture.lower() == "yes"
        origins = [_inherited("source", scopes), conjecture if isinstance(conjecture, str) else None]
        return WrittenClaim(
            key,
            fields,
            written,
            tuple(_list_warnings(form, fields)),
            source="; ".join(filter(None, origins)) or None,
            note=_inherited("note", scopes[:1]),
            conjecture=bool(conjecture),
            inner=tuple(inner for holder in holders for inner in self._statements(holder, (), *around)),
        )


def _list_warnings(form: Form, fields: Node) -> Iterator[str]:
    """Patterns on lines of their own look like a list of claims, but are one class."""
    value = fields.get(form.shorthand or "")
    if value and value.is_list and not value.quoted and len(list(value)) > 1 and form.bare.get(NAMES_A_CLASS):
        first = next(iter(value))
        yield (
            f"the list is read as one class, which {value} says plainly; "
            f"for a claim about each pattern, write each item as '- {form.shorthand}: {first}'"
        )


def _inherited(key: str, scopes: tuple[Node, ...]) -> str | None:
    return next((scope[key].text for scope in scopes if key in scope), None)


def _member(statements: tuple[WrittenClaim, ...], scopes: tuple[Node, ...]) -> Member:
    about = (_inherited(key, scopes) for key in ("name", "label", "table", "source"))
    return Member(scopes[0]["patterns"], statements, *about)
