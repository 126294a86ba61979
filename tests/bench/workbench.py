"""The programs and the files that the entries work with, and their tables."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

SHARED = Path(__file__).resolve().parents[3] / "shared"
SUITES = SHARED / "suites"
PEERS = Path(__file__).resolve().parent / "peers"
JSON_GRAMMAR = SUITES / "json/rfc8259.abnf"
URI_GRAMMAR = SUITES / "uri/rfc3986.abnf"
MB = 1_000_000


@dataclass
class Workbench:
    build: Path
    scratch: Path

    def command(self, name: str) -> Path:
        return self.build / "bin" / f"abnf-{name}"

    def program(self, name: str) -> Path:
        return self.build / "tests" / "bench" / name

    def file(self, name: str, content: bytes | str) -> Path:
        path = self.scratch / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path


def begin_table(*heads: str) -> None:
    print()
    print_row(heads)
    print_row(["---"] * len(heads))


def print_row(cells: Sequence[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def figure(value: float) -> str:
    """About three digits."""
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
