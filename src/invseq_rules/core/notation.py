"""The one parser of patterns, for specs, the command line and Python."""

import re
from collections.abc import Callable, Iterable, Sequence

from invseq_rules.core.errors import InputError, UnknownName, shorten
from invseq_rules.core.patterns import RELATIONS, Basis, Classical, Pattern, Triple
from invseq_rules.core.sequences import Word, as_word, standardize
from invseq_rules.core.typography import plain

MAX_PATTERN_LENGTH = 32
MAX_PATTERNS = 1000

Notation = Callable[[str], Pattern | None]
Patterns = str | Pattern | Iterable[str | Pattern | Sequence[int]]

_RELATION = r"\s*([<>=!-]{1,2})\s*"
_TRIPLE = re.compile(",".join([_RELATION] * 3))
_RELATIONS = re.compile(f"{_RELATION}(,{_RELATION}){{1,2}}")
_TOKEN = re.compile(r"\([^()]*\)|[^\s,()]+|[()]")
_VINCULAR = re.compile(r"[0-9]+(-[0-9]+)+$|.*\\underline|consecutive:|\([<>=!\s]+,[<>=!\s]+\)$")


def read_basis(patterns: Patterns, notations: Iterable[Notation] = ()) -> Basis:
    """The basis written as `010,102`, `(010, 102)`, `010 102`, `(>=, !=, -)` or as a list of such.

    Each of `notations` is offered, in turn, any pattern that is neither classical nor a relation triple.
    """
    if not isinstance(patterns, Iterable | Pattern):
        raise InputError(f"patterns are text, such as '010,102', not {type(patterns).__name__}")
    items: list[object] = [patterns] if isinstance(patterns, str | Pattern) else list(patterns)
    if len(items) == 3 and all(isinstance(item, str) and plain(item) in (*RELATIONS, "<>") for item in items):
        items = [",".join(map(str, items))]
    parts = [part for item in items for part in (_split(item) if isinstance(item, str) else [item])]
    if len(parts) > MAX_PATTERNS:
        raise InputError(f"{len(parts):,} patterns are past the limit of {MAX_PATTERNS:,}")
    if len(parts) > 1 and all(isinstance(part, str) and re.fullmatch("[0-9]", part) for part in parts):
        joined = shorten("".join(map(str, parts)))
        raise InputError(f"commas and spaces separate patterns; write one pattern without them: {joined}")
    notations = tuple(notations)
    return Basis(_pattern(part, notations) for part in parts)


def _split(text: str) -> list[str]:
    body = plain(text).strip()
    if not body:
        raise InputError("no pattern is given; the class with no forbidden pattern is written ()")
    body = unwrapped(body)
    if _RELATIONS.fullmatch(body):
        return [f"({body})"]
    if re.search(r"^,|,\s*,|,$", body):
        raise InputError(f"a pattern is missing beside a comma in '{shorten(text)}'")
    return _TOKEN.findall(body)


def unwrapped(text: str) -> str:
    """A list of patterns without the brackets or the name of a class around it, and with commas for "and".

    >>> unwrapped("Av(010,102)"), unwrapped("{110, 120, and 021}")
    ('010,102', '110, 120, 021')
    """
    body = re.sub(r"^(Av|I|S)(_?n|_\{n\})?\s*(?=[({])|\\(?=[{}])", "", text.strip().strip("$ "))
    if body[:1] + body[-1:] in ("()", "[]", "{}") and _is_balanced(body[1:-1]):
        body = body[1:-1].strip()
    return re.sub(r"(?<=[^\s,]),? +and +(?=\S)", ", ", body)


def _is_balanced(text: str) -> bool:
    return not re.search(r"[()]", re.sub(r"\([^()]*\)", "", text))


def _pattern(part: object, notations: Sequence[Notation]) -> Pattern:
    if isinstance(part, Pattern):
        return part
    if word := as_word(part):
        return _classical(word)
    if not isinstance(part, str):
        raise InputError(
            f"a pattern is text, such as '010', or a tuple of entries, not {type(part).__name__}"
        )
    if re.fullmatch(r"[0-9]+", part):
        return _classical(tuple(map(int, part)))
    if re.fullmatch(r"[0-9]{1,2}(\.[0-9]{1,2}){9,}", part):
        return _classical(tuple(map(int, part.split("."))))
    if part.startswith("(") and (triple := _TRIPLE.fullmatch(part[1:-1])):
        first, second, third = relations = [each.replace("<>", "!=") for each in triple.groups()]
        for relation in relations:
            if relation not in RELATIONS:
                raise InputError(f"'{relation}' is not a relation; the relations are {' '.join(RELATIONS)}")
        return Triple((first, second, third))
    for notation in notations:
        if (pattern := notation(part)) is not None:
            return pattern
    if _VINCULAR.match(part):
        raise UnknownName(
            f"'{shorten(part)}' needs the vincular plugin: in a clone of invseq-rules, "
            "run 'pip install ./plugins/vincular'"
        )
    raise UnknownName(
        f"'{shorten(part)}' is not a pattern; write digits such as 010, or three relations such as (>=,!=,-)"
    )


def _classical(word: Word) -> Classical:
    if len(word) > MAX_PATTERN_LENGTH:
        raise InputError(f"a pattern of length {len(word):,} is past the limit of {MAX_PATTERN_LENGTH}")
    pattern = Classical(standardize(word))
    if word not in (pattern.word, tuple(entry + 1 for entry in pattern.word)):
        raise InputError(
            f"the values of the pattern {Classical(word)} must run from 0 or from 1 without a gap; "
            f"did you mean {pattern}?"
        )
    return pattern
