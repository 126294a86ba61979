"""What is said about an input that does not match."""

import re

from harness import SHARED, CommandTest, needs_shared

PROGRAM = "program a.aleo;\n\n{}\n    input r0 as u8;\n    add r0 r0 into r1;\n"


class MismatchTest(CommandTest):
    command = "abnf-run"

    def said(self, grammar, text, *flags):
        """The diagnostics without their excerpts, each as `LINE:COLUMN: label: message`."""
        grammar = self.write("g.abnf", grammar + "\n") if "=" in grammar else grammar
        lines = self.call(grammar, "-c", *flags, stdin=text, status=1).err.splitlines()
        return [line.removeprefix("<stdin>:") for line in lines if not re.match(r" *\d* \| ", line)]


class Messages(MismatchTest):
    def test_whole_words_in_the_rule_that_is_open(self):
        for grammar, text, message in [
            ("json", '{"a": True}', '1:7: error: unexpected "True" in member; expected value'),
            ("json", "[tru]", '1:5: error: unexpected "tru" in array; expected value or "]"'),
            ("json", "[1,?]", '1:4: error: unexpected "?" in array; expected value'),
            ("json", "[1, ?]", '1:5: error: unexpected "?" in array; expected value'),
            ("json", "[1, 2}", '1:6: error: unexpected "}" in array; expected ",", "]" or more of the number'),
            ("json", "[" * 500 + "1 2", '1:503: error: unexpected "2" in array; expected "," or "]"'),
            (
                "leo", "function f() { let z = f(P { x: a y: 2 }); }",
                '1:35: error: unexpected "y" in circuit-construction; expected ",", "}" or an operator',
            ),
            (
                "leo", "function f() { let z = f(g(a b)); }",
                '1:30: error: unexpected "b" in function-arguments; expected ",", ")" or an operator',
            ),
            (
                "aleo", PROGRAM.format("const f:"),
                '3:2: error: unexpected "const" in program; expected interface, record, mapping, closure or function',
            ),
            ('s = "<" n ">"\nn = 1*DIGIT', "<>", '1:2: error: unexpected ">" in s; expected n'),
            ('s = "<" n ">"\nn = 1*DIGIT', "<12ab>", '1:4: error: unexpected "ab" after "12" in s; expected DIGIT or ">"'),
            ('s = "<" n ">"\nn = 300DIGIT', "<12>", '1:4: error: unexpected ">" in n; expected DIGIT'),
        ]:
            with self.subTest(text=text[-40:]):
                self.assertEqual(self.said(grammar, text)[0], message)

    def test_what_programs_read_stays(self):
        found = self.call("json", "-c", "-o", "json", "-t", "[tru]", status=1).objects()[0]
        self.assertEqual((found["offset"], found["column"], found["expected"]), (4, 5, ['"e"']))

    def test_a_long_pipe_gets_the_message(self):
        self.assertEqual(
            self.said("json", "[" + "1," * 300_000 + "nul]"),
            ['1:600005: error: unexpected "nul" in null; expected the rest of "null"'],
        )

    def test_binary_input(self):
        self.write("g.abnf", "record = %x89 301OCTET %x00\n")
        lines = self.call("g.abnf", "-c", stdin=b"\x89" + b"\1\n\x80\xfe\0\3\x91" * 43 + b"\x7f", status=1).err.splitlines()
        self.assertIn("unexpected byte 0x7F at offset 302 (0x12E) in record; expected %x00", lines[0])
        self.assertEqual(lines[1].index("00000120: "), 8)
        self.assertEqual(lines[1][lines[2].index("^"):], "7F")
        self.assertEqual(len(lines), 3)


