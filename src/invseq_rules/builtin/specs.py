"""The bundled specs."""

from pathlib import Path

from invseq_rules.engine.hookspecs import Register, hookimpl


@hookimpl
def register_specs(register: Register) -> None:
    package = Path(__file__).resolve().parents[1]
    # A wheel carries the specs inside the package; a checkout has them beside src/.
    register("specs", package / "specs" if (package / "specs").is_dir() else package.parents[1] / "specs")
