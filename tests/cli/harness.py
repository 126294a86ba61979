"""Runs the built commands as a user would, each test in a folder of its own."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("ABNF_BIN", ROOT / "build" / "bin"))
SHARED = ROOT.parent / "shared"

os.environ.pop("ABNF_PATH", None)

needs_shared = unittest.skipUnless(
    (SHARED / "suites").is_dir(), f"no shared test data in {SHARED}"
)


class Outcome:
    def __init__(self, process):
        self.status = process.returncode
        self.raw = process.stdout or b""
        self.out = self.raw.decode(errors="surrogateescape")
        self.err = process.stderr.decode()

    def objects(self):
        return [json.loads(line) for line in self.raw.decode().split("\n")[:-1]]


class CommandTest(unittest.TestCase):
    command = None
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name):
        return (self.folder / name).read_bytes()

    def call(self, *arguments, status=0, stdin=b"", command=None, **options):
        """Runs a command, and checks its exit status unless that is None."""
        options.setdefault("stdout", subprocess.PIPE)
        outcome = Outcome(
            subprocess.run(
                [BIN / (command or self.command), *arguments],
                input=stdin.encode() if isinstance(stdin, str) else stdin,
                stderr=subprocess.PIPE,
                cwd=self.folder,
                timeout=600,
                **options,
            )
        )
        if status is not None:
            self.assertEqual(outcome.status, status, (outcome.err + outcome.out)[:2000])
        return outcome

    def verdicts(self, grammar, rule, accepted, rejected, *flags):
        for status, texts in enumerate((accepted, rejected)):
            for text in texts:
                with self.subTest(rule=rule, text=text):
                    self.call(grammar, "-c", "-r", rule, *flags, stdin=text, status=status, command="abnf-run")
