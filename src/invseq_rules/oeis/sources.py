"""Where the terms of an entry come from."""

from pathlib import Path

from invseq_rules.core.errors import InputError
from invseq_rules.core.files import read_text
from invseq_rules.oeis.entries import MAX_BFILE_SIZE, Entry, bfile_name, read_bfile, stored


def at_hand(id: str, folder: Path | None, *, online: bool = False) -> list[Entry]:
    """The stored terms, then those of a b-file in `folder`; failing both, and if `online`, a download.

    >>> at_hand("A000108", None)[0].terms[:5]
    (1, 1, 2, 5, 14)
    """
    entries = [stored()[id]] if id in stored() else []
    if folder is not None and (bfile := folder / bfile_name(id)).exists():
        try:
            text = read_text(bfile, MAX_BFILE_SIZE)
        except InputError as error:
            raise InputError(f"{bfile.name}: {error}") from error
        entries.append(read_bfile(id, text, bfile.name))
    if not entries and online:
        from invseq_rules.oeis.download import fetch

        entries.append(fetch(id))
    return entries
