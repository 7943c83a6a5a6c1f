"""The part of the grammar that begins with a word: variables, and functions with their arguments."""

import re
from abc import abstractmethod
from dataclasses import replace

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.language.formulas.loops import FORM, INFINITY
from invseq_rules.language.formulas.names import A_NUMBER, ELEMENTARY, SEQUENCES, builtin
from invseq_rules.language.formulas.operators import Operators
from invseq_rules.language.formulas.tokens import Token, quoted, split, texts
from invseq_rules.language.formulas.tree import Expression, call, names_in

GOLDEN_RATIO = call("/", call("+", 1, call("sqrt", 5)), 2)
_MAX_LETTERS = 200
"""The longest word that is read letter by letter."""


class Calls(Operators):
    @abstractmethod
    def loop_call(self, name: str, group: Token) -> Expression:
        """`sum(...)` or `product(...)`."""

    def cut(self, length: int) -> None:
        """Cut the next token after so many characters. Both parts remember the whole, for messages."""
        token = self.ahead.pop()
        rest = re.findall("[0-9]+|_|[^0-9_].*", token.text[length:])
        for piece in reversed([token.text[:length], *rest]):
            kind = "number" if piece.isdigit() else "sign" if piece in "_.-" else "word"
            self.ahead.append(replace(token, kind=kind, text=piece))  # type: ignore[arg-type]

    def script_token(self, digits: bool = True) -> Token:
        """What LaTeX takes as one argument: a group, a letter, a digit, or all the `digits` of a number."""
        token = self.peek()
        one_name = self.scope.owns(token.text) or token.text in INFINITY
        if (token.kind == "word" and not one_name) or (token.kind == "number" and not digits):
            self.cut(1)
        if self.peek().kind not in ("word", "number", "group"):
            raise self.misplaced()
        return self.take()

    def script(self) -> Expression:
        return self.inner([self.script_token(digits=False)])

    def named(self) -> Expression:
        """A word that is no name is read letter by letter, as in `uvx`, `xC(x)` and `C_nx^n`."""
        scope, token = self.scope, self.peek()
        if token.text in INFINITY and not scope.owns(token.text):
            raise InputError("'oo' can only be the upper limit of a sum")
        if not (scope.owns(token.text) or builtin(token.text) or token.text == "phi"):
            stem = token.text.partition("_")[0]
            if token.written.startswith("\\") and len(token.text) > 1:
                raise scope.unknown(token.written)
            if len(token.text) > _MAX_LETTERS or not scope.splits(stem):
                raise scope.unknown(token.text)
            self.cut(len(stem) if builtin(stem) or scope.owns(stem) else 1)
        word = self.take().text
        following = self.peek()
        square = following.text == "[" and len(word) > 1 and self.last.written.isidentifier()
        bracket = following.text == "(" or (square and not scope.owns(word))
        if len(word) == 1 and not scope.owns(word) and not builtin(word):
            group = self.peek(1) if following.text == "_" else following
            subscript = following.text == "_"
            scope.meet(word, len(split(group.items)) if bracket or subscript else 0, subscript)
        if word == scope.series and following.text != "_":
            return self._series()
        if word in scope.variables and not (
            bracket and (builtin(word) or word in scope.functions) and word != "O"
        ):
            return scope.variables[word]
        if (definition := scope.definitions.get(word)) and not definition.alias:
            if (
                not definition.parameters
                and bracket
                and len(following.items) == 1
                and "x" in names_in(definition.body)
            ):
                raise InputError(
                    f"'{word}' is defined without an argument: write {word}(x) = ..., or {word} * (...)"
                )
            if not definition.parameters:
                return scope.apply(word, [])
            if definition.parameters == ("x",) and not bracket:
                return scope.apply(word, ["x"])
        if word == "e" and not scope.owns(word) and self.accept("^"):
            return self._exponential()
        if word == "phi" and not scope.owns(word) and not bracket:
            return GOLDEN_RATIO
        if (len(word) == 1 and not scope.may_apply(word)) or (word == "phi" and not scope.owns(word)):
            raise scope.unknown(token.written if token.written.isalnum() else word)
        return self._function(word, bracket or (following.text == "[" and scope.owns(word)))

    def _exponential(self) -> Expression:
        bare = self.peek().kind != "group"
        exponent = self.exponent()
        if bare and self.last.kind == "number" and self.is_factor_next():
            raise InputError("e^2x is ambiguous: write e^(2x)")
        return call("exp", exponent)

    def _function(self, word: str, bracket: bool) -> Expression:
        scope = self.scope
        name = None if word in scope.functions or word in scope.definitions else builtin(word)
        if self.peek().text == "_" and (name is None or name in SEQUENCES):
            self.take()
            index = self.script_token()
            if index.kind == "number" and self.peek().kind == "word" and self.peek().start <= index.end:
                raise InputError(f"the index in '{shorten(index.written)}' is ambiguous: write {word}_{{2n}}")
            if word == "C" and not scope.owns(word) and self.peek().text == "^":
                scope.warn("C_n^k is read as catalan(n)^k, not as binomial(n, k); write one of those")
            parts = split(index.items) if index.kind == "group" else [[index]]
            return scope.apply(word, list(map(self.inner, parts)), subscript=True)
        if name in ELEMENTARY and self.accept("^"):
            if not isinstance(power := self.script(), int) or power < 2:
                raise InputError(f"a power of '{word}' itself is ambiguous: write {word}(x)^k")
            with self.deeper():
                return call("^", self._function(word, self.peek().text == "("), power)
        if name in (*ELEMENTARY, "sqrt") and not bracket:
            return call(name, self._bare_argument(word))
        if not bracket and not (self.peek().text == "{" and name):
            if len(word) == 1 and not scope.owns(word):
                raise scope.unknown(self.last.written if self.last.written.isalnum() else word)
            raise InputError(
                FORM if name == "sum" else f"'{word}' needs its arguments in parentheses: {word}(...)"
            )
        group = self.take()
        if name in ("sum", "product"):
            return self.loop_call(name, group)
        if name == "hypergeom":
            return self._hypergeometric(word, group)
        parts = split(group.items)
        if name in ("ogf", "coefficient", "solution", "continued"):
            return self._of_names(name, parts)
        return scope.apply(word, list(map(self.inner, parts)))

    def _bare_argument(self, word: str) -> Expression:
        r"""That of `\sqrt{x}`, `√5` or `\sin 2x`."""
        token = self.peek()
        if token.text == "{":
            return self.inner([self.take()])
        if token.text == "[":
            raise InputError("only square roots are written with a sign: write (...)^(1/3)")
        if token.kind not in ("word", "number") and token.text != r"\frac":
            raise InputError(f"'{word}' needs its arguments in parentheses: {word}(...)")
        with self.deeper():
            value = self.atom()
            if isinstance(value, int) and word != "sqrt" and self.peek().kind == "word":
                value = call("*", value, self.atom())
        following = self.peek()
        another = self.is_factor_next() and builtin(following.text) not in ELEMENTARY
        if (
            another
            or following.text in ("^", "!", "!!")
            or (following.text == "/" and self.peek(1).kind == "number")
        ):
            raise InputError(f"it is not clear where the argument of '{word}' ends: write {word}(...)")
        return value

    def _series(self) -> Expression:
        """The unknown series or one of its derivatives, at x or at another argument."""
        name, letter = "F", self.last.text
        while self.accept("'"):
            name += "'"
        group = self.peek()
        if group.text != "(":
            return call(name, "x")
        if self.scope.substitutes or name != "F" or texts(group.items) == ["0"]:
            return call(name, self.inner(self.take().items))
        terms = split(group.items, ("+", "-"))
        if not any(len(term) == 1 and term[0].kind == "number" for term in terms) or len(group.items) == 1:
            self.scope.warn(
                f"{quoted([group])} after {letter} is read as a factor, not as an argument; write "
                f"{letter} * (...) for the one, and {letter}(x) in place of each other {letter} for the other"
            )
        return call(name, "x")

    def _hypergeometric(self, word: str, group: Token) -> Expression:
        """`hypergeom([a, b], [c], z)`, `2F1(a, b; c; z)` or `2F1(a, b, c, z)`."""
        parts = split(group.items, [";"] if ";" in texts(group.items) else [","])
        rows = [split(part[0].items if texts(part) in (["["], ["{"]) else part) for part in parts]
        sizes = [int(digit) for digit in re.findall("[0-9]", word)]
        if not sizes and len(parts) == 4:
            sizes = [2, 1]
            self.scope.warn(f"{word}(a, b, c, z) is read as hypergeom([a, b], [c], z); write the lists")
        if sizes and len(rows) == sum(sizes) + 1 and all(len(row) == 1 for row in rows):
            flat = [row[0] for row in rows]
            rows = [flat[: sizes[0]], flat[sizes[0] : -1], flat[-1:]]
        lists = [call("list", *(self.inner(item) for item in row if row != [[]])) for row in rows]
        if (
            len(lists) != 3
            or len(lists[2].args) != 1
            or sizes not in ([], [len(each.args) for each in lists[:2]])
        ):
            raise InputError("a hypergeometric function is written hypergeom([a, b], [c], z)")
        return call("hypergeom", lists[0], lists[1], lists[2].args[0])

    def _of_names(self, name: str, parts: list[list[Token]]) -> Expression:
        """The functions that have a name among their arguments."""
        match name, parts:
            case "ogf", [[entry], argument] if A_NUMBER.fullmatch(entry.text) and self.scope.has_entries:
                return call(name, entry.text, self.inner(argument))
            case ("solution", [body, [letter]]) | ("coefficient", [body, [letter], _]) if (
                len(letter.text) == 1 and letter.kind == "word" and self.scope.has_entries
            ):
                with self.scope.binding(letter.text, series=True) as variable:
                    series = self.inner(body)
                return call(name, series, variable, *map(self.inner, parts[2:]))
            case "continued", [body, [letter], start] if len(letter.text) == 1 and letter.kind == "word":
                self.scope.functions["tail"] = 1
                with self.scope.binding(letter.text) as index:
                    step = self.inner(body)
                return call(name, step, index, self.inner(start))
        raise InputError(f"'{name}' is not read here, or not with these arguments")
