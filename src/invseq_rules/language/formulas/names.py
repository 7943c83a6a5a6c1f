"""What the names in a formula stand for."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from invseq_rules.core.errors import InputError, shorten, suggest
from invseq_rules.language.formulas.tree import Expression, call, fresh, names_in, substituted

NAME = "[A-Za-z][A-Za-z0-9_]*"
A_NUMBER = re.compile("A[0-9]{6}")

_RESERVED = "and or not oo for if sum binomial stirling2 max min chi floor sqrt factorial"
_RESERVED += " bell catalan euler_zigzag schroeder fibonacci"
ELEMENTARY = ["exp", "log", "sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh", "sech"]
ELEMENTARY += ["arcsin", "arctan", "arcsinh", "arctanh"]
OF_SERIES = (*ELEMENTARY, "lambertw", "reversion", "derivative", "integral", "O")
"""The functions of one series, which give no exact value for a number."""
SEQUENCES = ["bell", "catalan", "euler_zigzag", "schroeder", "fibonacci", "lucas", "motzkin", "bernoulli"]
ARITIES: dict[str, int | None] = {
    **dict.fromkeys((*SEQUENCES, *OF_SERIES), 1),
    **dict.fromkeys(
        ("factorial", "double_factorial", "chi", "floor", "ceil", "round", "abs", "sign", "sqrt"), 1
    ),
    **dict.fromkeys(("binomial", "stirling1", "stirling2", "pochhammer", "mod", "gcd"), 2),
    **dict.fromkeys(("besseli", "besselj", "ogf", "solution"), 2),
    **dict.fromkeys(("hypergeom", "coefficient", "continued"), 3),
    **dict.fromkeys(("sum", "product"), 4),
    **dict.fromkeys(("max", "min"), None),
}
"""How many arguments each function takes. None stands for two or more."""

_SYNONYMS = {
    synonym: name
    for name, synonyms in {
        "binomial": "binom bin a007318",
        "factorial": "a000142",
        "fibonacci": "fib a000045",
        "lucas": "lucasl a000032",
        "catalan": "cat catalannumber a000108",
        "motzkin": "a001006",
        "bell": "bellb a000110",
        "schroeder": "schroder schröder a006318",
        "euler_zigzag": "a000111",
        "stirling1": "stirlings1 a008275 a048994",
        "stirling2": "stirlings2 s2 a008277 a048993",
        "ceil": "ceiling",
        "sign": "sgn signum",
        "log": "ln",
        "arcsin": "asin",
        "arctan": "atan",
        "arcsinh": "asinh",
        "arctanh": "atanh",
        "sum": "add",
        "product": "prod mul",
        "hypergeom": "hypergeometric hypergeometricpfq",
        "reversion": "series_reversion seriesreversion serreverse revert",
    }.items()
    for synonym in synonyms.split()
}
CLASSICAL = {
    "C": "catalan",
    "F": "fibonacci",
    "L": "lucas",
    "B": "bell",
    "S": "schroeder",
    "E": "euler_zigzag",
}
"""The sequences that a capital letter stands for, unless it is given another meaning."""
_RIVALS = {"B": "the Bernoulli numbers", "S": "the little Schröder numbers", "E": "the signed Euler numbers"}
_INEXACT = "'{}' has no exact value: only rational numbers and square roots are computed"
_NOT_READ = {
    **dict.fromkeys(("pi", "zeta"), _INEXACT),
    "e": _INEXACT + "; in a series, write e^x or exp(x)",
    "gamma": "'{}' is not read; write (n-1)! for Gamma(n), or pochhammer(a, n) for Gamma(a+n)/Gamma(a)",
    "euler": "'{}' has several meanings; the numbers 1, 1, 1, 2, 5, 16, ... are euler_zigzag(n)",
    "choose": "'{}' needs brackets around it: write (n choose 2)",
    "stirling": "'{}' has two kinds: write stirling1(n, k) or stirling2(n, k)",
    **dict.fromkeys(("coth", "csch", "arccos", "sinc", "erf", "besselk", "bessely"), "'{}' is not read"),
    **dict.fromkeys(("lim", "limit"), "a limit is not checked, and '{}' is not read"),
}


class Definition(NamedTuple):
    """What a name after `where` stands for. A name that is just another for a function has that `alias`."""

    parameters: tuple[str, ...]
    body: Expression
    alias: str = ""


def builtin(word: str) -> str | None:
    """The function of the notation, or the A-number, that `word` spells.

    >>> builtin("Series_Reversion"), builtin("A000108"), builtin("A001003"), builtin("f")
    ('reversion', 'catalan', 'A001003', None)
    """
    name = word if len(word) == 1 else _SYNONYMS.get(word.lower(), word.lower())
    if re.fullmatch("(hypergeometric)?[0-9]_?f_?[0-9]", name):
        return "hypergeom"
    return name if name in ARITIES else word if A_NUMBER.fullmatch(word) else None


def series_of(name: str) -> Expression:
    """The ordinary generating function, in x, of a named sequence or an A-number."""
    if name == "catalan":
        return call("/", 2, call("+", 1, call("sqrt", call("+", 1, call("-", call("*", 4, "x"))))))
    if A_NUMBER.fullmatch(name):
        return call("ogf", name, "x")
    return call("sum", call("*", call(name, "k"), call("^", "x", "k")), "k", 0, "oo")


def check_free(names: Iterable[str], taken: Collection[str] = ()) -> None:
    """Refuse those of a user's own `names` that the notation cannot do without, or that are `taken`."""
    for name in names:
        if name in _RESERVED.split() or name in taken:
            raise InputError(f"the name '{shorten(name)}' is in use already; choose another")


