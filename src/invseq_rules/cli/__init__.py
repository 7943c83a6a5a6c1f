"""The command line: arguments in, a report out, and no mathematics."""

import atexit
import gc
import io
import os
import signal
import sys
from collections import UserDict
from contextlib import suppress
from importlib import import_module
from typing import Any

import click

from invseq_rules.cli.common import INTERRUPTED, UNUSABLE, plugin_option
from invseq_rules.core.errors import NO_MEMORY, lacks_memory
from invseq_rules.core.machine import OBJECTS_BETWEEN_COLLECTIONS, address_limit


class _Commands(UserDict[str, Any]):
    """Loads a command when it is asked for, from its module and function."""

    def __getitem__(self, name: str) -> click.Command:
        module, function = self.data[name].split(".")
        try:  # click and Python would exit with 1, which reads as "refuted"
            command: click.Command = getattr(import_module(f"{__name__}.{module}"), function)
        except KeyboardInterrupt:
            sys.exit(INTERRUPTED)
        except Exception as error:
            if not lacks_memory(error):
                raise
            print(f"error: {NO_MEMORY}", file=sys.stderr)
            sys.exit(UNUSABLE)
        return command


_COMMANDS = _Commands(
    validate="validate.validate",
    verify="verify.verify",
    count="count.count",
    list="explore.list_members",
    map="explore.map_object",
    rule="explore.rule",
    guess="conjecture.guess",
    new="conjecture.new",
    solve="solve.solve",
    wilf="wilf.wilf",
    table="table.table",
    plugins="about.plugins",
    schema="about.schema",
    completion="about.completion",
)


@click.group(commands=_COMMANDS, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="invseq-rules", message="%(prog)s %(version)s")
@plugin_option
def cli(plugin: tuple[str, ...]) -> None:
    """Check claims about pattern-avoiding inversion sequences.

    PATTERNS are written 010,102 or '(>=,!=,-)'; '()' stands for no pattern at all.
    """


def _supervise() -> None:
    """Go on in a child process, and end as it does.

    Where an allocation fails, a compiled library may crash or exit with 1, which would read as "refuted".
    """
    reading, writing = os.pipe()
    if not (child := os.fork()):
        atexit.register(os.write, writing, b"ended in order")
        return
    os.close(writing)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the terminal sends it to the child too
    signal.signal(signal.SIGTERM, lambda *_: os.kill(child, signal.SIGTERM))
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    os.set_blocking(reading, False)
    with suppress(BlockingIOError):
        if status in (UNUSABLE, -signal.SIGTERM) or os.read(reading, 1):
            os._exit(status if status >= 0 else 128 - status)
    with suppress(OSError):
        print(f"error: {NO_MEMORY} under ulimit -v", file=sys.stderr, flush=True)
    os._exit(UNUSABLE)


def main() -> None:
    os.environ.setdefault(
        "OPENBLAS_NUM_THREADS", "1"
    )  # NumPy would start a thread for each core, for nothing
    if address_limit():
        _supervise()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = None if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace", newline="\n")
    try:
        cli(prog_name="invseq-rules")
    except (OSError, MemoryError):  # even the message could not be written
        os._exit(UNUSABLE)
    finally:
        gc.freeze()  # spares the collections at exit, which are slow once SymPy is loaded
