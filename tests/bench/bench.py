"""Measures the commands beside other parsers, in one run, and prints tables in Markdown."""

import argparse
import sys
import tempfile
from pathlib import Path

from cliffs import cliffs, protocols
from correctness import correctness
from editing import editing
from growth import growth
from patterns import patterns
from ports import ports
from repairs import repairs
from rfcs import rfcs
from speed import leo, lines, misses, start_up, stream, threads, trees, verdicts
from workbench import SUITES, Workbench

ENTRIES = {
    entry.__name__.replace("_", "-"): entry
    for entry in (
        verdicts, lines, patterns, trees, cliffs, protocols, stream, leo, start_up, threads, misses, growth,
        correctness, repairs, rfcs, ports, editing,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="./dev bench",
        description=__doc__,
        epilog="\n".join(f"{name:12} {entry.__doc__}" for name, entry in ENTRIES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("entries", nargs="*", metavar="ENTRY", help="default: all")
    arguments = parser.parse_args()
    if unknown := set(arguments.entries) - set(ENTRIES):
        parser.error(f"no entry is named {min(unknown)}")
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.entries or ENTRIES:
            if name == "growth" or SUITES.is_dir():
                ENTRIES[name](Workbench(arguments.build, Path(scratch)))
            else:
                print(f"{name}: skipped, since the published grammars are not in {SUITES}", file=sys.stderr)


if __name__ == "__main__":
    main()
