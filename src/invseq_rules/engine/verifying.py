"""Checking certificates again, with no search."""

from collections.abc import Iterable
from dataclasses import asdict
from importlib import import_module
from pathlib import Path

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, InvseqError
from invseq_rules.core.files import files_at, read_text
from invseq_rules.core.results import Result, Verdict
from invseq_rules.report.model import Report

MAX_CERTIFICATE_SIZE = 8 << 20
_CHECKERS = {".smt2": "invseq_rules.proof.sets.checker", ".json": "invseq_rules.proof.series.checker"}


def verify(paths: Iterable[str], memory: int) -> Report:
    """A result for each certificate at `paths`. It is a pass only if the file proves what it states."""
    results = []
    for path in map(Path, paths):
        try:
            files = files_at(path, "certificate", tuple(_CHECKERS))
        except InputError as error:
            results.append(_result(path, Verdict(status="error", message=str(error))))
        else:
            results += (_result(file, _verdict(file, memory)) for file in files)
    return Report(tuple(results))


def _verdict(file: Path, memory: int) -> Verdict:
    try:
        text = read_text(file, MAX_CERTIFICATE_SIZE)
        checker = import_module(_CHECKERS[".json" if text.lstrip().startswith("{") else ".smt2"])
        verdict: Verdict = checker.verify(text, Budget(memory=memory))
    except InvseqError as error:
        return Verdict(status="error", message=str(error), line=error.line)
    return verdict


def _result(file: Path, verdict: Verdict) -> Result:
    return Result(**{**asdict(verdict), "check": "certificate", "certificates": ()}, file=file.as_posix())
