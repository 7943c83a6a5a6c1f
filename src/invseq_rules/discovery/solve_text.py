"""What `solve` prints: plain text, or a note in LaTeX."""

import re
import textwrap
from collections.abc import Iterator
from itertools import groupby

from invseq_rules.discovery.solve import Solution
from invseq_rules.discovery.solve_steps import Display, Paragraph, Prose, steps
from invseq_rules.language.formulas import latex
from invseq_rules.proof.series import Proof
from invseq_rules.report.escaping import for_latex, printable

_LONGEST_FRACTION = 80
"""A longer formula is set in a line, which LaTeX can break."""

_PREAMBLE = r"""\documentclass{article}
\usepackage{amsmath}
\setlength{\parindent}{0pt}\sloppy
\newcommand{\displayed}[1]{{\smallskip\raggedright\leftskip=4em\hskip-2em$\displaystyle #1$\par\smallskip}}
\begin{document}"""

_FAILURES = {
    "no rule": "The first step failed",
    "not algebraic": "There is a rule, but the series is not algebraic within the bounds",
    "no solution": "There is a rule, but its system was not solved",
    "out of budget": "The work ran out of budget",
}


def _parts(solution: Solution) -> Iterator[Paragraph]:
    basis, outcome, checked_to = solution
    if isinstance(outcome, Proof):
        yield from steps(basis, outcome, checked_to or 0)
    else:
        why = f"{_FAILURES[outcome.step]}: {outcome.reason}"
        yield Prose(f"No generating function of Av({printable(str(basis))}) was proved. {why}.")


def as_text(solution: Solution, width: int) -> str:
    """Paragraphs and indented formulas. The theorem's formula stays on one line, to be copied."""
    blocks: list[str] = []
    for _, parts in groupby(_parts(solution), type):
        lines = []
        for part in parts:
            if isinstance(part, Prose):
                text = re.sub(r"\$(.*?)\$", lambda match: match[1].replace(" ", "\0"), part.text)
                text = f"{part.heading}. {text}" if part.heading else text
                blocks.append(textwrap.fill(text, width, break_on_hyphens=False).replace("\0", " "))
            elif isinstance(part, Display):
                # Lines break before a sign, unless a bracket is about to close.
                text = re.sub(r" (?![+-] )| (?=[^()]{,25}\))", "\0", f"    {part.left} = {part.right}")
                wrapped = textwrap.wrap(
                    text, width, subsequent_indent=" " * 8, break_long_words=False, break_on_hyphens=False
                )
                lines += [line.replace("\0", " ") for line in (wrapped if len(blocks) > 1 else [text])]
            else:
                lines.append(textwrap.indent(str(part), "    "))
        blocks += ["\n".join(lines)] if lines else []
    return "\n\n".join(blocks)


def _mathematics(text: str) -> str:
    text = re.sub(r"Sum_\{(.*?)\.\.(.*?)\}", r"\\sum_{\1}^{\2}", text)
    text = re.sub(r"sqrt\((.*?)\)", r"\\sqrt{\1}", text)
    text = re.sub(r"([_^])(?:(\w+)|\((-\d+)\))", r"\1{\2\3}", text)
    return text.replace(">=", r"\geq").replace("*", "")


def _paragraph(part: Prose) -> str:
    pieces = re.split(r"(\$.*?\$|Av\(\S*\))", part.text)
    pieces[::2] = map(for_latex, pieces[::2])
    pieces[1::2] = [_mathematics(p) if p[0] == "$" else rf"\texttt{{{for_latex(p)}}}" for p in pieces[1::2]]
    return (rf"\paragraph{{{part.heading}.}} " if part.heading else "") + "".join(pieces)


def _display(part: Display) -> str:
    is_short = part.is_formula and len(part.right) <= _LONGEST_FRACTION
    right = latex(part.right) if is_short else _mathematics(part.right)
    return rf"\displayed{{{_mathematics(part.left)} = {right}}}"


def as_latex(solution: Solution) -> str:
    """A whole document, which needs no package but amsmath."""
    blocks = [_PREAMBLE]
    for part in _parts(solution):
        if isinstance(part, Prose | Display):
            blocks.append(_paragraph(part) if isinstance(part, Prose) else _display(part))
        else:
            blocks.append(f"\\begin{{verbatim}}\n{textwrap.indent(str(part), '    ')}\n\\end{{verbatim}}")
    return "\n\n".join([*blocks, "\\end{document}"])
