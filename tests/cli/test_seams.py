"""What differs between machines is included in one place, and nothing private to a library at all."""

import re
import unittest

from harness import ROOT


def includers(header):
    """The files that include a header whose name matches."""
    return sorted(
        str(file.relative_to(ROOT))
        for folder in ("abnf", "formatter", "tests")
        for file in (ROOT / folder).rglob("*.?pp")
        if re.search(rf"^#include <(?:{header})>", file.read_text(), re.MULTILINE)
    )


class Seams(unittest.TestCase):
    def test_system_calls(self):
        self.assertEqual(
            includers(r"sys/.*|(?:unistd|fcntl|poll|signal)\.h|csignal"),
            ["abnf/text/large_vector.cpp", "abnf/tools/support/posix.cpp"],
        )

    def test_vector_instructions(self):
        self.assertEqual(includers(r".*intrin\.h|arm_.*"), ["abnf/recognise/byte_runs.hpp"])

    def test_catch2(self):
        self.assertEqual(includers("catch2/.*"), ["tests/catch_main.cpp", "tests/support/catch.hpp"])

    def test_private_headers(self):
        self.assertEqual(includers(r"(?:.*/)?(?:detail|impl|internal|bits)/.*"), [])