class Scope:
    """The names of one text. `functions` gives the arity of each that the caller adds to the notation."""

    has_entries = False
    """Whether A-numbers and coefficients of series can be evaluated."""
    names_counts = False
    """Whether the text has |I_n|, which no shift can move."""
    series: str | None = None
    """The letter of an unknown series, which is F in the tree."""
    substitutes = False
    """Whether a bracket after that letter holds its argument, and not a factor."""

    def __init__(self, variables: Collection[str], functions: Mapping[str, int | None] | None = None) -> None:
        self.variables = {name: name for name in variables}
        """The name in the tree of each variable as it is written."""
        self.functions = dict(functions or {})
        self.definitions: dict[str, Definition] = {}
        self.used: set[str] = set()
        """The definitions that have been used."""
        self.warnings: list[str] = []
        self.reserved = {*variables, *self.functions}
        """The names in the tree that no index may have."""
        self.series_names: set[str] = set()
        """The names in the tree that stand for series, and not for numbers."""
        self.indices: set[str] = set()
        """The letters that have been indices so far."""

    def owns(self, word: str) -> bool:
        """Whether `word` has a meaning of its own in this text, which goes before that of the notation."""
        return (
            word in self.variables
            or word in self.functions
            or word in self.definitions
            or word == self.series
        )

    def splits(self, word: str) -> bool:
        """Whether `word` may be a product of letters, and so is not best reported as one unknown name."""
        strangers = [letter for letter in word if not (self.owns(letter) or letter.isdigit())]
        return len(strangers) <= 2 or bool(builtin(word)) or self.owns(word)

    def may_apply(self, letter: str) -> bool:
        return self.owns(letter) or letter in CLASSICAL or letter in ARITIES

    def meet(self, letter: str, arguments: int, subscript: bool) -> None:
        """A subclass may give a meaning to a letter that has none, and so many `arguments` after it."""

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    @contextmanager
    def binding(self, letter: str, series: bool = False) -> Iterator[str]:
        """Let `letter` be a variable for a while. Gives its name in the tree."""
        outer = self.variables.get(letter)
        self.variables[letter] = name = fresh(letter, self.reserved)
        self.reserved.add(name)
        self.indices.add(letter)
        self.series_names |= {name} if series else set()
        try:
            yield name
        finally:
            self.reserved.remove(name)
            self.series_names.discard(name)
            del self.variables[letter]
            if outer is not None:
                self.variables[letter] = outer

    def apply(self, word: str, arguments: list[Expression], subscript: bool = False) -> Expression:
        """The function that is written as `word`, of these `arguments`."""
        if definition := self.definitions.get(word):
            self.used.add(word)
            if definition.alias:
                return self._checked(definition.alias, ARITIES.get(definition.alias, 1), arguments)
            self._checked(word, len(definition.parameters), arguments)
            values = dict(zip(definition.parameters, arguments, strict=True))
            if names_in(definition.body) & {"derivative", "integral", "reversion"} and arguments not in (
                [],
                ["x"],
            ):
                raise InputError(f"nothing can be substituted into '{word}', whose definition needs x itself")
            return substituted(definition.body, values, self.reserved)
        if word in self.functions:
            return self._checked(word, self.functions[word], arguments)
        name = builtin(word) or self._classical(word, arguments, subscript)
        of_series = len(arguments) == 1 and names_in(arguments[0]) & self.series_names
        if of_series and self.has_entries and A_NUMBER.fullmatch(word) and ARITIES.get(name, 1) == 1:
            self.warn(f"{word}(x) is read as its ordinary generating function; define it after 'where'")
            return substituted(series_of(name), {"x": arguments[0]}, self.reserved)
        if A_NUMBER.fullmatch(name) and not (self.has_entries and len(arguments) == 1):
            what = "has two indices, and triangles of the OEIS are not read" * self.has_entries
            raise InputError(f"{name} {what or 'can stand only in a formula, gf, egf or recurrence'}")
        return self._checked(name, ARITIES.get(name, 1), arguments)

    def _classical(self, letter: str, arguments: list[Expression], subscript: bool) -> str:
        arity = len(arguments)
        if any(names_in(argument) & self.series_names for argument in arguments):
            raise InputError(f"the series {letter} is not defined: add 'where {letter}(x) = ...'")
        if (letter, arity, subscript) == ("C", 2, False):
            return "binomial"
        if (letter, arity) == ("S", 2):
            self.warn("S(n, k) is read as stirling2(n, k), not as another array; write that, or define S")
            return "stirling2"
        if letter not in CLASSICAL or arity != 1:
            raise self.unknown(letter)
        name = CLASSICAL[letter]
        if not subscript or letter not in "CF" or letter == self.series:
            written = f"{letter}_n" if subscript else f"{letter}(n)"
            rival = _RIVALS.get(letter, "another sequence")
            self.warn(f"{written} is read as {name}(n), not as {rival}; write {name}(n), or define {letter}")
        return name

    def _checked(self, name: str, arity: int | None, arguments: list[Expression]) -> Expression:
        if len(arguments) != (max(len(arguments), 2) if arity is None else arity):
            wanted = "1 argument" if arity == 1 else f"{'2 or more' if arity is None else arity} arguments"
            raise InputError(f"'{name}' takes {wanted}, not {len(arguments)}")
        return call(name, *arguments)

    def unknown(self, word: str) -> InputError:
        """The error for a word that has no meaning here."""
        if word in self.indices:
            return InputError(
                f"unknown name '{word}' outside its sum: put all the terms of a sum in brackets"
            )
        if cause := _NOT_READ.get(word.lower()):
            return InputError(cause.format(word))
        hint = suggest(word, [*self.variables, *self.functions, *ARITIES]) if len(word) > 3 else ""
        if not hint and self.variables:
            hint = f"; the variables here are {', '.join(sorted(self.variables))}"
        return InputError(f"unknown name '{shorten(word)}'{hint}")
