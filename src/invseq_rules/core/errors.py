"""Errors whose messages are meant for users."""

from collections.abc import Iterable
from difflib import get_close_matches


class InvseqError(Exception):
    """Base of every error that is reported as a message, not as a traceback.

    `line` is the line of the spec file at fault, where there is one.
    """

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


class InputError(InvseqError, ValueError):
    """A pattern, sequence, formula, file or option is unusable."""


class UnknownName(InputError):
    """A key, pattern or name that no plugin supplies."""


class OutOfReach(InvseqError):
    """The work stopped at a limit on work or memory."""


class PluginError(InvseqError):
    """A plugin raised, or gave a result that cannot be right."""


def suggest(word: str, choices: Iterable[str]) -> str:
    """A clause that offers the choice nearest to `word`, or nothing if none is near."""
    nearest = get_close_matches(word[:80].lower(), sorted(choices), n=1)
    return f"; did you mean '{nearest[0]}'?" if nearest else ""


def shorten(text: str, width: int = 60) -> str:
    """`text` with its middle cut out if it is too long to quote in a message."""
    if len(text) <= width:
        return text
    return f"{text[: width // 2]}...{text[3 - width // 2 :]}"


def describe(error: BaseException) -> str:
    """An exception of a plugin's, in one line."""
    return shorten(f"{type(error).__name__}: {' '.join(str(error).split())}".removesuffix(": "), 300)
