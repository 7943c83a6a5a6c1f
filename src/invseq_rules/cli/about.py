"""The commands `plugins`, `schema` and `completion`."""

import json
import textwrap

import click
from click.shell_completion import get_completion_class

from invseq_rules.cli.common import UNUSABLE, App, command
from invseq_rules.report.escaping import printable
from invseq_rules.spec.schema import compose


@command("plugins")
def plugins(app: App) -> int:
    """Show what is installed, and who supplies it."""
    registry = app.registry
    for plugin, origin in registry.origins.items():
        app.terminal.result(printable(f"{plugin} ({origin})"))
        for kind, catalog in registry.catalogs.items():
            if names := sorted(name for name, supplier in catalog.suppliers.items() if supplier == plugin):
                line = f"  {kind}: {', '.join(names)}"
                app.terminal.result(textwrap.fill(line, app.terminal.width, subsequent_indent="    "))
    for plugin, fault in registry.faults.items():
        app.terminal.result(printable(f"{plugin} FAILED: {fault}"))
    return UNUSABLE if registry.faults else 0


@command("schema")
def schema(app: App) -> None:
    """Print the JSON Schema of specs, for editors."""
    app.terminal.result(json.dumps(compose(app.registry.forms), indent=2))


@click.command("completion")
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
@click.pass_context
def completion(context: click.Context, shell: str) -> None:
    """Print the script that completes commands in SHELL."""
    if completer := get_completion_class(shell):
        click.echo(
            completer(context.find_root().command, {}, "invseq-rules", "_INVSEQ_RULES_COMPLETE").source()
        )
