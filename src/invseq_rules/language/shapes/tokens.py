"""From a shape's text, as typed or pasted, to its words, signs and entries."""

import re
from collections.abc import Collection

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.typography import plain
from invseq_rules.language.shapes.chains import term_text
from invseq_rules.language.shapes.logic import ORIGIN, Term
from invseq_rules.language.shapes.notes import Notes
from invseq_rules.language.shapes.peg import Lexeme

MAX_NUMBER = 1000

_SPELLINGS = {
    spelling: word
    for word, spellings in {
        "∀": r"\forall forall",
        "∃": r"\exists",
        "∄": r"\nexists",
        "in": r"\in ∈",
        "and": r"\land \wedge ∧",
        "or": r"\lor \vee ∨",
        "not": r"\neg \lnot \not ¬",
        "implies": r"\implies \Rightarrow \Longrightarrow \rightarrow \to => ==> -> ⇒ ⟹",
        "!=": "<>",
        "=": "==",
        "∣": r"| \lvert \rvert",  # in the grammar, | separates spellings
        ":": r"\colon",
        "{": r"\{",
        "}": r"\}",
    }.items()
    for spelling in spellings.split()
}
_GREEK = r"\\(?:pi|sigma|alpha|epsilon|varepsilon|omega|tau)(?![a-z])|[πσαεωτ]"
_CITATION = r"\[[A-Z][\w'-]+(?:[ ,.]+(?:[A-Z][\w'-]*|and|et al|[0-9]+))*\.?\]"
_RELATION = "<=|>=|!=|[<>=]"
_SUBSCRIPT = r"\{[^{}]*\}|\([^()]*\)|\[[^][]*\]"
_GLUED = r"(?:or|and|not)(?=(?:or|and|not)*(?:e[a-z]?)?(?![a-z]))"
_WORD = re.compile(
    rf"(?P<DOTS>\.\.\.)|==?>|->|<>|==|\.\.|(?P<NUMBER>[0-9]+)|(?P<SIGN>[+-])|(?P<LETTER>[a-df-z](?![a-z]))"
    rf"|{_GLUED}|[a-z]+(?:-[a-z]{{2,}})*|\\[A-Za-z]+|\\[{{}}]|{_RELATION}|\S"
)


def tidy(source: str) -> str:
    """`source` without markup, capitals, a final stop, and the citation or signature of an OEIS comment."""
    text = plain(re.sub(r"(?<=\\dots)[bc]", "", " ".join(source.split())))
    is_latex = "\\" in source or "$" in source  # elsewhere a tilde before a statement may be a `not`
    text = re.sub("[~&]" if is_latex else "(?<=[^ (])~", " ", text)
    text = re.sub(r"\\not ?(=|\\in\b)|\\notin\b|∉", lambda sign: "!=" if sign[1] == "=" else " not in ", text)
    text = re.sub(r"\\(?:text|textrm|mbox|mathrm|mathit) ?\{([^{}]*)\}", r" \1 ", text)
    text = re.sub(r"\\(?:q?quad|left|right|[bB]igg?[lr]?)(?![a-z])|\\[,;:! \\()\[\]]|[$]", " ", text)
    text = " ".join(text.replace("\\ell", "l").replace("ℓ", "l").split())
    text = re.sub(rf"(?<=\.)( {_CITATION}\.?)?( - _[^_]+_, \w+ [0-9]+ [0-9]+)?$", "", text)
    text = re.sub(r"(?<!\\)\b[A-Z]([a-z]+|(?= [a-z]{2}))", lambda word: word[0].lower(), text)
    return re.sub(r"(?<!\.)[.,;]$|(?<=\.\.\.)[.,;]$", "", text).strip()


def read_tokens(text: str, words: Collection[str], notes: Notes) -> list[Lexeme]:
    """The tokens of a tidy `text`, with an END. `words` are those of the grammar.

    >>> [token.text for token in read_tokens("a_{i+1} <> a_i + 1", (), Notes())]
    ['e(i+1)', '!=', 'e(i) + 1', '']
    """
    for number in re.findall("[0-9]+", text):
        if len(number) > 9 or int(number) > MAX_NUMBER:
            raise InputError(f"the number {shorten(number)} is past the limit of {MAX_NUMBER:,} in a shape")
    entry, tokens, entries, at = _entry_pattern(text, words), [], [], 0
    while at < len(text):
        if found := entry.match(text, at):
            entries.append(found)
            term = _term(found)
            tokens.append(Lexeme("ENTRY", term_text(term), at, term))
        else:
            found = _WORD.match(text, at)
            assert found
            word = _SPELLINGS.get(found[0], found[0])
            kind = "RELATION" if re.fullmatch(_RELATION, word) else found.lastgroup or "WORD"
            tokens.append(Lexeme(kind, word, at, word))
        at = found.end() + text.startswith(" ", found.end())
    _check_sums(entries, "..." in text, notes)
    return [*_without_double_brackets(tokens), Lexeme("END", "", len(text), "")]


