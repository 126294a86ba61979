"""No command damages a file, or takes one file for another."""

import os
import shutil
import subprocess
import unittest

from harness import BIN, CommandTest

NOBODY = 65534
SETTINGS = """file = *( SP / LF / setting / comment )
setting = name *SP "=" *SP string *SP ";"
name = 1*ALPHA
comment = "#" *%x20-7E LF
"""


class Files(CommandTest):
    command = "abnf-fmt"

    def test_settings_are_no_grammar(self):
        for name, text in (
            ("app.toml", "title   = \"Demo\"\nmode = 'fast'\ntags = [\"a\"]\n"), ("a.ini", "path=usr/local\nwait=30s\n"),
            ("Makefile", "CC := gcc\nLD := CC\n"), ("a.py", "a = 'x'\nb = a / 'y'\n"), ("a.conf", "eol=CRLF\n"),
            ("v.sh", "depth=8bit\n"), ("b.py", "y = 2*alpha\n"), ("c.sh", "eol=CR|LF\n"),
        ):
            with self.subTest(name=name):
                self.assertIn("-g abnf", self.call("-i", self.write(name, text), status=2).err)
                self.assertEqual(self.read(name).decode(), text)
                self.call("--stdin-filename", name, stdin=text, status=2)
                self.assertEqual(self.call("-g", "abnf", name).out, self.call(stdin=text).out)

    def test_a_grammar_under_any_name(self):
        for text in ("a=%x41", "a=1*DIGIT b", 'a=b "," b\nb="x"', 'a="x"/"y"'):
            self.assertTrue(self.call(self.write("rules.txt", text)).out.startswith("a = "))

    def test_a_layout_needs_its_grammar(self):
        self.write("my.layout", 'tight before ";"\n')
        self.assertIn("-g", self.call("-i", "--layout", "my.layout", self.write("a.conf", "a=1*DIGIT"), status=2).err)
        self.assertIn("absent.layout", self.call("--layout", "absent.layout", self.write("g.abnf", "a=b"), status=2).err)

    def test_a_read_only_file(self):
        (self.folder / self.write("g.abnf", 'a="x"|"y"\n')).chmod(0o444)
        for command, flag in (("abnf-fmt", "-i"), ("abnf-lint", "--fix")):
            self.assertIn("read-only", self.call(flag, "g.abnf", command=command, status=2).err)
        self.assertEqual(self.read("g.abnf"), b'a="x"|"y"\n')

    @unittest.skipUnless(os.geteuid() == 0, "only root can act as another user")
    def test_a_new_owner_is_announced(self):
        self.folder.chmod(0o777)
        (self.folder / self.write("g.abnf", 'a="x"\n')).chmod(0o666)
        copy = shutil.copy(BIN / "abnf-fmt", self.folder)
        if subprocess.run([copy, "--version"], user=NOBODY, capture_output=True).returncode != 0:
            self.skipTest("another user cannot run this build")
        self.assertIn("owner", self.call("-i", "g.abnf", command=copy, user=NOBODY).err)

    def test_messages_stay_out_of_files_with_standard_error_closed(self):
        names = [self.write(f"{n}-{kind}.abnf", text) for n in range(150) for kind, text in (("a", "a=("), ("b", "a=b"))]
        done = subprocess.run(["sh", "-c", '"$@" 2>&- <&-', "sh", BIN / "abnf-fmt", "-i", "-j2", *names], cwd=self.folder)
        self.assertEqual(done.returncode, 1)
        self.assertEqual({self.read(name) for name in names}, {b"a=(", b"a = b\n"})

    def test_a_diff_applies_under_any_name(self):
        for name in ("my rules.abnf", "caf\udce9.abnf", "tab\there.abnf", 'a"b\\c.abnf'):
            diff = self.call("--diff", self.write(name, "a=b\n"), status=1).raw
            subprocess.run(["patch", "-p0", "--force", "--silent"], input=diff, cwd=self.folder, check=True)
            self.assertEqual(self.read(name), b"a = b\n")


