"""Slips on the command line and in the notation, and what a terminal is told."""

import os
import pty
import re
import select
import subprocess

from harness import BIN, CommandTest


class CommandLine(CommandTest):
    command = "abnf-run"

    def setUp(self):
        super().setUp()
        self.write("g.abnf", 'pair = number "," number\nnumber = 1*DIGIT\nword = 1*ALPHA\n')
        self.write("in.txt", "1,2")

    def test_the_meant_option_is_named(self):
        for slip, meant in (("-check", "--check"), ("-chek", "--check"), ("--chek", "--check"), ("--enc", "--encoding"),
                            ("-lines", "--lines"), ("--json", "--output json"), ("--r", "-r"), ("-ojsno", "json"),
                            ("-rule", "--rule"), ("-output", "--output")):
            with self.subTest(slip=slip):
                self.assertIn(f"did you mean {meant}?", self.call("g.abnf", "in.txt", slip, status=2).err)

    def test_joined_short_options_keep_their_meaning(self):
        self.assertEqual(self.call("g.abnf", "-ct1,2").err, "")
        self.assertEqual(self.call("g.abnf", "-c", "-t", "-check", status=1).out, "")
        self.assertIn("--rule", self.call("-help").out)
        joined = self.call("g.abnf", "-rword", "-text")
        self.assertEqual(joined.out, 'word "ext"\n')
        self.assertIn('"-text" is read as -t "ext"', joined.err)

    def test_operands_out_of_place(self):
        for grammar in ("g.abnf", "json"):
            self.assertIn(f'"{grammar}" looks like the grammar', self.call("in.txt", grammar, status=2).err)
        for command in ("abnf-run", "abnf-gen", "abnf-doc"):
            self.assertIn("-r number", self.call("g.abnf", "number", status=2, command=command).err)
        self.assertNotIn("-r", self.call("g.abnf", "absent", status=2).err)

    def test_an_input_that_loads_as_a_grammar(self):
        self.assertIn("is read as the grammar", self.call(self.write("d.toml", 'a = "x"\n'), "g.abnf", status=1).err)

    def test_an_empty_case_file_fails(self):
        self.assertIn("no cases", self.call("g.abnf", "--cases", self.write("c.jsonl", "\n"), status=2).err)

    def assert_terminal_shows(self, wanted, command, *arguments):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        with subprocess.Popen([BIN / command, *arguments], cwd=self.folder, stdin=theirs, stderr=theirs,
                              stdout=subprocess.DEVNULL) as process:
            shown = b""
            while wanted.encode() not in shown and len(shown) < 2000 and select.select([ours], [], [], 60)[0]:
                shown += os.read(ours, 4096)
            process.kill()
        os.close(theirs)
        self.assertIn(wanted, shown.decode())

    def test_waiting_for_typing_is_announced(self):
        self.assert_terminal_shows("reading the input", "abnf-run", "json")
        self.assert_terminal_shows("reading the grammar", "abnf-run", "-", "in.txt")
        for command in ("abnf-gen", "abnf-lint", "abnf-fmt", "abnf-doc"):
            self.assert_terminal_shows("Ctrl-D", command)

    def test_progress_has_a_total(self):
        self.assert_terminal_shows(" of 900000000 texts (", "abnf-gen", "json", "-n", "900000000")

    def test_a_guessed_start_is_named_on_a_terminal_only(self):
        self.assert_terminal_shows("pair is a guess; -r chooses another, such as word", "abnf-gen", "g.abnf")
        self.assertEqual(self.call("g.abnf", command="abnf-gen").err, "")


class Notation(CommandTest):
    command = "abnf-lint"

    def test_the_abnf_to_write_is_shown(self):
        for slip, meant in (
            ("0x00-0xFF", "%x00-FF"), ("0x0D.0A", "%x0D.0A"), ("U+0041", "%x41"), ("U+0041..U+005A", "%x41-5A"),
            (r"\x0D\x0A", "%x0D.0A"), ("1*[a-z]", "%x61-7A"), ("[1-9]", "%x31-39"), ("0-9", "DIGIT"),
            ("[A-Za-z0-9_]", "( %x30-39 / %x41-5A / %x5F / %x61-7A )"), ("[^x]", "( %x00-77 / %x79-10FFFF )"),
            ('[^"]', "%x00-21 / %x23-"), ("[+-]", "( %x2B / %x2D )"), ("[#x20-#x7E]", "%x20-7E"), (r"1*\d", "DIGIT"),
            (r'"a" \n', "LF"), ("%x30-%x39", "%x30-39"), ("%x0D.%x0A", "%x0D.0A"), ('""" / "!"', "DQUOTE"),
        ):
            with self.subTest(slip=slip):
                self.assertRegex(self.call(stdin=f"a = {slip}\n", status=1).out, "error: .*" + re.escape(meant))

    def test_a_name_in_brackets_is_no_class(self):
        for body in ("[max-age]", "[ab]", "[ b ? ]", '["a" ?]', "[b-a]"):
            self.assertNotIn("class", self.call(stdin=f"a = {body}\n", status=1).out)

    def test_valid_lookalikes_stay_valid(self):
        self.assertEqual(self.call("--deny-warnings", stdin='a = [a-z] "\\n" "" "/="\na-z = "x"\n').out, "")

    def test_quotes_that_pair_up_still_load(self):
        self.assertIn("DQUOTE", self.call(stdin='a = """ 1*ALPHA """\n').out)

    def test_false_extensions(self):
        for sign in ("/=", "|=", "+="):
            self.write("g.abnf", f'verb = "get"\nverb {sign} "put"\n')
            self.write("d.txt", f'The verbs are these.\n\n   verb = "get"\n\n   verb {sign} "put"\n\nNo others exist.\n')
            for name, line in (("g.abnf", 2), ("d.txt", 5)):
                self.assertRegex(self.call(name, status=1).out, f'{name}:{line}:.*write "=/"')
