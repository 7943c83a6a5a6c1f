"""Measures speed and memory, and prints the tables of docs/benchmarks.md.

python tests/benchmarks [--quick] [PART ...]
"""

import argparse
import os
import platform
from contextlib import suppress
from pathlib import Path

from commands import discovery, refusals, validation, vincular
from counting import baseline, hundred, pairs, targets

PARTS = {
    part.__name__: part
    for part in (validation, refusals, discovery, vincular, targets, baseline, pairs, hundred)
}


def hardware():
    with suppress(OSError, StopIteration):
        lines = Path("/proc/cpuinfo").read_text("utf-8").splitlines()
        return next(line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return platform.machine()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default all but the last")
    parser.add_argument("--quick", action="store_true", help="measure only every tenth class of each group")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part '{min(unknown)}'")
    print(f"{hardware()}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}\n")
    if options.quick:
        print("Quick run: only every tenth class of each group is measured.\n")
    for name in options.parts or list(PARTS)[:-1]:
        PARTS[name](lambda classes: classes[:: 10 if options.quick else 1])


if __name__ == "__main__":
    main()
