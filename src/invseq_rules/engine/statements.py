"""What `formula`, `recurrence`, `gf` and `egf` share: a claim as a statement, and its check."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, cast

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.integers import read_integer
from invseq_rules.core.nodes import Node
from invseq_rules.core.results import Verdict
from invseq_rules.core.typography import plain
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.settings import Settings
from invseq_rules.oeis.entries import bfile_name
from invseq_rules.oeis.sources import at_hand

if TYPE_CHECKING:
    from invseq_rules.language.formulas.findings import Findings
    from invseq_rules.language.formulas.statements import CountStatement

Entries = Mapping[str, Mapping[int, int]]


def gather_entries(key: str, fields: Node, folder: Path | None, settings: Settings) -> Entries:
    """The terms at hand of each A-number that the claim uses. A b-file cannot overrule the stored terms."""
    text, needed = fields["value"].text, []
    if re.search("A[0-9]{6}", text):
        from invseq_rules.language.formulas.claims import read_statement

        with suppress(InputError):  # the check reports it
            needed = read_statement(text, key).entries
    sources = {id: at_hand(id, folder, online=settings.online) for id in needed}
    return {
        id: {index: term for entry in reversed(found) for index, term in enumerate(entry.terms, entry.offset)}
        for id, found in sources.items()
        if found
    }


def initial_values(claim: Claim) -> list[int]:
    """The field `initial`: the values for n = 1, 2, ..."""
    if (node := claim.get("initial")) is None:
        return []
    with node.located():
        words = re.split(r"\s*,\s*", plain(node.one_text).strip())
        return [read_integer(word) for word in words if words != [""]]


def statement_of(claim: Claim) -> "CountStatement":
    """The claim's text, with what its fields `shift`, `from` and `initial` add."""
    from invseq_rules.language.formulas.claims import read_statement
    from invseq_rules.language.recurrences.sequences import starting_at

    with claim.value.located():
        statement = read_statement(claim.value.text, claim.key)
        if "shift" in claim and statement.shift not in (None, claim.shift):
            raise InputError(f"the text has the shift {statement.shift}, but 'shift' is {claim.shift}")
        shift = claim.shift if statement.shift is None else statement.shift
        values, equations = dict(statement.values), statement.equations
        stated = dict(enumerate(initial_values(claim), 1 + shift))
        if "from" in claim:
            equations = tuple(starting_at(equation, claim["from"].data + shift) for equation in equations)
            stated |= {shift: 1} if claim["from"].data == 0 else {}
        for index, value in stated.items():
            if values.setdefault(index, value) != value:
                raise InputError(f"a({index}) is given two values")
    return replace(statement, equations=equations, values=values, shift=shift)


def examine(claim: Claim, statement: "CountStatement", counts: Sequence[int]) -> "Findings":
    """What `statement` gives in the place of each of the `counts`, which need not be those of the class."""
    from invseq_rules.language.formulas import generating
    from invseq_rules.language.formulas.findings import Findings
    from invseq_rules.language.formulas.numbers import Arithmetic
    from invseq_rules.language.recurrences import relations

    entries, settings = cast(Entries, claim.gathered), claim.settings
    with claim.value.located():
        if missing := [id for id in statement.entries if id not in entries]:
            hint = f"put {bfile_name(missing[0])} beside the spec, or use --online"
            skip = Verdict.skipped(f"no terms of {missing[0]} are at hand: {hint}")
            return Findings(statement, "", verdict=skip)
        if claim.key in ("gf", "egf"):
            arithmetic = Arithmetic(Budget(memory=settings.memory))
            arithmetic.begin(scale=max(len(counts) // limits.TERMS, 1) ** 4)
            return generating.examine(statement, counts, entries, arithmetic)
        work = None if settings.terms else limits.FORMULA_WORK
        return relations.examine(statement, counts, entries, partial(Budget, work, settings.memory))


def check_statement(claim: Claim) -> Verdict:
    """The finite verdict on a claim of one of the four keys."""
    statement = statement_of(claim)
    claim.reading = statement.reading
    claim.warn(*statement.warnings)
    found = examine(claim, statement, claim.counts())
    claim.reading = found.statement.reading
    claim.warn(*found.warnings)
    verdict = found.verdict or claim.compare(sorted(found.values.items()), found.says, found.remark)
    return replace(verdict, message=verdict.message + found.hint) if verdict.status == "fail" else verdict
