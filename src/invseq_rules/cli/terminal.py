"""Results to standard output; progress and diagnostics to standard error."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout

import click

from invseq_rules.core.results import Status
from invseq_rules.report.escaping import printable

_COLOURS = {"pass": "green", "erratum": "green", "skip": "yellow", "fail": "red", "error": "red"}


class Terminal:
    """The streams as they were when the command began."""

    def __init__(self) -> None:
        self._out = sys.stdout
        self._err = sys.stderr
        self._progress_shown = False
        self._capable = os.environ.get("TERM") != "dumb"

    @property
    def width(self) -> int:
        """The width for results: 80 in a file or a pipe, so that those are the same everywhere."""
        return max(shutil.get_terminal_size().columns, 80) if self._out.isatty() else 80

    def result(self, text: str, *, flush: bool = True) -> None:
        self.progress("")
        self._out.write(f"{text}\n")
        if flush:
            self._out.flush()

    def note(self, text: str) -> None:
        self.progress("")
        print(printable(text), file=self._err, flush=True)

    def progress(self, text: str) -> None:
        """Replace the line of progress, which only a terminal shows. No text erases it."""
        if (text or self._progress_shown) and self._capable and self._err.isatty():
            self._err.write(f"\r\x1b[K{printable(text)[: shutil.get_terminal_size().columns - 1]}")
            self._err.flush()
            self._progress_shown = bool(text)

    def paint(self, text: str, status: Status) -> str:
        if self._out.isatty() and self._capable and not os.environ.get("NO_COLOR"):
            return click.style(text, fg=_COLOURS[status])
        return text

    @contextmanager
    def in_use(self) -> Iterator[None]:
        """While a command runs, whatever a plugin prints goes to standard error, clear of the results."""
        try:
            with redirect_stdout(self._err):
                yield
        finally:
            self.progress("")
        self._out.flush()
