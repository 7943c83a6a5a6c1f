"""Keeping a stranger's text inert in each kind of output."""

import csv
import io
import re
from collections.abc import Iterable

_LATEX = {
    **{sign: f"\\{sign}" for sign in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "-": "{-}",
}


def printable(text: str) -> str:
    """`text` on one line, with control characters spelled out, so that it cannot steer a terminal."""
    text = re.sub(r"[ \t]*\n[ \t\n]*", " ", text)
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def for_latex(text: str) -> str:
    """`text` in LaTeX's text mode. Characters that pdflatex might lack are given by their code."""

    def escape(char: str) -> str:
        known = char.isascii() or ("À" <= char <= "ÿ" and char not in "ÐðÞþ")
        return _LATEX.get(char, char) if known else f"(U+{ord(char):04X})"

    return "".join(map(escape, printable(text)))


def for_markdown(text: str) -> str:
    """`text` in a cell of a Markdown table."""
    text = re.sub(r"[\\`*_\[\]|$~]", r"\\\g<0>", printable(text))
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def csv_line(cells: Iterable[str]) -> str:
    """A row of CSV, with no cell that a spreadsheet would run as a formula."""
    line = io.StringIO()
    csv.writer(line, lineterminator="").writerow(
        f"'{cell}" if re.match(r" *(?!-[0-9]+$)[=+@-]", cell) else cell for cell in map(printable, cells)
    )
    return line.getvalue()
