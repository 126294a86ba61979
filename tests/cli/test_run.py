import json
import os
import pty
import subprocess

from harness import BIN, SHARED, CommandTest, needs_shared

LIST = 'list = item *( "," item )\nitem = 1*DIGIT / word\nword = 1*ALPHA\n'


class RunTest(CommandTest):
    command = "abnf-run"

    def setUp(self):
        super().setUp()
        self.write("g.abnf", LIST)


class Trees(RunTest):
    def test_outline_folds_chains_and_runs(self):
        self.assertEqual(
            self.call("g.abnf", "-t", "12,ab").out,
            'list "12,ab"\n  item "12"\n  item > word "ab"\n',
        )

    def test_json_has_every_node_and_text_on_leaves(self):
        self.write("s.abnf", 's = a e\na = "hi"\ne = ""\n')
        self.assertEqual(
            self.call("s.abnf", "-o", "json", self.write("a.txt", "hi")).out,
            '{"source":"a.txt","match":true,"tree":{"rule":"s","start":0,"end":2,"children":['
            '{"rule":"a","start":0,"end":2,"text":"hi","children":[]},'
            '{"rule":"e","start":2,"end":2,"text":"","children":[]}]}}\n',
        )

    def test_keep_leaves_the_root(self):
        self.assertEqual(
            self.call("g.abnf", "--keep", "WORD", "-o", "sexp", "-t", "1,ab").out,
            "(list 0 4 (word 2 4))\n",
        )

    def test_users_text_stays_text(self):
        self.write("any.abnf", "s = *%x00-FF\n")
        text = b'\x1b[2J"\\N&lt;\xff'
        tree = self.call("any.abnf", "-o", "json", stdin=text).objects()[0]["tree"]
        self.assertEqual(tree["text"], '\x1b[2J"\\N&lt;\ufffd')
        self.assertEqual(self.call("any.abnf", stdin=text).out, 's "\\x1B[2J\\"\\\\N&lt;\\xFF"\n')
        self.assertIn(
            r'label="s 0..12\n\"\\x1B[2J\\\"\\\\N&amp;lt;\\xFF\""',
            self.call("any.abnf", "-o", "dot", stdin=text).out,
        )

    def test_a_million_brackets_print_in_every_format(self):
        self.write("b.abnf", 's = "(" [ s ] ")"\n')
        self.write("deep", "(" * 10**6 + ")" * 10**6)
        for form, mark in (("tree", b's "'), ("json", b'"rule"'), ("sexp", b"(s"), ("dot", b"label")):
            self.assertEqual(self.call("b.abnf", "deep", "-o", form).raw.count(mark), 10**6)


class Mismatches(RunTest):
    def test_says_what_where_and_in_which_rule(self):
        self.assertEqual(
            self.call("g.abnf", "-t", "12,;", status=1).err,
            '<text>:1:4: error: unexpected ";" in list; expected item\n'
            "    1 | 12,;\n      |    ^\n"
            '<text>:1:4: help: replace ";" with an item\n',
        )

    def test_after_a_separator_in_right_recursion(self):
        self.write("r.abnf", 's = "{" ks "}"\nks = key [ "," *SP ks ]\nkey = 2ALPHA\n')
        self.assertIn("in ks; expected ks\n", self.call("r.abnf", "-t", "{ab,}", status=1).err)

    def test_json_and_the_highest_status(self):
        outcome = self.call("g.abnf", "-o", "json", self.write("b", "1,"), "none", status=2)
        self.assertEqual(
            outcome.objects()[0],
            {"source": "b", "match": False, "offset": 2, "line": 1, "column": 3, "expected": ["item"]},
        )
        self.assertIn("none: error: cannot read the file: No such file", outcome.err)

    def test_prose_is_named(self):
        self.write("p.abnf", 's = "a" <any name>\n')
        self.assertRegex(self.call("p.abnf", "-t", "ab", status=1).err, "p.abnf:1:9: note: .*prose")

    def test_ambiguity_shows_two_readings(self):
        self.write("e.abnf", 'e = e "+" e / "1"\n')
        self.call("e.abnf", "--ambiguity", "-t", "1+1")
        error = self.call("e.abnf", "--ambiguity", "-t", "1+1+1", status=1).err
        self.assertIn('e(e("1+1") "+" e("1"))', error)
        self.assertIn('e(e("1") "+" e("1+1"))', error)

    def test_place_in_a_long_stream(self):
        self.write("l.abnf", "s = *( *( %xE9 / %x100 ) CRLF )\n")
        text = "ééé\r\n" * 200_000 + "é" * 300_000 + "x\r\n" * 1000
        for arguments in ((), (self.write("long", text),)):
            found = self.call("l.abnf", "-c", "-o", "json", *arguments, stdin=text, status=1)
            place = [found.objects()[0][key] for key in ("offset", "line", "column")]
            self.assertEqual(place, [2_200_000, 200_001, 300_001])
            self.assertIn("ééx\n", found.err)


