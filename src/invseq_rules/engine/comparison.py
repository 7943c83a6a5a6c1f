"""The one comparison of claimed values with counts."""

from collections.abc import Iterable, Sequence
from typing import Any

from invseq_rules.core.errors import shorten
from invseq_rules.core.integers import brief, number_text
from invseq_rules.core.results import Verdict

Claimed = Iterable[tuple[int, Any]]
"""Each n, in increasing order, with a rational number for it, or a text for what is no such number."""


def compare(values: Claimed, counts: Sequence[int], says: str, message: str = "") -> Verdict:
    """The verdict on `values`, which may go on for ever. Its range has no n that was not compared.

    >>> compare([(1, 1), (2, 2), (3, 6)], [1, 1, 2, 5], "formula gives").message
    'formula gives 6 at n = 3, but the count is 5'
    >>> compare([(2, 2), (3, 5), (4, 0)], [1, 1, 2, 5], "formula gives").checked_to
    3
    """
    compared: list[int] = []
    for n, value in values:
        if 0 <= n < len(counts):
            if value != counts[n]:
                return differs(n, value, counts[n], says)
            compared.append(n)
        if n >= len(counts) - 1:
            break
    if not compared or compared[-1] < 1:
        return Verdict.skipped(
            f"it starts beyond the counts, which end at n = {len(counts) - 1}; see --terms"
        )
    remarks = [message, f"from n = {compared[0]}" if compared[0] > 1 else ""]
    gaps = sorted(set(range(compared[0], compared[-1])) - set(compared))
    warnings = (f"it gives no value at n = {shorten(', '.join(map(str, gaps)))}",) if gaps else ()
    return Verdict.holds(compared[-1], ", ".join(filter(None, remarks)), warnings=warnings)


def differs(n: int, claimed: Any, count: int, says: str) -> Verdict:
    """The verdict for a wrong count, as in `formula gives 5/2 at n = 3, but the count is 4`."""
    text = claimed if isinstance(claimed, str) else number_text(claimed)
    message = f"{says} {shorten(text)} at n = {n}, but the count is {brief(count)}"
    return Verdict.refuted(n, message, claimed=text, actual=number_text(count))
