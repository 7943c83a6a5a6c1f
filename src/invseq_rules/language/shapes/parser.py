"""From a shape's text to its parse tree, or to a message that says why it has none."""

import re
from functools import cache
from pathlib import Path

from invseq_rules.core.errors import InputError, shorten, suggest
from invseq_rules.language.shapes.notes import Notes
from invseq_rules.language.shapes.peg import Lexeme, PegGrammar, PegParser, Phrase, Stuck, TooDeep
from invseq_rules.language.shapes.tokens import read_tokens, tidy

MAX_CHARACTERS = 10_000
MAX_NESTING = 40

_NO_LEVEL = {"shape", "group", "bracketed", "narrowing", "properties"}
_MOST_CHOICES_SHOWN = 6
_RARELY_MEANT = {"'( every copy counted )'", "'( the first of each value )'", "'of e'", "'s'"}
_TOKEN_NAMES = {
    "ENTRY": "an entry such as e1",
    "LETTER": "a position letter",
    "NUMBER": "a number",
    "RELATION": "a relation (< <= = != >= >)",
    "END": "the end",
}
# What people write that shapes cannot say in that way, found where the reading stops.
_CAUSES = {
    r"(avoid\w*|patterns?)\b": "patterns are not part of a shape; list them under 'patterns' or 'same_as', "
    "or write 'no i < j < k with ei < ek < ej'",
    r"\\?(max|min)\b": "max and min end a single comparison, as in ei <= max(e1, ..., e(i-1)) + 1",
    r"(even|odd|mod|\\[bp]mod|\\equiv|\\?sum|divisible)\b|[*/^|]|[+-] ?[a-z]": "the only arithmetic is "
    "a number added to an entry or a position, as in e(i+1) <= e(i) + 1",
    r"(iff|\\iff|if and only if)\b|<=>": "write each direction with 'if ... then ...'",
    r"(except|apart|only|ignoring)\b": "select the entries, as in 'the entries other than 0 are distinct'",
    r"[~!&]": "write 'not' and 'and' in words",
    r"any\b": "'any' has two meanings here; write 'each' or 'some'",
    r"(monotone|monotonic)\b": "write 'weakly increasing or weakly decreasing'",
    r"(otherwise|else)\b": "write '(if A then B) and (if not A then C)'",
}


@cache
def _grammar() -> PegGrammar:
    return PegGrammar(Path(__file__).with_name("grammar.peg").read_text(encoding="utf-8"))


def parse(source: str, notes: Notes) -> Phrase:
    """The parse tree of the shape `source`, which is within the limits on length, nesting and numbers.

    >>> [phrase.kind for phrase in parse("no descents", Notes()).walk()]
    ['shape', 'sentence', 'existence', 'selection', 'kind']
    """
    if len(source) > MAX_CHARACTERS:
        raise InputError(f"a shape of {len(source):,} characters is past the limit of {MAX_CHARACTERS:,}")
    text = tidy(source)
    if not text:
        raise InputError("the shape is empty; write one such as e1 <= ... <= en")
    tokens = read_tokens(text, _grammar().words, notes)
    try:
        tree = PegParser(_grammar(), tokens, text).parse("shape")
        _check_nesting(tree, 0)
    except Stuck as stuck:
        raise InputError(_why(text, tokens[stuck.at :], stuck.expected)) from None
    except TooDeep:
        raise InputError(f"the shape's phrases are nested past the limit of {MAX_NESTING} levels") from None
    return tree


def _check_nesting(phrase: Phrase, level: int) -> None:
    if level > MAX_NESTING:
        raise TooDeep
    for part in phrase.parts():
        _check_nesting(part, level + (part.kind not in _NO_LEVEL))


def _why(text: str, rest: list[Lexeme], expected: set[str]) -> str:
    """The message for a reading that stops before the tokens `rest`."""
    at, words = rest[0].start, _grammar().words
    before = text[:at].rstrip()[-30:]
    place = f"cannot read the shape at '{text[at : at + 20]}'" + (f", after '{before}'" if before else "")
    unknown = [t for t in rest if re.fullmatch(r"\\?[A-Za-z-]{2,}", t.text) and t.text not in words]
    unknown = [token for token in unknown if token.kind != "ENTRY"]
    for token in rest[:1] + unknown[:1]:
        for pattern, cause in _CAUSES.items():
            if re.match(pattern, text[token.start :]):
                return f"{place}: {cause}"
    if unknown:
        word = shorten(unknown[0].text)
        return (
            f"'{word}' is not a word of shapes{suggest(word, [known for known in words if len(known) > 2])}"
        )
    if rest[0].kind == "END":
        place = f"the shape ends too soon, after '{before}'"
    if text.count("(") != text.count(")"):
        return f"{place}: its parentheses do not match"
    names = {_TOKEN_NAMES.get(symbol) or f"'{symbol[1:-1].split('|')[0]}'" for symbol in expected}
    names -= _RARELY_MEANT
    return place + (
        f"; expected {' or '.join(sorted(names))}" if 0 < len(names) <= _MOST_CHOICES_SHOWN else ""
    )