def _entry_pattern(text: str, words: Collection[str]) -> re.Pattern[str]:
    """What an entry looks like, once the letter of the sequence is known from the first subscript."""
    marked = rf"(?<![A-Za-z\\])({_GREEK}|[a-z])(?:_|[0-9]|[(\[][a-z0-9](?: ?[+-] ?[0-9]+)?[)\]])"
    names = list(dict.fromkeys(re.findall(marked, text)))
    if len(names) > 1:
        raise InputError(
            f"both '{names[0]}' and '{names[1]}' have subscripts; use one letter for the sequence"
        )
    flat = re.findall(rf"(?<![a-z\\])([a-z]{{2}}) ?(?:{_RELATION})", text)
    name = re.escape(next(iter([*names, *(word[0] for word in flat if word not in words)]), "e"))
    if name == "e":
        start, letter = "e ?(?P<low>_ ?)?", f"[a-z](?={_GLUED}|[^a-z]|$)"
    else:  # `an` and `at` are entries only beside a relation
        start = f"{name}(?P<low>_ ?)?"
        beside = r"(?<=[<>=]..)|(?<=[<>=] ..)|(?= ?[<>=!+-])"
        letter = rf"[a-z](?![a-z])(?(low)|(?:{beside}))"
    return re.compile(
        rf"{start}(?:(?P<closed>{_SUBSCRIPT})|(?P<open>[0-9]+|{letter}))"
        r"(?P<sum> ?[+-] ?[0-9]+)?"
    )


def _is_flat(entry: re.Match[str]) -> bool:
    """Whether `entry` is like `et+1`, which is how `e(t+1)` comes out of a PDF."""
    return bool(re.fullmatch(r"[^_ ]+ ?(?<!_ )[a-z][+-][0-9]+", entry[0])) and not entry["closed"]


def _term(entry: re.Match[str]) -> Term:
    index, added = entry["open"] or entry["closed"][1:-1], (entry["sum"] or "").replace(" ", "")
    if _is_flat(entry):
        index, added = index + added, ""
    found = re.fullmatch(r"([a-df-z])([+-][0-9]+)?|([0-9]+)", index.replace(" ", ""))
    if not found:
        raise InputError(
            f"cannot read the position in '{shorten(entry[0])}'; a position is a number, "
            "or a letter other than e with a number added or taken away, as in e(t+1)"
        )
    if found[3] and not int(found[3]):
        raise InputError(
            f"there is no entry '{shorten(entry[0])}': positions start at 1, as in e1 <= ... <= en"
        )
    return Term(found[1] or ORIGIN, int(found[2] or found[3] or 0), True, int(added or 0))


def _check_sums(entries: list[re.Match[str]], has_dots: bool, notes: Notes) -> None:
    """A number after an open subscript is added to the position or to the entry: is it clear to which?"""
    has_closed = any(entry["closed"] for entry in entries)
    is_marked = has_closed or any(entry["low"] for entry in entries)
    for k, entry in enumerate(entries):
        if not (entry["sum"] and entry["open"] and entry["open"].isalpha()):
            continue
        letter, added = entry["open"], int(entry["sum"].replace(" ", ""))
        moved, raised = term_text(Term(letter, added, True)), term_text(Term(letter, 0, True, added))
        if not _is_flat(entry):
            if not has_closed and not (entry["low"] and " " in entry["sum"]):
                notes.two_meanings(entry[0], raised, moved)
        elif is_marked:
            raise InputError(
                f"'{entry[0]}' has two meanings beside other subscripts; write {moved} or {raised}"
            )
        elif not has_dots and all(e is entry or e["open"] != letter for e in entries[max(k - 1, 0) : k + 2]):
            notes.two_meanings(entry[0], moved, raised)


def _without_double_brackets(tokens: list[Lexeme]) -> list[Lexeme]:
    opened, partner = [], {}
    for at, token in enumerate(tokens):
        if token.text == "(":
            opened.append(at)
        elif token.text == ")" and opened:
            partner[opened.pop()] = at
    inner = {
        at for left, right in partner.items() if partner.get(left - 1) == right + 1 for at in (left, right)
    }
    return [token for at, token in enumerate(tokens) if at not in inner]
