"""The text of a formula as tokens, in which each pair of brackets is one token that holds others.

Typed, typographic and LaTeX spellings of one thing give the same token. Spacing, sizes of brackets, and the
signatures and references of the OEIS give none.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.typography import plain

MAX_LENGTH = 20_000
MAX_NESTING = 100

_NAME = r"(?:[^\W\d_]|[.,' ]|(?<=\w)-(?=\w)){3,80}"
_SURNAME = r"(?=[^-]{0,40}[A-Z][^\W\d_A-Z]{2})"
_DATE = r"[A-Z][a-z]{2,8}\.? [0-9]{1,2},? [0-9]{4}"
_MAIL = r"(?:\((?:[\w. -]|\(AT\)|@){3,90}\),? ?)"
_TO_THE_END = r"[^=<>^*+]{0,200}$"
_CREDITS = (
    r"^%[FNC] A[0-9]{6}\b",
    rf"From {_SURNAME}_?{_NAME}_?,? ?{_MAIL}?{_DATE}(?: (?:to|-) {_DATE})? ?:",
    rf"(?<![\w}}])(?:- ?|\()?(?:From )?_{_SURNAME}{_NAME}_(?=[ ,.)]|$){_TO_THE_END}",
    rf"- ?(?=[A-Z]){_SURNAME}{_NAME}(?:(?=\([^)]{{0,90}}(?:@|\(AT)){_MAIL})?{_DATE}{_TO_THE_END}",
    rf"(?<=\. )- (?=[A-Z]){_SURNAME}{_NAME}(?:\(?[0-9]{{4}}\)?\.?)?$",
    rf"(?:(?<=\. )- |(?<!\w))\[(?=_?[A-Z]|[a-z]+ed by ){_SURNAME}(?![^\]]{{0,150}}offset)"
    r"(?:[\w.,' ]|(?<=\w)-(?=[^\W\d])){3,150}\]",
    r"\((?:Start|End|[a-z ]{0,30}continued fraction[\w ,'-]{0,60})\)"
    r"|\((?i:see|cf|conjectur\w+|empirical\w*|proved|checked|verified|due to|from)\b(?![^)]{0,150}offset)"
    r"(?:[^=<>()]|\([0-9.]+\)){0,150}\)",
)
_LAYOUT = (
    r"[\s$]|\\[,;:! ()\[\]]|\\(?:left|right)\.|\\(?:label|tag|[hv]space)\{[^{}]*\}"
    r"|\\(?:left|right|[bB]igg?[lr]?|displaystyle|textstyle|(?:no)?limits|nonumber|notag)(?![A-Za-z])"
    r"|\\(?:begin|end)\{(?:equation|align|aligned|multline|split|gather|displaymath)\*?\}"
)
_TOKEN = re.compile(
    rf"(?P<skip>{_LAYOUT})"
    r"|\\(?:text(?:rm|it|up)?|math(?:rm|it|sf|bf|cal)|mbox|operatorname) ?\{(?P<text>[^{}]*)\}"
    r"|(?P<label>(?i:(?:[a-z]\. ?)?g\. ?f\b\.?|[eo]?gf(?= ?:)"
    r"|(?:exponential |ordinary )?generating function))"
    r"|(?P<word>[0-9]_?F_?[0-9](?=[(\[])|[DP]-(?:finite|recursive)|[a-z]-th\b|[Cc]f\.|Schröder"
    r"|(?i:series reversion)"
    r"|[A-Za-z](?:[A-Za-z0-9]|\\?_(?=[A-Za-z0-9]))*)"
    r"|(?P<number>[0-9]+(?:\.[0-9]+)?)"
    r"|(?P<sign>!!(?!=)|\\(?:begin|end)\{d?cases\*?\}|\\[A-Za-z]+|\\.|\.{2,}|[<>=!:]=|<>|\*\*|.)"
)
_CREDIT = re.compile(f"(?P<credit>{'|'.join(_CREDITS)})")
CLAIMING = re.compile(
    r"[=<>^*+!]|\ba[(_]|(?<![\w.'])[nx](?![\w'])|\b(?:but|except|unless|only|not|if|plus|minus|times|equals)\b"
)
"""What shows that a credit or a reference says something about the counts too."""
_SPELLINGS = {
    spelling: meaning
    for meaning, spellings in {
        "^": "**",
        "=": r"== := \coloneqq",
        "!=": "<>",
        "'": "′ ’",
        "|": r"\vert \lvert \rvert",
        "{": r"\{",
        "}": r"\}",
        "~": r"\sim \approx ≈ ∼",
        "≡": r"\equiv",
        "⌊": r"\lfloor",
        "⌋": r"\rfloor",
        "⌈": r"\lceil",
        "⌉": r"\rceil",
        r"\frac": r"\dfrac \tfrac \cfrac",
        r"\binom": r"\dbinom \tbinom",
        r"\quad": r"\qquad",
        r"\begin{cases}": r"\begin{dcases} \begin{cases*}",
        r"\end{cases}": r"\end{dcases} \end{cases*}",
        "sqrt": "√",
        "chi": "χ",
        "phi": r"φ \varphi",
        "oo": r"∞ \infty",
        "sum": "∑ Σ",
        "product": r"∏ Π \prod",
        "integral": r"∫ \int",
        "mod": r"% \bmod",
        "l": r"\ell",
        "pi": "π",
        "all": r"\forall ∀",
    }.items()
    for spelling in spellings.split()
}
_COMMANDS = (r"\frac", r"\binom", r"\choose", r"\over", r"\quad", r"\pmod")
"""The commands of LaTeX that are not just a word with a backslash."""
_CLOSERS = {"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉", r"\begin{cases}": r"\end{cases}"}
_OPERATORS = ("+", "-", "*", "/", "=", "&")


@dataclass(frozen=True)
class Token:
    """`text` is the opening bracket of a group, and `items` what it holds. `source[start:end]` spells it."""

    kind: Literal["number", "word", "label", "sign", "group", "credit", "end"]
    text: str
    source: str = ""
    start: int = 0
    end: int = 0
    items: tuple["Token", ...] = ()

    @property
    def written(self) -> str:
        return self.source[self.start : self.end]

    @property
    def place(self) -> str:
        before = self.source[: self.start].strip()
        return f"after '{shorten(before, 40)}'" if before else "at the start of a formula"


END = Token("end", "")


def tokenize(text: str, credits: bool = False) -> list[Token]:
    r"""The tokens of `text`, which may have `credits`: signatures and references.

    >>> texts(tokenize(r"G.f.: \left(1 - x\right)**2. - _A. Author_, Jan 01 2000", credits=True))
    ['gf', ':', '(', '^', '2', '.']
    """
    source = _source(text)
    openers: list[Token] = []
    levels: list[list[Token]] = [[]]
    flat = [token for token in _flat(source, 0, len(source), credits) if token.kind != "credit"]
    while flat[-1:] and flat[-1].text in ".;" and "..." in texts(flat[-3:]):
        flat.pop()
    if texts(flat[-1:]) == ["..."]:
        # A continued fraction that trails off leaves its brackets open.
        flat += [replace(flat[-1], text=")")] * (texts(flat).count("(") - texts(flat).count(")"))
    for token in flat:
        if token.text in _CLOSERS:
            openers.append(token)
            levels.append([])
            if len(openers) > MAX_NESTING:
                raise InputError(f"the formula is nested past the limit of {MAX_NESTING} levels")
        elif token.text in _CLOSERS.values():
            if not openers or _CLOSERS[openers[-1].text] != token.text:
                raise InputError(f"'{token.text}' is out of place {token.place}: it closes no bracket")
            opener, items = openers.pop(), levels.pop()
            items = items if opener.text == r"\begin{cases}" else _unbroken(items)
            levels[-1].append(replace(opener, kind="group", end=token.end, items=tuple(items)))
        else:
            levels[-1].append(token)
    if openers:
        raise InputError(f"a '{_CLOSERS[openers[-1].text]}' is missing in '{shorten(source)}'")
    return _unbroken(levels[0])


def claiming_credits(text: str) -> list[str]:
    """Quotes the credits in `text` that hold more than names, dates and references."""
    source = _source(text)
    credits = (token for token in _flat(source, 0, len(source), credits=True) if token.kind == "credit")
    return [quoted([token]) for token in credits if CLAIMING.search(token.text)]


def _source(text: str) -> str:
    """`text` on one line, without its comments."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"a formula of {len(text):,} characters is past the limit of {MAX_LENGTH:,}")
    return " ".join(re.sub(r"(?<!\S)# .*", "", plain(text)).split())


