"""The rule `oeis`: the counts against an entry's terms.

patterns: [001, 110]
oeis: {id: A000124, shift: -1}
"""

from dataclasses import replace
from pathlib import Path
from typing import cast

from invseq_rules.core.nodes import Node
from invseq_rules.core.results import Verdict
from invseq_rules.engine.claims import Claim
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Rule
from invseq_rules.engine.settings import Settings
from invseq_rules.oeis.entries import FEWEST_TO_MATCH, MAX_SEARCHED_SHIFT, Entry, bfile_name, read_id
from invseq_rules.oeis.matching import alignment, likeliest_shift, matching_shift
from invseq_rules.oeis.sources import at_hand
from invseq_rules.spec.fields import claim_schema
from invseq_rules.spec.schema import TEXT


def _gather(fields: Node, folder: Path | None, settings: Settings) -> list[Entry]:
    return at_hand(read_id(fields["id"].text), folder, online=settings.online)


def _check(claim: Claim) -> Verdict:
    entries = cast(list[Entry], claim.gathered)
    id, stated = read_id(claim.value.text), claim.shift if "shift" in claim else None
    if not entries:
        mend = f"put {bfile_name(id)} beside the spec, or use --online"
        return Verdict.skipped(f"no terms of {id} are at hand; {mend}")
    ends = (e.offset + len(e.terms) - 1 - (e.offset - 1 if stated is None else stated) for e in entries)
    counts = claim.counts(max(*ends, FEWEST_TO_MATCH + MAX_SEARCHED_SHIFT))
    shift = likeliest_shift(entries[0], counts) if stated is None else stated
    claim.reading = f"for all n >= 1: {alignment(shift).replace('a(', f'{id}(')}"
    failures = []
    for entry in entries:
        says = f"{id} ({entry.origin}), with {alignment(shift)}, gives"
        if (verdict := claim.compare(entry.as_counts(shift).items(), says, counts=counts)).status == "fail":
            better = matching_shift(entry, counts)
            hint = "; no shift tried does better" * (stated is None)
            hint = hint if better is None else f"; it agrees with shift: {better}"
            failures.append(replace(verdict, message=verdict.message + hint))
    if failures:
        return min(failures, key=lambda failure: failure.n or 0)
    compared = sorted({n for entry in entries for n in entry.as_counts(shift) if n < len(counts)})
    return _agreement(id, shift, compared, found=stated is None)


def _agreement(id: str, shift: int, compared: list[int], *, found: bool) -> Verdict:
    """The verdict when nothing differs. Its range must not cover an n that had no term."""
    lined_up = f"{id}, with {alignment(shift)},"
    if not compared:
        return Verdict.skipped(f"{lined_up} has no term within the range of the counts")
    if missing := next((n for n, had in enumerate(compared, 1) if n != had), None):
        return Verdict.skipped(f"{lined_up} has no term for n = {missing}; the {len(compared)} it has agree")
    if found and len(compared) < FEWEST_TO_MATCH:
        return Verdict.skipped(f"{len(compared)} terms are too few to find the shift of {id}; state it")
    return Verdict.holds(compared[-1], f"{id}, shift {shift}: {alignment(shift)}", notice=found)


_SCHEMA = claim_schema(
    "An OEIS entry, with count(n) = a(n + shift).", "id", id=TEXT, shift={"type": ["integer", "string"]}
)


@hookimpl
def register_rules(register: Register) -> None:
    register("oeis", Rule(_check, _SCHEMA, shorthand="id", gather=_gather))
