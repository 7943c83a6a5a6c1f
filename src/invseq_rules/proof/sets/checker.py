"""The checker of certificates of equal sets. It does no search, and runs no command of the file."""

from contextlib import suppress
from itertools import product, zip_longest

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, InvseqError, OutOfReach
from invseq_rules.core.results import Verdict
from invseq_rules.core.sequences import word_text
from invseq_rules.language.shapes import Shape
from invseq_rules.proof.sets.certificate import (
    Damaged,
    commands,
    is_sealed,
    quoted,
    read_steps,
    read_theorem,
    write,
)
from invseq_rules.proof.sets.plain import tells_apart
from invseq_rules.proof.sets.solver import open_solver
from invseq_rules.proof.sets.theorem import Theory

PLAIN_DEPTH = 5
PLAIN_WORK = 300_000


def check(certificate: str, theory: Theory, budget: Budget) -> None:
    """Raise `Damaged` unless `certificate` proves the theorem of `theory`."""
    ours = write(theory, {"": read_steps(certificate, theory)})
    budget.spend(len(ours))
    for found, expected in zip_longest(commands(certificate), commands(ours), fillvalue=("nothing",)):
        if found != expected:
            raise Damaged(f"it has {quoted(found)} where its theorem gives {quoted(expected)}")
    with open_solver(budget) as solver:
        solver.add(" ".join(word for command in commands(ours)[:-1] for word in command))
        if solver.is_satisfiable():
            raise Damaged("its steps lead to no contradiction")
    if not is_sealed(certificate):
        raise Damaged("its last line is not the checksum of its theorem and commands")


def verify(text: str, budget: Budget) -> Verdict:
    """Check the certificate `text`, and beside it try its theorem on the shortest sequences.

    Raises `InputError` for what is no certificate, and `OutOfReach` if the solver cannot decide in `budget`.
    """
    theorem = read_theorem(text)
    try:
        theory = Theory(theorem, budget)
        check(text, theory, budget)
    except Damaged as damage:
        return Verdict(status="fail", message=f"the certificate does not prove its theorem: {damage}")
    except RecursionError:
        raise InputError("the certificate's theorem is nested too deeply") from None
    depth, plain = 0, Budget(PLAIN_WORK, budget.memory)
    with suppress(OutOfReach):
        for n in range(1, PLAIN_DEPTH + 1):
            for e in product(*map(range, range(1, n + 1))):
                if tells_apart(e, theory.sides, plain):
                    raise InvseqError(
                        f"the proof is accepted, but ({word_text(e)}) refutes it; please report this"
                    )
            depth = n
    other = theory.sides[1]
    reading, warnings = (other.reading, other.warnings) if isinstance(other, Shape) else (str(other), ())
    message = f"{theorem}, which is read as '{reading}'" if warnings else str(theorem)
    return Verdict.holds(depth, message, proved=True, reading=reading, warnings=warnings)
