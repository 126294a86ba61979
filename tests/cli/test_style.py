"""What abnf-fmt keeps of its author's layout."""

from harness import SHARED, CommandTest, needs_shared

LIST = """;@token token
;@skip gap
file = list / group
list = "[" [ name *( "," name ) [ "," ] ] "]" / tuple
tuple = "(" name "," ")"
group = "(" name ")"
token = name / "[" / "]" / "(" / ")" / ","
name = 1*ALPHA
gap = 1*( SP / LF ) / "#" *ALPHA
"""


class StyleTest(CommandTest):
    command = "abnf-fmt"

    def assert_formats(self, before, after, *flags):
        self.assertEqual(self.call(*flags, stdin=before).out, after)
        self.assertEqual(self.call(*flags, stdin=after).out, after)


class Abnf(StyleTest):
    def test_what_stays(self):
        for text in (
            'mark = "(" / ")" / "[" / "]"\n     / "+" / "-"\n     / DIGIT / ALPHA\n',
            "letter = greeting CRLF\n         body CRLF\n         signature CRLF\n",
            "method = get / head ; safe\n       / put        ; not so\n",
            "a = b\n  / c ; about c\n",
            "a = b\n  ; / c\n  / d\n  ; / e\n",
            "shape = circle\n        ; or a point\n      ; with corners\n      / square\n",
            "year = 4DIGIT     ; no sign\n\nday = 2DIGIT      ; 01 to 31\n",
            "a-long-name-for-a-rule =\n    first-choice-of-two\n  / second-choice-of-two\n",
            "hello = word\n        name ; any text of any length\n",
        ):
            with self.subTest(text=text):
                self.assert_formats(text, text, "--width", "40")

    def test_what_changes(self):
        for before, after in (
            ('sign = "+"\n  / "-"\n', 'sign = "+" / "-"\n'),
            ("s = a\n  / ; on b\n    b\n", "s = a\n  ; on b\n  / b\n"),
            ("s = a / ; on a\n    b\n", "s = a ; on a\n  / b\n"),
            ("a=(b) ; x\nc=d   ; y\n", "a = ( b ) ; x\nc = d     ; y\n"),
            ("a = the-first-of-the-list *( OWS\n comma OWS item )",
             "a = the-first-of-the-list\n    *( OWS\n       comma OWS item )\n"),
            ("a = b      ; alone\n", "a = b ; alone\n"),
            ("a = (b) ; this ends in the last column..\n", "a = ( b )\n    ; this ends in the last column..\n"),
            (
                "s = one two\n  three four five six seven eight nine ten\n  eleven\n",
                "s = one two\n    three four five six seven eight nine\n    ten\n    eleven\n",
            ),
        ):
            with self.subTest(before=before):
                self.assert_formats(before, after, "--width", "40")

    def test_reflow_gives_one_form(self):
        form = 'c = "red" / "orange" / "yellow"\n  / "green" / "blue"\n'
        for text in ('c = "red"\n / "orange" / "yellow" / "green"\n / "blue"\n', form):
            self.assert_formats(text, form, "--reflow", "--width", "40")

    def test_an_extract_keeps_the_columns(self):
        self.write("d.txt", "The rules:\n\n   size    = DIGIT     ; small\n           / 2DIGIT    ; large\n\nThat is all.\n")
        self.assertEqual(self.call("--extract", "d.txt").out, "size = DIGIT        ; small\n     / 2DIGIT       ; large\n")

    @needs_shared
    def test_what_was_formatted_still_is(self):
        self.call("--check", SHARED / "formatted")

    @needs_shared
    def test_twice_is_once(self):
        for number, path in enumerate([*(SHARED / "wild").glob("*/*"), *(SHARED / "rfcs").glob("rfc*.txt")]):
            self.write(f"once/{number}.abnf", self.call("--extract", path, status=None).raw)
        self.assertGreater(sum(path.stat().st_size > 0 for path in (self.folder / "once").iterdir()), 600)
        self.call("--check", "once")


class Programs(StyleTest):
    def test_numbers_fill_their_lines_or_keep_their_rows(self):
        flags = ("-g", "json", "--width", "14")
        filled = "[\n  100, 200,\n  300, 400\n]\n"
        rows = "[\n  100,\n  200, 300,\n  400\n]\n"
        self.assert_formats("[100,200,300,400]", filled, *flags)
        self.assert_formats("[100,\n200,300,400]", filled, *flags)
        self.assert_formats(rows, rows, *flags)
        self.assert_formats(rows, filled, "--reflow", *flags)
        self.assert_formats("[100,200,[3],400]", "[\n  100,\n  200,\n  [3],\n  400\n]\n", *flags)

    def test_stars_stay_in_line(self):
        after = "function f() {\n    /*\n\n     * a\n     */\n    /*\n   b */\n}\n"
        self.assert_formats("function f() {\n/*\n\n * a\n */\n/*\n   b */\n}\n", after, "-g", "leo")

    def test_method_chains(self):
        self.assert_formats(
            "function f() { x = values.scaled(by).cut(a, b); y = self.values.scaled(by, more); }",
            "function f() {\n    x = values\n        .scaled(by)\n        .cut(a, b);\n"
            "    y = self.values.scaled(\n        by,\n        more\n    );\n}\n",
            "-g", "leo", "--width", "30",
        )

    def test_closing_comments(self):
        function = "function f:\n    input r0 as u8.public;\n"
        text = f"program a.beo;\n\n{function}\n    // Mine.\n\n{function}// The end.\n"
        self.assert_formats(text, text, "-g", "beo")

    def test_adjacent_punctuation(self):
        self.write("g.abnf", 'set = name *SP ( "=" / "<=" ) *SP "{" *SP "}" *SP ";" *LF\nname = 1*ALPHA\n')
        self.write("g.layout", 'space around "="\ntight before "}" ";"\n')
        for before, after in (("a={};", "a = {};\n"), ("a  = { } ;", "a = {};\n"), ("a<={};", "a<={};\n")):
            self.assert_formats(before, after, "-g", "g.abnf")

    def test_trailing_commas(self):
        self.write("g.abnf", LIST)
        for mode, before, after in (
            ("broken", "[alpha,beta]", "[\n  alpha,\n  beta,\n]\n"), ("broken", "[abcd,efgh,]", "[abcd, efgh]\n"),
            ("broken", "[a #b\n]", "[\n  a, #b\n]\n"), ("broken", "[ ]", "[]\n"), ("broken", "( a , )", "(a,)\n"),
            ("never", "[alpha,beta,]", "[\n  alpha,\n  beta\n]\n"),
        ):
            with self.subTest(mode=mode, before=before):
                lists = f'in list:\nlist "[" "," "]"\ntrailing "," {mode}\nin tuple:\nlist "(" "," ")"\ntrailing "," {mode}\n'
                self.write("g.layout", "width 12\nindent 2\n" + lists)
                self.assert_formats(before, after, "-g", "g.abnf")

    def test_trailing_needs_a_list(self):
        self.write("g.abnf", LIST)
        self.write("g.layout", 'in list:\n    trailing "," never\n')
        self.assertIn("g.layout:2:5: error", self.call("-g", "g.abnf", stdin="[]", status=2).err)
