"""The command `solve`."""

import json

from invseq_rules.cli.common import App, command, format_option, memory_option, patterns_argument


@command("solve")
@patterns_argument
@format_option("text", "latex", "json")
@memory_option
def solve(app: App, *, patterns: tuple[str, ...], form: str, memory: int) -> None:
    """Prove the generating function for all n, or say which step fails."""
    from invseq_rules.discovery import solve as solving
    from invseq_rules.discovery.solve_text import as_latex, as_text

    basis = app.registry.read_basis(" ".join(patterns))
    app.terminal.progress(f"solving Av({basis})")
    solution = solving.solve(basis, memory)
    if form == "json":
        app.terminal.result(json.dumps(solution.as_data()))
    else:
        app.terminal.result(as_latex(solution) if form == "latex" else as_text(solution, app.terminal.width))
