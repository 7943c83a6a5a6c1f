"""The answer of a run in a few sentences: what holds, how much of it is proved, and how far the rest goes."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from invseq_rules.core.results import ClassSummary, Result
from invseq_rules.report.outline import ClassResults, Section, counted, errata, grouped, worst

_FEWEST_TO_CLASSIFY = 8
_OUTCOMES = {
    "fail": "some claims are refuted",
    "error": "some claims are unusable",
    "skip": "some are skipped",
}


class Finding(NamedTuple):
    """A sentence, and under it the extent of each check."""

    sentence: str
    checks: dict[str, str]


def answer(sections: Sequence[Section], results: Sequence[Result]) -> Iterator[Finding]:
    """The tables together and check by check, each folder in one sentence, and the errata."""
    if tables := [section for section in sections if section.table]:
        names = [section.table or "" for section in tables]
        name = f"Tables {', '.join(names[:-1])} and {names[-1]}" if names[1:] else tables[0].name
        lines = [line for section in tables for line in section.lines]
        classes = list(dict.fromkeys(line.summary for line in lines))
        passed = grouped(
            (each for each in _results(lines) if each.status == "pass"), lambda each: each.check or ""
        )
        outcome = _OUTCOMES.get(worst(_results(lines)), "all claims hold")
        yield Finding(
            f"{name}, {_described(classes)}{_wilf_classes(classes)}: {outcome}.",
            {check: _extent(passed[check]) for check in sorted(passed)},
        )
    for section in sections:
        if not section.table and len(sections) > 1:
            own = _results(section.lines)
            outcome = _OUTCOMES.get(worst(own), "all claims hold")
            about = counted(len({line.summary for line in section.lines}), "class", "classes")
            extent = _extent([each for each in own if each.status == "pass"])
            yield Finding(f"{section.name or 'The others'}, {about}: {outcome}{extent and '; '}{extent}.", {})
    if places := errata(results):
        short = [place.split(", ")[0] for place in places]
        listed = ", ".join(short) if len(set(short)) == len(short) else "; ".join(places)
        yield Finding(f"{counted(len(places), 'erratum is', 'errata are')} confirmed: {listed}.", {})


def _results(lines: Sequence[ClassResults]) -> list[Result]:
    return [result for line in lines for result in line.results]


def _described(classes: Sequence[ClassSummary]) -> str:
    are_pairs = all(re.fullmatch(r"[^,()]+,[^,()]+", each.class_name) for each in classes)
    return counted(len(classes), "pair") if are_pairs else counted(len(classes), "class", "classes")


def _wilf_classes(classes: Sequence[ClassSummary]) -> str:
    known = min(len(each.counts) for each in classes)
    if known <= _FEWEST_TO_CLASSIFY or len(classes) < 2:
        return ""
    return f" in {counted(len({each.counts[:known] for each in classes}), 'Wilf class', 'Wilf classes')}"


def _extent(passed: Sequence[Result]) -> str:
    """As in `40 proved for all n, 4 checked to n = 30 or more`."""
    ranges = [each.checked_to or 0 for each in passed if not each.proved and not each.only_examples]
    proved, examples = sum(each.proved for each in passed), sum(each.only_examples for each in passed)
    parts = [
        proved and f"{proved} proved for all n",
        ranges and f"{len(ranges)} checked to n = {min(ranges)}{' or more' * (len(set(ranges)) > 1)}",
        examples and f"{examples} by example",
    ]
    return ", ".join(str(part) for part in parts if part)
