"""Measures speed and memory, and prints the tables of docs/benchmarks.md.

python tests/benchmarks [--quick] [--runs N] [--release PYTHON] [PART ...]
"""

import argparse
import compileall
import os
import platform
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from commands import discovery, refusals, scale, single, small, validation, vincular
from counting import baseline, hundred, others, proved, speed
from series_proofs import series_proofs
from session import RELEASE, ROOT, Session
from set_proofs import set_proofs

USUAL = {
    part.__name__: part
    for part in (validation, single, small, speed, others, baseline, proved, hundred, discovery, refusals)
} | {
    "set_proofs": lambda session: set_proofs(session.thin),
    "series_proofs": lambda session: series_proofs(session.thin),
}
PARTS = USUAL | {part.__name__: part for part in (scale, vincular)}


def hardware():
    with suppress(OSError, StopIteration):
        lines = Path("/proc/cpuinfo").read_text("utf-8").splitlines()
        return next(line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return platform.machine()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument(
        "parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default all but the last two"
    )
    parser.add_argument("--quick", action="store_true", help="measure only every tenth class of each group")
    parser.add_argument("--runs", type=int, default=2, help="how often to take each figure (default: 2)")
    parser.add_argument("--release", metavar="PYTHON", help=f"a Python that has release {RELEASE} installed")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part '{min(unknown)}'")
    print(f"{hardware()}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}\n")
    if options.quick:
        print("Quick run: only every tenth class of each group is measured.\n")
    for source in ("src", "plugins"):  # as pip does for the release, even if Python is told not to
        compileall.compile_dir(ROOT / source, quiet=1)
    with TemporaryDirectory() as folder:
        session = Session(Path(folder), options.runs, options.quick, options.release)
        for name in options.parts or USUAL:
            PARTS[name](session)


if __name__ == "__main__":
    main()
