"""What abnf-lint makes of its findings: causes, fixes, folders and the output for programs."""
import base64
import csv
import json
import os
import pty

from harness import SHARED, CommandTest, needs_shared

SUM = 'sum = sum "+" sum / DIGIT\n'


class LintTest(CommandTest):
    command = "abnf-lint"

    def findings(self, grammar, *flags):
        return self.call(self.write("g.abnf", grammar), "-o", "json", *flags, status=None).objects()

    def groups(self, grammar, check):
        return [[place["rule"] for place in (first, *first.get("others", ()))]
                for first in self.findings(grammar) if first["check"] == check]


class Causes(LintTest):
    def test_a_catch_all(self):
        grammar = ('s = a SP b SP c SP sum\na = "on" / x\nb = "up" / y\nc = "k=" BIT / token "=" token\n'
                   "x = token\ny = token\ntoken = 1*( ALPHA / DIGIT )\n" + SUM)
        self.assertEqual(self.groups(grammar, "ambiguous"), [["a", "b", "c"], ["sum"]])
        self.assertRegex(self.call("g.abnf").out, r'note: "token" .*\(2 more places\): b and c\n')
        self.assertEqual(self.groups(";@start s\n" + grammar.replace("/ x", "/ x ;@allow ambiguous"), "ambiguous"),
                         [["b", "c"], ["sum"]])

    def test_white_space_through_different_wrappers(self):
        grammar = ('s = a / b / sum\na = is x\nb = to y\nis = "=" gap\nto = ">" gap\nx = gap "x"\ny = gap "y"\n'
                   "gap = *SP\n" + SUM)
        self.assertEqual(self.groups(grammar, "ambiguous"), [["a", "b"], ["sum"]])

    def test_unrelated_rules_stay_apart(self):
        grammar = 's = sum SP product\nsum = sum "+" sum / n\nproduct = product "*" product / n\nn = 1*DIGIT\n'
        self.assertEqual(self.groups(grammar, "ambiguous"), [["sum"], ["product"]])

    def test_both_cases_are_a_habit_and_a_true_duplicate_is_not(self):
        grammar = 's = a b c\na = ("a"/"A") ("b"/"B")\nb = "c" / "C"\nc = "d" / "d"\n'
        self.assertEqual(self.groups(grammar, "duplicate-alternative"), [["a", "a", "b"], ["c"]])

    def test_a_true_duplicate_after_both_cases(self):
        self.assertEqual(self.groups('c = "e" / "E" / "get" / "put" / "get"\n', "duplicate-alternative"), [["c"], ["c"]])

    def test_whole_alternatives_need_no_group(self):
        for body, count in (('"+" / "-" 1*DIGIT', 1), ("LF / CR LF", 0), ('";" / "{" DIGIT "}"', 0)):
            self.assertEqual(self.call("--enable", "missing-group", stdin=f"a = {body}\n").out.count("[missing-group]"), count)

    def test_entry_points(self):
        grammar = "".join(f'{name} = "{name}" w\n' for name in "abcd") + "w = SP\n"
        self.assertEqual(self.groups(grammar, "unused-rule"), [["b", "c", "d"]])
        self.assertEqual(self.groups(";@start a\n" + grammar, "unused-rule"), [["b"], ["c"], ["d"]])

    def test_two_readings_differ(self):
        for body in ('*"x" *"x"', "[ t ] [ t ]", '*"x" *"x" / "y"', "( 60t / 60t ) SP", '[ 60t ] [ 60t ]'):
            with self.subTest(body):
                self.write("g.abnf", f's = {body}\nt = "x"\n')
                text = "x" * 60 + " " * ("SP" in body) if "60" in body else "x"
                said = self.call("g.abnf", "-r", "s", "--ambiguity", "-t", text, command="abnf-run", status=1).err
                one, other = (line.split("reading:")[1].strip() for line in said.splitlines() if "reading:" in line)
                self.assertNotEqual(one, other)

    @needs_shared
    def test_published_grammars_get_a_readable_number_of_warnings(self):
        with open(SHARED / "wild/index.tsv", newline="") as index:
            files = [SHARED / "wild" / row["file"] for row in csv.DictReader(index, delimiter="\t")
                     if row["kind"] == "standard"]
        warnings = [f for f in self.call(*files, "-o", "json", status=None).objects() if f["severity"] == "warning"]
        self.assertLessEqual(len(warnings), 600)
        self.assertGreaterEqual(sum(1 + len(f.get("others", ())) for f in warnings), 1781)


