"""Errors whose messages are meant for users."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from traceback import walk_tb
from typing import NamedTuple

from invseq_rules.core.machine import address_limit

NO_MEMORY = "the machine has no more free memory"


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

    culprit: "Culprit | None" = None


class Culprit(NamedTuple):
    """Something that a plugin supplies, to be named when it misbehaves.

    >>> print(Culprit("map", "flip", "mine.py").fault("returned None"))
    the map 'flip' of the plugin 'mine.py' returned None
    """

    kind: str
    name: str
    plugin: str

    def fault(self, what: str) -> PluginError:
        """The error that says it did `what`."""
        error = PluginError(f"the {self.kind} '{self.name}' of the plugin '{self.plugin}' {what}")
        error.culprit = self
        return error

    @contextmanager
    def blamed(self, on: Callable[[], str] | None = None) -> Iterator[None]:
        """Turn an exception raised inside into its fault. `on` tells what it was given at the time."""
        try:
            yield
        except InvseqError:
            raise
        except (Exception, SystemExit) as error:
            if lacks_memory(error):
                raise OutOfReach(NO_MEMORY) from None
            raise self.fault(f"raised {describe(error)}" + (f" on {on()}" if on else "")) from error


def lacks_memory(error: BaseException | None) -> bool:
    """Whether `error` comes of a lack of memory, which also keeps libraries and threads from starting."""
    signs = "failed to map segment|annot allocate memory|can't start new thread|out of memory"
    signs += r"|\.so\S* not found" * bool(address_limit())
    if error is None:
        return False
    return (
        isinstance(error, MemoryError)
        or bool(re.search(signs, str(error)))
        or (_fell_while_loading(error) and bool(address_limit()))
        or lacks_memory(error.__context__)
    )


def _fell_while_loading(error: BaseException) -> bool:
    """A compiled library that once lacked the room to load fails in any odd way when it is tried again."""
    return any(
        frame.f_code.co_name == "<module>" and frame.f_globals.get("__name__") in ("flint", "numpy", "z3")
        for frame, _ in walk_tb(error.__traceback__)
    )


def suggest(word: str, choices: Iterable[str]) -> str:
    """A clause that offers the choice of which `word` is a slip of the keys, or else nothing.

    >>> suggest("fibonaci", ["fibonacci"]), suggest("nonzero", ["zero"]), suggest("stirling1", ["stirling2"])
    ("; did you mean 'fibonacci'?", '', '')
    """
    meant = (choice for choice in sorted(choices) if _is_slip(*map(_letters, (word, choice))))
    return next((f"; did you mean '{choice}'?" for choice in meant), "")


def _letters(word: str) -> str:
    return re.sub(r"[-_ ]", "", word[:80].lower())


def _is_slip(typed: str, word: str) -> bool:
    """Two letters swapped, or one amiss. Another first letter, digit or short word has another meaning."""
    i = next((i for i, pair in enumerate(zip(typed, word, strict=False)) if pair[0] != pair[1]), len(typed))
    i = min(i, len(word))
    a, b = typed[i:], word[i:]
    if a == b or (len(word) > 2 and a[:2] == b[1::-1] and a[2:] == b[2:]):
        return True
    wrong_or_extra = len(word) > 3 and not a[:1].isdigit() and a[1:] in (b, b[1:])
    return i > 0 and (wrong_or_extra or a == b[1:])


def shorten(text: str, width: int = 60) -> str:
    """`text` with its middle cut out if it is too long to quote in a message."""
    if len(text) <= width:
        return text
    return f"{text[: width // 2]}...{text[3 - width // 2 :]}"


def describe(error: BaseException) -> str:
    """An exception of a plugin's, in one line."""
    return shorten(f"{type(error).__name__}: {' '.join(str(error).split())}".removesuffix(": "), 300)
