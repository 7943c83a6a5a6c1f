"""The search for a proof, or else for a counterexample. Not trusted: the checker judges what it finds."""

from collections.abc import Iterator
from typing import NamedTuple

from invseq_rules.core import limits
from invseq_rules.core.budget import DEFAULT_MEMORY, Budget
from invseq_rules.core.errors import InputError, InvseqError, OutOfReach
from invseq_rules.proof.sets.certificate import Damaged, Naming, ProofStep, write
from invseq_rules.proof.sets.checker import check
from invseq_rules.proof.sets.counterexamples import Counterexample, find_counterexample
from invseq_rules.proof.sets.draft import Draft
from invseq_rules.proof.sets.expressions import Smt, any_of, negation, parts, text
from invseq_rules.proof.sets.hints import Hints
from invseq_rules.proof.sets.instances import Prices, Round
from invseq_rules.proof.sets.solver import open_solver
from invseq_rules.proof.sets.theorem import Theorem, Theory, one_line

_SECOND_PRICES = Prices(best_leads=1, first_leads=1, start=1, neighbour=1, landmark=3, most=12)


class Decision(NamedTuple):
    """One of three: a certificate that the checker accepts, a counterexample, or why there is neither."""

    certificate: str | None = None
    counterexample: Counterexample | None = None
    reason: str | None = None


def decide(theorem: Theorem, depth: int = 0, memory: int = DEFAULT_MEMORY) -> Decision:
    """Try to prove `theorem` for all n, or to refute it. It is known to hold for n <= `depth`.

    >>> decide(Theorem("010,021", "fits", "e1 <= ... <= en")).certificate.splitlines()[-2]
    '(check-sat)'
    >>> decide(Theorem("010,021", "fits", "e1 <= ... <= en and n < 4")).counterexample
    Counterexample(e=(0, 0, 0, 0), is_shortest=True)
    """
    try:
        theory = Theory(
            theorem._replace(other=one_line(theorem.other)), Budget(limits.SET_PROOF_WORK, memory)
        )
        hints, goals, steps = Hints(theory), list(_goals(theory)), dict[str, list[ProofStep]]()
        if _prove(hints, goals, steps, Prices(), limits.SET_PROOF_WORK * 3 // 4, memory):
            if found := _refute(hints, any_of(*goals), depth, Budget(limits.SET_PROOF_WORK, memory)):
                return Decision(counterexample=found)
            if reason := _prove(hints, goals, steps, _SECOND_PRICES, limits.SET_PROOF_WORK, memory):
                return Decision(reason=reason)
        certificate = write(theory, steps)
        check(certificate, theory, Budget(limits.SET_PROOF_WORK, memory))
    except (OutOfReach, InputError) as limit:  # a certificate has a limit on its size too
        return Decision(reason=str(limit))
    except RecursionError:
        return Decision(reason="the statement is nested too deeply for the prover")
    except Damaged as damage:
        raise InvseqError(f"the checker refuses our own proof, as {damage}; please report this") from None
    return Decision(certificate)


def _goals(theory: Theory) -> Iterator[Smt]:
    """The ways to be in just one of the sets: to meet one side, and to miss one condition of the other."""
    for met, missed in ("left", "right"), ("right", "left"):
        given = parts("and", theory.formulas[met].body)
        for condition in parts("and", theory.formulas[missed].body):
            if condition not in given:
                yield ("and", (met,), negation(condition))


def _prove(
    hints: Hints,
    goals: list[Smt],
    steps: dict[str, list[ProofStep]],
    prices: Prices,
    share: int,
    memory: int,
) -> str | None:
    """Take from `goals` each that a `share` of the work contradicts, and put the proof in `steps`.

    Says why, if one is left.
    """
    budget, reason = Budget(limits.SET_PROOF_WORK, memory), None
    with open_solver(budget, is_quick=True) as solver:
        for goal in list(goals):
            budget.work = min(limits.SET_PROOF_WORK, budget.spent + share)
            try:
                draft = Draft(hints, goal, solver, budget)
                while draft.solve():
                    if not Round(draft, prices).refine():
                        raise OutOfReach("the helper facts give no proof")
                found = draft.steps(sum(isinstance(step, Naming) for case in steps.values() for step in case))
            except OutOfReach as limit:
                reason = reason or str(limit)
                continue
            steps[f"Case {len(steps) + 1}: {text(goal)}"] = found
            goals.remove(goal)
    return reason


def _refute(hints: Hints, goal: Smt, depth: int, budget: Budget) -> Counterexample | None:
    try:
        with open_solver(budget, is_quick=True) as solver:
            return find_counterexample(Draft(hints, goal, solver, budget), depth, budget)
    except OutOfReach:
        return None
