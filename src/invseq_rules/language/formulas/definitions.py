"""The names of a claim: its unknown sequence or series, and what it defines after `where`."""

import re
from collections.abc import Sequence
from contextlib import ExitStack
from graphlib import CycleError, TopologicalSorter
from itertools import dropwhile, pairwise

from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.calls import GOLDEN_RATIO
from invseq_rules.language.formulas.clauses import Clause
from invseq_rules.language.formulas.expressions import parse
from invseq_rules.language.formulas.names import (
    A_NUMBER,
    CLASSICAL,
    SEQUENCES,
    Definition,
    Scope,
    builtin,
    series_of,
)
from invseq_rules.language.formulas.tokens import END, Token, flattened, quoted, split, texts
from invseq_rules.language.formulas.tree import Call, Expression, args_of, call, names_in, substituted

_VARIABLES = "xztq"
_INDICES = "nkijme"
_DESCRIBING = (
    "is are denotes denote be being the n-th k-th i-th of for number numbers sequence large coefficient"
)
_DESCRIBING += " cf. see ( n k i"


class SequenceScope(Scope):
    """The names of a formula or a recurrence. The counts are `a`, or else the first letter with an index."""

    has_entries = True

    def __init__(self, tokens: Sequence[Token], key: str) -> None:
        every = list(flattened(tokens))
        after_a = [b for a, b in pairwise(every) if a.text == "a" and b.text == "("]
        letters = [token.text for token in flattened(after_a[:1]) if token.kind == "word"]
        has_n = any(token.text == "n" or token.text.endswith("_n") for token in every)
        super().__init__(["n"])
        if not has_n and len(letters) == 1 and len(letters[0]) == 1:
            self.variables = {letters[0]: "n"}
        self.reserved.add("a")
        self.key = key
        self.subject: str | None = None
        if any(re.fullmatch("[0-9a-z]?a(_.*)?", token.text) for token in every):
            self._name_subject("a")

    def _name_subject(self, letter: str) -> None:
        self.subject = letter
        self.definitions[letter] = Definition((), "a", alias="a")

    def meet(self, letter: str, arguments: int, subscript: bool) -> None:
        if arguments == 1 and self.subject is None and (self.key == "recurrence" or letter not in CLASSICAL):
            self._name_subject(letter)


class SeriesScope(Scope):
    """The names of a generating function. The first letters that fit become the series and its variable."""

    has_entries = True

    def __init__(self, tokens: Sequence[Token], labelled: bool) -> None:
        super().__init__([])
        self._labelled = labelled
        self.reserved, self.series_names = {"x", "F", "a"}, {"x"}
        self._tokens = list(flattened(tokens))
        if re.search(r"\ba(_| _ \{ | \( )[nk]", " ".join(texts(self._tokens))):
            self.functions["a"] = 1

    def meet(self, letter: str, arguments: int, subscript: bool) -> None:
        if subscript or letter in _INDICES or (letter in self.indices and letter not in _VARIABLES):
            return
        if self.series is None and letter not in _VARIABLES and arguments < 2:
            self.series = letter
            self._study_brackets(letter)
        elif "x" not in self.variables.values() and letter.islower():
            self.variables[letter] = "x"

    def _study_brackets(self, letter: str) -> None:
        """F(2x) is a substitution beside F(x). Without that or a label, it is F times 2x."""
        followers = [
            next(dropwhile(lambda each: each.text == "'", self._tokens[place + 1 : place + 9]), END)
            if token.text.endswith(letter)
            else END
            for place, token in enumerate(self._tokens)
            if token.kind == "word" and _mentions([token], letter) and f"{letter}_" not in token.text
        ]
        brackets = ["".join(texts(token.items)) for token in followers if token.text == "("]
        plain = [text for text in brackets if len(text) == 1 and text.islower()]
        bare = len(brackets) < len(followers)
        named = letter != "F" or self._labelled or "0" in brackets
        self.substitutes = bool(plain) or (named and not bare)
        if self.substitutes and bare and len(plain) + brackets.count("0") < len(brackets):
            self.warn(
                f"{letter}(...) is read as a substitution, not as a product; write {letter}(x) for each bare "
                f"{letter}, and {letter}(x) * (...) for a product"
            )


def _mentions(tokens: Sequence[Token], name: str) -> bool:
    words = [token.text for token in flattened(tokens) if token.kind == "word"]
    short = [
        word for word in words if len(name) == 1 and len(word) < 4 + 2 * ("_" in word) and not builtin(word)
    ]
    return name in words or any(
        name in word and word not in ("and", "for", "if", "is", "of", "the") for word in short
    )