class Fixes(LintTest):
    def test_only_the_slips_change(self):
        before = "; caf\xe9 | digit\r\ns  :=  digit\"-\"digit | 'a'digit ; |\r\nS =/ \"b\"-\"d\""
        after = "; caf\xe9 | digit\r\ns  =  DIGIT \"-\" DIGIT / %s\"a\" DIGIT ; |\r\ns =/ %x62-64"
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "latin-1"):
            with self.subTest(encoding):
                self.call("--fix", self.write("g.abnf", before.encode(encoding)))
                self.assertEqual(self.read("g.abnf"), after.encode(encoding))

    def test_a_habit_is_mended_beyond_the_rules_that_are_shown(self):
        grammar = "".join(f'r{n} = "a" | "b" | r{n + 1}\n' for n in range(9)) + "r9 = SP\n"
        self.call("--fix", self.write("g.abnf", grammar))
        self.assertEqual(self.read("g.abnf").decode(), grammar.replace("|", "/"))

    def test_what_is_left_alone(self):
        for name, text, flags in (
            ("a.abnf", "s = DIGTI\n", ()),
            ("b.abnf", "s = digit ;@allow name-case\n", ()),
            ("c.abnf", "s = digit\n", ("--disable", "name-case")),
            ("d.md", '# Title\n\n```abnf\ns = digit | "a"\n```\n', ()),
            ("e.abnf", 's = ( "a" | "b"\n', ()),
        ):
            with self.subTest(name):
                self.call("--fix", self.write(name, text), *flags, status=None)
                self.assertEqual(self.read(name).decode(), text)
        self.assertIn("never rewritten", self.call("--fix", "d.md").err)
        self.call("--fix", stdin="s = digit\n", status=2)

    def test_an_overlay_gives_no_edits_to_the_grammar(self):
        self.call("--fix", self.write("g.abnf", "s = digit\n"), "--with", self.write("o.abnf", "s =/ 2alpha\n"))
        self.assertEqual((self.read("g.abnf"), self.read("o.abnf")), (b"s = DIGIT\n", b"s =/ 2alpha\n"))

    def test_a_fix_is_data(self):
        (finding,) = self.findings("s = bit bit\n")
        self.assertEqual([(e["column"], e["end_column"], e["text"]) for e in finding["fix"]],
                         [(5, 8, "BIT"), (9, 12, "BIT")])


class Output(LintTest):
    def test_a_folder(self):
        for name in ("spec/b/c.abnf", "spec/a.abnf", "spec/notes.txt", "spec/.old/d.abnf"):
            self.write(name, "s = DIGTI\n")
        self.assertEqual([f["file"] for f in self.call("spec", "-o", "json", status=1).objects()],
                         ["spec/a.abnf", "spec/b/c.abnf"])
        self.write("empty/notes.txt", "")
        self.assertIn("no .abnf files", self.call("empty").err)

    def test_a_terminal_gets_a_summary(self):
        self.write("g.abnf", "s = DIGTI alpha 2*1SP\n")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.call("g.abnf", stdout=terminal, status=1)
        shown = b""
        os.write(terminal, b"END")
        while not shown.endswith(b"END"):
            shown += os.read(screen, 4096)
        self.assertTrue(shown.endswith(b"\n2 errors and 1 warning; --fix mends 1\r\nEND"), shown)
        self.assertNotIn("2 errors", self.call("g.abnf", status=1).out)

    def test_a_witness_keeps_its_bytes(self):
        (finding,) = self.findings("s = %xE0-E9 / %xE9-EF\n")
        self.assertEqual(base64.b64decode(finding["witness_base64"]), b"\xe9")

    def test_sarif_for_code_scanning(self):
        def run(grammar):
            return json.loads(self.call(self.write("g.abnf", grammar), "-o", "sarif").out)["runs"][0]

        grammar = 's = *( [ "a" ]\n  [ bit ] )\n'
        first, moved = run(grammar), run("; A new line.\n" + grammar)
        self.assertTrue(all(rule["help"]["text"] for rule in first["tool"]["driver"]["rules"]))
        repeat, name = first["results"]
        self.assertEqual(repeat["locations"][0]["physicalLocation"]["region"],
                         {"startLine": 1, "startColumn": 5, "endLine": 2, "endColumn": 12})
        self.assertEqual(name["fixes"][0]["artifactChanges"][0]["replacements"][0]["insertedContent"], {"text": "BIT"})
        self.assertNotEqual(repeat["partialFingerprints"], name["partialFingerprints"])
        self.assertEqual([result["partialFingerprints"] for result in moved["results"]],
                         [repeat["partialFingerprints"], name["partialFingerprints"]])

    def test_a_mistyped_check(self):
        for typed, meant in (("ambigous", "ambiguous"), ("unused", "unused-rule")):
            self.assertIn(f'did you mean "{meant}"', self.call("--disable", typed, "json", status=2).err)

    def test_prose_that_names_a_rule(self):
        found = [f["message"] for f in self.findings("s = <item> item\nitem = SP\n")]
        self.assertIn("write item without the angle brackets", found[0])

    def test_comments_of_other_tools(self):
        for comment in (";@author Ann", ";@export s", ";@todo: more", ";@ start of the header", ";@starts with a bit"):
            self.assertEqual(self.findings(comment + "\ns = BIT\n"), [])
        for comment in (";@strat s", ";@Start s"):
            self.assertIn("did you mean ;@start", self.findings(comment + "\ns = BIT\n")[0]["message"])
