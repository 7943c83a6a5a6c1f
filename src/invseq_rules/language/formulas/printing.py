"""Trees as text: in the plain notation, in LaTeX and in MathML. The first two read back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape

from invseq_rules.core.integers import integer_text
from invseq_rules.language.formulas.tree import (
    Call,
    Expression,
    args_of,
    is_comparison,
    is_condition,
    name_of,
)

# A sign as it is typed, in LaTeX, and in Unicode.
_SIGNS = {
    "-": ("-", "−"),
    "*": (r"\cdot", "⋅"),
    "<": ("<", escape("<")),
    ">": (">", escape(">")),
    "<=": (r"\leq", "≤"),
    ">=": (r"\geq", "≥"),
    "!=": (r"\neq", "≠"),
    "oo": (r"\infty", "∞"),
    "chi": (r"\chi", "χ"),
    "sum": (r"\sum", "∑"),
    "product": (r"\prod", "∏"),
}
_SUBSCRIPTED = {"fibonacci": "F", "catalan": "C"}


def _is_negative(node: Expression) -> bool:
    return node < 0 if isinstance(node, int) else name_of(node) == "-"


def _magnitude(node: Expression) -> Expression:
    return -node if isinstance(node, int) else args_of(node)[0]


def _is_any(node: Expression, *names: str) -> bool:
    """Whether `node` is a call of one of `names`, of which "-" covers the negative numbers."""
    return name_of(node) in names or ("-" in names and _is_negative(node))


def _pairs(parts: Sequence[Expression]) -> list[tuple[Expression, Expression | None]]:
    """The values and conditions of `cases`."""
    return list(zip(parts[::2], [*parts[1::2], None], strict=False))


def plain_text(node: Expression) -> str:
    """`node` in the plain notation, with a sign for each product and brackets wherever a reader could doubt.

    >>> plain_text(Call("*", (Call("/", (1, 2)), Call("^", (2, Call("+", ("n", -1)))))))
    '(1/2)*2^(n - 1)'
    """

    def within(part: Expression, *looser: str) -> str:
        return f"({plain_text(part)})" if _is_any(part, *looser) else plain_text(part)

    match node:
        case int():
            return integer_text(node)
        case str():
            return node
        case Call("+", [first, *others]):
            signed = (
                f"- {within(_magnitude(term), '+', '-')}" if _is_negative(term) else f"+ {within(term, '+')}"
                for term in others
            )
            return " ".join([within(first, "+"), *signed])
        case Call("-", [inner]):
            return f"-{within(inner, *'+-^')}"
        case Call("*", factors):
            return "*".join(within(factor, *"+-*/") for factor in factors)
        case Call("/", [top, bottom]):
            return f"{within(top, *'+-/')}/{within(bottom, *'+-*/')}"
        case Call("^", parts):
            return "^".join(within(part, *"+-*/^") for part in parts)
        case Call("not", [inner]):
            return f"not ({plain_text(inner)})"
        case Call("and" | "or", parts):
            return f" {node.name} ".join(within(part, "and", "or") for part in parts)
        case Call("list", parts):
            return f"[{', '.join(map(plain_text, parts))}]"
        case Call("cases", parts):
            rows = (
                f"{plain_text(value)} {'otherwise' if test is None else f'if {plain_text(test)}'}"
                for value, test in _pairs(parts)
            )
            return f"({', '.join(rows)})"
    if is_comparison(node):
        links = zip(node.name.split(), node.args[1:], strict=True)
        return " ".join([plain_text(node.args[0]), *(f"{sign} {plain_text(side)}" for sign, side in links)])
    return f"{node.name}({', '.join(map(plain_text, node.args))})"


@dataclass(frozen=True)
class Markup:
    """The templates of one output language. Each method gives one element, to be a numerator or a base."""

    signs: Mapping[str, str]
    number: str
    letter: str
    name: str
    word: str
    sign: str
    space: str
    row: str
    parentheses: str
    calls: Mapping[str, str]
    subscript: str
    limits: str
    case: str

    def line(self, *elements: str) -> str:
        return self.row % self.space.join(elements)

    def mark(self, sign: str) -> str:
        return self.sign % self.signs.get(sign, sign)

    def between(self, separator: str, elements: Sequence[str]) -> str:
        return self.line(*[piece for element in elements for piece in (separator, element)][1:])

    def _within(self, node: Expression, *looser: str) -> str:
        return self.parentheses % self.element(node) if _is_any(node, *looser) else self.element(node)

    def element(self, node: Expression) -> str:
        if _is_negative(node):
            return self.line(self.mark("-"), self._within(_magnitude(node), "+", "-"))
        match node:
            case int():
                return self.number % integer_text(node)
            case str():
                return self._title(node)
            case Call("+", [first, *others]):
                pieces = [self._within(first, "+")]
                for term in others:
                    plain = not _is_negative(term)
                    pieces += [self.mark("+"), self._within(term, "+")] if plain else [self.element(term)]
                return self.line(*pieces)
            case Call("*", factors):
                return self._product(factors)
            case Call("/", [Call("/", [top, first]), second]):
                return self.element(Call("/", (top, Call("*", (first, second)))))
            case Call("^", [base, exponent]):
                closed = self._within(base, *"+-*/^", "sum", "product", "factorial", "catalan")
                return self.calls["^"] % (closed, self.element(exponent))
            case Call("factorial", [inner]):
                return self.line(self._within(inner, name_of(inner) or "-"), self.mark("!"))
            case Call("sum" | "product", [term, index, low, high]):
                start = self.line(self.element(index), self.mark("="), self.element(low))
                body = self._within(term, "+", "-", *["*", "product"] * (node.name == "product"))
                return self.line(self.limits % (self.mark(node.name), start, self.element(high)), body)
            case Call("not", [inner]):
                return self.line(self.word % "not", self._within(inner, "and", "or"))
            case Call("and" | "or", parts):
                return self.between(
                    self.word % node.name, [self._within(part, "and", "or") for part in parts]
                )
            case Call("list", parts):
                return self.calls["list"] % self.between(self.mark(","), list(map(self.element, parts)))
            case Call("cases", parts):
                rows = (
                    self.case
                    % (self.element(value), self.word % "otherwise" if test is None else self.element(test))
                    for value, test in _pairs(parts)
                )
                return self.calls["cases"] % self.space.join(rows)
            case Call(name, [index]) if name in _SUBSCRIPTED:
                return self.subscript % (self.letter % _SUBSCRIPTED[name], self.element(index))
        elements = list(map(self.element, node.args))
        if is_condition(node):
            links = zip(map(self.mark, node.name.split()), elements[1:], strict=True)
            return self.line(elements[0], *(piece for link in links for piece in link))
        if node.name in self.calls:
            return self.calls[node.name] % tuple(elements)
        return self.line(self._title(node.name), self.parentheses % self.between(self.mark(","), elements))

    def _title(self, name: str) -> str:
        if name in self.signs or len(name.rstrip("'")) == 1:
            return self.letter % self.signs.get(name, name)
        return self.name % name.replace("_", self.signs.get("_", "_"))

    def _product(self, factors: Sequence[Expression]) -> str:
        """A dot stands where juxtaposition could be misread, as before a number or after a fraction."""
        pieces: list[str] = []
        for place, factor in enumerate(factors):
            loops = ("sum", "product") if place < len(factors) - 1 else ()
            element = self._within(factor, *"+-*", *loops)
            start = args_of(factor)[0] if name_of(factor) in ("^", "factorial") else factor
            before = factors[place - 1]
            fraction = name_of(before) == "/" or (isinstance(before, int) and name_of(start) == "/")
            after_name = isinstance(before, str) and (before.isupper() or len(before) > 1)
            bracket = element.startswith(self.parentheses.partition("%s")[0])
            if place and (isinstance(start, int) or fraction or (after_name and bracket)):
                pieces.append(self.mark("*"))
            pieces.append(element)
        return self.line(*pieces)


LATEX = Markup(
    signs={"_": r"\_"} | {typed: forms[0] for typed, forms in _SIGNS.items()},
    number="%s",
    letter="%s",
    name=r"\mathrm{%s}",
    word=r"\mbox{ %s }",
    sign="%s",
    space=" ",
    row="%s",
    parentheses=r"\left(%s\right)",
    calls={
        "/": r"\frac{%s}{%s}",
        "^": "%s^{%s}",
        "binomial": r"\binom{%s}{%s}",
        "sqrt": r"\sqrt{%s}",
        "floor": r"\left\lfloor %s\right\rfloor",
        "ceil": r"\left\lceil %s\right\rceil",
        "list": "[%s]",
        "cases": r"\begin{cases} %s \end{cases}",
    },
    subscript="%s_{%s}",
    limits="%s_{%s}^{%s}",
    case=r"%s & %s \\",
)
MATHML = Markup(
    signs={typed: forms[1] for typed, forms in _SIGNS.items()},
    number="<mn>%s</mn>",
    letter="<mi>%s</mi>",
    name="<mi>%s</mi>",
    word="<mtext>&#160;%s&#160;</mtext>",
    sign="<mo>%s</mo>",
    space="",
    row="<mrow>%s</mrow>",
    parentheses="<mrow><mo>(</mo>%s<mo>)</mo></mrow>",
    calls={
        "/": "<mfrac>%s%s</mfrac>",
        "^": "<msup>%s%s</msup>",
        "binomial": '<mrow><mo>(</mo><mfrac linethickness="0">%s%s</mfrac><mo>)</mo></mrow>',
        "sqrt": "<msqrt>%s</msqrt>",
        "floor": "<mrow><mo>⌊</mo>%s<mo>⌋</mo></mrow>",
        "ceil": "<mrow><mo>⌈</mo>%s<mo>⌉</mo></mrow>",
        "list": "<mrow><mo>[</mo>%s<mo>]</mo></mrow>",
        "cases": "<mrow><mo>{</mo><mtable>%s</mtable></mrow>",
    },
    subscript="<msub>%s%s</msub>",
    limits="<munderover>%s%s%s</munderover>",
    case="<mtr><mtd>%s</mtd><mtd>%s</mtd></mtr>",
)
