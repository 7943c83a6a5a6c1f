"""The rule `oeis`: the counts against an entry's terms."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import cast

from invseq_rules.builtin.counts import count_differs, first_difference
from invseq_rules.core.errors import InputError
from invseq_rules.core.integers import read_integer
from invseq_rules.core.results import Verdict
from invseq_rules.core.typography import plain
from invseq_rules.engine.hookspecs import Register, hookimpl
from invseq_rules.engine.rules import Claim, Rule
from invseq_rules.engine.settings import Settings
from invseq_rules.oeis.entries import (
    FEWEST_TO_MATCH,
    MAX_BFILE_SIZE,
    MAX_SEARCHED_SHIFT,
    Entry,
    bfile_name,
    read_bfile,
    read_id,
    stored,
)
from invseq_rules.oeis.matching import alignment, likeliest_shift, matching_shift
from invseq_rules.spec.files import read_text
from invseq_rules.spec.nodes import Node
from invseq_rules.spec.schema import TEXT

MAX_SHIFT = 1000


def _gather(fields: Node, folder: Path | None, settings: Settings) -> list[Entry]:
    """All the terms at hand. A b-file adds to the stored terms, and cannot overrule them."""
    id = read_id(fields["id"].text)
    entries = [stored()[id]] if id in stored() else []
    if folder is not None and (bfile := folder / bfile_name(id)).exists():
        try:
            text = read_text(bfile, MAX_BFILE_SIZE)
        except InputError as error:
            raise InputError(f"{bfile.name}: {error}") from error
        entries.append(read_bfile(id, text, bfile.name))
    if not entries and settings.online:
        from invseq_rules.oeis.download import fetch

        entries.append(fetch(id))
    return entries


def _stated_shift(claim: Claim) -> int | None:
    if (node := claim.get("shift")) is None:
        return None
    with node.located():
        shift = read_integer(plain(node.text).replace(" ", ""))
        if abs(shift) > MAX_SHIFT:
            raise InputError(f"the shift is past the limit of {MAX_SHIFT:,}")
    return shift


def _check_oeis(claim: Claim) -> Iterator[Verdict]:
    entries = cast(list[Entry], claim.gathered)
    id, stated = read_id(claim.value.text), _stated_shift(claim)
    if not entries:
        yield Verdict.skipped(
            f"no terms of {id} are at hand; put {bfile_name(id)} beside the spec, or use --online"
        )
        return
    ends = (e.offset + len(e.terms) - 1 - (e.offset - 1 if stated is None else stated) for e in entries)
    counts = claim.counts(max(*ends, FEWEST_TO_MATCH + MAX_SEARCHED_SHIFT))
    shift = likeliest_shift(entries[0], counts) if stated is None else stated
    wrong = [(n, entry) for entry in entries if (n := first_difference(entry.as_counts(shift), counts))]
    if wrong:
        n, entry = min(wrong, key=lambda found: found[0])
        says = f"{id} ({entry.origin}), with {alignment(shift)}, gives"
        yield count_differs(n, entry.as_counts(shift)[n], counts[n], says, _hint(entry, counts, stated))
        return
    compared = sorted({n for entry in entries for n in entry.as_counts(shift) if n < len(counts)})
    yield _agreement(id, shift, compared, found=stated is None)


def _hint(entry: Entry, counts: Sequence[int], stated: int | None) -> str:
    better = matching_shift(entry, counts)
    if better is not None:
        return f"; it agrees with shift: {better}"
    return "; no shift tried does better" if stated is None else ""


def _agreement(id: str, shift: int, compared: Sequence[int], *, found: bool) -> Verdict:
    """The verdict when nothing differs. Its range must not cover an n that had no term."""
    if not compared:
        return Verdict.skipped(f"{id}, with {alignment(shift)}, has no term within the range of the counts")
    if compared[-1] != len(compared):
        missing = next(n for n, had in enumerate(compared, 1) if n != had)
        return Verdict.skipped(
            f"{id}, with {alignment(shift)}, has no term for n = {missing}; the {len(compared)} it has agree"
        )
    if found and len(compared) < FEWEST_TO_MATCH:
        return Verdict.skipped(f"{len(compared)} terms are too few to find the shift of {id}; state it")
    return Verdict.holds(compared[-1], f"{id}, shift {shift}: {alignment(shift)}", notice=found)


_OEIS = {
    "description": "An OEIS entry, with count(n) = a(n + shift).",
    "type": "object",
    "properties": {"id": TEXT, "shift": {"type": ["integer", "string"]}},
    "required": ["id"],
}


@hookimpl
def register_rules(register: Register) -> None:
    register("oeis", Rule(_check_oeis, _OEIS, shorthand="id", gather=_gather))
