"""Which parsers get three plain grammars right, each written for them as it stands."""

import subprocess
from pathlib import Path

from measure import Command
from workbench import PEERS, URI_GRAMMAR, Workbench, begin_table, print_row

# Each rule's alternatives. A word of one character is that character.
Bnf = dict[str, list[str]]


def ipv6_bnf() -> Bnf:
    """RFC 3986's IPv6address with its counts spelled out, and without an IPv4 ending."""

    def pieces(count: int) -> str:
        return "piece : " * count

    heads = [""] + [pieces(count) + "piece " for count in range(7)]
    tails = [pieces(count) + "last" for count in range(5, -1, -1)] + ["piece", ""]
    short = [f"{head}: : {tail}" for most, tail in enumerate(tails) for head in heads[: most + 1]]
    return {
        "start": [pieces(6) + "last", *short],
        "last": ["piece : piece"],
        "piece": ["hex " * count for count in range(1, 5)],
        "hex": list("0123456789abcdef"),
    }


def notation(bnf: Bnf, sign: str, end: str) -> str:
    return "".join(
        f"{name} {sign} {' '.join(repr(w) if len(w) == 1 else w for w in words.split())}{end}\n"
        for name, alternatives in bnf.items()
        for words in alternatives
    )


def bison_parser(bench: Workbench, bnf: Bnf) -> Path:
    source = bench.file(
        "small.y",
        "%{\n#include <stdio.h>\nFILE* in;\nvoid yyerror(const char* message) {}\n"
        "int yylex(void) { return getc(in); }\n%}\n%%\n"
        + notation(bnf, ":", ";")
        + '%%\nint main(int count, char** words) { in = fopen(words[1], "r"); return yyparse(); }\n',
    )
    subprocess.run(["bison", "-Wnone", source, "-o", source.with_suffix(".c")], check=True)
    subprocess.run(["cc", source.with_suffix(".c"), "-o", source.with_suffix("")], check=True)
    return source.with_suffix("")


def accepts(command: Command) -> bool:
    try:
        return subprocess.run(command, capture_output=True, timeout=2).returncode == 0
    except subprocess.TimeoutExpired:
        return False


def correctness(bench: Workbench) -> None:
    """Which peers accept what a repetition gives back, short IPv6 addresses and left recursion."""
    star: Bnf = {"start": ["some a"], "some": ["", "some letter"], "letter": list("ab")}
    left: Bnf = {"start": ["start + 1", "1"]}
    addresses = ["::1", "1::2:3", "1:2::3:4:5", "1:2:3:4:5:6:7::", "1:2:3:4:5:6:7:8"]
    trials = [
        ('`*ALPHA "a"`', "star", 's = *ALPHA "a"\n', "s", star, ["a", "ba", "aba"]),
        ("`IPv6address`", "ipv6", URI_GRAMMAR.read_text(), "IPv6address", ipv6_bnf(), addresses),
        ("Left recursion", "left", 's = s "+" "1" / "1"\n', "s", left, ["1", "1+1+1"]),
    ]
    begin_table("Valid texts accepted", "abnf-run", "PEGTL", "bison", "belr", "Marpa")
    for title, task, abnf, rule, bnf, texts in trials:
        # belr cannot read prose.
        grammar = bench.file("small.abnf", abnf.replace("0<pchar>", "0pchar").replace("\n", "\r\n"))
        commands: list[Command] = [
            [bench.command("run"), "-c", grammar, "-r", rule],
            [bench.program("peer_pegtl"), task],
            [bison_parser(bench, bnf)],
            [bench.program("peer_belr"), grammar, rule, ""],
            ["perl", PEERS / "marpa.pl", bench.file("small.marpa", notation(bnf, "::=", ""))],
        ]
        counts = [
            sum(accepts([*command, bench.file("small.txt", text)]) for text in texts)
            for command in commands
        ]
        print_row([title, *(f"{count} of {len(texts)}" for count in counts)])
