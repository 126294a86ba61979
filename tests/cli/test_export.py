"""abnf-export, on each format's real engine."""

import json
import os
import random
import re

from engines import ENGINES, own_verdicts
from harness import SHARED, CommandTest, needs_shared
from random_grammars import SHORT_TEXTS, random_rules, text_of

PATTERNS = ("pcre2", "re2", "javascript", "python")
SEEDS = int(os.environ.get("ABNF_TEST_SCALE", "1"))


class ExportTest(CommandTest):
    command = "abnf-export"

    def pattern(self, rules, *flags, to="python", status=0):
        return self.call("--to", to, self.write("g.abnf", rules + "\n"), *flags, status=status)

    def assert_agree(self, arguments, texts, formats=ENGINES, encoding="utf-8", depth=None):
        wanted = own_verdicts(arguments, [text.encode(encoding) for text in texts], self.folder)
        for name in formats:
            with self.subTest(format=name):
                if not ENGINES[name]:
                    self.skipTest(f"the engine for {name} is not installed")
                flags = ["--depth", str(depth)] if depth and name in PATTERNS and name != "pcre2" else []
                exported = self.call("--to", name, *arguments, *flags)
                got = ENGINES[name](exported.out[:-1] if name in PATTERNS else exported.out, texts)
                gave_up = None if "exponential" in exported.err else "never"
                wrong = [text for text, one, other in zip(texts, wanted, got, strict=True) if other not in (one, gave_up)]
                self.assertEqual(wrong[:3], [], exported.out[:2000])


class Engines(ExportTest):
    def test_every_character_means_itself(self):
        values = [*range(1, 0x82), 0xE9, 0x17F, 0x212A, 0xD7FF, 0xE000, 0x1F600, 0x10FFFF]
        options = [f"%x{value:X} %x{value:X}-{min(value + 2, 0x10FFFF):X}" for value in values]
        self.write("g.abnf", "g = " + " / ".join(options) + ' / "#" %x0-40 / "%" %x41-10FFFF / "kiss"\n')
        texts = [chr(value) + chr(min(value + step, 0x10FFFF)) for value in values if value != 0xD7FF for step in (0, 1, 3)]
        texts += [mark + chr(value) for mark in "#%" for value in values] + ["KiSs", "\u212aiss", "ki\u017fs", "kiss\n"]
        self.assert_agree(["g.abnf"], texts)

    def test_large_repeats(self):
        self.write("g.abnf", 'g = 1200*2500%x61 / 30*40( "," 1*50%x62 ) / 70"xy"\n')
        texts = ["a" * count for count in (1199, 1200, 2500, 2501)] + ["xy" * count for count in (69, 70, 71)]
        texts += [("," + "b" * size) * count for size, count in ((50, 30), (51, 30), (1, 29), (1, 40), (1, 41))]
        self.assert_agree(["g.abnf"], texts, [name for name in ENGINES if name not in ("lark", "gbnf")])
        self.write("g.abnf", "g = 17*40%x61 / 33%x62 / 18*( %x63 / %x64.64 )\n")
        self.assert_agree(["g.abnf"], [letter * count for letter in "abc" for count in range(44)], ["lark", "gbnf"])

    def test_a_rule_that_is_empty_through_itself(self):
        for rules in ('s = "" / %x61 s %x62 / s s', 's = %x61 w %x62\nw = "" / w w / %x63', 's = s / %x61 / ""'):
            self.assert_agree([self.write("g.abnf", rules + "\n"), "-r", "s"], SHORT_TEXTS, ["ebnf", "lark", "gbnf"])

    def test_random_grammars(self):
        for seed in range(SEEDS):
            dice = random.Random(seed)
            # Many grammars are one, told apart by a first character, since an engine is slow to start.
            parts = [random_rules(dice, f"r{number}") for number in range(12)]
            marks = "0123456789+-"
            top = " / ".join(f'"{mark}" {next(iter(rules))}' for mark, rules in zip(marks, parts))
            self.write("g.abnf", f"top = {top}\n" + "".join(map(text_of, parts)))
            with self.subTest(seed=seed):
                texts = [mark + text for mark in marks for text in SHORT_TEXTS if len(text) < 5]
                self.assert_agree(["g.abnf", "-r", "top"], texts, ["pcre2", "abnf", "ebnf", "lark", "gbnf"])

    def test_random_patterns(self):
        for seed in range(60 * SEEDS):
            self.write("g.abnf", text_of(random_rules(random.Random(seed))))
            if self.call("--to", "re2", "g.abnf", "-r", "r-0", status=None).status == 0:
                with self.subTest(seed=seed):
                    self.assert_agree(["g.abnf", "-r", "r-0"], SHORT_TEXTS, PATTERNS if seed % 6 == 0 else ["python"])

    def test_json_with_generated_texts(self):
        generate = ("json", "-n", "60", "--max-size", "14", "-o", "cases")
        cases = [case for flags in ((), ("--invalid",)) for case in self.call(*generate, *flags, command="abnf-gen").objects()]
        texts = [case.get("input") for case in cases]
        self.assert_agree(["json"], [text for text in texts if text and "\0" not in text], depth=5)

    @needs_shared
    def test_the_suites(self):
        for suite, grammar, encoding, formats, depth in (
            ("uri", "rfc3986.abnf", "latin-1", ENGINES, None), ("iri", "rfc3987.abnf", "utf-8", ENGINES, None),
            ("datetime", "rfc3339.abnf", "latin-1", ENGINES, None), ("email-5322", "rfc5322.abnf", "latin-1", ENGINES, 6),
            ("json", "rfc8259.abnf", "utf-8", ["pcre2", "abnf", "ebnf", "lark", "gbnf"], None),
            ("toml-1.0.0", "toml.abnf", "utf-8", ["pcre2", "abnf", "ebnf"], None),
            ("jmespath", "jmespath.abnf", "utf-8", ["pcre2", "abnf", "ebnf"], None),
        ):
            by_rule = {}
            for case in map(json.loads, (SHARED / "suites" / suite / "cases.jsonl").read_text().split("\n")[:-1]):
                text = case.get("input", "\0")
                if "\0" not in text and len(text) < 200 and (encoding == "utf-8" or text.isascii()):
                    by_rule.setdefault(case["rule"], []).append(text)
            for rule, texts in by_rule.items():
                with self.subTest(suite=suite, rule=rule):
                    self.assert_agree([SHARED / "suites" / suite / grammar, "-r", rule], texts, formats, encoding, depth)


