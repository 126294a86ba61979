"""abnf-fmt: the styles, layouts, and what happens to files."""

import os
import resource
import stat
import subprocess

from harness import ROOT, CommandTest

SAMPLES = ROOT / "tests" / "conformance" / "format"
UNTIDY = 'a="x"|b\nB=0*1DIGIT\n'
TIDY = 'a = "x" / B\nB = *1DIGIT\n'


class FormatTest(CommandTest):
    command = "abnf-fmt"

    def formatted(self, text, *flags):
        once = self.call(*flags, stdin=text).out
        self.assertEqual(self.call(*flags, stdin=once).out, once)
        return once


class Style(FormatTest):
    def test_samples_match_byte_for_byte(self):
        samples = sorted(SAMPLES.glob("*.in.*"))
        self.assertEqual(len(samples), 3)
        for sample in samples:
            wanted = sample.with_name(sample.name.replace(".in.", ".out."))
            self.assertEqual(self.call(sample).raw, wanted.read_bytes())

    def test_abnf_spellings(self):
        self.assertEqual(
            self.formatted("a_b ::= 2*2%x0a.ff 0*'x' \"a\"-\"z\" 1#nope (digit) %D13\n"),
            'a_b = 2%x0A.FF *%s"x" %x61-7A 1#nope ( DIGIT ) %d13\n',
        )

    def test_strict_refuses_a_dialect_in_place_of_rewriting_it(self):
        self.assertEqual(self.formatted('a="x"/b\nB=0*1DIGIT\n', "--strict"), TIDY)
        self.write("g.abnf", UNTIDY)
        self.assertIn("g.abnf:1:6: error:", self.call("--strict", "-i", "g.abnf", status=1).err)
        self.assertEqual(self.call("g.abnf", "--check", status=1).out, "g.abnf\n")
        self.write("d.md", f"Text.\n\n```abnf\n{UNTIDY}```\n")
        self.assertIn("d.md:4:6: error:", self.call("--strict", "--extract", "d.md", status=1).err)

    def test_comment_after_a_slash_stays_with_the_alternative_before_it(self):
        self.assertEqual(self.formatted("a = b / ; one\n c ; two\n"), "a = b ; one\n  / c ; two\n")

    def test_width_and_align(self):
        self.assertEqual(
            self.formatted("a = first / second\n", "--width", "12"), "a = first\n  / second\n"
        )
        self.assertEqual(
            self.formatted("a = b\nlong = c\n\nd = e\n", "--align"), "a    = b\nlong = c\n\nd = e\n"
        )

    def test_json(self):
        self.assertEqual(
            self.formatted('{"a":[1,2,{}],"b":[ ]}', "-g", "json"), '{ "a": [1, 2, {}], "b": [] }\n'
        )
        self.assertEqual(
            self.formatted('{"a":[1,2],"b":3}', "-g", "json", "--width", "16"),
            '{\n  "a": [1, 2],\n  "b": 3\n}\n',
        )

    def test_tokens_that_would_merge_stay_apart(self):
        text = self.formatted("function f(){let x=a/ /* c */b;let y=- -1u8;}", "-g", "leo")
        self.assertIn("a / /* c */ b;", text)

    def test_a_comment_between_brackets_hugs_them(self):
        self.assertIn("f(/* none */) {}", self.formatted("function f( /* none */ ){}", "-g", "leo"))

    def test_a_comment_hugs_the_bracket_of_a_list_until_that_breaks(self):
        program = "const x:u8=f( /* a */ first,[ /* b */ 1]);"
        self.assertEqual(
            self.formatted(program, "-g", "leo"), "const x: u8 = f(/* a */ first, [/* b */ 1]);\n"
        )
        broken = "const x: u8 = f( /* a */\n    first,\n    [/* b */ 1]\n);\n"
        for text in (program, broken):
            self.assertEqual(self.formatted(text, "-g", "leo", "--width", "24"), broken)

    def test_line_ends_inside_comments_do_not_decide(self):
        text = self.formatted("\r\n/* a\n b */\nfunction f(){}\n", "-g", "leo")
        self.assertEqual(text, "/* a\n b */\r\nfunction f() {}\r\n")

    def test_a_long_chain_breaks_before_its_operators(self):
        self.assertEqual(
            self.formatted("const x:u8=first+second*third-fourth;", "-g", "leo", "--width", "24"),
            "const x: u8 = first\n    + second * third\n    - fourth;\n",
        )

    def test_indentation_stops_growing(self):
        text = self.call("-g", "json", stdin="[" * 100_000 + "]" * 100_000).out
        self.assertEqual(max(len(line) - len(line.lstrip()) for line in text.split("\n")), 64)


