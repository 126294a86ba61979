"""str|bytes GRAMMAR RULE FILE: prints the seconds of the best pass over the file's texts, and how many were rejected."""

import sys
import time
from pathlib import Path

from abnf_kit import Grammar

PASSES = 30


def main(kind: str, path: str, rule: str, file: str) -> None:
    grammar = Grammar.load(path, start=rule)
    pieces = Path(file).read_bytes().split(b"\0")
    texts: list[str | bytes] = [piece if kind == "bytes" else piece.decode() for piece in pieces]

    def one_pass() -> tuple[float, int]:
        start = time.perf_counter()
        rejected = sum(not grammar.matches(text) for text in texts)
        return time.perf_counter() - start, rejected

    print(list(min(one_pass() for _ in range(PASSES))))


if __name__ == "__main__":
    main(*sys.argv[1:])
