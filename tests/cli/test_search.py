"""abnf-run's --search, --count and -o fields."""

import json
import os
import pty
import subprocess

from harness import BIN, CommandTest

GRAMMAR = 'pair = key "=" [value] ";"\nkey = 1*ALPHA\nvalue = 1*( DIGIT / HTAB / "\\" / CR / LF / %x1B )\n'


class Patterns(CommandTest):
    command = "abnf-run"

    def setUp(self):
        super().setUp()
        self.write("g.abnf", GRAMMAR)

    def test_a_search_prints_each_match_escaped(self):
        found = self.call("g.abnf", "--search", stdin="1 ab=2; c= d=\t\\\r\n;e=;")
        self.assertEqual(found.out, "ab=2;\nd=\\t\\\\\\r\\n;\ne=;\n")

    def test_a_search_without_a_match_says_no(self):
        self.assertEqual(self.call("g.abnf", "--search", stdin="a=", status=1).err, "")
        self.call("g.abnf", "--search", "-t", "a=", "-t", "a=;")
        self.assertEqual(self.call("g.abnf", "--search", "--check", "-t", "a=;").out, "")

    def test_trees_have_offsets_in_the_file(self):
        self.write("in", " " * 100_000 + "a=1;")
        arguments = "g.abnf", "--search", "--keep", "value", "in"
        self.assertEqual(self.call(*arguments, "-o", "sexp").out, "(pair 100000 100004 (value 100002 100003))\n")
        [leaf] = json.loads(self.call(*arguments, "-o", "json").out)["tree"]["children"]
        self.assertEqual((leaf["start"], leaf["text"]), (100_002, "1"))
        self.assertTrue(self.call(*arguments, "-o", "tree").out.startswith("==> in:1:100001 <==\n"))

    def test_a_search_by_lines_stays_in_each(self):
        self.assertEqual(self.call("g.abnf", "--search", "--lines", stdin="a=\n;b=;\n").out, "b=;\n")

    def test_a_search_answers_before_its_input_ends(self):
        with subprocess.Popen(
            [BIN / "abnf-run", "g.abnf", "--search"], cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        ) as process:
            process.stdin.write(b"a=1; \n")
            process.stdin.flush()
            self.assertEqual(process.stdout.readline(), b"a=1;\n")

    def test_fields_come_in_the_order_named(self):
        arguments = "g.abnf", "-o", "fields", "--keep", "value,pair,key"
        rows = "1\\t\ta=1\\t;\ta\n\tbc=;\tbc\n"
        self.assertEqual(self.call(*arguments, "-t", "a=1\t;", "-t", "bc=;").out, rows)
        self.assertEqual(self.call(*arguments, "--search", "-t", "a=1\t; bc=;").out, rows)
        for jobs in "12":
            many = self.call(*arguments, "--lines", "-j", jobs, stdin="a=1\t;\r\nbc=;\n" * 30_000 + "?", status=1)
            self.assertEqual(many.out, rows * 30_000)
            self.assertIn("<stdin>:60001:1: error", many.err)

    def test_fields_of_utf_16_are_text(self):
        found = self.call("g.abnf", "--forgive", "-o", "fields", "--keep", "key", stdin="ab=;".encode("utf-16"))
        self.assertEqual(found.out, "ab\n")

    def test_a_terminal_gets_no_control_characters(self):
        screen, terminal = pty.openpty()
        self.call("g.abnf", "--search", "-t", "a=\x1b;", stdout=terminal)
        self.assertEqual(os.read(screen, 4096), b"a=\\x1B;\r\n")
        os.close(screen)
        os.close(terminal)

    def test_a_count_is_all_that_is_printed(self):
        self.write("good", "a=;")
        self.write("bad", "a=; b=;\nc=;\n" * 20_000)
        for arguments, count, status in (
            (("good", "good"), 2, 0),
            (("good", "bad", "-o", "json"), 1, 1),
            (("--lines", "bad", "-j", "2"), 20_000, 1),
            (("--search", "bad", "good"), 60_001, 0),
            (("--search", "-t", "?"), 0, 1),
            (("--forgive", "-t", "a=;\n"), 1, 0),
        ):
            with self.subTest(arguments):
                outcome = self.call("g.abnf", "--count", *arguments, status=status)
                self.assertEqual((outcome.out, outcome.err), (f"{count}\n", ""))
        self.assertIn("missing", self.call("g.abnf", "--count", "missing", status=2).err)

    def test_what_cannot_work_is_refused(self):
        self.write("wide", "a=;".encode("utf-16"))
        for arguments, cause in (
            (("-o", "fields"), "--keep"),
            (("--search", "--forgive"), "--forgive"),
            (("--count", "--coverage"), "--coverage"),
            (("--search", "--encoding", "utf-16"), "UTF-16"),
            (("--search", "wide"), "UTF-16"),
        ):
            with self.subTest(arguments):
                self.assertIn(cause, self.call("g.abnf", *arguments, status=2).err)


class Obstacles(CommandTest):
    command = "abnf-run"

    def test_long_skipped_text_is_not_scanned_from_each_place(self):
        self.write("g.abnf", ';@token t\n;@skip ws\ns = "a" "b"\nt = "a" / "b"\nws = 1*SP\n')
        self.assertEqual(self.call("g.abnf", "--search", stdin=" " * 200_000 + "a b").out, "a b\n")

    def test_utf16_is_refused_by_lines_too(self):
        said = self.call("json", "--search", "--lines", stdin="[]\n".encode("utf-16"), status=2).err
        self.assertIn("--encoding utf-16", said)
