import os
import textwrap
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from invseq_rules.cli import cli as commands

settings.register_profile(
    "everyday", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("fuzz", settings.get_profile("everyday"), derandomize=False, max_examples=20_000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "everyday"))


@pytest.fixture(autouse=True)
def _no_real_oeis(monkeypatch):
    """Whatever a test asks for, the address of the OEIS is unusable until the test gives its own."""
    monkeypatch.setenv("INVSEQ_RULES_OEIS_URL", "unset")


@pytest.fixture
def cli():
    """Run a command in this process. The result has `exit_code`, `stdout` and `stderr`."""

    def run(*arguments):
        result = CliRunner().invoke(commands, list(map(str, arguments)), catch_exceptions=False)
        assert "Traceback" not in result.stderr, result.stderr
        return result

    return run


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Write a file into an empty working folder, and return its relative path."""
    monkeypatch.chdir(tmp_path)

    def write_file(name, content):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(
            textwrap.dedent(content).lstrip("\n").encode() if isinstance(content, str) else content
        )
        return path

    return write_file
