"""What the parts of one run share: the options, and the release that they are measured beside."""

import subprocess
import sys
import venv
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from shutil import unpack_archive

ROOT = Path(__file__).parents[2]
RELEASE = "b515056"


@dataclass
class Session:
    folder: Path
    runs: int
    quick: bool
    installed_release: str | None

    def thin(self, cases):
        """The cases to measure: in a quick run, every tenth."""
        return cases[:: 10 if self.quick else 1]

    def repeat(self, measure, cases):
        """For each case, all its runs. The cases take turns, so that they share any slow spell."""
        rounds = [[measure(case) for case in cases] for _ in range(self.runs)]
        return list(zip(*rounds, strict=True))

    @cached_property
    def release_source(self):
        archive, source = self.folder / "release.zip", self.folder / "source"
        subprocess.run(["git", "-C", ROOT, "archive", "--output", archive, RELEASE], check=True)
        unpack_archive(archive, source)
        return source

    @cached_property
    def release(self):
        """The Python of an environment in which the release is installed."""
        if self.installed_release:
            return self.installed_release
        print(f"Installing release {RELEASE} ...", file=sys.stderr)
        venv.create(self.folder / "release", with_pip=True, symlinks=True)
        python = self.folder / "release/bin/python"
        subprocess.run([python, "-m", "pip", "install", "--quiet", self.release_source], check=True)
        return python