class Patterns(ExportTest):
    def test_they_are_short(self):
        for rules, pattern in (
            ('a = 1*( ALPHA / DIGIT / "_" )', "[0-9A-Z_a-z]+"), ("a = *( 1*SP ) %x78", "\\x20*x"),
            ('a = %s"true" / %s"trace"', "tr(?:ue|ace)"), ('a = a "," DIGIT / DIGIT', "[0-9](?:,[0-9])*"),
            ('a = "0" b / "1"\nb = "2" a', "(?:02)*1"), ('a = a "+" a / "1"', "1(?:\\+1)*"), ('a = "1" 0<never>', "1"),
        ):
            with self.subTest(rules=rules):
                self.assertEqual(self.pattern(rules, "-r", "a").out, pattern + "\n")

    @needs_shared
    def test_the_length_for_uri(self):
        exported = self.call("--to", "pcre2", "-r", "URI", SHARED / "documents/rfc3986.txt")
        self.assertLess(len(exported.out), 2200)
        self.assertEqual(exported.err, "")

    def test_named_groups(self):
        pattern = self.pattern('pair = a-num "," a-num\na-num = 1*DIGIT', "--keep", "a-num").out.strip()
        self.assertEqual(re.fullmatch(pattern, "1,22").groupdict(), {"a_num": "1", "a_num_2": "22"})
        self.assertIn("cannot be a group", self.pattern("a = DIGIT", "--keep", "ALPHA", status=2).err)

    def test_ambiguous_loops(self):
        tamed = self.pattern('a = 1*( 1*ALPHA [ SP ] ) "."')
        self.assertEqual(tamed.err, "")
        self.assertIsNone(re.fullmatch(tamed.out.strip(), "a" * 5000))
        self.assertIn("exponential", self.pattern('a = 1*( w [ SP ] ) "."\nw = 1*ALPHA', "--keep", "w").err)

    def test_small_counts_multiply(self):
        self.assertIn("exponential", self.pattern('s = 1*20( 1*8( 1*ALPHA [ "-" ] ) [ "." ] ) "!"').err)

    def test_ambiguity_through_recursion(self):
        exported = self.call("--to", "pcre2", "json")
        self.assertEqual(exported.err, "")
        if ENGINES["pcre2"]:
            self.assertEqual(ENGINES["pcre2"](exported.out[:-1], ["[ " + "[ ] , " * 60 + "x]"]), [False])
        sums = self.pattern('e = t "+" e / t\nt = f "*" t / f\nf = "(" e ")" / DIGIT', "-r", "e", to="pcre2")
        self.assertEqual(sums.err, "")
        if ENGINES["pcre2"]:
            self.assertEqual(ENGINES["pcre2"](sums.out[:-1], ["(" * 30 + "1" + ")" * 30]), [True])
        self.assertIn("exponential", self.pattern('a = "(" *( a / "()" ) ")"', to="pcre2").err)

    def test_nesting(self):
        rules = 'a = "(" b ")" / "x"\nb = a'
        self.assertIn("(a -> b -> a)", self.pattern(rules, "-r", "a", status=2).err)
        bounded = self.pattern(rules, "-r", "a", "--depth", "2")
        self.assertIn("note: nesting", bounded.err)
        self.assertEqual([bool(re.fullmatch(bounded.out.strip(), "(" * n + "x" + ")" * n)) for n in range(4)], [1, 1, 1, 0])

    def test_what_cannot_be_said(self):
        for rules, name in (
            ('a = "x" / <y>', "prose"), (";@longest a\na = 1*DIGIT", ";@longest"),
            (';@token t\n;@start a\na = t t\nt = "x"', ";@token"), (';@forbid a b\na = b / "x"\nb = "y"', ";@forbid"),
        ):
            for format in ENGINES.keys() - {"abnf" if name == "prose" else ""}:
                refused = self.pattern(rules, to=format, status=2)
                self.assertEqual((refused.out, name in refused.err), ("", True))

    def test_a_pattern_that_doubles_is_refused(self):
        rules = "".join(f'r{n} = r{n + 1} "x" r{n + 1}\n' for n in range(60)) + 'r60 = "y"'
        self.assertIn("limit", self.pattern(rules, status=2).err)

    def test_standard_abnf(self):
        exported = self.pattern("a_b = 1#( 'x' | c )\nc = %s\"y\"\nd = DIGIT", to="abnf").out
        self.assertNotRegex(exported, "[_#|']|%s")
        self.assertRegex(exported, "(?s)a-b =.*\nd = DIGIT.*\nDIGIT = %x30-39")
