"""What the tests have in common. They import the installed package; `../check` sets that up."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
SHARED = ROOT.parent / "shared"

PAIRS = 'pairs = pair *( "," pair )\npair = key "=" value\nkey = 1*ALPHA\nvalue = 1*( DIGIT / %x80-D7FF / %xE000-10FFFF )\n'
CUBIC = 's = s s / "a"\n'

needs_shared = unittest.skipUnless((SHARED / "suites").is_dir(), f"no shared test data in {SHARED}")


class FolderTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())
        return path

    def python(self, *arguments, env=None):
        return subprocess.run(
            [sys.executable, "-B", "-X", "utf8", *map(str, arguments)],
            cwd=self.folder, env=env, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", timeout=600,
        )

    def output_of(self, program):
        result = self.python("-c", program)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout
