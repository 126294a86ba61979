"""Seeded, varied texts of the formats that RFCs define."""

import base64
import json
import random
import re
from collections.abc import Callable
from pathlib import Path

import inputs

WORDS = [word for word in inputs.WORDS if word.isascii()]
Writer = Callable[[random.Random], str]


def repeated(write: Writer, size: int) -> str:
    rng = random.Random(size)
    parts: list[str] = []
    while size > 0:
        parts.append(write(rng))
        size -= len(parts[-1])
    return "".join(parts)


def words(rng: random.Random, most: int, separator: str = " ") -> str:
    return separator.join(rng.choices(WORDS, k=rng.randint(1, most)))


def name(rng: random.Random) -> str:
    return words(rng, 2, "-")


def host(rng: random.Random) -> str:
    return f"{words(rng, 2, '.')}.example"


def address(rng: random.Random) -> str:
    return ".".join(str(rng.randrange(1, 224)) for _ in range(4))


def clock(rng: random.Random, separator: str = ":") -> str:
    return separator.join(f"{rng.randrange(limit):02}" for limit in (24, 60, 60))


def crlf(*lines: str) -> str:
    return "".join(line + "\r\n" for line in lines)


MAIL_HEAD = crlf(
    'From: "Sender, A." <sender@a.example>',
    "To: Reader <reader@b.example>, other@c.example",
    "Date: Tue, 1 Jul 2003 10:52:37 +0200",
    "Subject: The files",
)