class Forgiving(RunTest):
    def test_each_cause_is_named_and_forgiven(self):
        self.write("h.abnf", "s = 1*( 1*ALPHA CRLF )\n")
        for grammar, text, cause in (
            ("g.abnf", b"1\n", "without its last newline"),
            ("g.abnf", b"\xef\xbb\xbf1", "without its byte-order mark"),
            ("g.abnf", "1,2\r\n".encode("utf-16"), "if read as UTF-16 and without its last newline"),
            ("g.abnf", "1,2".encode("utf-16-be"), "if read as UTF-16"),
            ("h.abnf", b"a\nb\n", "with CRLF line ends"),
            ("h.abnf", b"a\r\nb", "with a last newline"),
        ):
            for flags in ((), ("--check",)):
                with self.subTest(text=text, flags=flags):
                    error = self.call(grammar, *flags, stdin=text, status=1).err
                    self.assertIn(f"note: the input would match {cause}; --forgive", error)
                    self.call(grammar, "--forgive", *flags, stdin=text)

    def test_offsets_count_the_original_bytes(self):
        outcome = self.call(
            "g.abnf", "--forgive", "--keep", "item", "-o", "json", stdin="1,ab\n".encode("utf-16")
        )
        items = outcome.objects()[0]["tree"]["children"]
        self.assertEqual([(n["start"], n["end"], n["text"]) for n in items], [(2, 4, "1"), (6, 10, "ab")])

    def test_a_real_mistake_shows_through(self):
        outcome = self.call("g.abnf", "--forgive", "-o", "json", stdin=b"\xef\xbb\xbf1,;", status=1)
        self.assertEqual((outcome.objects()[0]["offset"], outcome.objects()[0]["column"]), (5, 3))

    def test_another_encoding_is_named(self):
        self.write("e.abnf", "s = %xE9\n")
        self.assertIn("--encoding utf-8", self.call("e.abnf", "-t", "é", status=1).err)
        self.call("e.abnf", "--encoding", "utf-8", "-t", "é")
        self.assertEqual(self.call("e.abnf", "--encoding", "latin-1", stdin=b"\xe9").out, 's "é"\n')


class Lines(RunTest):
    def test_source_line_and_offset(self):
        found = self.call("g.abnf", "--lines", "-o", "json", self.write("f", "1\r\n2,\n3"), status=1)
        self.assertEqual([o["source"] for o in found.objects()], ["f:1", "f:2", "f:3"])
        self.assertEqual([found.objects()[1][key] for key in ("line", "offset")], [2, 2])
        self.assertTrue(found.err.startswith("f:2:3: error:"))

    def test_threads_keep_the_order(self):
        text = "".join(f"{n},x{'' if n % 9973 else '!'}\r\n" for n in range(100_000))
        files = [self.write(f"f{n}", "1," * n + "a" * (n % 3)) for n in range(60)]
        for arguments in (["--lines", self.write("many", text)], ["-c", "--lines", "many"], files):
            one, three = (self.call("g.abnf", "-o", "sexp", "-j", j, *arguments, status=1) for j in "13")
            self.assertEqual((one.out, one.err), (three.out, three.err))
        self.assertIn("many:99731:8: error", self.call("g.abnf", "-c", "--lines", "many", status=1).err)


class Cases(RunTest):
    def test_failures_are_named_and_counted(self):
        cases = [
            {"id": "ok", "rule": "word", "input_base64": "YWI=", "expect": "accept"},
            {"id": "wrong", "rule": "item", "input": "1a", "expect": "accept"},
            {"id": "own", "grammar": "s = t", "input": "", "expect": "grammar-error"},
        ]
        self.write("c.jsonl", "\n".join(map(json.dumps, cases)))
        outcome = self.call("g.abnf", "--cases", "c.jsonl", status=1)
        self.assertEqual(outcome.out, "2 passed, 1 failed\n")
        self.assertIn('c.jsonl:2:1: error: case "wrong" failed: expected accept, got reject', outcome.err)

    def test_malformed_lines_are_named(self):
        self.write("c.jsonl", '{"input": "", "expect": "yes"}\n{"input" ""}\n')
        error = self.call("g.abnf", "--cases", "c.jsonl", status=2).err
        self.assertRegex(error, '(?s)c.jsonl:1:1: .*"expect".*c.jsonl:2:11: .*not JSON')

    @needs_shared
    def test_shared_reports_and_trees(self):
        outcome = self.call("--cases", SHARED / "reports.jsonl", "--cases", SHARED / "trees.jsonl")
        self.assertEqual(outcome.out, "73 passed, 0 failed\n")


class Trouble(RunTest):
    def test_usage(self):
        for arguments, cause in (
            ((), "a GRAMMAR is needed"),
            (("g.abnf", "--chec"), 'unknown option "--chec"'),
            (("g.abnf", "-r"), "-r needs a value"),
            (("g.abnf", "-o", "xml"), "one of tree, json, sexp, dot"),
            (("g.abnf", "-j", "x"), "a whole number"),
            (("g.abnf", "--max-memory", "1Q"), "a size such as"),
            (("g.abnf", "-r", "lisst"), 'did you mean "list"?'),
            (("g.abnf", "--keep", "wordd"), 'did you mean "word"?'),
            (("g.abnf", "."), "it is a folder"),
        ):
            with self.subTest(arguments):
                self.assertIn(cause, self.call(*arguments, status=2).err)

    def test_a_text_may_look_like_a_flag(self):
        self.write("any.abnf", "s = *VCHAR\n")
        self.assertEqual(self.call("any.abnf", "-t", "--help").out, 's "--help"\n')

    def test_colour(self):
        self.assertIn("\x1b[", self.call("g.abnf", "--color", "always", status=1).err)
        for variable, is_coloured in (("", True), ("1", False)):
            screen, terminal = pty.openpty()
            environment = {**os.environ, "NO_COLOR": variable, "TERM": "xterm"}
            subprocess.run([BIN / "abnf-run"], stderr=terminal, env=environment)
            self.assertEqual(b"\x1b[" in os.read(screen, 4096), is_coloured)
            os.close(screen)
            os.close(terminal)

    def test_a_closed_pipe_is_quiet(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.assertEqual(self.call("g.abnf", "-t", "1", stdout=writing).err, "")
        os.close(writing)
