"""The npm and Python packages beside the library itself, and beside apg-js."""

import json
import subprocess
import sys

import inputs
from measure import Command
from speed import json_file
from workbench import JSON_GRAMMAR, MB, PEERS, URI_GRAMMAR, Workbench, begin_table, figure, print_row

HERE = PEERS.parent
ROOT = HERE.parents[1]


def made_by(task: str) -> str:
    return subprocess.run([ROOT / "dev", task], check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def install_packages(bench: Workbench) -> tuple[Command, Command]:
    """The commands that time each, outside the checkout."""
    subprocess.run(["npm", "install", "--silent", "--prefix", bench.scratch, made_by("npm")], check=True)
    subprocess.run([sys.executable, "-m", "zipfile", "-e", made_by("wheel"), bench.scratch], check=True)
    script = bench.file("through_npm.mjs", (ROOT / "integrations/javascript/bench.js").read_bytes())
    return ["node", script], [sys.executable, bench.file("through_wheel.py", (HERE / "through_wheel.py").read_bytes())]


def ports(bench: Workbench) -> None:
    """Verdicts through the npm and Python packages, timed inside the process once the grammar is loaded."""
    npm, wheel = install_packages(bench)
    runners: dict[str, Command] = {
        "The library": [bench.program("through_library"), "verdicts"],
        "Node, bytes": [*npm, "abnf-kit", "bytes"],
        "Node, strings": [*npm, "abnf-kit", "string"],
        "Python, bytes": [*wheel, "bytes"],
        "Python, strings": [*wheel, "str"],
        "apg-js": [*npm, ROOT / "integrations/node_modules/apg-js/index.js", "string"],
    }
    for title, grammar, rule, texts in (
        ("1 MB of JSON", JSON_GRAMMAR, "JSON-text", [json_file(bench, MB).read_text()]),
        ("10,000 URIs", URI_GRAMMAR, "URI", inputs.uris(10_000).decode().splitlines()),
    ):
        file = bench.file("texts", "\0".join(texts))
        results = {
            name: json.loads(subprocess.run([*command, grammar, rule, file], check=True, stdout=subprocess.PIPE).stdout)
            for name, command in runners.items()
        }
        begin_table(title, "ms", "Of the library's speed", "Times apg-js's speed", "Valid inputs rejected")
        for name, (seconds, rejected) in results.items():
            ratios = [figure(results[other][0] / seconds) for other in ("The library", "apg-js")]
            print_row([name, figure(seconds * 1000), *ratios, str(rejected)])