def _flat(source: str, start: int, end: int, credits: bool = False) -> Iterator[Token]:
    while match := (credits and _CREDIT.match(source, start, end)) or _TOKEN.match(source, start, end):
        text, where, start = match[0], (source, *match.span()), match.end()
        match match.lastgroup:
            case "text":
                yield from _flat(source, *match.span("text"))
            case "label":
                letter = text[0].lower()
                yield Token("label", "gf" if letter in "go" else f"{letter}gf", *where)
            case "word":
                yield Token("word", text.replace("\\", "").replace(" ", "_"), *where)
            case "number" | "credit" as kind:
                yield Token(kind, text, *where)
            case "sign":
                text = _SPELLINGS.get(text, "..." if text.startswith("...") else text)
                if re.fullmatch(r"\\?[A-Za-z]+", text) and text not in _COMMANDS:
                    yield Token("word", text.lstrip("\\"), *where)
                else:
                    yield Token("sign", text, *where)


def _unbroken(tokens: list[Token]) -> list[Token]:
    """Without LaTeX's alignment. A wide space or a new line parts clauses, unless an operator bridges it."""
    tokens = [token for token in tokens if token.text != "&"]
    kept: list[Token] = []
    for token, following in zip(tokens, [*tokens[1:], END], strict=False):
        if token.text not in (r"\quad", "\\\\"):
            kept.append(token)
        elif kept and kept[-1].text not in _OPERATORS and following.text not in (*_OPERATORS, r"\quad"):
            kept.append(replace(token, text=","))
    return kept


def split(tokens: Sequence[Token], separators: Collection[str] = (",", ";")) -> list[list[Token]]:
    """The runs of `tokens` between the `separators`."""
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token.text in separators:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def flattened(tokens: Sequence[Token]) -> Iterator[Token]:
    """`tokens` in the order of the text, each group followed by what it holds."""
    for token in tokens:
        yield token
        yield from flattened(token.items)


def texts(tokens: Sequence[Token]) -> list[str]:
    return [token.text for token in tokens]


def quoted(tokens: Sequence[Token]) -> str:
    """The text that `tokens` were read from, for a message."""
    return f"'{shorten(tokens[0].source[tokens[0].start : tokens[-1].end], 50)}'" if tokens else "nothing"
