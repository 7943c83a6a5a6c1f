"""The rule `errata`: claims as they were printed, each of which must be refuted.

patterns: 021
errata: {where: Table 1, printed: {formula: schroeder(n)}}
"""

from collections.abc import Iterator
from dataclasses import replace

from invseq_rules.core.results import Verdict
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.spec.fields import claim_schema
from invseq_rules.spec.schema import CLAIMS, TEXT


def _check(claim: Claim) -> Iterator[Verdict]:
    for printed in claim.inner:
        # One claim may print several statements, as a list of equations does. Each has its own reading.
        statements: dict[str | None, list[Verdict]] = {}
        reading = None
        for verdict in printed.verdicts():
            reading = reading if verdict.check else verdict.reading
            statements.setdefault(reading, []).append(verdict)
        for verdicts in statements.values():
            yield replace(_judge(claim["where"].text, printed.key, verdicts), check=None, line=None)


def _judge(where: str, key: str, verdicts: list[Verdict]) -> Verdict:
    verdicts = (
        verdicts[:1] if verdicts[0].proved else verdicts
    )  # what else fails then is another claim's fault
    by_status = {verdict.status: verdict for verdict in reversed(verdicts)}
    if refutation := by_status.get("fail"):
        return replace(refutation, status="erratum", message=f"{where}: {refutation.message}")
    if skip := by_status.get("skip"):
        return replace(skip, message=f"{where}: the printed {key} is not refuted so far: {skip.message}")
    first, reach = verdicts[0], min(verdict.checked_to or 0 for verdict in verdicts)
    extent = "for all n" if first.proved else f"to n = {reach}"
    message = f"{where}: the printed {key} is not refuted: it holds {extent}"
    about = {"reading": first.reading, "warnings": first.warnings, "written": first.written}
    return replace(Verdict(status="fail", checked_to=reach, message=message), **about)  # type: ignore[arg-type]


_SCHEMA = claim_schema("Printed claims that are wrong.", "where", "printed", where=TEXT, printed=CLAIMS)


@hookimpl
def register_rules(register: Register) -> None:
    register("errata", Rule(_check, _SCHEMA, shorthand="where"))
