"""Seeded inputs for the benchmarks."""

import json
import random
from pathlib import Path

Json = dict[str, "Json"] | list["Json"] | str | float | bool | None

WORDS = (
    "the of grammar parser rule input token value index name status created updated user account "
    "order price amount region network address message request response timeout version café "
    "naïve Zürich 東京"
).split()
KEYS = "id name type value items tags created_at description url enabled count owner".split()


def scalar(rng: random.Random) -> Json:
    kind = rng.random()
    if kind < 0.55:
        text = " ".join(rng.choices(WORDS, k=rng.choice((1, 1, 2, 3, 5, 12))))
        return text + ('\n"quoted"' if rng.random() < 0.03 else "")
    if kind < 0.75:
        return rng.randrange(-1000, 10 ** rng.randrange(1, 10))
    if kind < 0.88:
        return round(rng.uniform(-1000, 1000), rng.randrange(1, 7))
    return rng.choice((True, False, None))


def container(rng: random.Random, depth: int) -> Json:
    """An object or an array in which one chain of members is nested `depth` deep."""
    members = [scalar(rng) for _ in range(rng.randrange(1, 7))]
    if depth > 1:
        members.insert(rng.randrange(len(members) + 1), container(rng, depth - 1))
        if rng.random() < 0.3:
            members.append(container(rng, min(depth - 1, 2)))
    return dict(zip(rng.sample(KEYS, len(members)), members)) if rng.random() < 0.65 else members


def indented_json(size: int, max_depth: int) -> bytes:
    rng = random.Random(max_depth)
    records: list[bytes] = []
    while size > 0:
        record = container(rng, rng.randrange(1, max_depth))
        text = json.dumps(record, indent=2, ensure_ascii=False)
        records.append(("  " + text.replace("\n", "\n  ")).encode())
        size -= len(records[-1]) + 2
    return b"[\n" + b",\n".join(records) + b"\n]\n"


def uris(count: int) -> bytes:
    rng = random.Random(3986)
    words = [word for word in WORDS if word.isascii()]

    def some(separator: str, least: int, most: int) -> str:
        return separator.join(rng.choices(words, k=rng.randint(least, most)))

    def uri() -> str:
        kind = rng.random()
        if kind < 0.05:
            return f"urn:{some(':', 2, 3)}:{rng.randrange(10**6)}"
        if kind < 0.1:
            host = ".".join(str(rng.randrange(256)) for _ in range(4))
        elif kind < 0.13:
            host = "[" + ":".join(f"{rng.randrange(65536):x}" for _ in range(8)) + "]"
        else:
            host = f"{some('.', 1, 2)}.example"
        return "".join(
            (
                rng.choice(("http", "https", "https", "ftp")) + "://" + host,
                f":{rng.randrange(65536)}" if rng.random() < 0.1 else "",
                "/" + some("/", 0, 5),
                "%20" + some("-", 1, 2) if rng.random() < 0.1 else "",
                f"?{some('=', 2, 2)}&id={rng.randrange(10**6)}" if rng.random() < 0.4 else "",
                "#" + some("-", 1, 2) if rng.random() < 0.1 else "",
            )
        )

    return "".join(uri() + "\n" for _ in range(count)).encode()


def leo_programs(size: int, case_file: Path) -> bytes:
    """The valid programs of a case file, each about as often as the others, in a random order."""
    cases = [json.loads(line) for line in case_file.read_text().split("\n") if line]
    programs = [
        case["input"].encode() + b"\n"
        for case in cases
        if case["rule"] == "file" and case["expect"] == "accept" and "input" in case
    ]
    # A few generated programs are so long that they would be most of the text.
    programs = [program for program in programs if len(program) < 4000]
    count = size * len(programs) // sum(map(len, programs))
    return b"".join(random.Random(2021).choices(programs, k=count))
