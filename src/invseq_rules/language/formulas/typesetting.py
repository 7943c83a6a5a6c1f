"""Formulas and equations as they are written, in LaTeX and in MathML."""

from collections.abc import Mapping
from dataclasses import dataclass
from html import escape

from lark import Token, Tree

from invseq_rules.language.formulas.functions import ARITIES
from invseq_rules.language.formulas.syntax import Syntax, parse

# A sign as it is typed, in LaTeX, and in Unicode.
_SIGNS = {
    "-": ("-", "−"),
    "*": (r"\cdot", "⋅"),
    "<=": (r"\leq", "≤"),
    ">=": (r"\geq", "≥"),
    "!=": (r"\neq", "≠"),
    "==": ("=", "="),
    "oo": (r"\infty", "∞"),
    "chi": (r"\chi", "χ"),
}
_SUBSCRIPTED = {"fibonacci": "F", "catalan": "C", "bell": "B", "schroeder": "S", "euler_zigzag": "E"}
_CONNECTIVES = {"disjunction": "or", "conjunction": "and"}


@dataclass(frozen=True)
class _Markup:
    """The templates of one output language."""

    signs: Mapping[str, str]
    number: str
    letter: str
    name: str
    word: str
    sign: str
    space: str
    row: str
    parentheses: str
    fraction: str
    power: str
    subscript: str
    binomial: str
    sqrt: str
    floor: str
    sum: str


_LATEX = _Markup(
    signs={typed: forms[0] for typed, forms in _SIGNS.items()},
    number="%s",
    letter="%s",
    name=r"\mathrm{%s}",
    word=r"\mbox{ %s }",
    sign="%s",
    space=" ",
    row="%s",
    parentheses=r"\left(%s\right)",
    fraction=r"\frac{%s}{%s}",
    power="%s^{%s}",
    subscript="%s_{%s}",
    binomial=r"\binom{%s}{%s}",
    sqrt=r"\sqrt{%s}",
    floor=r"\left\lfloor %s\right\rfloor",
    sum=r"\sum_{%s}^{%s}",
)
_MATHML = _Markup(
    signs={"<": escape("<"), ">": escape(">")} | {typed: forms[1] for typed, forms in _SIGNS.items()},
    number="<mn>%s</mn>",
    letter="<mi>%s</mi>",
    name="<mi>%s</mi>",
    word="<mtext>&#160;%s&#160;</mtext>",
    sign="<mo>%s</mo>",
    space="",
    row="<mrow>%s</mrow>",
    parentheses="<mrow><mo>(</mo>%s<mo>)</mo></mrow>",
    fraction="<mfrac>%s%s</mfrac>",
    power="<msup>%s%s</msup>",
    subscript="<msub>%s%s</msub>",
    binomial='<mrow><mo>(</mo><mfrac linethickness="0">%s%s</mfrac><mo>)</mo></mrow>',
    sqrt="<msqrt>%s</msqrt>",
    floor="<mrow><mo>⌊</mo>%s<mo>⌋</mo></mrow>",
    sum="<munderover><mo>∑</mo>%s%s</munderover>",
)


def latex(text: str) -> str:
    """`text` for LaTeX's math mode, with amsmath. Raises `InputError` if it is no formula or equation."""
    return _Typesetter(_LATEX).bare(parse(text, None, ARITIES))


def mathml(text: str) -> str:
    """`text` as a `<math>` element. Raises `InputError` if it is no formula or equation."""
    return f"<math>{_Typesetter(_MATHML).bare(parse(text, None, ARITIES))}</math>"


def _is_call(node: Syntax, *names: str) -> bool:
    return isinstance(node, Tree) and node.data == "call" and node.children[0] in names


class _Typesetter:
    """Each method gives one element, so that its result can be a numerator, a base or an exponent."""

    def __init__(self, markup: _Markup) -> None:
        self.markup = markup

    def bare(self, node: Syntax) -> str:
        """`node` without its outer parentheses, for a place that groups it anyway."""
        if isinstance(node, Tree) and node.data in ("group", "braces") and len(node.children) == 1:
            return self.bare(node.children[0])
        return self.element(node)

    def element(self, node: Syntax) -> str:
        markup = self.markup
        if isinstance(node, Token):
            template = {"NUMBER": markup.number, "VARIABLE": markup.letter}.get(node.type, markup.sign)
            return template % markup.signs.get(node, node)
        match node.data, node.children:
            case "group" | "braces", parts:
                return markup.parentheses % self._row(*map(self.element, parts))
            case "factors", [first, *rest]:
                return self._factors(first, rest)
            case "adjacent", [*others, last]:
                return self._row(*map(self._closed, others), self.element(last))
            case "power", [base, exponent]:
                return markup.power % (self._closed(base, "factorial"), self.bare(exponent))
            case "factorial", [operand]:
                return self._row(self._closed(operand), markup.sign % "!")
            case "call", [name, Tree() as arguments]:
                return self._call(str(name), arguments)
            case "denial", [operand]:
                return self._row(markup.word % "not", self.element(operand))
            case "disjunction" | "conjunction", parts:
                word = markup.word % _CONNECTIVES[node.data]
                return self._row(*[piece for part in parts for piece in (word, self.element(part))][1:])
        return self._row(*map(self.element, node.children))

    def _row(self, *elements: str) -> str:
        return self.markup.row % self.markup.space.join(elements)

    def _closed(self, node: Syntax, *also: str) -> str:
        """`node`, in parentheses if what follows would seem to be a part of it."""
        element = self.element(node)
        return self.markup.parentheses % element if _is_call(node, "sum", *also) else element

    def _factors(self, first: Syntax, rest: list[Syntax]) -> str:
        """Each divisor goes under the factor before it: a * b / c is a times the fraction b/c."""
        quotients = [[first]]
        for operator, operand in zip(rest[::2], rest[1::2], strict=True):
            if operator == "*":
                quotients.append([])
            quotients[-1].append(operand)
        elements = []
        for place, (top, *divisors) in enumerate(quotients, 1):
            if divisors:
                below = self._product([self._closed(divisor) for divisor in divisors])
                below = self.bare(divisors[0]) if len(divisors) == 1 else below
                elements.append(self.markup.fraction % (self.bare(top), below))
            else:
                elements.append(self.element(top) if place == len(quotients) else self._closed(top))
        return self._product(elements)

    def _product(self, elements: list[str]) -> str:
        times = self.markup.sign % self.markup.signs["*"]
        return self._row(*[piece for element in elements for piece in (times, element)][1:])

    def _call(self, name: str, group: Tree[Token]) -> str:
        markup = self.markup
        match name, group.children[::2]:
            case "binomial", [top, bottom]:
                return markup.binomial % (self.bare(top), self.bare(bottom))
            case "sqrt" | "floor", [operand]:
                return (markup.sqrt if name == "sqrt" else markup.floor) % self.bare(operand)
            case "factorial", [operand]:
                return self._row(
                    self.element(operand if isinstance(operand, Token) else group), markup.sign % "!"
                )
            case "sum", [term, index, low, high]:
                start = self._row(self.element(index), markup.sign % "=", self.bare(low))
                body = self.element(term)
                if isinstance(term, Tree) and term.data in ("terms", "signed"):
                    body = markup.parentheses % body
                return self._row(markup.sum % (start, self.bare(high)), body)
            case _, [index] if name in _SUBSCRIPTED:
                return markup.subscript % (markup.letter % _SUBSCRIPTED[name], self.bare(index))
        title = markup.letter % markup.signs[name] if name in markup.signs else markup.name % name
        return self._row(title, self.element(group))
