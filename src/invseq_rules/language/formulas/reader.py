"""From the clauses of a line to the equations, conditions and first values of a statement."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import factorial

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.cases import Cases, Equalities
from invseq_rules.language.formulas.clauses import Clause, Line
from invseq_rules.language.formulas.definitions import SequenceScope, SeriesScope, define
from invseq_rules.language.formulas.evaluation import Compiler, rational
from invseq_rules.language.formulas.expressions import check_exact, parse
from invseq_rules.language.formulas.names import ARITIES, CLASSICAL, Scope
from invseq_rules.language.formulas.numbers import Arithmetic, Number
from invseq_rules.language.formulas.statements import (
    COUNTS,
    SERIES,
    SERIES_KEYS,
    CountStatement,
    Equation,
    has_unknown,
    summed,
)
from invseq_rules.language.formulas.tokens import quoted, texts, tokenize
from invseq_rules.language.formulas.tree import (
    Call,
    Expression,
    args_of,
    call,
    is_condition,
    joined,
    name_of,
    names_in,
)

MAX_EQUATIONS = 20
MAX_INDEX = 100_000
_ALGEBRAIC = re.compile(r"[A-Z]\([xz]isalgebraic")
"""The words before `with minimal polynomial`."""
_HEAD = re.compile(r"[A-Zy]=[A-Z]\([xz]|[A-Z]\([xz]=[A-Zy]")
"""The words of `A(x) = y`, which only names the series twice."""
_START = re.compile("n>=?[0-9]+")


class Reader:
    """Reads one `line` as a claim under `key`."""

    def __init__(self, line: Line, key: str) -> None:
        self.key, self.clauses = key, list(line.clauses)
        self.of_series = key in SERIES_KEYS
        read = [token for clause in line.clauses for token in clause.tokens]
        self.scope: Scope = (
            SeriesScope(read, bool(line.label) or key == "egf")
            if self.of_series
            else SequenceScope(read, key)
        )
        self.values: dict[int, Number] = {}
        self.shift: int | None = None
        for sentence in line.unread:
            self.scope.warn(f"the text {sentence} is not checked")

    def statement(self) -> CountStatement:
        clauses = [clause for clause in self.clauses if not self._took_numbers(clause)]
        if len(clauses) > 1 and texts(clauses[1].tokens[:2]) == ["minimal", "polynomial"]:
            head = _ALGEBRAIC.fullmatch("".join(clauses[0].words))
            root = (*clauses[1].tokens[2:], *tokenize("= 0"))
            clauses[:2] = [replace(clauses[1], tokens=root)] if head else clauses[:2]
        if len(clauses) > 1 and clauses[1].follows_head and _HEAD.fullmatch("".join(clauses[0].words)):
            del clauses[0]
        definitions = self._definitions(clauses)
        for clause, following in pairwise(clauses):
            governed = following.is_condition and following.part == clause.part
            has_cases = governed and not _START.fullmatch("".join(following.words))
            if has_cases and clause in definitions and ("," not in following.leads or clause.words[1] != "="):
                raise InputError("a definition by cases is written b(n) = (1 if n is even, 0 otherwise)")
        define(definitions, self.scope)
        equations = self._equations([clause for clause in clauses if clause not in definitions])
        if not equations:
            raise InputError(
                "the formula is empty" + "; first values alone go under 'terms'" * bool(self.values)
            )
        if len(equations) > MAX_EQUATIONS:
            raise InputError(f"{len(equations)} equations are past the limit of {MAX_EQUATIONS} in one claim")
        for name in self.scope.definitions.keys() - self.scope.used - {getattr(self.scope, "subject", None)}:
            self.scope.warn(f"the definition of {name} has no effect")
        if self.scope.names_counts and self.shift:
            raise InputError("|I_n| is the count itself, and takes no shift")
        self.shift = 0 if self.scope.names_counts else self.shift
        return CountStatement(self.key, tuple(equations), self.values, self.shift, tuple(self.scope.warnings))

    def _definitions(self, clauses: Sequence[Clause]) -> list[Clause]:
        """The clauses that give a meaning to a name other than that of the unknown."""
        claims = [each for each in clauses if not each.is_condition and "let" not in each.leads]
        of_a = [each for each in claims if each.defined and each.defined[0] == "a" and not self.of_series]
        main = next(iter(of_a if claims and claims[0].defined and of_a else claims), None)
        subject = main.tokens[0].text.partition("_")[0] if main else ""
        named = main and (main.defined or (self.of_series and any(each.follows_head for each in clauses)))
        unknowns = {subject} if named else set()
        return [
            clause
            for clause in clauses
            if (defined := clause.defined) and clause is not main and not clause.follows_head
            if not clause.is_condition and defined[0] not in (*unknowns, *self.scope.variables, "a", "x")
            if clause.is_defining or not (defined[0] in ARITIES or (defined[0] == "F" and self.of_series))
        ]

    def _took_numbers(self, clause: Clause) -> bool:
        """Take `count(n) = a(n - 1)` or `a(0) = a(1) = 1`, if that is the clause."""
        words = clause.words
        if words[:1] != ["count"] and not (self.of_series and re.match(r"a\([0-9]", "".join(words))):
            return False
        node = parse(clause.tokens, Scope(["n"], {"a": 1, "count": 1}), None) if "=" in words else 0
        match node:
            case Call("=", [Call("count", ["n"]), Call("a", ["n" | Call("+", ["n", int()]) as index])]):
                shift = args_of(index)[-1] if args_of(index) else 0
                if self.shift not in (None, shift) or not isinstance(shift, int):
                    raise InputError("the text gives two shifts")
                self.shift = shift
                return True
        if words[0] == "count":
            raise InputError("a shift is written as in 'where count(n) = a(n - 1)'")
        return self._took_values(args_of(node))

    def _took_values(self, sides: Sequence[Expression]) -> bool:
        if len(sides) < 2 or has_unknown(sides[-1]) or names_in(sides[-1]) & {"n", "x"}:
            return False
        stated = []
        for side in sides[:-1]:
            match side:
                case Call("a", [int(index)]) if abs(index) <= MAX_INDEX:
                    stated.append((index, 1))
                case Call(name, [0]) if name.rstrip("'") == "F":
                    stated.append((len(name) - 1, factorial(len(name) - 1) if self.key == "gf" else 1))
                case _:
                    return False
        value = Compiler(arithmetic := Arithmetic(Budget())).compile(sides[-1])({})
        rational(value)
        for index, divisor in stated:
            term = arithmetic.settle(value * arithmetic.inverse(divisor))
            if self.values.setdefault(index, term) != term:
                raise InputError(f"a({index}) is given two values")
        return True

    def _equations(self, clauses: Sequence[Clause]) -> list[Equation]:
        cases, equations = Cases(), list[Equation]()
        for clause, following in zip(clauses, [*clauses[1:], None], strict=False):
            if clause.is_condition:
                cases.add_condition(clause, following, self._condition(clause, cases.excluded(clause)))
                continue
            sides = self._sides(clause)
            head = sides in ([COUNTS], [SERIES]) and following and not following.is_condition
            if not head and not self._took_values(sides):
                cases.add_chain(clause, sides)
        for chain in cases.chains():
            links = (
                self._series_links(chain.sides, equations)
                if self.of_series
                else self._links(chain, equations)
            )
            equations += [Equation(left, right, chain.condition) for left, right in links]
        return equations

    def _condition(self, clause: Clause, earlier: list[Expression]) -> list[Expression]:
        words = texts(clause.tokens)
        if clause.is_otherwise:
            return [call("not", joined("or", earlier))] if earlier else []
        if words in (["n"], ["n", "in", "N"]):
            return []
        if words in (["n", "in", "Z"], ["n", "in", "mathbb", "{"]):
            self.scope.warn("the claim is made for all integers n, but only the counts are compared")
            return []
        if self.of_series:
            condition = parse(clause.tokens, Scope(["n"]), None) if "n" in words else 0
            if Equation(0, 0, condition).start is None or name_of(condition) == "and":
                raise InputError(
                    f"{quoted(clause.tokens)} is not read: a series takes only 'for n >= 3' or the like"
                )
        elif has_unknown(condition := parse(clause.tokens, self.scope, True)):
            raise InputError("only equations for a(n) are checked, and their conditions must be on n alone")
        check_exact(condition, ())
        return [condition]

    def _sides(self, clause: Clause) -> list[Expression]:
        node = parse(clause.tokens, self.scope, None)
        check_exact(node, {"x"} if self.of_series else ())
        if is_condition(node) and set(name_of(node).split()) != {"="}:
            raise InputError("only equations are checked, and this is another kind of statement")
        sides = list(args_of(node)) if is_condition(node) else [node]
        if self.of_series and "a" in names_in(node):
            # In A(x) = Sum a(n) x^n = ..., the sum only says what A is.
            sums = [summed(side, self.key) for side in sides]
            names = [
                new for old, new in zip(sides, sums, strict=True) if name_of(old) == "sum" and new != old
            ]
            named = [SERIES] if SERIES in sides else []
            if named and any(name != SERIES for name in names):
                self._took_values([call("a", 0), 0])
            sides = [*named, *(side for side in sums if not (named and side in (SERIES, *names)))]
        return sides

    def _links(
        self, chain: Equalities, before: Sequence[Equation]
    ) -> list[tuple[Expression | None, Expression]]:
        """Each side of a chain against the one that names the counts."""
        clause, sides = chain.clause, chain.sides
        pivot = min(filter(has_unknown, sides), key=lambda side: name_of(side) != "a", default=None)
        if before and len(sides) == 1 and chain.condition and name_of(before[-1].left or 0) == "a":
            return [(before[-1].left, sides[0])]
        if pivot is None and not before and (self.key == "formula" or len(sides) == 1):
            if (
                len(sides) > 1
                and clause.tokens[0].text[0] in CLASSICAL
                and name_of(sides[0]) in CLASSICAL.values()
            ):
                self.scope.warn(
                    f"the left side is read as {name_of(sides[0])}(...) and checked too, not as a name for "
                    "the counts; write a(n) = for that"
                )
            if self.key == "formula":
                return [(COUNTS, side) for side in sides]
        if (
            pivot is None
            or len(sides) == 1
            or any("n" not in names_in(call("=", pivot, s)) for s in sides if s is not pivot)
        ):
            example = "a(n) = 2^n" if self.key == "formula" else "a(n) = 2a(n-1)"
            raise InputError(
                f"{quoted(clause.tokens)} is no equation for a(n): a comparison is wanted, as in {example}"
            )
        sides.remove(pivot)
        return [(pivot, side) for side in sides]

    def _series_links(
        self, sides: list[Expression], before: Sequence[Equation]
    ) -> list[tuple[Expression | None, Expression]]:
        """Each side of a chain against the next. A chain without F gives the series by its first side."""
        if any(map(has_unknown, sides)):
            if len(sides) == 1:
                letter = self.scope.series
                raise InputError(
                    f"an equation for {letter} needs its other side: add '= 0'; or, if {letter} is another "
                    f"series, add 'where {letter}(x) = ...'"
                )
            return [*pairwise(sorted(sides, key=lambda side: (side != SERIES, not has_unknown(side))))]
        if len(sides) > 1 and any(sides[0] == equation.right for equation in before):
            return [*pairwise(sides)]
        if len(sides) > 1 and any(side == "x" or "x" not in names_in(side) for side in sides):
            raise InputError("the equation does not mention the series: call it F, as in F = 1 + x F^2")
        return [(None, sides[0]), *pairwise(sides)]