class Layouts(FormatTest):
    def setUp(self):
        super().setUp()
        self.write("g.abnf", 'list = *( s word s ";" ) s\nword = 1*ALPHA\ns = *( SP / LF )\n')

    def test_a_one_level_language_of_the_users_own(self):
        self.write("base.layout", 'spaces s\ntight before ";"\n')
        self.write("g.layout", 'import "base.layout"\nnewline after ";"\n')
        self.assertEqual(self.formatted(" ab ;cd;", "-g", "g.abnf"), "ab;\ncd;\n")

    def test_an_unknown_rule_is_an_error_at_its_line(self):
        self.write("g.layout", "spaces s\nnewline after wort\n")
        error = self.call("-g", "g.abnf", status=2).err
        self.assertIn('g.layout:2:15: error: no rule named "wort"; did you mean "word"?', error)

    def test_a_missing_layout_says_how_to_write_one(self):
        self.assertIn("write g.layout with lines such as", self.call("-g", "g.abnf", status=2).err)

    def test_a_layout_that_breaks_the_program_writes_nothing(self):
        self.write("h.abnf", 'pair = word "=" word\nword = 1*ALPHA\n')
        self.write("h.layout", "tokens word\n")
        self.write("a.txt", "a=b")
        self.assertIn("nothing was written", self.call("-g", "h.abnf", "-i", "a.txt", status=2).err)
        self.assertEqual(self.read("a.txt"), b"a=b")


class Files(FormatTest):
    def test_in_place_keeps_permissions_and_links(self):
        real = self.folder / self.write("real.abnf", UNTIDY)
        real.chmod(0o640)
        (self.folder / "link.abnf").symlink_to("real.abnf")
        self.call("-i", "link.abnf")
        self.assertEqual(real.read_text(), TIDY)
        self.assertTrue((self.folder / "link.abnf").is_symlink())
        self.assertEqual(stat.S_IMODE(real.stat().st_mode), 0o640)

    def test_an_unchanged_or_broken_file_is_not_touched(self):
        for content, status in ((TIDY, 0), ("a = (b\n", 1)):
            path = self.folder / self.write("g.abnf", content)
            os.utime(path, (1, 1))
            self.call("-i", "g.abnf", status=status)
            self.assertEqual((path.read_text(), path.stat().st_mtime), (content, 1))

    def test_a_failed_write_leaves_the_old_file_whole(self):
        self.write("g.abnf", UNTIDY)
        outcome = self.call(
            "-i", "g.abnf", status=2,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (8, 8)),
        )
        self.assertIn("cannot write the file, which is unchanged", outcome.err)
        self.assertEqual(os.listdir(self.folder), ["g.abnf"])
        self.assertEqual(self.read("g.abnf").decode(), UNTIDY)

    def test_marks_charsets_and_line_ends_are_kept(self):
        pairs = {"g.abnf": (UNTIDY + "; é\n", TIDY + "; é\n"),
                 "p.leo": ("const a:u8=1;\n// é\n", "const a: u8 = 1;\n// é\n")}
        for name, (before, after) in pairs.items():
            for charset in ("utf-8", "utf-8-sig", "utf-16"):
                for end in ("\n", "\r\n", "\r"):
                    with self.subTest(name=name, charset=charset, end=end):
                        self.write(name, before.replace("\n", end).encode(charset))
                        self.assertEqual(self.call(name).raw, after.replace("\n", end).encode(charset))
        self.assertEqual(self.call("--newline", "crlf", stdin=UNTIDY).out, TIDY.replace("\n", "\r\n"))

    def test_folders_are_walked_for_known_endings(self):
        for name, text in {"d/a.abnf": UNTIDY, "d/é é/b.json": "[1,2]", "d/c.abnf": TIDY,
                           "d/notes.txt": "a=b", "d/.git/x.json": "[1,2]"}.items():
            self.write(name, text)
        self.assertEqual(self.call("--check", "d", status=1).out, "d/a.abnf\nd/é é/b.json\n")
        self.call("-i", "-j2", "d")
        self.assertEqual(self.call("--check", "d").out, "")
        self.assertEqual(self.read("d/notes.txt") + self.read("d/.git/x.json"), b"a=b[1,2]")

    def test_the_name_of_standard_input_gives_its_language(self):
        self.assertEqual(self.call("--stdin-filename", "a.json", stdin="[1,2]").out, "[1, 2]\n")

    def test_patch_applies_the_diff(self):
        rules = "".join(f"r{n} ={' ' * (1 + (n % 9 == 0))}x\n" for n in range(5000))
        self.write("my g.abnf", rules + "last=x")
        diff = self.call("--diff", "my g.abnf", status=1).raw
        wanted = self.call("my g.abnf").raw
        subprocess.run(["patch", "-s", "-p0"], input=diff, cwd=self.folder, check=True)
        self.assertEqual(self.read("my g.abnf"), wanted)

    def test_pseudo_code_that_only_a_replaced_rule_uses_is_left_out(self):
        self.write("d.txt", "Text\n\n  n := n + 1\n  size := n\n\nRules\n\n  size = 1*DIGIT\n")
        self.assertEqual(self.call("--extract", "d.txt").out, "size = 1*DIGIT\n")

    def test_an_error_on_an_empty_last_line_has_its_caret(self):
        self.assertIn("\n    2 |  \n      | ^\n", self.call("-g", "json", stdin="[1\n", status=1).err)

    def test_a_document_is_extracted_but_never_rewritten(self):
        self.write("d.md", f"# Title\n\n```abnf\n{UNTIDY}```\n")
        self.assertIn("--extract", self.call("-i", "d.md", status=2).err)
        self.assertEqual(self.call("--extract", "d.md").out, TIDY)
