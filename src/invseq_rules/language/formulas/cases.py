"""Which equations of a line each of its conditions governs."""

from dataclasses import dataclass, field

from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.clauses import Clause
from invseq_rules.language.formulas.tree import Expression, args_of, joined, name_of, names_in


@dataclass
class Equalities:
    """The `sides` that a clause sets equal, with the conditions that are written before and after it."""

    clause: Clause
    sides: list[Expression]
    shared: list[Expression]
    """Those that stand before several cases."""
    before: list[Expression]
    after: list[Expression] = field(default_factory=list)

    @property
    def condition(self) -> Expression | None:
        every = [*self.shared, *self.before, *self.after]
        parts = [part for each in every for part in (args_of(each) if name_of(each) == "and" else [each])]
        return joined("and", [*dict.fromkeys(parts)]) if parts else None


class Cases:
    """Takes the clauses of a line in their order. A condition after a ';' or '.' governs what follows.

    X if n is even, Y if n is odd                  each governs the equation before it
    if n is even, X, if n is odd, Y                or else the next
    X for n > 3, n even                            one without a word of its own continues the last
    for n > 3, X if n is even, Y if n is odd       one that stands before or after such cases governs all
    """

    def __init__(self) -> None:
        self._chains: list[Equalities] = []
        self._waiting: list[Expression] = []

    def excluded(self, clause: Clause) -> list[Expression]:
        """The conditions that an `otherwise` in `clause` excludes: those of its sentence, or else all."""
        cases = [chain for chain in self._chains if chain.before or chain.after]
        near = [chain for chain in cases if chain.clause.sentence == clause.sentence]
        return [chain.condition for chain in near or cases if chain.condition]

    def _in_part_of(self, clause: Clause) -> list[Equalities]:
        return [chain for chain in self._chains if chain.clause.part == clause.part]

    def add_chain(self, clause: Clause, sides: list[Expression]) -> None:
        cases = [chain for chain in self._in_part_of(clause)[-1:] if chain.after]
        starts_anew = self._waiting and name_of(self._waiting[0]) != "not"
        shared = [*cases[0].shared, *cases[0].before] if cases and not starts_anew else []
        self._chains.append(Equalities(clause, sides, shared, self._waiting))
        self._waiting = []

    def add_condition(self, clause: Clause, following: Clause | None, conditions: list[Expression]) -> None:
        """`following` is the clause after that of the `conditions`."""
        chains = self._in_part_of(clause)
        if not chains or self._waiting:
            self._waiting += conditions
            return
        last = chains[-1]
        is_final = following is None or following.part != clause.part
        is_attached = not clause.is_otherwise and clause.leads.isdisjoint((",", ":", "and"))
        introduces = clause.opens_condition or (following and following.leads & {":", "then"})
        if not (last.before or last.after) or is_attached or not (introduces or is_final):
            if not clause.is_otherwise and not _has_residue([*last.after, *conditions]):
                last.shared = []  # It is no further residue, but has a range of its own.
            last.after += conditions
        elif is_final:
            residues = [] if clause.is_otherwise else [each for each in chains[:-1] if _is_residue(each)]
            for chain in (*(residues if _has_bound(conditions) else []), last):
                chain.after += conditions
        else:
            self._waiting += conditions

    def chains(self) -> list[Equalities]:
        if self._waiting and not self._chains:
            raise InputError("the text is a condition or an inequality, and only equations are checked")
        for chain in self._chains[-1:]:
            chain.after += self._waiting
        return self._chains


def _is_residue(chain: Equalities) -> bool:
    own = [*chain.before, *chain.after]
    return _has_residue(own) and not _has_bound(own)


def _has_residue(conditions: list[Expression]) -> bool:
    return any("mod" in names_in(each) for each in conditions)


def _has_bound(conditions: list[Expression]) -> bool:
    return any(name_of(each)[:1] in ("<", ">") for each in conditions)
