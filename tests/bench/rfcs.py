"""RFCs as published, with the RFCs that they cite."""

import os
import re
import subprocess
from pathlib import Path

from measure import Command, compare
from workbench import SHARED, Workbench, begin_table, figure, print_row

FOLDER = SHARED / "rfcs"
SERIES_LENGTH = 10_000


def stand_in_for_the_series(bench: Workbench) -> Path:
    """Each number that the folder lacks gets one of its RFCs that obsoletes nothing."""
    series = bench.scratch / "series"
    series.mkdir()
    texts = sorted(FOLDER.glob("rfc*.txt"))
    fillers = [path for path in texts if b"Obsoletes" not in path.read_bytes()[:4096]]
    for number in range(1, SERIES_LENGTH + 1):
        name = f"rfc{number}.txt"
        real = FOLDER / name
        os.symlink(real if real.exists() else fillers[number % len(fillers)], series / name)
    return series


def rfcs(bench: Workbench) -> None:
    """How many RFCs lint without an error, and the start-up from a folder of 10,000."""
    rows = re.findall(r"^(\d+)\t(\S+)", (FOLDER / "index.tsv").read_text(), re.MULTILINE)
    numbers = [number for number, kind in rows if kind != "other"]
    lint: Command = [bench.command("lint"), "--disable", "ambiguous", "-L", FOLDER]
    clean = sum(
        subprocess.call([*lint, f"rfc{number}"], stdout=subprocess.DEVNULL) == 0
        for number in numbers
    )
    begin_table("RFCs with a grammar", "Without an error", "Share")
    print_row([str(len(numbers)), str(clean), f"{clean / len(numbers):.0%}"])

    series = stand_in_for_the_series(bench)
    begin_table("One verdict", "From 10,000 RFCs, ms", "Extracted, ms", "Ratio")
    for rfc, rule, text in (("rfc9110", "Location", "/a"), ("rfc3261", "SIP-URI", "sip:a@b")):
        extract: Command = [bench.command("fmt"), "--extract", "-L", series, rfc]
        alone = bench.file("alone.abnf", subprocess.run(extract, capture_output=True, check=False).stdout)
        run: Command = [bench.command("run"), "-c", "-r", rule, "-t", text]
        found, extracted = compare([*run, "-L", series, rfc], [*run, alone])
        print_row([rfc, figure(1000 * found), figure(1000 * extracted), figure(found / extracted)])