class ThinLayouts(CommandTest):
    command = "abnf-fmt"

    def assert_needs(self, statement, grammar, layout, text, formatted):
        self.write("g.abnf", grammar + "\n")
        self.write("g.layout", layout + "\n")
        self.assertIn(f'lacks "{statement}"', self.call("-i", "-g", "g.abnf", self.write("t", text), status=2).err)
        self.assertEqual(self.read("t").decode(), text)
        self.write("g.layout", f"{layout}\n{statement}\n")
        self.assertEqual(self.call("-g", "g.abnf", "t").out, formatted)

    def test_strings(self):
        for inside in ("*( %x20-21 / %x23-7E )", "*( SP / ALPHA )", "*( name / SP )", "*char\nchar = ALPHA / %x20"):
            with self.subTest(inside=inside):
                body, _, more = inside.partition("\n")
                grammar = f"{SETTINGS}string = DQUOTE {body} DQUOTE\n{more}"
                self.assert_needs("tokens string", grammar, 'space around "="\ntight before ";"', 'a="b  c";', 'a = "b  c";\n')

    def test_comments(self):
        grammar = SETTINGS + "string = 1*DIGIT"
        self.assert_needs("comments comment", grammar, "newline after setting", "# One.\na=1;\n", "# One.\na=1;\n")

    def test_records(self):
        grammar = "table = 1*row\nrow = cell *( 1*SP cell ) LF\ncell = 1*DIGIT"
        self.assert_needs("newline after row", grammar, "tokens cell", "1  2\n3 4\n", "1 2\n3 4\n")

    def test_indentation(self):
        self.write("g.layout", "newline after item\n")
        for start, step in (("*( 2SP )", "  "), ("[ HTAB ]", "\t"), ("indent", " ")):
            self.write("g.abnf", f"file = *( item LF )\nitem = {start} 1*ALPHA\nindent = *SP\n")
            self.call("-g", "g.abnf", stdin=f"a\n{step}b\n", status=2)

    def test_a_comment_is_no_space(self):
        self.write("g.abnf", SETTINGS + "string = 1*DIGIT\n")
        self.write("g.layout", "spaces comment\n")
        self.assertIn("would drop", self.call("-g", "g.abnf", stdin="# One.\na=1;\n", status=2).err)


class Imports(CommandTest):
    command = "abnf-run"

    def test_the_path_that_was_tried(self):
        self.write("spec/http/top.abnf", ';@import "../core/tokens.abnf"\ntop = token\n')
        self.assertRegex(self.call("spec/http/top.abnf", "-t", "x", status=2).err, "top.abnf:1:.*spec/core/tokens.abnf")

    def test_through_a_link(self):
        self.write("spec/v1/top.abnf", ';@import "../words.abnf"\ntop = word\n')
        self.write("project/words.abnf", 'word = "wrong"\n')
        (self.folder / "project/current").symlink_to("../spec/v1")
        (self.folder / "top.abnf").symlink_to("spec/v1/top.abnf")
        self.assertIn("beside a link", self.call("project/current/top.abnf", "-t", "wrong").err)
        self.write("spec/words.abnf", 'word = "right"\n')
        for path in ("project/current/top.abnf", "top.abnf"):
            self.assertEqual(self.call(path, "-t", "right").err, "")

    def test_a_shipped_file_does_not_stand_in_silently(self):
        self.write("g.abnf", ';@import "json.abnf"\ndata = "=" value\n')
        self.write("g.layout", 'import "json.layout"\n')
        self.write("c.jsonl", '{"input": "1", "expect": "accept"}\n')
        for command, *flags in (("abnf-run", "-t", "1"), ("abnf-run", "--cases", "c.jsonl"), ("abnf-gen",), ("abnf-doc",)):
            self.assertIn("g.abnf:1:10: warning", self.call("g.abnf", *flags, command=command).err)
        self.assertIn("g.abnf:1:10: note", self.call("g.abnf", command="abnf-lint").out)
        said = self.call("-g", "g.abnf", command="abnf-fmt", stdin="1").err
        self.assertRegex(said, "g.abnf:1:10: warning[^$]*g.layout:1:8: warning")
        self.assertEqual(self.call(self.write("h.abnf", ';@import "json"\n'), "-t", "1").err, "")
