"""Install the lowest version that pyproject.toml declares of each dependency."""

import subprocess
import sys
import tomllib
from pathlib import Path

if __name__ == "__main__":
    declared = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    pins = [requirement.replace(">=", "==") for requirement in declared]
    pins.append("pytest")  # lets pip step back to one that takes the lowest pluggy
    subprocess.run(
        [sys.executable, "-m", "pip", "install", "--quiet", "--only-binary=:all:", *pins], check=True
    )
