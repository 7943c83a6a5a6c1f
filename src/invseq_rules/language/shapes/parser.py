"""From a shape's text to its parse tree."""

import re
from collections.abc import Sequence
from contextlib import suppress
from copy import copy
from functools import cache
from importlib.resources import files

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken
from lark.lexer import PatternStr
from lark.parsers.lalr_interactive_parser import InteractiveParser

from invseq_rules.core.errors import InputError, shorten, suggest
from invseq_rules.core.typography import plain

MAX_CHARACTERS = 2000
MAX_NESTING = 40
MAX_NUMBER = 1000

Phrase = Tree[Token]

_BETWEEN_QUALITIES = {"OR": "_OR_QUALITY", "AND": "_AND_QUALITY"}
_TOKEN_NAMES = {
    "ENTRY": "an entry such as e1",
    "LETTER": "a position letter",
    "NUMBER": "a number",
    "RELATION": "a relation (< <= = != >= >)",
    "$END": "the end",
}
_MOST_CHOICES_SHOWN = 8


@cache
def _lark() -> Lark:
    grammar = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer="basic", start=["statement", "quality"])


def parse(source: str) -> Phrase:
    """The parse tree of the shape `source`, which is within the limits on length, nesting and numbers."""
    if len(source) > MAX_CHARACTERS:
        raise InputError(f"a shape of {len(source):,} characters is past the limit of {MAX_CHARACTERS:,}")
    text = _tidy(source)
    if not text:
        raise InputError("the shape is empty; write one such as e1 <= ... <= en")
    tokens = _tokens(text)
    parser = _lark().parse_interactive(start="statement")
    for at, token in enumerate(tokens):
        # In "is 0 or positive", what follows "or" reads no further as a statement than as a quality.
        if _BETWEEN_QUALITIES.get(token.type) in parser.choices():  # type: ignore[no-untyped-call]
            rest = tokens[at + 1 :]
            reach = _reach("quality", rest)
            if reach and _reach("statement", rest[: reach + 1]) <= reach:
                token = token.update(type=_BETWEEN_QUALITIES[token.type])
        _feed(parser, token, text)
    tree: Phrase = _feed(parser, Token("$END", "", len(text)), text)  # type: ignore[assignment]
    _check_nesting(tree)
    return tree


def _tidy(source: str) -> str:
    """`source` without the markup and the final stop of a displayed formula."""
    text = re.sub(r"\\(?:text|mbox|mathrm) ?\{([^{}]*)\}", r" \1 ", plain(source))
    text = re.sub(r"\\q?quad|\\[,;! \[\]]|[$~]", " ", text.replace("\\ell", "l"))
    text = re.sub(r"\b[A-Z][a-z]+", lambda word: word[0].lower(), " ".join(text.split()))
    return re.sub(r", ?(?=then\b)|(?<!\.)[.,;]$|(?<=\.\.\.)[.,;]$", " ", text).strip()


def _tokens(text: str) -> list[Token]:
    for word in re.finditer(r"(?<![a-z\\])[a-z]{3,}(-[a-z]{2,})*", text):
        if word[0] not in _vocabulary() and not re.fullmatch("(e[a-z])?(or|and|not)+(e[a-z]?)?", word[0]):
            unknown = shorten(word[0])
            raise InputError(f"'{unknown}' is not a word of shapes{suggest(unknown, _vocabulary())}")
    for number in re.findall("[0-9]+", text):
        if int(number) > MAX_NUMBER:
            raise InputError(f"the number {shorten(number)} is past the limit of {MAX_NUMBER:,} in a shape")
    try:
        tokens = list(_lark().lex(text))
    except UnexpectedCharacters as error:
        raise InputError(f"cannot read the shape {_place(text, error.pos_in_stream or 0)}") from None
    _check_subscripts([token for token in tokens if token.type == "ENTRY"])
    return tokens


def _check_subscripts(entries: list[Token]) -> None:
    """Text copied from a PDF has `et+1` for `e(t+1)`. Beside a marked subscript, it would be a sum."""
    if any(re.search("[_({]", entry) for entry in entries):
        for entry in entries:
            if re.search("[+-] ?[0-9]+$", entry):
                raise InputError(f"'{shorten(entry)}' adds to an entry; a subscript is written as in e(t+1)")


@cache
def _spellings() -> dict[str, str]:
    """The fixed text of each token that has one."""
    return {t.name: t.pattern.value for t in _lark().terminals if isinstance(t.pattern, PatternStr)}


@cache
def _vocabulary() -> frozenset[str]:
    return frozenset(word for spelling in _spellings().values() for word in spelling.split())


def _reach(start: str, tokens: Sequence[Token]) -> int:
    """How many of `tokens` can be the beginning of a `start`."""
    parser = _lark().parse_interactive(start=start)
    for count, token in enumerate(tokens):
        try:
            parser.feed_token(token)
        except UnexpectedToken:
            return count
    return len(tokens)


def _feed(parser: InteractiveParser, token: Token, text: str) -> object:
    try:
        return parser.feed_token(token)
    except UnexpectedToken as error:
        mend = _mend(parser, token, error.expected)
        if token.type == "$END":
            raise InputError(f"the shape ends too soon, after '{text[-30:]}'{mend}") from None
        raise InputError(f"cannot read the shape {_place(text, token.start_pos or 0)}{mend}") from None


def _mend(parser: InteractiveParser, token: Token, expected: set[str]) -> str:
    """What could stand in the place of `token`, or if that is too much to list, the words it could follow."""
    names = {**{name: f"'{spelling}'" for name, spelling in _spellings().items()}, **_TOKEN_NAMES}
    if "LETTER" in expected:
        names["A"] = names["LETTER"]
    missing = []
    for name in expected & _spellings().keys():
        attempt = copy(parser)
        with suppress(UnexpectedToken):
            attempt.feed_token(Token(name, ""))
            attempt.feed_token(token)
            missing.append(name)
    for found in (expected & names.keys(), missing):
        if 0 < len(choices := sorted({names[name] for name in found})) <= _MOST_CHOICES_SHOWN:
            return f"; expected {' or '.join(choices)}"
    return ""


def _place(text: str, at: int) -> str:
    before = text[:at].rstrip()[-30:]
    return f"at '{text[at : at + 20]}'" + (f", after '{before}'" if before else "")


def _check_nesting(tree: Phrase) -> None:
    level = [tree]
    for _ in range(MAX_NESTING):
        level = [child for phrase in level for child in phrase.children if isinstance(child, Tree)]
    if level:
        raise InputError(f"the shape's phrases are nested past the limit of {MAX_NESTING} levels")


def parts(phrase: Phrase, *names: str) -> list[Phrase]:
    """The phrases directly inside `phrase`; if `names` are given, those of these kinds."""
    return [c for c in phrase.children if isinstance(c, Tree) and (not names or c.data in names)]


def wording(phrase: Phrase) -> str:
    """The tokens that `phrase` keeps, as text."""
    return " ".join(phrase.scan_values(lambda value: isinstance(value, Token)))
