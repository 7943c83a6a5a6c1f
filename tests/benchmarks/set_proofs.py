"""Proofs of shapes and of `same_as`: the search and the check of its certificate, in CPU time."""

import time
from pathlib import Path

import yaml
from tables import table

from invseq_rules import validate
from invseq_rules.proof.sets.certificate import read_theorem
from invseq_rules.proof.sets.search import decide
from invseq_rules.proof.sets.theorem import Theorem

ROOT = Path(__file__).parents[2]
TOO_HARD = [
    Theorem("0" * 12, "fits", "no value occurs at least 12 times"),
    Theorem("000,001", "fits", "e1 < ... < et >= e(t+1) > ... > en and there are at most 20 zeros"),
    Theorem("001", "fits", "e1 < ... < et >= ... and en < 999"),
]


def row(work, theorems, mean_allowed=None, most_allowed=None):
    seconds, proved = [], 0
    for theorem in theorems:
        start = time.process_time()
        proved += decide(theorem, depth=9).certificate is not None
        seconds.append(time.process_time() - start)
    mean, most = sum(seconds) / len(seconds), max(seconds)
    target = f"mean {mean_allowed}" if mean_allowed else f"slowest {most_allowed}" if most_allowed else ""
    holds = mean <= (mean_allowed or mean) and most <= (most_allowed or most)
    return work, f"{proved} of {len(seconds)}", target, f"{mean:.2f}", f"{most:.2f}", "yes" if holds else "NO"


def set_proofs(thin):
    results = validate(ROOT / "specs", depth=4, terms=6).results
    claims = [result for result in results if result.check in ("shape", "same_as")]
    if unproved := [f"{result.file}:{result.line}" for result in claims if not result.proved]:
        raise SystemExit(f"not proved: {', '.join(unproved)}")
    bundled = [read_theorem(result.certificates[0].text) for result in claims]
    others = yaml.load((ROOT / "tests/proof/other_shapes.yaml").read_text("utf-8"), yaml.BaseLoader)

    def rows():
        yield row("bundled shapes", thin([each for each in bundled if each.verb == "fits"]), 0.3)
        yield row("bundled `same_as`", thin([each for each in bundled if each.verb == "avoids"]), 0.3)
        yield row("shapes of other classes", thin([Theorem(p, "fits", s) for p, s in others.items()]))
        yield row("shapes that are too hard", TOO_HARD, most_allowed=5)

    table("Proofs of sets", ["Work", "Proved", "Target, s", "Mean, s", "Slowest, s", "Holds"], rows())
