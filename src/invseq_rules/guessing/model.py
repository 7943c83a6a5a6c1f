"""A guess, as a claim of a spec and as LaTeX."""

import math
from dataclasses import dataclass

import yaml

from invseq_rules.language.formulas import latex

KINDS = {
    "finite": "the counts end in zeros, with the generating function",
    "polynomial": "the count is a polynomial in n",
    "rational": "the generating function F is rational",
    "quadratic": "the generating function F satisfies a quadratic equation, and is",
    "algebraic": "the generating function F satisfies an algebraic equation",
    "recurrence": "the counts satisfy a recurrence with polynomial coefficients",
    "differential": "the exponential generating function F satisfies a differential equation",
}
"""What each kind of guess says, the simplest first."""


@dataclass(frozen=True, repr=False)
class Guess:
    """A claim that gives all the counts at hand. `{key: claim}` states it in a spec, and so does `repr`.

    >>> Guess("polynomial", "formula", "n + 3", fitted=6, start=4)
    formula:
      value: n + 3
      from: 4
      conjecture: fitted to the counts up to n = 5
    """

    kind: str
    """One of `KINDS`."""
    key: str
    text: str
    fitted: int
    """The fit used the counts for the n below this."""
    predicted: int = 0
    """How many further counts were given. It produced them all."""
    start: int = 1
    """The n from which a formula or a recurrence holds."""
    initial: tuple[int, ...] = ()
    """The values of a recurrence before `start`, from n = 1."""
    proved: bool = False
    """Whether this very claim is proved for all n. If not, it is a conjecture."""

    @property
    def claim(self) -> str | dict[str, object]:
        """The value of `key`, as plain data."""
        if self.initial:
            return {"value": self.text, "initial": list(self.initial)}
        return self.text if self.start == 1 else {"value": self.text, "from": self.start}

    @property
    def latex(self) -> str:
        return latex(f"E.g.f.: {self.text}" if self.key == "egf" else self.text)

    @property
    def display(self) -> str:
        """The claim in LaTeX, with its left side and its range."""
        left = "a(n) = " if self.key == "formula" else "F(x) = "
        right = rf" \qquad (n \geq {self.start})" if self.key in ("formula", "recurrence") else ""
        return left * ("=" not in self.text) + self.latex + right

    def __repr__(self) -> str:
        claim = {"value": self.claim} if isinstance(self.claim, str) else self.claim
        evidence = {"conjecture": f"fitted to the counts up to n = {self.fitted - 1}"}
        fields = {**claim, **({"note": "proved for all n"} if self.proved else evidence)}
        # A mapping of scalars alone would be dumped on one line, unless the block style is forced.
        style = None if self.initial else False
        return yaml.safe_dump(
            {self.key: fields}, sort_keys=False, default_flow_style=style, width=math.inf
        ).rstrip()

    def _repr_markdown_(self) -> str:
        values = [f"a({n}) = {value}" for n, value in enumerate(self.initial, 1)]
        standing = "Proved for all n" if self.proved else "Conjecture"
        return f"{standing}: {KINDS[self.kind]}:\n\n$${', '.join([self.display, *values])}$$"
