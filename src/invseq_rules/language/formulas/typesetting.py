"""Formulas and equations as they are written, in LaTeX and in MathML."""

from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.claims import classify
from invseq_rules.language.formulas.expressions import parse
from invseq_rules.language.formulas.names import CLASSICAL, Scope
from invseq_rules.language.formulas.printing import LATEX, MATHML, Markup
from invseq_rules.language.formulas.statements import COUNTS, SERIES, SERIES_KEYS
from invseq_rules.language.formulas.tokens import tokenize
from invseq_rules.language.formulas.tree import call, calls_in, name_of

_MAX_PRODUCT = 4


class _AnyLetters(Scope):
    """A letter is a variable, unless it looks like a function with its arguments."""

    has_entries = True

    def splits(self, word: str) -> bool:
        return len(word) <= _MAX_PRODUCT or super().splits(word)

    def meet(self, letter: str, arguments: int, subscript: bool) -> None:
        if subscript and letter in CLASSICAL and arguments == 1:
            return
        if letter.isupper() or arguments > 1 or (arguments and letter in "abcfgh"):
            self.functions[letter] = arguments or 1
        if not subscript:
            self.variables[letter] = letter


def latex(text: str) -> str:
    r"""`text` for LaTeX's math mode, with amsmath. Raises `InputError` if it is no formula or equation.

    >>> print(latex("catalan(n) + (n-1)/2"))
    C_{n} + \frac{n - 1}{2}
    """
    return _typeset(text, LATEX)


def mathml(text: str) -> str:
    """`text` as a `<math>` element. Raises `InputError` if it is no formula or equation."""
    return f"<math>{_typeset(text, MATHML)}</math>"


def _typeset(text: str, markup: Markup) -> str:
    """A bare formula keeps its letters. A whole line is set as it was read, without its label."""
    try:
        return markup.element(parse(tokenize(text), _AnyLetters([]), None))
    except InputError:
        statement = classify(text)
    elements = []
    for equation in statement.equations:
        usual = equation.start == 1 + (statement.shift or 0) and name_of(equation.condition or 0) == ">="
        named = equation.left is not None and (
            equation.left != COUNTS
            or len(statement.equations) > 1
            or statement.shift
            or not equation.is_explicit
        )
        element = markup.element(call("=", *equation.sides) if named else equation.right)
        if equation.condition is not None and not usual:
            element = markup.line(element, markup.word % "for", markup.element(equation.condition))
        elements.append(element)
    elements += map(markup.element, statement.stated)
    if statement.shift:
        elements.append(markup.line(markup.word % "where", markup.element(statement.shifting)))
    calls = [node for each in statement.equations for side in each.sides for node in calls_in(side)]
    if SERIES not in calls and any(node.name == "F" for node in calls):
        # Without F(x) or a label, F(2x) would be read as a product.
        elements[0] = markup.line(markup.word % f"{SERIES_KEYS[statement.key]}:", elements[0])
    return markup.between(markup.mark(";"), elements)