def define(clauses: Sequence[Clause], scope: Scope) -> None:
    """Give `scope` the definitions in `clauses`, each after those that it uses."""
    found = [clause.defined for clause in clauses if clause.defined]
    heads = {name: (parameters, rest) for name, parameters, rest in found}
    if len(heads) < len(found):
        raise InputError(
            "a name is defined twice; a helper sequence with a recurrence of its own is not read"
        )
    uses = {
        name: [
            other for other in heads if other not in (name, *letters) and _mentions(_formula_of(rest), other)
        ]
        for name, (letters, rest) in heads.items()
    }
    try:
        order = list(TopologicalSorter(uses).static_order())
    except CycleError:
        raise InputError("definitions that depend on each other in a circle are not read") from None
    for name in order:
        parameters, rest = heads[name]
        formula = _formula_of(rest)
        remark = rest[1 + len(formula) :] if formula else rest
        described = _described(remark, scope)
        if formula and not (len(formula) == 1 and _described(formula, scope) and builtin(formula[0].text)):
            scope.definitions[name] = own = _defined_by(formula, name, parameters, scope)
            if remark and not (
                described and own.body in (described.body, call(described.alias, *own.parameters))
            ):
                scope.warn(f"{quoted(remark)} in the definition of {name} is not checked")
        elif definition := _described(formula or remark, scope):
            scope.definitions[name] = definition
        else:
            raise InputError(f"the words {quoted(remark)} are not read: define {name} by a formula")


def _formula_of(rest: Sequence[Token]) -> Sequence[Token]:
    """The formula after the first '=', unless that is followed by words."""
    formula = split(rest[1:], ("=", "is", "are"))[0] if rest[0].text == "=" else []
    words = formula[:1] and (formula[0].kind == "label" or formula[0].text in ("the", "n-th"))
    return [] if words or "numbers" in texts(formula) else formula


def _described(tokens: Sequence[Token], scope: Scope) -> Definition | None:
    """What `is the g.f. of A000108`, `are the Fibonacci numbers` or `is the golden ratio` describes."""
    every = [token for token in flattened(tokens) if token.text.lower() not in ("=", *_DESCRIBING.split())]
    words = [token.text for token in every if token.kind != "label"]
    labels = [token.text for token in every if token.kind == "label"]
    if re.fullmatch(r"goldenratio(A001622|1\+sqrt5/2)?", "".join(words), re.IGNORECASE):
        return Definition((), GOLDEN_RATIO)
    names = {builtin(word) for word in words}
    name = names.pop() if len(names) == 1 else None
    if name is None or not (name in (*SEQUENCES, "binomial") or A_NUMBER.fullmatch(name)):
        return None
    if not labels:
        return Definition((), name, alias=name)
    return Definition(("x",), series_of(name)) if labels == ["gf"] and name != "binomial" else None


def _defined_by(formula: Sequence[Token], name: str, letters: Sequence[str], scope: Scope) -> Definition:
    of_series = all(letter in _VARIABLES for letter in letters) and len(letters) < 2
    recursive = _mentions(formula, name) and name not in letters
    if recursive and not of_series and len(letters) == 1 and isinstance(scope, SeriesScope):
        return _continued_fraction(formula, name, letters[0], scope)
    if recursive and not (of_series and (letters or isinstance(scope, SeriesScope))):
        raise InputError(f"'{name}' is defined by itself: a helper with a recurrence of its own is not read")
    hidden = [scope.variables.get(letter, "x" if letter == "x" else "") for letter in letters]
    with ExitStack() as stack:
        parameters = tuple(stack.enter_context(scope.binding(letter, of_series)) for letter in letters)
        unknown = stack.enter_context(scope.binding("g" if letters else name, True)) if recursive else ""
        scope.functions |= {name: 1} if recursive and letters else {}
        body = parse(formula, scope)
        scope.functions.pop(name, None)
    # In c(x) = 1/s, where s = sqrt(1 - x), the x of s is the argument of c.
    body = substituted(body, dict(zip(hidden, parameters, strict=True)))
    if recursive:
        body = call("solution", _replaced(body, call(name, *parameters), unknown), unknown)
        if letters and name in names_in(body):
            raise InputError(
                f"the definition of '{name}' may use {name}({letters[0]}), but no other argument"
            )
    if of_series and letters and "x" not in names_in(body):
        return Definition(("x",), substituted(body, {parameters[0]: "x"}))
    return Definition(parameters, body)


def _continued_fraction(formula: Sequence[Token], name: str, letter: str, scope: Scope) -> Definition:
    """G(k) = ... G(k+1) ..."""
    with scope.binding(letter) as index:
        scope.functions[name] = 1
        following = call("+", index, 1)
        step = _replaced(parse(formula, scope), call(name, following), call("tail", following))
        del scope.functions[name]
    if name in names_in(step):
        raise InputError(f"a continued fraction must give {name}({letter}) from {name}({letter}+1) alone")
    return Definition(("start",), call("continued", step, index, "start"))


def _replaced(node: Expression, old: Call, new: Expression) -> Expression:
    if node == old or not isinstance(node, Call):
        return new if node == old else node
    return call(node.name, *(_replaced(argument, old, new) for argument in args_of(node)))
