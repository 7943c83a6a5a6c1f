"""What a statement says about the counts, ready to be compared with them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from invseq_rules.core.errors import InputError
from invseq_rules.core.integers import brief
from invseq_rules.core.results import Verdict
from invseq_rules.language.formulas.evaluation import Compiler
from invseq_rules.language.formulas.expansion import Expander
from invseq_rules.language.formulas.numbers import Arithmetic, Number, whole
from invseq_rules.language.formulas.series import Ring
from invseq_rules.language.formulas.statements import CountStatement

Terms = Mapping[int, Number]
"""The terms of a sequence that are at hand, by their indices."""


@dataclass
class Findings:
    """`values` holds what is claimed for each length n: a number, or a text if it is no one number.

    `statement` has its start and its first values spelled out. A `verdict` settles the claim without the
    values. `remark` goes with a pass, and `hint` with a refutation.
    """

    statement: CountStatement
    says: str
    values: dict[int, Number | str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    verdict: Verdict | None = None
    remark: str = ""
    hint: str = ""


class Lacking(InputError):
    """A term is not at hand. It is `late` if it comes after those that are."""

    name: str
    index: int
    late: bool


def term(name: str, terms: Terms, index: Number) -> Number:
    if whole(index, "an index") not in terms:
        lack = Lacking(f"it needs {name}({brief(index)}), which is not at hand")
        lack.name, lack.index, lack.late = name, index, index > max(terms, default=index)
        raise lack
    return terms[index]


def first_terms(terms: Terms, count: int) -> list[Number]:
    """The coefficients of a sequence's generating function from x^0: so many, or all that are known."""
    if min(terms) < 0:
        raise InputError("the generating function of an entry with a negative offset is not read")
    return [terms.get(index, 0) for index in range(min(count, max(terms) + 1))]


def compiler_with(arithmetic: Arithmetic, entries: Mapping[str, Terms]) -> Compiler:
    """A compiler that knows the A-numbers among `entries`, and can take coefficients of series."""
    functions = {name: lambda index, name=name: term(name, entries[name], index) for name in entries}
    compiler = Compiler(arithmetic, functions)
    compiler.forms = {
        "coefficient": lambda node: expander_with(Ring(["x"], 1, arithmetic), compiler, entries).coefficient(
            node
        )
    }
    return compiler


def expander_with(ring: Ring, compiler: Compiler, entries: Mapping[str, Terms]) -> Expander:
    """An expander that knows the generating functions of the `entries`, and has no variables yet."""
    return Expander(ring, {}, {}, compiler, lambda name, count: first_terms(entries[name], count))
