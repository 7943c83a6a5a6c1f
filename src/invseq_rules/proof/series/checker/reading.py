"""The file of a certificate: JSON of a fixed form and a limited size."""

import json
from typing import Any, NamedTuple

from invseq_rules.core.errors import InputError, shorten

FORMAT = "invseq-rules proof of counts"
VERSIONS = {"descendants": 1, "nodes": 1, "kernel": 2}
"""A certificate has the version that brought its method."""

MAX_CHARACTERS = 500_000
MAX_DIGITS = 20
MAX_COEFFICIENTS = 128
"""Of one polynomial in x."""
MAX_POWERS = 16
"""Of y, in one polynomial."""
_MAX_ITEMS = 2_000

Data = dict[str, Any]


class _List(NamedTuple):
    item: object
    longest: int = _MAX_ITEMS


class _Optional(NamedTuple):
    item: object


_POLYNOMIAL = _List(_List(int, MAX_COEFFICIENTS), MAX_POWERS)
_SERIES = {"equation": _POLYNOMIAL, "terms": _List(int, MAX_COEFFICIENTS)}
_ELEMENT = {"top": _POLYNOMIAL, "bottom": _List(int, MAX_COEFFICIENTS)}
_CASE = {"label": str, "arguments": _List(_Optional(int), 10)}
_TERMS = _List({"powers": _List(int, 10), "coefficient": _ELEMENT})
_HEAD = {
    "format": str,
    "version": int,
    "class": str,
    "series": _SERIES,
    "field": _Optional(_SERIES),
    "method": str,
}
_METHODS: dict[str, Data] = {
    "descendants": {
        "rule": _List(str),
        "factors": _List(_List(_ELEMENT, 12), 100),
        "cases": _List(_CASE | {"recurrences": _List(_List(int, 12), 10), "values": _List(_ELEMENT)}),
    },
    "nodes": {"rule": _List(str), "cases": _List(_CASE | {"numerator": _TERMS, "denominator": _TERMS})},
    "kernel": {
        "system": _List(str),
        "points": _List({"u": _ELEMENT, "order": int, "values": _List(_List(_ELEMENT, 10))}, 20),
    },
}


def read_certificate(text: str) -> Data:
    """The content of a certificate, with every field of the right type and size."""
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"a certificate of {len(text):,} characters is past the limit of {MAX_CHARACTERS:,}")
    try:
        data = json.loads(text, parse_int=_integer, object_pairs_hook=_fields)
    except (json.JSONDecodeError, RecursionError) as error:
        raise InputError(f"this is not a certificate, for it is not JSON: {error}") from None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError(f'this is not a certificate: it lacks "format": "{FORMAT}"')
    version = shorten(json.dumps(data.get("version")), 20)
    methods = [method for method, own in VERSIONS.items() if own == data.get("version")]
    if not methods:
        latest = max(VERSIONS.values())
        raise InputError(
            f"the certificate has version {version}, and this program reads versions 1 to {latest}"
        )
    if (method := data.get("method")) not in methods:
        raise InputError(f"the method of a certificate of version {version} is one of: {', '.join(methods)}")
    _conform(data, _HEAD | _METHODS[str(method)], "certificate")
    return data


def _integer(digits: str) -> int:
    if len(digits) > MAX_DIGITS:
        raise InputError(f"a number in the certificate is past the limit of {MAX_DIGITS} digits")
    return int(digits)


def _fields(pairs: list[tuple[str, object]]) -> Data:
    if len(fields := dict(pairs)) < len(pairs):
        raise InputError("the certificate has a field twice")
    return fields


def _conform(value: object, form: object, path: str) -> None:
    if isinstance(form, _Optional):
        if value is not None:
            _conform(value, form.item, path)
    elif isinstance(form, _List):
        if not isinstance(value, list) or len(value) > form.longest:
            raise InputError(f"{path} must be a list of at most {form.longest:,} items")
        for index, item in enumerate(value):
            _conform(item, form.item, f"{path}[{index}]")
    elif isinstance(form, dict):
        if not isinstance(value, dict) or value.keys() != form.keys():
            raise InputError(f"{path} must have exactly the fields {', '.join(form)}")
        for key, own in form.items():
            _conform(value[key], own, f"{path}.{key}")
    elif type(value) is not form:
        raise InputError(f"{path} must be {'a whole number' if form is int else 'text'}")
