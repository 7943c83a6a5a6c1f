"""Proofs of counts: how many classes are solved, how fast, and which Wilf equivalences follow."""

from collections import Counter, defaultdict
from itertools import combinations, product
from time import process_time

from tables import table

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.notation import read_basis
from invseq_rules.core.sequences import standardize
from invseq_rules.counting.choice import choose
from invseq_rules.counting.sampling import SWEEPS
from invseq_rules.counting.trees.progressions import same_rule, vectors
from invseq_rules.proof.series import Proof, prove
from invseq_rules.proof.series.search.cases import unfold

AGREE_TO = 14


def classes(length, size):
    patterns = sorted({"".join(map(str, standardize(w))) for w in product(range(length), repeat=length)})
    return [",".join(some) for some in combinations(patterns, size)]


def timed(patterns):
    start = process_time()
    outcome = prove(read_basis(patterns), Budget(limits.SOLVE_WORK))
    return outcome, process_time() - start


def kind(outcome):
    if not isinstance(outcome, Proof):
        return outcome.step
    if outcome.rule is None:
        return "proved by a grammar"
    free = max(case.free for case in unfold(vectors(outcome.rule), Budget()).cases)
    return f"proved, {'at most 1 free parameter' if free <= 1 else '2 or more free parameters'}"


def is_equivalent(one, other):
    if isinstance(one, Proof) and isinstance(other, Proof):
        return one.series == other.series
    return bool(one.rule and other.rule) and same_rule(one.rule, other.rule)


def equivalences(outcomes):
    """Groups that agree up to `AGREE_TO`, the equivalences that join them, and the proved ones."""
    groups = defaultdict(list)
    for patterns, (outcome, _) in outcomes.items():
        basis = read_basis(patterns)
        sweeps = {name: sweep for name, sweep in SWEEPS.items() if sweep.accepts(basis)}
        groups[tuple(sweeps[choose(sweeps, basis, AGREE_TO)].counts(basis, AGREE_TO, Budget()))].append(
            outcome
        )
    proved = Counter(
        isinstance(outcome, Proof)
        for group in groups.values()
        for k, outcome in enumerate(group)
        if any(is_equivalent(outcome, earlier) for earlier in group[:k])
    )
    return len(groups), len(outcomes) - len(groups), proved[True], proved[False]


def series_proofs(some):
    timed("011,021")  # the imports
    families = {"Pairs": classes(3, 2), "Triples": classes(3, 3), "Patterns of length 4": classes(4, 1)}
    outcomes = {name: {patterns: timed(patterns) for patterns in some(own)} for name, own in families.items()}
    rows = []
    for name, own in outcomes.items():
        by_kind = defaultdict(dict)
        for patterns, (outcome, seconds) in own.items():
            by_kind[kind(outcome)][patterns] = seconds
        for what, times in sorted(by_kind.items(), reverse=True):
            slowest, mean = max(times, key=times.get), sum(times.values()) / len(times)
            rows.append((name, what, len(times), f"{mean:.3f} s", f"{times[slowest]:.2f} s, {slowest}"))
    table("Proofs of counts, in CPU time", ["Classes", "Outcome", "Number", "Mean", "Slowest"], rows)
    table(
        f"Wilf equivalences among classes that agree up to n = {AGREE_TO}",
        ["Classes", "Groups", "Equivalences", "Proved by series", "Proved by equal rules"],
        [(name, *equivalences(outcomes[name])) for name in ("Pairs", "Triples")],
    )


if __name__ == "__main__":
    series_proofs(list)
