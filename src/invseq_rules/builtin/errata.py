"""The rule `errata`: claims as they were printed, each of which must be refuted."""

from collections.abc import Iterator
from dataclasses import replace

from invseq_rules.core.results import Verdict
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Claim, Rule
from invseq_rules.spec.schema import CLAIMS, TEXT


def _check_erratum(claim: Claim) -> Iterator[Verdict]:
    where = claim["where"].text
    for printed in claim.inner:
        verdicts = list(printed.verdicts())
        refutation = next((verdict for verdict in verdicts if verdict.status == "fail"), None)
        skip = next((verdict for verdict in verdicts if verdict.status == "skip"), None)
        if refutation:
            yield replace(refutation, status="erratum", check=None, message=f"{where}: {refutation.message}")
        elif skip:
            yield Verdict.skipped(f"{where}: the printed {printed.key} is not refuted so far: {skip.message}")
        else:
            reach = min(verdict.checked_to or 0 for verdict in verdicts)
            message = f"{where}: the printed {printed.key} is not refuted: it holds to n = {reach}"
            yield Verdict(status="fail", checked_to=reach, message=message)


_ERRATUM = {
    "description": "Printed claims that are wrong.",
    "type": "object",
    "properties": {"where": TEXT, "printed": CLAIMS},
    "required": ["where", "printed"],
}


@hookimpl
def register_rules(register: Register) -> None:
    register("errata", Rule(_check_erratum, _ERRATUM, shorthand="where"))
