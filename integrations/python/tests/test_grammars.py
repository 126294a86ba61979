"""Making grammars, and what they write."""

import copy
import gc
import pickle
import re

import abnf_kit
from abnf_kit import FileError, Grammar, GrammarError, Rule, UsageError
from support import PAIRS, ROOT, FolderTest

IMPORTER = ';@import "digits.abnf"\nlist = number *( "," number )\n'
DIGITS = "number = 1*DIGIT\n"


class Loading(FolderTest):
    def test_what_a_grammar_tells(self):
        grammar = Grammar.from_text("One = DIGIT\ntwo = ALPHA\n", name="g.abnf")
        self.assertEqual((grammar.start, grammar.other_entry_points, grammar.warnings), ("One", ("two",), ()))
        self.assertEqual([rule for rule in grammar.rules if rule.own][1], Rule("two", True, "g.abnf", 2, 1))
        self.assertEqual(repr(grammar.starting_at("TWO")), "<Grammar 'g.abnf' start='two'>")

    def test_a_guess_is_a_warning(self):
        [warning] = Grammar.from_text(';@import "json.abnf"\nlist = 1*number\n', start="list").warnings
        self.assertEqual((warning.severity, warning.line), ("warning", 1))

    def test_a_text_reads_only_the_given_files(self):
        path = self.write("digits.abnf", DIGITS)
        with self.assertRaisesRegex(GrammarError, "cannot import"):
            Grammar.from_text(IMPORTER.replace("digits.abnf", str(path)))
        with self.assertRaises(FileError):
            Grammar.from_text("a = number\n", libraries=[str(path)])
        self.assertTrue(Grammar.from_text(IMPORTER, name="./g.abnf", files={"./digits.abnf": DIGITS.encode()}).matches("1,2"))

    def test_a_name_says_the_format(self):
        self.assertTrue(Grammar.from_text("Some prose.\n\n```abnf\na = DIGIT\n```\n", name="draft.md").matches("1"))

    def test_load_reads_imports_overlays_and_libraries(self):
        self.write("digits.abnf", DIGITS)
        path = self.write("liste é.abnf", IMPORTER)
        overlay, library = self.write("more.abnf", "number =/ sign\n"), self.write("signs.abnf", 'sign = "-"\n')
        self.assertFalse(Grammar.load(str(path)).matches("1,-"))
        self.assertTrue(Grammar.load(path, overlays=overlay, libraries=[library]).matches("1,-"))

    def test_a_dash_is_a_file_and_not_standard_input(self):
        self.write("-", DIGITS)
        self.assertEqual(self.output_of("import abnf_kit; print(abnf_kit.Grammar.load('-').start)"), "number\n")

    def test_shipped_grammars(self):
        shipped = {grammar.name: grammar for grammar in abnf_kit.shipped_grammars()}
        self.assertEqual(set(shipped), {path.stem for path in (ROOT / "grammars").glob("*.abnf")})
        self.assertIn("json", shipped["json"].extensions)
        self.assertTrue(Grammar.load("json").matches("[1]"))
        self.assertTrue(Grammar.shipped("json", start="number").matches("1e3"))
        with self.assertRaisesRegex(UsageError, "there are: .*json"):
            Grammar.shipped("jsno")

    def test_defaults_are_inherited_and_can_be_overruled(self):
        grammar = Grammar.from_text(PAIRS, forgive=True).starting_at("pair")
        self.assertEqual((grammar.matches("a=1\n"), grammar.matches("a=1\n", forgive=False)), (True, False))
        self.assertEqual(grammar.parse("a=1\n").find("value").text, "1")

    def test_copies_outlive_the_original(self):
        grammar = Grammar.from_text(PAIRS, forgive=True).starting_at("key")
        copies = [copy.copy(grammar), copy.deepcopy(grammar), pickle.loads(pickle.dumps(grammar)), grammar.starting_at("key")]
        del grammar
        while copies:
            gc.collect()
            self.assertTrue(copies.pop().matches("abc\n"))


class Writing(FolderTest):
    pairs = Grammar.from_text(PAIRS)

    def test_format_keeps_the_type(self):
        json = Grammar.shipped("json")
        self.assertEqual((json.format('["é",2]'), json.format(b"[1,2]", newline="crlf")), ('["é", 2]\n', b"[1, 2]\r\n"))

    def test_generate(self):
        texts = self.pairs.generate(20, seed=2**64 - 1)
        self.assertEqual([self.pairs.matches(text) for text in texts], [True] * 20)
        self.assertEqual(texts, self.pairs.generate(20, seed=2**64 - 1))
        self.assertNotEqual(texts, self.pairs.generate(20))
        self.assertEqual([self.pairs.matches(text) for text in self.pairs.generate(5, near_miss=True)], [False] * 5)
        self.assertEqual(Grammar.from_text("a = %xFF\n").generate(bytes=True), [b"\xff"])

    def test_an_exported_pattern_runs_in_re(self):
        pattern = self.pairs.starting_at("pair").export("python", keep="value")
        self.assertEqual(re.fullmatch(pattern.text, "a=1😀")["value"], "1😀")

    def test_diagrams(self):
        self.assertIn(">ALPHA<", self.pairs.diagram("key"))
        self.assertEqual(self.pairs.diagram(), self.pairs.diagram("pairs"))
        self.assertIn("<title>a &lt; b", self.pairs.diagram_page(title="a < b"))


class Tools(FolderTest):
    def test_a_finding_indexes_its_text(self):
        text = "; 😀\na = missing\n"
        [finding] = abnf_kit.lint(text, disable=["nonstandard-syntax"])
        self.assertEqual((finding.check, finding.rule, text[finding.offset:finding.end]), ("undefined-rule", "a", "missing"))
        self.assertEqual(pickle.loads(pickle.dumps(finding)), finding)
        self.assertIn("<grammar>:2:5: error:", str(finding))

    def test_checks_can_be_chosen(self):
        self.assertEqual([finding.check for finding in abnf_kit.lint("a = digit\n")], ["name-case"])
        self.assertEqual(abnf_kit.lint("a = digit\n", disable="name-case"), [])

    def test_a_path_is_read_with_its_imports_and_never_written(self):
        self.write("digits.abnf", DIGITS)
        text = IMPORTER.replace("number )", "Number )")
        path = self.write("g.abnf", text)
        self.assertEqual([(finding.file, finding.fixable) for finding in abnf_kit.lint(path)], [(str(path), True)])
        self.assertEqual((abnf_kit.fix(path), path.read_text()), (IMPORTER.encode(), text))
        self.assertIn("number", [rule.name for rule in abnf_kit.list_rules(path)])
        with self.assertRaisesRegex(TypeError, "not with a path"):
            abnf_kit.lint(path, files={})

    def test_fix_and_format_keep_the_type(self):
        self.assertEqual((abnf_kit.fix("a = digit\n"), abnf_kit.fix(b"a = digit\n")), ("a = DIGIT\n", b"a = DIGIT\n"))
        self.assertEqual((abnf_kit.format("a=b/c"), abnf_kit.format(b"a=b/c")), ("a = b / c\n", b"a = b / c\n"))

    def test_faulty_rules_are_listed(self):
        self.assertEqual([rule.name for rule in abnf_kit.list_rules("a = missing\n") if rule.own], ["a"])
