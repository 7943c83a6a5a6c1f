"""A spec from a saved OEIS entry. To validate it is to audit the entry."""

import json
import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from invseq_rules.core import limits
from invseq_rules.core.errors import InputError, shorten
from invseq_rules.core.integers import brief, integer_text
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.census import Census
from invseq_rules.discovery.draft import listed, patterns_line, quoted
from invseq_rules.discovery.entry_lines import Passage, passages
from invseq_rules.engine.run import Run, Source
from invseq_rules.oeis.entries import Entry
from invseq_rules.oeis.matching import alignment, closest_shift
from invseq_rules.oeis.saved import SavedEntry
from invseq_rules.report.escaping import printable
from invseq_rules.report.outline import counted
from invseq_rules.spec.fields import MAX_SHIFT

_WIDTH = 100
_LONGEST_COMMENT = 1000
_LATEST_START = 4


class Audit(NamedTuple):
    """The text of the spec, and what its user must know, which also stands at its top."""

    spec: str
    remarks: Sequence[str]


def audit(saved: SavedEntry, census: Census, run: Run) -> Audit:
    """The spec that claims, of the class of `census`, all that can be read in the entry, true or not.

    `run` tries the claims, since one that gives an error would hide the verdict on the others.
    """
    entry, basis = saved.entry, census.basis
    counts = census.within(limits.TERMS, limits.COUNTING_WORK)
    if abs(shift := closest_shift(entry, counts)) > MAX_SHIFT:
        raise InputError(f"the offset {entry.offset:,} is past the limit of {MAX_SHIFT:,}")
    found = list(passages(saved))
    claims = _tried([each for each in found if each.statement], entry, basis, shift, run)
    checked = [each for each in claims if not each.reason]
    others = sorted((each for each in (*found, *claims) if each.reason), key=lambda each: each.first)
    remarks = [
        *_disagreement(entry, basis, shift, counts),
        f"{counted(len(checked), 'formula is a claim', 'formulas are claims')}, and "
        f"{counted(len(others), 'other passage stays as a comment', 'other passages stay as comments')}.",
        *(f"Not checked, though read: {each.place}, since {each.reason}." for each in claims if each.reason),
        *(
            f"Checked from a later n only: {each.place}, since {each.note}."
            for each in checked
            if each.start > 1
        ),
    ]
    name, terms = entry.id or "the entry", entry.as_counts(shift)
    lines = [
        *_comment(f"From the OEIS (CC BY-SA 4.0): {name}, with {alignment(shift)} for n >= 1."),
        *(line for remark in remarks for line in _comment(remark)),
        patterns_line(basis),
        *[f"shift: {shift}"] * bool(checked),
        "terms:",
        listed("  value: ", list(terms.values())),
        *[f"  from: {min(terms)}"] * (min(terms) > 1),
        f"  source: {name}, {Passage(saved.term_lines[0].number, saved.term_lines[-1].number, '').place}",
        *_claim_lines(checked, name),
    ]
    for each in others:
        lines += ["", *_comment(f"{each.place}: {each.written}"), *_comment(f"not checked: {each.reason}")]
    spec = "\n".join(lines)
    Source("", spec).documents()
    return Audit(spec, remarks)


def _disagreement(entry: Entry, basis: Basis, shift: int, counts: Sequence[int]) -> Iterator[str]:
    for n, term in entry.as_counts(shift).items():
        if n < len(counts) and term != counts[n]:
            yield (
                f"Warning: the terms are not the counts of Av({basis}) under any shift. With the closest, "
                f"a({n + shift}) is {brief(term)}, but the count at n = {n} is {brief(counts[n])}. The "
                "formulas are compared with the counts, not with the terms."
            )
            return


def _tried(claims: Sequence[Passage], entry: Entry, basis: Basis, shift: int, run: Run) -> list[Passage]:
    """Each claim in the first of its `_variants` that gives no error, or else with the error of the first."""
    early = {index: term for index, term in enumerate(entry.terms, entry.offset) if index <= shift}
    waiting = {number: _variants(each, early, shift) for number, each in enumerate(claims)}
    kept: dict[int, Passage] = {}
    while trials := {number: each for number, own in waiting.items() if (each := next(own, None))}:
        spec: dict[str, list[object]] = {}
        for number, each in trials.items():
            start = {"from": each.start} if each.start > 1 else {}
            spec.setdefault(_key(each), []).append({"value": each.text, "source": str(number), **start})
        text = json.dumps({"patterns": str(basis), "shift": shift, **spec}, ensure_ascii=False)
        errors = [each for each in run.check([Source("", text)]).results if each.status == "error"]
        if unusable := next((each for each in errors if each.check == "spec"), None):
            raise InputError(unusable.message)
        reasons = {int(each.source or 0): each.message for each in errors}
        for number, each in trials.items():
            if number in reasons:
                kept.setdefault(number, each._replace(reason=reasons[number]))
            else:
                kept[number] = each
                del waiting[number]
    return [kept[number] for number in sorted(kept)]


def _variants(claim: Passage, early: dict[int, int], shift: int) -> Iterator[Passage]:
    """The claim as it is written; with the entry's `early` terms, before the counts; or from a later n."""
    assert claim.statement
    stated = [f"a({i}) = {integer_text(v)}" for i, v in early.items() if i not in claim.statement.values]
    stated *= not all(each.is_explicit for each in claim.statement.equations)
    # With no shift, a claim that states no a(0) is taken to have a(0) = 1.
    if not stated or shift or early.get(0, 1) == 1:
        yield claim
    if stated:
        note = f"the entry's terms before the counts are added to: {claim.text}"
        yield claim._replace(text=f"{claim.statement.reading}; {', '.join(stated)}", note=note)
    for start in range(2, _LATEST_START + 1) if _key(claim) == "formula" else ():
        yield claim._replace(start=start, note=f"it has no value for a({start - 1 + shift})")


def _key(claim: Passage) -> str:
    return claim.statement.key if claim.statement else ""


def _claim_lines(claims: Sequence[Passage], name: str) -> Iterator[str]:
    for key in dict.fromkeys(map(_key, claims)):
        yield f"{key}:"
        for each in claims:
            if _key(each) == key:
                yield f"  - value: {quoted(each.text)}"
                yield from [f"    from: {each.start}"] * (each.start > 1)
                yield f"    source: {name}, {each.place}"
                yield from [f"    note: {quoted(each.note)}"] * bool(each.note)
                yield from ["    conjecture: true"] * each.conjecture


def _comment(text: str) -> list[str]:
    text = shorten(printable(text), _LONGEST_COMMENT)
    return textwrap.wrap(
        text,
        _WIDTH,
        initial_indent="# ",
        subsequent_indent="#   ",
        break_long_words=False,
        break_on_hyphens=False,
    )
