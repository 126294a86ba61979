"""Throughput, memory and start-up, each as a ratio to another run beside it."""

import itertools
import json
import re
import subprocess
from pathlib import Path

import inputs
from measure import Command, compare, peak_bytes
from workbench import (
    JSON_GRAMMAR, MB, PEERS, SHARED, SUITES, URI_GRAMMAR, Workbench, begin_table, figure, print_row,
)

# A name, a command without its input, and that input.
Runner = tuple[str, Command, Path]
FIVE_RULES = ["--keep", "object,array,member,string,number", "-o", "sexp"]


def race(title: str, *runners: Runner, rounds: int = 7) -> None:
    """The first runner is the one that the others are compared with."""
    commands = [[*command, file] for _, command, file in runners]
    times = compare(*commands, rounds=rounds)
    speeds = [file.stat().st_size / MB / time for (_, _, file), time in zip(runners, times)]
    begin_table(title, "MB/s", "Peak MB", "The first is this many times as fast")
    for (name, _, _), command, speed in zip(runners, commands, speeds):
        print_row([name, figure(speed), figure(peak_bytes(command) / MB), figure(speeds[0] / speed)])


def json_file(bench: Workbench, size: int, depth: int = 4) -> Path:
    path = bench.scratch / f"{size}-{depth}.json"
    return path if path.exists() else bench.file(path.name, inputs.indented_json(size, depth))


def json_check(bench: Workbench) -> Command:
    return [bench.command("run"), "-c", JSON_GRAMMAR]


def belr_json(bench: Workbench, with_nodes: bool) -> Command:
    """belr reads bytes, and has `char` for a core rule."""
    text = re.sub(r"\bchar\b", "character", JSON_GRAMMAR.read_text()).replace("10FFFF", "FF")
    grammar = bench.file("belr.abnf", text.replace("\n", "\r\n"))
    rules = re.findall(r"^([\w-]+) *=", text, re.MULTILINE)[1:] + ["DIGIT", "HEXDIG"]
    return [bench.program("peer_belr"), grammar, "JSON-text", ",".join(rules) if with_nodes else ""]


def verdicts(bench: Workbench) -> None:
    """--check on 30 MB of JSON. The slow peers get less of it."""
    for depth in (4, 25):
        file = json_file(bench, 30 * MB, depth)
        race(
            f"JSON nested up to {depth}, verdict",
            ("abnf-run", json_check(bench), file),
            ("PEGTL", [bench.program("peer_pegtl"), "json"], file),
            ("flex and bison", [bench.program("peer_bison")], file),
            ("simdjson", [bench.program("peer_simdjson")], file),
            ("belr, 1 MB", belr_json(bench, with_nodes=False), json_file(bench, MB, depth)),
            ("Marpa, 1 MB", ["perl", PEERS / "marpa.pl", PEERS / "json.marpa"], json_file(bench, MB, depth)),
        )


def lines(bench: Workbench) -> None:
    """--check --lines on 500,000 URIs."""
    file = bench.file("uris.txt", inputs.uris(500_000))
    race(
        "500,000 URIs, verdicts",
        ("abnf-run", [bench.command("run"), "-c", "--lines", "-r", "URI", URI_GRAMMAR], file),
        ("PEGTL", [bench.program("peer_pegtl"), "uri-lines"], file),
    )


def trees(bench: Workbench) -> None:
    """Trees of JSON: of the main rules, printed, and of all rules, through the library."""
    for depth in (4, 25):
        file = json_file(bench, 30 * MB, depth)
        race(
            f"JSON nested up to {depth}, tree of five rules",
            ("abnf-run, printed", [bench.command("run"), *FIVE_RULES, JSON_GRAMMAR], file),
            ("PEGTL", [bench.program("peer_pegtl"), "json-tree"], file),
            rounds=3,
        )
    race(
        "JSON nested up to 4, full tree",
        ("The library, 30 MB", [bench.program("through_library"), "tree", JSON_GRAMMAR], json_file(bench, 30 * MB)),
        ("belr, 1 MB", belr_json(bench, with_nodes=True), json_file(bench, MB)),
        rounds=3,
    )


