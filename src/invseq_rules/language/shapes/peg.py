"""A parser for a grammar of phrases: ordered choice and lookahead over words, with no tables to build.

    name: a b | c -> other   A phrase of the kind `name`, or `other`. Indented lines continue a rule.
    a b* ~> other            The same, but a single child stands for itself.
    _name: ...               Makes no phrase, unless an arrow asks for one. Nor do parentheses.
    "one way|another"        The longest of these rows of words that fits. The phrase does not keep it.
    NAME                     A token of that kind. The phrase keeps its value.
    `tag`                    Reads nothing, and leaves the tag in the phrase.
    a?  a*  a+  &a  !a       Optional, any number, at least one; `a` must follow, must not follow.

>>> grammar = PegGrammar('sum: NUMBER ("plus|and" NUMBER)* END')
>>> words = [("NUMBER", "1"), ("", "and"), ("NUMBER", "2"), ("END", "")]
>>> PegParser(grammar, [Lexeme(kind, word, 0, word) for kind, word in words], "").parse("sum").tags
['1', '2']
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from invseq_rules.language.shapes.logic import Term

_MAX_DEPTH = 500
_SYMBOL = re.compile(r'"[^"]*"|`[^`]*`|[-~]>|\w+|\S')

Branch: TypeAlias = "Phrase | Term | str"


class Lexeme(NamedTuple):
    """A word or sign. `text` is its plain spelling, and `start` its place in the source."""

    kind: str
    text: str
    start: int
    value: Term | str


@dataclass(frozen=True)
class Phrase:
    """A node of the parse tree, with the text that it was read from."""

    kind: str
    children: tuple[Branch, ...]
    source: str = ""

    def parts(self, *kinds: str) -> list["Phrase"]:
        """The phrases directly inside this one; if `kinds` are given, those of these kinds."""
        return [c for c in self.children if isinstance(c, Phrase) and (not kinds or c.kind in kinds)]

    @property
    def tags(self) -> list[str]:
        return [child for child in self.children if isinstance(child, str)]

    @property
    def terms(self) -> list[Term]:
        return [child for child in self.children if isinstance(child, Term)]

    def walk(self) -> Iterator["Phrase"]:
        """This phrase and all those inside it, at any depth."""
        yield self
        for part in self.parts():
            yield from part.walk()


class _Item(NamedTuple):
    symbol: str
    mark: str
    """One of ? * + & !, or nothing."""


@dataclass
class _Alternative:
    kind: str
    is_optional: bool = False
    items: list[_Item] = field(default_factory=list)


class _Found(NamedTuple):
    end: int
    children: tuple[Branch, ...]


class TooDeep(Exception):
    """The phrases are nested further than the parser follows."""


class Stuck(Exception):
    """No reading goes past the token numbered `at`, where one of the symbols `expected` would fit."""

    def __init__(self, at: int, expected: set[str]) -> None:
        self.at = at
        self.expected = expected


class PegGrammar:
    """The rules written in `text`."""

    def __init__(self, text: str) -> None:
        self.rules: dict[str, list[_Alternative]] = {}
        self.spellings: dict[str, dict[str, list[list[str]]]] = {}
        """For each quoted symbol, its rows of words by their first word."""
        for name, body in re.findall(r"^(\w+):(.*(?:\n +.*)*)", text, re.MULTILINE):
            self._add(name, iter(_SYMBOL.findall(body)))
        self.words = {
            word for by in self.spellings.values() for rows in by.values() for row in rows for word in row
        }

    def _add(self, name: str, symbols: Iterator[str]) -> str:
        own, before = "" if name[0] == "_" else name, ""
        alternatives = self.rules[name] = [_Alternative(own)]
        while (symbol := next(symbols, ")")) != ")":
            items = alternatives[-1].items
            if symbol == "|":
                alternatives.append(_Alternative(own))
            elif symbol in ("->", "~>"):
                alternatives[-1].kind, alternatives[-1].is_optional = next(symbols), symbol == "~>"
            elif symbol in "&!":
                before = symbol
            elif symbol in "?*+":
                items[-1] = items[-1]._replace(mark=symbol)
            else:
                if symbol[0] == '"' and symbol not in self.spellings:
                    by_first = self.spellings[symbol] = {}
                    for row in sorted(map(str.split, symbol[1:-1].split("|")), key=len, reverse=True):
                        by_first.setdefault(row[0], []).append(row)
                symbol = self._add(f"_{len(self.rules)}", symbols) if symbol == "(" else symbol
                items.append(_Item(symbol, before))
                before = ""
        return name


class PegParser:
    """Reads `tokens`, the last of which is an END. Each rule is tried at most once at each token."""

    def __init__(self, grammar: PegGrammar, tokens: list[Lexeme], source: str) -> None:
        self._grammar, self._tokens, self._source = grammar, tokens, source
        self._texts = [token.text for token in tokens]
        self._known: dict[tuple[str, int], _Found | None] = {}
        self._furthest = 0
        self._expected: set[str] = set()

    def parse(self, start: str) -> Phrase:
        """The phrase that the rule `start` makes. Raises `Stuck` or `TooDeep`."""
        if found := self._rule(start, 0, 0):
            assert isinstance(found.children[0], Phrase)
            return found.children[0]
        raise Stuck(self._furthest, self._expected)

    def _rule(self, name: str, start: int, depth: int) -> _Found | None:
        if (name, start) in self._known:
            return self._known[name, start]
        if depth > _MAX_DEPTH:
            raise TooDeep
        rules, result = self._grammar.rules, None
        for alternative in rules[name]:
            at, children = start, list[Branch]()
            for symbol, mark in alternative.items:
                count = 0
                while (
                    found := self._rule(symbol, at, depth + 1) if symbol in rules else self._word(symbol, at)
                ):
                    count += 1
                    if mark not in ("&", "!"):
                        at = found.end
                        children += found.children
                    if mark not in ("*", "+"):
                        break
                if count if mark == "!" else not count and mark not in ("?", "*"):
                    break
            else:
                if alternative.kind and not (alternative.is_optional and len(children) == 1):
                    source = self._source[self._tokens[start].start : self._tokens[at].start].strip()
                    children = [Phrase(alternative.kind, tuple(children), source)]
                result = _Found(at, tuple(children))
                break
        self._known[name, start] = result
        return result

    def _word(self, symbol: str, at: int) -> _Found | None:
        if symbol[0] == '"':
            for row in self._grammar.spellings[symbol].get(self._texts[at], ()):
                if self._texts[at : at + len(row)] == row:
                    return _Found(at + len(row), ())
        elif symbol[0] == "`":
            return _Found(at, (symbol[1:-1],))
        elif symbol == self._tokens[at].kind:
            return _Found(at, ()) if symbol == "END" else _Found(at + 1, (self._tokens[at].value,))
        if at > self._furthest:
            self._furthest, self._expected = at, set()
        if at == self._furthest:
            self._expected.add(symbol)
        return None
