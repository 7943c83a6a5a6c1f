"""Formulas about e and n with no quantifier, and the selections that take the quantifiers' place.

"Some position has this property" becomes "the first member of this selection is at most n".
"""

from collections.abc import Callable
from itertools import count

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.patterns import Classical, Pattern, Triple
from invseq_rules.proof.sets.expressions import (
    TRUE,
    Smt,
    all_of,
    comparison,
    names,
    parts,
    substitute,
)
from invseq_rules.proof.sets.facts import SmtDefinition, is_position

Property = Callable[[Smt], Smt]


class Leaders:
    """Makes formulas, and collects the `selections` that they mention, each after those that it uses.

    >>> selector = Leaders(Budget())
    >>> selector.contains(Classical((0, 0)))
    ('<=', ('first.S2',), 'n')
    >>> selector.selections["S1"].body
    ('and', ('<', 'a1', 'i'), ('=', ('e', 'a1'), ('e', 'i')))
    """

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.selections: dict[str, SmtDefinition] = {}
        self._named: dict[Smt, str] = {}
        self._variables = (f"x{k}" for k in count())

    def contains(self, pattern: Pattern, chosen: tuple[Smt, ...] = ()) -> Smt:
        """The positions `chosen` go on to an occurrence of `pattern`."""
        if type(pattern) is Triple:
            r1, r2, r3 = pattern.relations
            relations = [[], [r1], [r3, r2]]
        elif type(pattern) is Classical:
            word = pattern.word
            relations = [["=<>"[(a < b) - (a > b)] for a in word[:k]] for k, b in enumerate(word)]
        else:
            raise OutOfReach(f"{pattern} is a pattern of a plugin")
        if len(chosen) == len(relations):
            return TRUE

        def goes_on(i: Smt) -> Smt:
            pairs = zip(chosen, relations[len(chosen)], strict=True)
            sizes = [comparison(("e", a), relation, ("e", i)) for a, relation in pairs]
            return all_of(*[("<", a, i) for a in chosen[-1:]], *sizes, self.contains(pattern, (*chosen, i)))

        return self.exists(
            goes_on, f"Where letter {len(chosen) + 1} of an occurrence of {pattern} can stand."
        )

    def variable(self) -> str:
        """A name that is not in use."""
        return next(self._variables)

    def select(self, has: Property, comment: str) -> tuple[Smt, ...]:
        """The name and arguments of the selection of the positions with a property."""
        i = self.variable()
        body = has(i)
        used = list(names(body))
        if isinstance(body, tuple) and body[0] in self.selections and body[-1] == i and used.count(i) == 1:
            return body[:-1]
        self.budget.spend(50 + 5 * len(used))
        outer = [name for name in dict.fromkeys(used) if name not in (i, "n")]
        parameters = (*[f"a{k + 1}" for k in range(len(outer))], "i")
        body = substitute(body, dict(zip([*outer, i], parameters, strict=True)))
        name = self._named.setdefault(body, f"S{len(self._named) + 1}")
        self.selections.setdefault(name, SmtDefinition(name, parameters, body, comment))
        return (name, *outer)

    def measure(self, measure: str, has: Property, comment: str) -> Smt:
        """The "first" or "last" position with a property, or n + 1; or with "size" how many there are."""
        name, *outer = self.select(has, comment)
        return (f"{measure}.{name}", *outer)

    def exists(self, has: Property, comment: str = "") -> Smt:
        """Some position has a property."""
        i = self.variable()
        conditions = parts("and", has(i))
        own = [condition for condition in conditions if i in names(condition)]
        for condition in own:
            match condition:
                case ("=", left, only) if left == i and i not in names(only):
                    others = [substitute(other, {i: only}) for other in conditions if other != condition]
                    return all_of(is_position(only), *others)
        first = self.measure("first", lambda j: substitute(all_of(*own), {i: j}), comment)
        return all_of(*[condition for condition in conditions if condition not in own], ("<=", first, "n"))
