"""What the form of a theorem's selections suggests to the search. Not trusted."""

from collections.abc import Iterator

from invseq_rules.core.patterns import Basis
from invseq_rules.proof.sets.expressions import Smt, names, parts, plus
from invseq_rules.proof.sets.facts import SmtDefinition
from invseq_rules.proof.sets.theorem import Theory


class Hints:
    """Which leaders matter for where they stand, and which member of a selection is the best witness."""

    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self.placed = {"first.positive", "first.unsaturated"}
        """The functions whose value matters, and not only whether the selection is empty."""
        self.stops = {"first.unsaturated"}
        """Those that name the position after a run."""
        self.choices: dict[str, list[Smt]] = {}
        """For the selection of a chain's letter, the ends of the longest runs that lead to that letter."""
        for name in [*theory.selections, "right"]:
            self.choices[name] = []
            self._read(name, theory.formulas[name].body)
        of_patterns: set[str] = set()
        for name, side in zip(("left", "right"), theory.sides, strict=True):
            if isinstance(side, Basis):
                list(theory.introduce((name,), of_patterns))
        orders = {name: _order(s) for name, s in theory.selections.items() if name not in of_patterns}
        self.orders = {name: order for name, order in orders.items() if order}

    def _read(self, owner: str, expression: Smt) -> None:
        arguments: Iterator[Smt] = iter(expression[1:] if isinstance(expression, tuple) else ())
        match expression:
            case ("or", ("<", end, (function, *_) as stop), (">", again, "n")) if stop == again:
                self.stops.add(function)
                offset = next((k for k in range(-3, 4) if plus("i", k) == end), None)
                if offset is not None and "i" not in names(stop):
                    self.choices[owner].append(plus(stop, -1 - offset))
            case ("<=" | ">", (_, *inner), "n"):
                arguments = iter(inner)
            case (str(function), *_) if self.theory.selection_of(function):
                self.placed.add(function)
        for argument in arguments:
            self._read(owner, argument)


def _order(selection: SmtDefinition) -> str | None:
    """For the entries that beat the one at a1, the order whose leader is beaten by none of them.

    >>> _order(SmtDefinition("S1", ("a1", "i"), ("and", ("<", "a1", "i"), ("<=", ("e", "a1"), ("e", "i")))))
    'last-largest'
    """
    place, size = "first", ""
    for part in parts("and", selection.body):
        match part:
            case ("<" | ">" as side, "a1", "i"):
                place = "last" if side == "<" else "first"
            case (str(relation), ("e", "a1"), ("e", "i")):
                size = {"<": "-largest", ">": "-smallest"}.get(relation[0], "")
            case _ if "a1" in names(part):
                return None
    return place + size if "a1" in selection.parameters else None
