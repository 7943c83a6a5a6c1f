"""The grammar of formulas and conditions: text to a parse tree."""

import re
from collections.abc import Collection, Iterator
from functools import cache

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from invseq_rules.core.errors import InputError, shorten, suggest
from invseq_rules.core.typography import plain

MAX_LENGTH = 20_000
MAX_NESTING = 100

SUM_FORM = "a sum is written sum(term, k, from, to), with one letter as its index"

Syntax = Tree[Token] | Token

# The lexer takes every word for a FUNCTION, and `_classified` then finds the variables among them. So the
# parser can tell the product n(n-1)^2 from the call a(n-1)^2.
_GRAMMAR = r"""
?start: disjunction
?disjunction: conjunction ("or" conjunction)*
?conjunction: negation ("and" negation)*
?negation: "not" negation -> denial
         | comparison
?comparison: terms (RELATION terms)*
?terms: factors (SIGN factors)*
?factors: signed (OPERATOR signed)*
?signed: SIGN signed | adjacent
?adjacent: power+
?power: postfix (_POWER exponent)?
?exponent: SIGN exponent -> signed
         | power
?postfix: atom
        | atom "!" -> factorial
?atom: NUMBER | VARIABLE | group | call
     | "{" disjunction "}" -> braces
call: FUNCTION group
group: "(" disjunction (SEPARATOR disjunction)* ")"

RELATION: /[<>=!]=|[<>=]/
SIGN: /[+-]/
OPERATOR: /[*\/]/
_POWER.2: /\^|\*\*/
SEPARATOR: /[,;]/
NUMBER: /[0-9]+/
FUNCTION: /[A-Za-z][A-Za-z0-9_]*/
%declare VARIABLE
%ignore /\s+/
"""
_SIGNS = str.maketrans({"√": " sqrt", "χ": " chi", "∞": " oo ", "⌊": " floor(", "⌋": ")"})
_HINTS = {
    ".": "; numbers are whole, so write 1/2 for 0.5",
    "[": "; group with ( ), and write floor(...) for the integer part",
    "\\": "; LaTeX commands are not read, so write binomial(n, k), sqrt(x) and (a)/(b)",
}


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", lexer="basic")


def parse(text: str, variables: Collection[str] | None, functions: Collection[str]) -> Syntax:
    """The parse tree of `text`. With `variables=None`, any letter is a variable."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"a formula of {len(text):,} characters is past the limit of {MAX_LENGTH:,}")
    text = plain(text).translate(_SIGNS).strip()
    if not text:
        raise InputError("the formula is empty")
    parser = _parser().parse_interactive()
    try:
        for token in _classified(text, variables, functions):
            parser.feed_token(token)
        tree: Syntax = parser.feed_token(Token("$END", ""))
    except UnexpectedCharacters as error:
        place = _place(text, error.pos_in_stream)
        raise InputError(f"{error.char!r} has no meaning {place}{_HINTS.get(error.char, '')}") from None
    except UnexpectedToken as error:
        if error.token.type != "$END":
            place = _place(text, error.token.start_pos)
            raise InputError(f"'{shorten(error.token)}' is out of place {place}") from None
        lack = "a ')' is missing" if text.count("(") > text.count(")") else "something is missing"
        raise InputError(f"{lack} at the end of '{shorten(text)}'") from None
    _check_nesting(tree)
    return tree


def _place(text: str, position: int | None) -> str:
    return f"after '{shorten(text[:position].strip(), 40)}'" if position else "at the start of a formula"


def _classified(text: str, variables: Collection[str] | None, functions: Collection[str]) -> Iterator[Token]:
    """The tokens of `text`. A word that is no name is read letter by letter, as in `uvx` and `xC(x)`."""
    if variables is None:
        variables = {"oo", *re.findall("[A-Za-z]", text)}
    indices = re.findall(r",\s*([A-Za-z])\s*(?=,)", text) if "sum" in text else []
    names = {*variables, *functions, *indices, "oo"}
    tokens = list(_parser().lex(text))
    for token, following in zip(tokens, [*tokens[1:], None], strict=True):
        if token.type != "FUNCTION":
            yield token
            continue
        pieces = [str(token)] if token in names else re.findall(r"[0-9]+|.", token)
        if not all(piece in names or piece.isdigit() for piece in pieces):
            error = unknown_name(token, variables, functions)
            raise InputError(f"{error}; {SUM_FORM}") if "sum" in text and len(token) == 1 else error
        for place, piece in enumerate(pieces, 1):
            if piece in functions and place == len(pieces) and following == "(":
                kind = "FUNCTION"
            elif piece in functions and piece not in variables:
                raise InputError(f"'{piece}' needs its arguments in parentheses: {piece}(...)")
            else:
                kind = "NUMBER" if piece.isdigit() else "VARIABLE"
            yield Token.new_borrow_pos(kind, piece, token)


def unknown_name(name: str, variables: Collection[str], functions: Collection[str]) -> InputError:
    """The error for a name that is neither one of `variables` nor one of `functions`."""
    listed = f"; the variables here are {', '.join(sorted(variables))}" if variables else ""
    return InputError(f"unknown name '{shorten(name)}'{suggest(name, [*variables, *functions]) or listed}")


def _check_nesting(tree: Syntax) -> None:
    level = [tree]
    for _ in range(MAX_NESTING + 1):
        level = [child for node in level if isinstance(node, Tree) for child in node.children]
    if level:
        raise InputError(f"the formula is nested past the limit of {MAX_NESTING} levels")
