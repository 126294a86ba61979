"""Lines, fields and search, beside regular expressions for the same rule."""

import random

import inputs
import real_inputs
from measure import Command, compare, output_of
from workbench import MB, URI_GRAMMAR, Workbench, begin_table, figure, print_row


def uri_pattern(with_groups: bool) -> str:
    """RFC 3986's URI, rule by rule. The groups are scheme, host and query."""

    def group(pattern: str) -> str:
        return f"({pattern})" if with_groups else f"(?:{pattern})"

    def characters(more: str) -> str:
        return f"(?:[-A-Za-z0-9._~!$&'()*+,;={more}]|%[0-9A-Fa-f]{{2}})"

    octet = "(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])"
    ipv4 = rf"(?:{octet}\.){{3}}{octet}"
    h16 = "[0-9A-Fa-f]{1,4}"
    ls32 = f"(?:{h16}:{h16}|{ipv4})"
    tails = [f"(?:{h16}:){{{count}}}{ls32}" for count in (4, 3, 2, 1)] + [ls32, h16, ""]
    ipv6 = "|".join(
        [f"(?:{h16}:){{6}}{ls32}", f"::(?:{h16}:){{5}}{ls32}"]
        + [f"(?:(?:{h16}:){{0,{before}}}{h16})?::{tail}" for before, tail in enumerate(tails)]
    )
    host = group(rf"\[(?:{ipv6}|[vV][0-9A-Fa-f]+\.[-A-Za-z0-9._~!$&'()*+,;=:]+)\]|{ipv4}|{characters('')}*")
    pchar = characters(":@")
    segments = f"(?:/{pchar}*)*"
    part = f"//(?:{characters(':')}*@)?{host}(?::[0-9]*)?{segments}|/(?:{pchar}+{segments})?|{pchar}+{segments}|"
    rest = characters(":@/?") + "*"
    return rf"{group('[A-Za-z][-A-Za-z0-9+.]*')}:(?:{part})(?:\?{group(rest)})?(?:#{rest})?"


def half_broken(lines: bytes) -> bytes:
    rng = random.Random(2)

    def broken(line: bytes) -> bytes:
        at = rng.randrange(len(line))
        return line[:at] + rng.choice((b" ", b"<", b"|")) + line[at:]

    return b"".join((broken(line) if index % 2 else line) + b"\n" for index, line in enumerate(lines.split()))


def patterns(bench: Workbench) -> None:
    """A million URIs as lines, and 250,000 in prose, beside RE2, PCRE2 and grep."""
    uris = inputs.uris(1_000_000)
    valid, mixed = bench.file("valid.txt", uris), bench.file("mixed.txt", half_broken(uris))
    prose = bench.file("prose.txt", real_inputs.prose_with_uris(40 * MB, 250_000))
    ours: Command = [bench.command("run"), URI_GRAMMAR, "-r", "URI"]
    peer, pattern = bench.program("peer_regex"), uri_pattern(with_groups=False)

    def counters(file: object) -> dict[str, Command]:
        return {"RE2": [peer, "re2", pattern, str(file)], "PCRE2": [peer, "pcre2", pattern, str(file)]}

    works: dict[str, tuple[Command, dict[str, Command]]] = {
        "`--check --lines`": ([*ours, "--check", "--lines", valid], counters(valid)),
        "`--count --lines`, half invalid": ([*ours, "--count", "--lines", mixed], counters(mixed)),
        "`--check --lines`, half invalid": ([*ours, "--check", "--lines", mixed], counters(mixed)),
        "`--lines -o fields`, three": (
            [*ours, "--lines", "--keep", "scheme,host,query", "-o", "fields", valid],
            {"PCRE2": [peer, "groups", uri_pattern(with_groups=True), valid]}),
        "`--search`": ([*ours, "--search", prose], {"`grep -oP`": ["env", "LC_ALL=C", "grep", "-oP", pattern, prose]}),
    }
    begin_table("Work", "ms", "Peers, ms", "Times as fast as the faster peer")
    for name, (command, peers) in works.items():
        if "--count" in command or "fields" in command:
            assert all(output_of(other) == output_of(command) for other in peers.values()), name
        time, *others = compare(command, *peers.values(), highest_status=1, keeps_output=True)
        shown = ", ".join(f"{peer_name} {figure(1000 * other)}" for peer_name, other in zip(peers, others))
        print_row([name, figure(1000 * time), shown, figure(min(others) / time)])
