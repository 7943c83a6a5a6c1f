"""Mathematics as it is pasted from a PDF or from LaTeX, reduced to the ASCII that the parsers read."""

import re
import unicodedata

_SYMBOLS = str.maketrans(
    {
        **dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014", "-"),
        **dict.fromkeys("\u200b\u200c\u200d\u2060\u2061\u2062\ufeff\u00ad", ""),
        **dict.fromkeys("≤⩽≦", "<="),
        **dict.fromkeys("≥⩾≧", ">="),
        **dict.fromkeys("×∗", "*"),
        **dict.fromkeys("⁄∕", "/"),
        "≠": "!=",
        "⋯": "...",
        "⋅": "·",
        "→": "->",
    }
)
_COMMANDS = {
    **dict.fromkeys(("le", "leq", "leqslant"), "<="),
    **dict.fromkeys(("ge", "geq", "geqslant"), ">="),
    **dict.fromkeys(("ne", "neq"), "!="),
    **dict.fromkeys(("dots", "cdots", "ldots"), "..."),
    **dict.fromkeys(("cdot", "times"), "*"),
    "lt": "<",
    "gt": ">",
}
_SUPERSCRIPTS = re.compile("[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿⁱᵏʲᵐˡᵗ]+")
_SUBSCRIPTS = re.compile("[₀-₉₊₋₍₎ₙᵢⱼₖₗₘₛₜ]+")
_FRACTIONS = re.compile("[¼-¾⅐-⅞]")


def plain(text: str) -> str:
    """`text` with typographic signs, spaces and LaTeX relations replaced by their typed forms.

    Raised and lowered characters keep their meaning: `n²` is `n^(2)` and `eₜ₊₁` is `e_{t+1}`.
    """
    text = _SUPERSCRIPTS.sub(r"^(\g<0>)", text)
    text = _SUBSCRIPTS.sub(r"_{\g<0>}", text)
    text = _FRACTIONS.sub(r"(\g<0>)", text)
    # TeX draws the stroke of a "not equal" sign before its equals sign, and PDF readers copy it so.
    text = unicodedata.normalize("NFKC", re.sub("\u0338 ?=", "≠", text)).translate(_SYMBOLS)
    text = re.sub(r"\\([a-z]+)", lambda match: _COMMANDS.get(match[1], match[0]), text)
    text = re.sub(r"([.·]) ?\1 ?\1", "...", text)
    return text.replace("·", "*")
