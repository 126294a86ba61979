"""A user's program, for `mypy --strict`. That also fails on an `ignore` that is not needed, so those lines must be errors."""

from pathlib import Path

import abnf_kit
from abnf_kit import Finding, Grammar, Mismatch, Node, NodeDict, Tree


def first_text(tree: Tree[str], rule: str) -> str:
    node = tree.find(rule)
    return node.text if node else ""


def children(grammar: Grammar, data: bytes) -> list[Node[bytes]]:
    return [child for match in grammar.search(data, keep=["number"]) for child in match]


def shape(grammar: Grammar, text: str) -> NodeDict:
    return grammar.parse(text).to_dict()


def samples(grammar: Grammar) -> tuple[list[str], list[bytes]]:
    return grammar.generate(2), grammar.generate(2, bytes=True)


def sizes(grammar: Grammar, raw: bool) -> list[int]:
    return [len(text) for text in grammar.generate(2, bytes=raw)]


def expected(grammar: Grammar, text: bytearray) -> tuple[str, ...]:
    try:
        grammar.check(text)
    except Mismatch as mismatch:
        return mismatch.expected
    return ()


def tidy(path: Path) -> tuple[list[Finding], bytes, str]:
    return abnf_kit.lint(path), abnf_kit.fix(path), abnf_kit.format(abnf_kit.fix(path.read_text()))


def mistakes(grammar: Grammar) -> None:
    grammar.matches(1)  # type: ignore[arg-type]
    grammar.matches("", timout=1)  # type: ignore[call-arg]
    grammar.export("perl")  # type: ignore[arg-type]
    grammar.parse(b"").text.encode()  # type: ignore[attr-defined]
    grammar.parse("").text.decode()  # type: ignore[attr-defined]
    grammar.parse("").find("a").text  # type: ignore[union-attr]


assert first_text(Grammar.shipped("json").parse("[12]"), "number") == "12"
