"""Measures the commands beside other parsers, in one run."""

import argparse
import tempfile
from pathlib import Path

import inputs
from measure import compare

SUITES = Path(__file__).resolve().parents[3] / "shared" / "suites"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    build: Path = parser.parse_args().build
    for depth in (4, 25):
        with tempfile.NamedTemporaryFile() as file:
            Path(file.name).write_bytes(inputs.indented_json(10_000_000, depth))
            ours, peer = compare(
                [build / "bin/abnf-run", "-c", SUITES / "json/rfc8259.abnf", file.name],
                [build / "tests/bench/peer_pegtl", "json", file.name],
            )
        print(f"JSON nested up to {depth}: {peer.seconds / ours.seconds:.2f} times PEGTL's speed")


if __name__ == "__main__":
    main()
