"""Real grammars, each as a multiple of what a byte of JSON's five-rule tree costs in the same run."""

from pathlib import Path

import real_inputs as real
from measure import Command, compare, peak_bytes
from speed import FIVE_RULES, json_file
from workbench import JSON_GRAMMAR, MB, SHARED, SUITES, Workbench, begin_table, figure, print_row

RFCS = SHARED / "rfcs"
# RFC 7950 leaves these to a scanner, in prose.
YANG_STRINGS = (
    "string = DQUOTE *( %x20-21 / %x23-7E ) DQUOTE",
    *(f"{name}-arg-str = {name}-arg" for name in ("identifier", "identifier-ref", "config")),
)


def print_costs(bench: Workbench, title: str, works: dict[str, tuple[Command, Path]]) -> None:
    works = {"JSON, five rules": ([JSON_GRAMMAR, *FIVE_RULES], json_file(bench, 30 * MB)), **works}
    commands = [[bench.command("run"), *arguments, file] for arguments, file in works.values()]
    sizes = [file.stat().st_size for _, file in works.values()]
    costs = [time / size for time, size in zip(compare(*commands, rounds=5), sizes)]
    begin_table(title, "MB", "Time for a byte, times the first", "Peak bytes for a byte")
    for name, command, size, cost in zip(works, commands, sizes, costs):
        print_row([name, *map(figure, (size / MB, cost / costs[0], peak_bytes(command) / size))])


def cliffs(bench: Workbench) -> None:
    """Long ambiguous stretches, long left recursion and a very ambiguous grammar."""
    mail: Command = [SUITES / "email-5322/rfc5322.abnf", "-r", "message", "-o", "sexp", "--keep"]
    dhall: Command = [SUITES / "dhall/dhall.abnf", "-r", "complete-dhall-file"]
    two_rules: Command = [*dhall, "-o", "sexp", "--keep", "let-binding,record-literal-entry"]
    plain, hard = (
        bench.file(f"{name}.dhall", real.dhall_list(MB // 2, SUITES / "dhall/cases.jsonl", name == "hard"))
        for name in ("plain", "hard")
    )
    print_costs(bench, "Work", {
        "A mail with a base64 body, three rules": (
            [*mail, "from,to,body"], bench.file("body.eml", real.mail_with_attachment(7 * MB))),
        "A mail with 50,000 header lines, three rules": (
            [*mail, "from,to,optional-field"], bench.file("head.eml", real.mail_with_headers(50_000))),
        "A million numbers by left recursion, full tree": (
            [bench.file("left.abnf", 's = s "," n / n\nn = 1*DIGIT\n'), "-o", "sexp"],
            bench.file("numbers.txt", real.numbers(1_000_000))),
        "Dhall, verdict": ([*dhall, "-c"], plain),
        "Dhall, two rules": (two_rules, plain),
        "Dhall with multi-line strings, verdict": ([*dhall, "-c"], hard),
        "Dhall with multi-line strings, two rules": (two_rules, hard),
    })


def protocols(bench: Workbench) -> None:
    """A megabyte each of seven formats, by their published grammars, which are loaded in that time."""

    def rfc(number: int, start: str, *repairs: str) -> Command:
        overlay = bench.file(f"{number}.abnf", "\n".join((f"all = {start}", *repairs, "")))
        return ["-L", RFCS, f"rfc{number}", "--with", overlay, "-r", "all"]

    sdp_head = real.crlf("v=0", "o=- 1 1 IN IP4 192.0.2.1", "s=-", "t=0 0")
    formats: dict[str, tuple[Command, str]] = {
        "HTTP": (rfc(9112, "*( request-line CRLF *( field-line CRLF ) CRLF )"), real.repeated(real.http_head, MB)),
        "SIP": (
            rfc(3261, "*( Request-Line *message-header CRLF )", "digest-uri-value = Request-URI"),
            real.repeated(real.sip_head, MB)),
        "SDP": (rfc(8866, "session-description"), sdp_head + real.repeated(real.sdp_media, MB)),
        "IMAP": (rfc(9051, "response"), real.repeated(real.imap_fetch, MB) + "a1 OK done\r\n"),
        "iCalendar": (rfc(5545, "*eventc"), real.repeated(real.calendar_event, MB)),
        "TOML": ([SUITES / "toml-1.0.0/toml.abnf"], real.repeated(real.toml_table, MB)),
        "YANG": (rfc(7950, "optsep *yang-stmt", *YANG_STRINGS), real.repeated(real.yang_container, MB)),
    }
    works: dict[str, tuple[Command, Path]] = {}
    for name, (grammar, text) in formats.items():
        file = bench.file(name, text)
        works[f"{name}, verdict"] = ([*grammar, "-c"], file)
        works[f"{name}, full tree"] = ([*grammar, "-o", "sexp"], file)
    print_costs(bench, "Format", works)
