"""How soon abnf-lsp reports an error after an edit."""

import json
import statistics
import subprocess
import time
from pathlib import Path
from typing import Any

from measure import Command, compare
from workbench import SHARED, SUITES, Workbench, begin_table, figure, print_row

EDITS = 40
# Long enough for the search for witnesses to be under way when the next edit comes.
PAUSE_SECONDS = 0.05


class Session:
    def __init__(self, command: Command) -> None:
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def send(self, **message: object) -> None:
        assert self.process.stdin is not None
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def syntax_errors(self, version: int) -> int:
        """In the first diagnostics for that version."""
        output = self.process.stdout
        assert output is not None
        params: dict[str, Any] = {}
        while params.get("version") != version:
            size = int(output.readline().split(b":")[1])
            output.readline()
            params = json.loads(output.read(size)).get("params", {})
        return sum(found.get("code") == "syntax" for found in params["diagnostics"])


def delays(command: Command, path: Path, rule: str) -> list[float]:
    """A bracket is typed after the `=` of `rule`, and taken away again."""
    text = path.read_bytes().decode("utf-8-sig")
    lines = text.split("\n")
    line = max(index for index, content in enumerate(lines) if content.split()[:2] == [rule, "="])
    start, end = ({"line": line, "character": lines[line].index("=") + offset} for offset in (2, 3))
    session = Session(command)
    session.send(id=1, method="initialize", params={"capabilities": {}})
    document = {"uri": path.as_uri(), "version": 0, "languageId": "", "text": text}
    session.send(method="textDocument/didOpen", params={"textDocument": document})
    before = session.syntax_errors(0)
    seconds = []
    for version in range(1, 2 * EDITS + 1):
        time.sleep(PAUSE_SECONDS)
        breaks = version % 2 == 1
        change = {"range": {"start": start, "end": start if breaks else end}, "text": "(" if breaks else ""}
        begin = time.perf_counter()
        session.send(
            method="textDocument/didChange",
            params={"textDocument": {"uri": path.as_uri(), "version": version}, "contentChanges": [change]},
        )
        assert (session.syntax_errors(version) > before) == breaks
        seconds.append(time.perf_counter() - begin)
    session.process.communicate()
    return seconds[::2]


def editing(bench: Workbench) -> None:
    """From an edit that breaks a rule to abnf-lsp's error, beside a whole run of abnf-lint."""
    begin_table("From an edit to its error", "Median ms", "Worst ms", "abnf-lint, ms", "Times as fast as that")
    library: Command = ["-L", SHARED / "rfcs"]
    cases: list[tuple[str, Path, str, Command]] = [
        ("RFC 9110", SHARED / "rfcs/rfc9110.txt", "Allow", []),
        ("RFC 9110 with a folder of RFCs", SHARED / "rfcs/rfc9110.txt", "Allow", library),
        ("OData", SUITES / "odata/odata-abnf-construction-rules.txt", "serviceRoot", []),
    ]
    for title, path, rule, options in cases:
        seconds = delays([bench.command("lsp"), *options], path, rule)
        [whole] = compare([bench.command("lint"), *options, path], rounds=3, highest_status=1)
        median = statistics.median(seconds)
        print_row([title, *(figure(value * 1000) for value in (median, max(seconds), whole)), figure(whole / median)])
