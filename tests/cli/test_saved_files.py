"""Files as people save them give the result of a clean file, or a message that names the cause."""

from harness import CommandTest

GRAMMAR = 's = item *( "," item ) ; café\nitem = 1*DIGIT\n     / "x"\n'
TREE = "(s 0 3 (item 0 1 (DIGIT 0 1)) (item 2 3))\n"
PARSE = ["-o", "sexp", "-t", "1,x"]


def ways_to_save(text, latin1=True):
    for charset in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", *["latin-1"] * latin1):
        for end in ("\n", "\r\n", "\r"):
            yield f"{charset} {end!r}", text.replace("\n", end).encode(charset)
    yield "no last newline", text.rstrip("\n").encode()
    yield "tabs", text.replace("    ", "\t").replace(" = ", "\t=\t").encode()


class SavedFiles(CommandTest):
    command = "abnf-run"

    def check(self, name, text, arguments, wanted, latin1=True, **options):
        path = f"dossier é/mon {name}"
        for way, content in ways_to_save(text, latin1):
            with self.subTest(name=name, way=way):
                self.write(path, content)
                self.assertEqual(self.call(*[word or path for word in arguments], **options).out, wanted)

    def test_grammars_and_documents(self):
        indented = "".join("    " + line for line in GRAMMAR.splitlines(keepends=True))
        for name, text in {
            "g.abnf": GRAMMAR,
            "d.txt": f"The rules follow.\n\n{indented}\nThat is all.\n",
            "d.md": f"# Rules\n\n```abnf\n{GRAMMAR}```\n",
            "d.xml": f'<rfc>\n<sourcecode type="abnf">\n{GRAMMAR}</sourcecode>\n</rfc>\n',
        }.items():
            self.check(name, text, [None, *PARSE], TREE)

    def test_layouts(self):
        layout = 'import "json" ; café\nin array:\n    tight after ","\n'
        self.check("l.layout", layout, ["-g", "json", "--layout", None], "[1,2]\n", command="abnf-fmt", stdin="[1, 2]")

    def test_case_files(self):
        cases = '{"input": "\\"é\\"", "expect": "accept"}\n{"input": "é", "expect": "reject"}\n'
        self.check("c.jsonl", cases, ["json", "--cases", None], "2 passed, 0 failed\n", latin1=False)

    def test_inputs(self):
        self.write("g.abnf", "s = 1*( 1*( ALPHA / %xE9 / %x100 ) LF )\n")
        self.check("in.txt", "ab\ncé\n", ["g.abnf", "-c", "--forgive", None], "", latin1=False)

    def test_no_break_spaces_in_a_pasted_document_are_spaces(self):
        self.write("d.txt", "Rules\n\n" + GRAMMAR.replace(" ", "\u00a0"))
        self.assertEqual(self.call("d.txt", *PARSE).out, TREE)
        self.write("d.txt", "Rules\n\ns\u00a0=\u00a0gone\n")
        self.assertIn("d.txt:3:5: error", self.call("d.txt", *PARSE, status=2).err)

    def test_no_break_spaces_elsewhere_are_named(self):
        self.write("g.abnf", "s =\u00a0DIGIT\n")
        self.write("l.layout", "width\u00a080\n")
        self.write("c.jsonl", '{"input":\u00a0"1"}\n')
        for outcome in (
            self.call("g.abnf", *PARSE, status=2),
            self.call("-g", "json", "--layout", "l.layout", command="abnf-fmt", status=2),
            self.call("json", "--cases", "c.jsonl", status=2),
            self.call("json", "-t", "[1,\u00a02]", status=1),
        ):
            self.assertIn("no-break space", outcome.err)