class Repairs(MismatchTest):
    def test_one_edit(self):
        for grammar, text, advice in [
            ("json", '{"a": True}', '1:7: help: replace "True" with "true"'),
            ("json", "[1,]", '1:3: help: remove ","'),
            ("json", "[1 2]", '1:3: help: add "," after "1"'),
            ("json", '{"a": }', '1:7: help: add a value before "}"'),
            ("json", "{a: 1}", """1:2: help: replace "a" with '"a"'"""),
            ("json", '{"a": [1, 2}}', '1:12: help: replace "}" with "]"'),
            ("json", '["a,\n"b"]', """1:4: help: add '"' after "a\""""),
            ("json", "[" + "1," * 9000 + "1 2, 3, 4, 5, 6, 7, 8 9]", '1:18003: help: add "," after "1"'),
            ("json", '["a" "b" "c"]', """1:5: help: add "," after '"a"'"""),
            ("json", "[007]", '1:2: help: replace "007" with "7"'),
            ("json", "[.5]", '1:2: help: replace "." with "0."'),
            ("json", r'["C:\dir"]', r'1:5: help: replace "\" with "\\"'),
            ("json", "{\u201ca\u201d: 1}", """1:2: help: replace "\u201ca\u201d" with '"a"'"""),
            ('s = 1*ALPHA ":" *( SP / VCHAR )', "Host : a", "1:5: help: remove this space"),
            ("leo", "function f() { retrun 1; }", '1:16: help: replace "retrun" with "return"'),
            ("aleo", PROGRAM.format("closur f:"), '3:1: help: replace "closur" with "closure"'),
        ]:
            with self.subTest(text=text[-40:]):
                self.assertEqual(self.said(grammar, text)[-1], advice)

    def test_no_help_that_does_not_help(self):
        for grammar, text in [("json", "?"), ("json", "[? ? ?]"), ("aleo", PROGRAM.format("closure f:\n    ? ? ?;"))]:
            with self.subTest(text=text):
                self.assertNotIn("help:", "".join(self.said(grammar, text)))

    def test_a_terminator_goes_before_the_comments(self):
        said = self.said("leo", "function f() {\n    let a = 1u8 // One.\n\n    /* Two. */\n    let b = 2u8;\n}\n")
        self.assertRegex(said[0], "^5:5: error")
        self.assertEqual(said[1:], ['2:16: note: ";" is probably missing here', '2:16: help: add ";" after "1u8"'])

    def test_the_open_bracket(self):
        for grammar, text, note in [
            ("json", '{\n  "a": [\n    [1, 2], "[",\n    3\n', '2:8: note: this "[" is not closed'),
            ("json", '{"a": {"b":', '1:7: note: this "{" is not closed'),
            ("json", '["a\\"b', """1:2: note: this '"' is not closed"""),
            ("leo", "circuit C { // {\n  function f() {}\n", '1:11: note: this "{" is not closed'),
            ('s = *( b / SP )\nb = "begin" *( b / SP / LF ) "end"', "begin\nbegin end\n", "1:1: note: the b starts here"),
        ]:
            with self.subTest(text=text):
                self.assertEqual([line for line in self.said(grammar, text) if "note:" in line][:1], [note])

    def test_the_first_lines_get_help_with_any_number_of_threads(self):
        self.write("lines", ("[1]\n" * 20_000 + "[1 2]\n") * 30)
        one, two = (self.call("json", "-c", "--lines", "-j", jobs, "lines", status=1).err for jobs in "12")
        self.assertEqual(one, two)
        self.assertEqual((one.count("error:"), one.count("help:")), (30, 10))

    def test_a_limit_leaves_the_verdict(self):
        self.assertRegex(self.said('s = s s / "a"', "a" * 300 + "b")[0], '^1:301: error: unexpected "b"')


class Causes(MismatchTest):
    TWO = 'date = 4DIGIT "-" month\nmonth = 2DIGIT\ncolour = "#" 6HEXDIG'

    def notes(self, *arguments):
        return "\n".join(line for line in self.said(*arguments) if "note:" in line)

    def test_a_guessed_start_rule(self):
        self.assertIn("was guessed; this matches colour (-r colour)", self.notes(self.TWO, "#00ff00"))
        self.assertIn("gets further as colour (-r colour)", self.notes(self.TWO, "#00ff0"))
        self.assertIn("-r chooses one", self.notes(self.TWO, "?"))
        self.assertEqual(self.notes(self.TWO, "#00ff00", "-r", "date"), "")
        self.assertEqual(self.notes(";@start date\n" + self.TWO, "#00ff00"), "")

    @needs_shared
    def test_a_timestamp(self):
        self.assertIn("(-r date-time)", self.notes(str(SHARED / "documents/rfc3339.txt"), "2020-01-02T03:04:05Z"))

    def test_a_rule_for_any_text_is_not_suggested(self):
        grammar = 'list = "[" item *( "," item ) "]"\nitem = DIGIT / DQUOTE text DQUOTE\ntext = *%x23-7E / *%x20-7E\nb = "b"'
        self.assertNotIn("-r text", self.notes(grammar, "[1,2"))

    def test_an_escape_in_a_string(self):
        self.assertIn("has no escapes", self.notes(r'line = ALPHA "\n"', "a\n"))

    def test_one_value_a_line(self):
        self.assertIn("--lines", self.notes("n = 1*DIGIT", "1\n22\n333\n"))
        self.assertNotIn("--lines", self.notes("s = n *( LF n )\nn = 1*DIGIT", "x\n22\n333\n4"))

    def test_the_encoding(self):
        self.assertIn('reads bytes, and "é" is C3 A9; try --encoding utf-8', self.notes('s = "caf" %xE9 "!"', "café?"))
        self.assertIn("try --encoding latin-1", self.notes('s = %x80-FFFF "!"', b"\xe9?"))
        self.assertEqual(self.notes('s = "cafe"', "café"), "")

    def test_line_ends_before_another_mistake(self):
        self.assertIn("gets further with CRLF", self.notes("s = 1*( 1*DIGIT CRLF )", "12\n345\n?\n"))

    def test_utf16_is_text(self):
        self.assertNotIn("UTF-16", self.notes("t = 1*( %x00 OCTET ) %xFF.FF", b"\0\1\0\2\0\3\0\4"))
        self.assertIn("UTF-16", self.notes("w = 1*ALPHA", "wo?d".encode("utf-16-le")))

    def test_what_can_match_nothing(self):
        prose = 's = "sum" / "name=" words / "size=" measure\nwords = <any text>\nmeasure = <a number>'
        self.assertRegex(self.notes(prose, "size=3"), r"\Ag.abnf:3:11: .*prose in measure.*\Z")
        self.assertEqual(self.notes(prose, "sux"), "")
        self.assertRegex(self.notes('f = "f(" list ")"\nlist = DIGIT "," list', "f(1,2)"), "^g.abnf:2:1: .*list")
        self.assertIn("drop the angle brackets", self.notes('s = <n> "," <n>\nn = 1*DIGIT', "1,2", "-r", "s"))

    def test_an_escape_in_an_argument(self):
        self.write("g.abnf", "line = 1*ALPHA LF\n")
        self.assertIn("printf", self.call("g.abnf", "-t", "a\\n", status=1).err)
        self.assertNotIn("printf", self.call("g.abnf", "-t", "a?", status=1).err)
