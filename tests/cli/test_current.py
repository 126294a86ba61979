"""Today's Leo and Aleo, beside the older grammars that claim the same endings."""

import json

from harness import ROOT, SHARED, CommandTest, needs_shared

EXAMPLES = ROOT / "grammars/examples"


class Verdicts(CommandTest):
    command = "abnf-run"

    @needs_shared
    def test_the_compilers_verdicts(self):
        for name in ("leo-4", "aleo-4"):
            self.assertRegex(self.call(name, "--cases", SHARED / f"current/{name}.jsonl").out, r"^\d{4} passed, 0 failed")

    def test_leo_statements(self):
        self.verdicts(
            "leo-4", "statement",
            ["if a {}", "if (S { a }) == b {}", "if f([S { a }]) {}", "x = S { a: 1, ..b };", "let (a, _) = t.0.1;"],
            ["if S { a } == b {}", "for i in 0..S { a: 1 }.a {}", "a < b < c;", "let x = 1u7;", "x = S { ..b, };"],
        )

    def test_aleo_commands(self):
        self.verdicts(
            "aleo-4", "command",
            ["call into r0;", "get.or_use a.aleo/m[r0.x] 1u8 into r1;", "cast r1.aleo into r0 as [u8; 1u32];"],
            ["neg r0.ainto r1;", "hash.bhp256 r0 into r1;", "set r0 into a.aleo/m[r1];", "add r0 1 into r1;"],
        )

    def test_the_other_version_is_named(self):
        versions = (("leo", "raffle.leo", "leo-4"), ("aleo", "raffle.aleo", "aleo-4"), ("leo-4", "fee.leo", "leo"))
        for grammar, path, other in versions:
            self.assertIn(f"note: this matches the grammar {other} (", self.call(grammar, EXAMPLES / path, status=1).err)
        self.assertNotIn("leo-4", self.call("leo", "-t", "fn f() {", status=1).err)


class Formatting(CommandTest):
    command = "abnf-fmt"

    def count_exact(self, name, ending):
        pairs = [json.loads(line) for line in (SHARED / f"current/{name}-format.jsonl").read_text().splitlines()]
        paths = [self.write(f"{name}/{number}.{ending}", pair["input"]) for number, pair in enumerate(pairs)]
        self.call("-i", "-g", name, name)
        return sum(self.read(path).decode() == pair["output"] for path, pair in zip(paths, pairs))

    @needs_shared
    def test_the_text_of_the_compilers_own_tools(self):
        self.assertEqual(self.count_exact("aleo-4", "aleo"), 200)
        self.assertGreaterEqual(self.count_exact("leo-4", "leo"), 56)

    def test_the_first_grammar_that_parses_a_file_formats_it(self):
        for text, formatted in (("function f(){}", "function f() {}\n"), ("fn f(a:u8,){}", "fn f(a: u8) {}\n")):
            self.assertEqual(self.call(self.write("a.leo", text)).out, formatted)

    def test_the_error_is_of_the_one_that_got_furthest(self):
        for text, name in (("function f() { ? }", "leo"), ("fn f() { ? }", "leo-4")):
            self.assertRegex(self.call(self.write("a.leo", text), status=1).err, f'(?s)unexpected "\\?".*the error of {name},')

    def test_a_type_with_the_name_of_a_register(self):
        text = "program a.aleo;\n\nfunction f:\n    input r0 as r1.public;\n"
        self.assertEqual(self.call(self.write("a.aleo", text)).out, text)

    def test_a_program_id_stays_whole(self):
        formatted = self.call("-g", "leo-4", "--width", "30", stdin="fn f(){let (a,b,)=credits.aleo::pay(c);}").out
        self.assertEqual(formatted, "fn f() {\n    let (a, b) = credits.aleo::pay(\n        c,\n    );\n}\n")

    def test_what_breaks_although_it_fits(self):
        self.assertEqual(
            self.call("-g", "leo-4", stdin="fn f(){return final{g();};x=A{b:B{}};}").out,
            "fn f() {\n    return final { g(); };\n    x = A {\n        b: B {},\n    };\n}\n",
        )

    def test_a_blank_line_is_kept_between_tidy_statements(self):
        self.assertEqual(
            self.call("-g", "leo-4", stdin="fn f() {\na = 1;\n\nb = 2;\n\nc=3;\n}").out,
            "fn f() {\n    a = 1;\n\n    b = 2;\n    c = 3;\n}\n",
        )