def stream(bench: Workbench) -> None:
    """The memory of --check on 1 GB from a pipe."""
    element = json_file(bench, 10 * MB, 25).read_bytes() + b","
    pieces = itertools.chain([b"["], itertools.repeat(element, 100), [b"0]"])
    begin_table("Stream", "Peak MB")
    print_row(["1 GB of JSON from a pipe", figure(peak_bytes(json_check(bench), pieces) / MB)])


def leo(bench: Workbench) -> None:
    """10 MB of varied Leo programs, beside our own speed on JSON."""
    file = bench.file("programs.leo", inputs.leo_programs(10 * MB, SHARED / "languages/leo.jsonl"))
    current = bench.file("current.leo", inputs.leo_programs(10 * MB, SHARED / "current/leo-4.jsonl"))
    race(
        "Leo, 10 MB",
        ("JSON, verdict", json_check(bench), json_file(bench, 30 * MB)),
        ("Leo, verdict", [bench.command("run"), "-c", "leo"], file),
        ("Leo, formatted", [bench.command("fmt")], file),
        ("Leo 4, verdict", [bench.command("run"), "-c", "leo-4"], current),
        ("Leo 4, formatted", [bench.command("fmt")], current),
    )


def start_up(bench: Workbench) -> None:
    """Small jobs, beside abnf-run --version."""
    run = bench.command("run")
    program = Path(__file__).resolve().parents[2] / "grammars/examples/auction.leo"
    odata = SUITES / "odata/odata-abnf-construction-rules.txt"
    query = "Products?$filter=Price gt 5 and contains(Name,'milk')&$top=3"
    jobs: dict[str, Command] = {
        "`abnf-run --version`": [run, "--version"],
        "The tree of a Leo program of 37 lines": [run, "leo", program],
        "The tree of one OData URL": [run, odata, "-r", "odataRelativeUri", "-t", query],
        "Linting OData's grammar": [bench.command("lint"), odata],
    }
    *quick, lint = jobs.values()
    times = compare(*quick, rounds=100) + compare(lint, rounds=3, highest_status=1)
    begin_table("Start-up", "ms", "Times the first")
    for name, time in zip(jobs, times):
        print_row([name, figure(1000 * time), figure(time / times[0])])


def threads(bench: Workbench) -> None:
    """-j 2 beside -j 1."""
    uris = bench.file("many-uris.txt", inputs.uris(500_000) * 8)
    works: dict[str, Command] = {
        "400 JSON files of 1 MB": [JSON_GRAMMAR, *[json_file(bench, MB)] * 400],
        "4,000,000 URIs": [URI_GRAMMAR, "--lines", "-r", "URI", uris],
    }
    begin_table("Threads", "`-j 2` is this many times as fast")
    for name, work in works.items():
        one, two = compare(*([bench.command("run"), "-c", "-j", jobs, *work] for jobs in "12"))
        print_row([name, figure(one / two)])


def misses(bench: Workbench) -> None:
    """A new parser on a suite's small valid texts, and the same parser on them again."""
    index = json.loads((SUITES / "index.json").read_text())
    begin_table("Small texts, verdicts", "KB", "Cold, MB/s", "Warm, MB/s", "Warm over cold")
    for suite in ("json", "toml-1.0.0", "dhall", "jmespath"):
        files = [SUITES / suite / name for name in (index[suite]["grammars"][0], "cases.jsonl")]
        command = [bench.program("through_library"), "cases", *files]
        runs = [list(map(float, subprocess.check_output(command).split())) for _ in range(5)]
        size, cold, warm = map(min, zip(*runs))
        print_row([suite, *map(figure, (size / 1000, size / MB / cold, size / MB / warm, cold / warm))])
