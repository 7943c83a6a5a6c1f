"""What the commands share: plugins, the terminal, exit statuses and options."""

import functools
import os
import re
import sys
import traceback
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar

import click

from invseq_rules.cli.terminal import Terminal
from invseq_rules.core.budget import DEFAULT_MEMORY, MEGABYTE
from invseq_rules.core.errors import NO_MEMORY, InvseqError, lacks_memory
from invseq_rules.core.machine import usable_cores
from invseq_rules.engine.plugin_files import PluginFile, read_plugin_files

if TYPE_CHECKING:
    from invseq_rules.counting.census import Census
    from invseq_rules.engine.av import Av
    from invseq_rules.engine.registry import Registry

F = TypeVar("F", bound=Callable[..., Any])

UNUSABLE = 2
INTERRUPTED = 130
_PIPE_CLOSED = 141


@dataclass(frozen=True)
class App:
    """What a command is given before its own arguments."""

    terminal: Terminal
    plugins: tuple[PluginFile, ...]
    faults: dict[str, str] = field(default_factory=dict)
    """What plugins did wrong while the command ran."""

    @property
    def registry(self) -> "Registry":
        from invseq_rules.engine.loading import load_registry

        return load_registry(self.plugins)

    def av(self, patterns: Sequence[str], memory: int) -> "Av":
        """The class that the arguments name. `memory` is in bytes."""
        from invseq_rules.engine.av import Av

        return Av(" ".join(patterns), memory=-(-memory // MEGABYTE), plugins=self.plugins)

    def census(self, patterns: Sequence[str], memory: int, generator: str | None = None) -> "Census":
        """Its counts."""
        from invseq_rules.counting.census import Census

        basis = self.registry.read_basis(" ".join(patterns))
        return Census(self.registry.generators, basis, generator, memory, self.faults)


plugin_option = click.option(
    "--plugin",
    multiple=True,
    type=click.Path(),
    metavar="FILE.py",
    help="Load a plugin from a single file. May be repeated.",
)


def command(name: str) -> Callable[[Callable[..., int | None]], click.Command]:
    """Make a command of a function that takes an `App` first and may return an exit status."""

    def decorate(function: Callable[..., int | None]) -> click.Command:
        @functools.wraps(function)
        def run(plugin: tuple[str, ...], **arguments: object) -> None:
            context = click.get_current_context()
            paths = (*context.find_root().params.get("plugin", ()), *plugin)
            context.exit(_guarded(functools.partial(function, **arguments), paths))

        return plugin_option(click.command(name)(run))

    return decorate


def _guarded(function: Callable[[App], int | None], plugin_paths: tuple[str, ...]) -> int:
    """The exit status of a command. It is 1 only if the command says that a claim is refuted."""
    terminal, app = Terminal(), None
    try:
        with terminal.in_use():
            app = App(terminal, read_plugin_files(plugin_paths))
            try:
                return function(app) or 0
            finally:
                for name, fault in (app.registry.faults | app.faults).items():
                    terminal.note(f"warning: the plugin '{name}' is at fault: {fault}")
    except InvseqError as error:
        terminal.note(f"error: {app.registry.explain(error) if app else error}")
    except KeyboardInterrupt:
        terminal.note("interrupted")
        return INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        return _PIPE_CLOSED
    except OSError as error:
        _discard_output()
        terminal.note(f"error: {error}")
    except click.ClickException:
        raise
    except Exception as error:
        if lacks_memory(error):
            traceback.clear_frames(error.__traceback__)  # makes room for the message
            terminal.note(f"error: {NO_MEMORY}")
            return UNUSABLE
        traceback.print_exc()
        terminal.note("error: this is a fault in invseq-rules or in a plugin; please report it")
    return UNUSABLE


def _discard_output() -> None:
    """Keep Python from trying, and failing, to write what is left when it exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _read_memory(_context: click.Context, _option: click.Parameter, text: str) -> int:
    match = re.fullmatch(r"([0-9]{1,9}(?:\.[0-9]+)?) ?(?:([MG])i?B?)?", text, re.IGNORECASE)
    if not match or (size := float(match[1]) * (1024 if match[2] in ("G", "g") else 1)) < 1:
        raise click.BadParameter("write it in megabytes, such as 500, or as 4G")
    return int(size * MEGABYTE)


def format_option(*formats: str) -> Callable[[F], F]:
    """`--format`, with the first of `formats` as its default."""
    return click.option("--format", "form", type=click.Choice(formats), default=formats[0], show_default=True)


patterns_argument = click.argument("patterns", nargs=-1, required=True)
length_option = click.option("-n", type=click.IntRange(0), required=True, metavar="N", help="The length.")
generator_option = click.option(
    "--generator", metavar="NAME", help="Count with this generator, not the one that measures best."
)
memory_option = click.option(
    "--memory",
    metavar="MB",
    default=str(DEFAULT_MEMORY // MEGABYTE),
    show_default=True,
    callback=_read_memory,
    help="Stop a computation that needs more memory than this.",
)
jobs_option = click.option(
    "--jobs",
    "-j",
    type=click.IntRange(1, 1024),
    default=usable_cores,
    metavar="N",
    help="The number of processes.  [default: one for each core]",
)
scheduler_option = click.option(
    "--scheduler", metavar="ADDRESS", help="Run on a cluster, such as tcp://HOST:8786 with the Dask plugin."
)
