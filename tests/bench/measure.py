"""Times whole processes, side by side."""

import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

Command = list[str | Path]


@dataclass
class Measurement:
    seconds: float
    peak_bytes: int


def run_once(command: Command, highest_status: int = 0) -> Measurement:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if not 0 <= process.returncode <= highest_status:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Measurement(seconds, usage.ru_maxrss * 1024)


def compare(*commands: Command, rounds: int = 5, highest_status: int = 0) -> list[Measurement]:
    """The fastest run of each. They take turns, so that a slow moment hits them all."""
    runs = [[run_once(command, highest_status) for command in commands] for _ in range(rounds)]
    return [min(column, key=lambda run: run.seconds) for column in zip(*runs)]