def mail_with_attachment(size: int) -> str:
    body = base64.encodebytes(random.Random(5322).randbytes(size * 57 // 78)).decode()
    return MAIL_HEAD + "\r\n" + body.replace("\n", "\r\n")


def mail_with_headers(count: int) -> str:
    rng = random.Random(count)
    fields = (f"X-{name(rng)}: {words(rng, 8)} {rng.randrange(10**6)}" for _ in range(count))
    return MAIL_HEAD + crlf(*fields, "", "The body.")


def numbers(count: int) -> str:
    rng = random.Random(count)
    return ",".join(str(rng.randrange(10**6)) for _ in range(count))


def dhall_list(size: int, case_file: Path, has_long_strings: bool) -> str:
    """No block comments or interpolation. The grammar lets a multi-line string run on to the end of any later one."""
    cases = [json.loads(line) for line in case_file.read_text().split("\n") if line]
    left_out = r"\{-|\$\{|#!" + ("" if has_long_strings else "|''")
    texts = [
        case["input"]
        for case in cases
        if case["expect"] == "accept" and "input" in case and not re.search(left_out, case["input"])
    ]
    return "[ " + repeated(lambda rng: f"({rng.choice(texts)}\n)\n, ", size) + "1 ]\n"


def prose_with_uris(size: int, count: int) -> str:
    rng = random.Random(count)
    uris = inputs.uris(count).decode().split()
    # A word and its space take about seven bytes.
    between = (size - sum(map(len, uris))) // count // 7
    marks = [" "] * 24 + [", ", ", ", ". ", ".\n", "\n", "\n"]
    return "".join(
        "".join(word + mark for word, mark in zip(rng.choices(WORDS, k=between), rng.choices(marks, k=between)))
        + rng.choice(("{} ", "<{}> ", '"{}" ', "{}\n")).format(uri)
        for uri in uris
    )


def http_head(rng: random.Random) -> str:
    return crlf(
        f"{rng.choice(('GET', 'POST'))} /{words(rng, 4, '/')}?id={rng.randrange(10**6)} HTTP/1.1",
        f"Host: {host(rng)}",
        f"User-Agent: {name(rng)}/{rng.randrange(99)}.0 (X11; Linux x86_64)",
        "Accept: text/html, application/xml;q=0.9, */*;q=0.8",
        f"Cookie: {name(rng)}={rng.getrandbits(96):x}; {name(rng)}={rng.randrange(999)}",
        "",
    )


def sip_head(rng: random.Random) -> str:
    method = rng.choice(("INVITE", "REGISTER", "BYE", "OPTIONS"))
    return crlf(
        f"{method} sip:{name(rng)}@{host(rng)} SIP/2.0",
        f"Via: SIP/2.0/UDP {address(rng)}:5060;branch=z9hG4bK{rng.getrandbits(40):x}",
        f"Max-Forwards: {rng.randrange(71)}",
        f"To: {words(rng, 2)} <sip:{name(rng)}@{host(rng)}>",
        f'From: "{words(rng, 2)}" <sip:{name(rng)}@{host(rng)}>;tag={rng.randrange(10**9)}',
        f"Call-ID: {rng.getrandbits(64):x}@{host(rng)}",
        f"CSeq: {rng.randrange(10**5)} {method}",
        f"Contact: <sip:{name(rng)}@{address(rng)};transport=tcp>;expires=3600",
        "Content-Length: 0",
        "",
    )


def sdp_media(rng: random.Random) -> str:
    payload = rng.randrange(96, 128)
    return crlf(
        f"m={rng.choice(('audio', 'video'))} {rng.randrange(65536)} RTP/AVP 0 {payload}",
        f"c=IN IP4 {address(rng)}",
        f"b=AS:{rng.randrange(5000)}",
        f"a=rtpmap:{payload} {name(rng)}/48000/2",
        f"a=candidate:{rng.randrange(10**9)} 1 udp {rng.randrange(10**9)} {address(rng)} 9 typ host",
        "a=sendrecv",
    )


def imap_fetch(rng: random.Random) -> str:
    person = f'(("{words(rng, 2)}" NIL "{name(rng)}" "{host(rng)}"))'
    return crlf(
        f"* {rng.randrange(1, 9999)} FETCH (FLAGS (\\Seen ${name(rng)}) UID {rng.randrange(1, 10**6)}"
        f' INTERNALDATE "17-Jul-2020 {clock(rng)} -0700" RFC822.SIZE {rng.randrange(10**5)}'
        f' ENVELOPE ("Wed, 17 Jul 2020" "{words(rng, 6)}" {person} {person} NIL {person} NIL NIL NIL'
        f' "<{rng.getrandbits(48):x}@{host(rng)}>")'
        f' BODY ("TEXT" "PLAIN" ("CHARSET" "UTF-8") NIL NIL "7BIT" {rng.randrange(9999)} {rng.randrange(99)}))'
    )


def calendar_event(rng: random.Random) -> str:
    return crlf(
        "BEGIN:VEVENT",
        f"UID:{rng.getrandbits(64):x}@{host(rng)}",
        f"DTSTAMP:2020{rng.randint(1, 12):02}{rng.randint(1, 28):02}T{clock(rng, '')}Z",
        f"DTSTART;TZID=Europe/Zurich:20200714T{clock(rng, '')}",
        f"SUMMARY:{words(rng, 6)}",
        f'ATTENDEE;RSVP=TRUE;CN="{words(rng, 2)}":mailto:{name(rng)}@{host(rng)}',
        f"RRULE:FREQ=WEEKLY;COUNT={rng.randrange(1, 50)};BYDAY=TU,TH",
        "END:VEVENT",
    )


def toml_table(rng: random.Random) -> str:
    return (
        f"# {words(rng, 8)}\n[{name(rng)}.{name(rng)}]\n"
        f'{name(rng)} = "{words(rng, 6)}"\n'
        f"ports = [ {rng.randrange(65536)}, {rng.randrange(65536)} ]\n"
        f"{name(rng)} = {rng.uniform(-99, 99):.3f}  # {words(rng, 3)}\n"
        f"owner = {{ name = '{name(rng)}', since = 2020-05-27T{clock(rng)}Z, enabled = true }}\n\n"
    )


def yang_container(rng: random.Random) -> str:
    leaves = "".join(
        f"    leaf {name(rng)} {{\n      type {rng.choice(('string', 'uint32', 'inet:host'))};\n"
        f'      description\n        "{words(rng, 10)}";\n    }}\n'
        for _ in range(rng.randint(1, 4))
    )
    return f"  container {name(rng)} {{\n    config true;\n{leaves}  }}\n"
