"""Times whole processes, side by side."""

import subprocess
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

Command = list[str | Path]


def seconds_of(command: Command, highest_status: int, keeps_output: bool) -> float:
    """grep stops at its first match when it sees that its output is thrown away."""
    with tempfile.TemporaryFile() as kept:
        start = time.perf_counter()
        status = subprocess.call(command, stdout=kept if keeps_output else subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        seconds = time.perf_counter() - start
    if not 0 <= status <= highest_status:
        raise subprocess.CalledProcessError(status, command)
    return seconds


def compare(*commands: Command, rounds: int = 7, highest_status: int = 0, keeps_output: bool = False) -> list[float]:
    """The fastest run of each. They take turns, so that a slow moment hits them all."""
    runs = [[seconds_of(command, highest_status, keeps_output) for command in commands] for _ in range(rounds)]
    return [min(column) for column in zip(*runs)]


def output_of(command: Command) -> bytes:
    return subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout


def peak_bytes(command: Command, stdin: Iterable[bytes] = (), highest_status: int = 0) -> int:
    """Through GNU time, since a child of this process would start with its peak."""
    with tempfile.NamedTemporaryFile("r") as report:
        timed: Command = ["/usr/bin/time", "-q", "-f", "%M", "-o", report.name, *command]
        with subprocess.Popen(
            timed, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        ) as process:
            assert process.stdin is not None
            process.stdin.writelines(stdin)
        if process.returncode > highest_status:
            raise subprocess.CalledProcessError(process.returncode, command)
        return int(report.read()) * 1024
