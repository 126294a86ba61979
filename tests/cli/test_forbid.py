"""The directive ;@forbid."""

import itertools
import json

from harness import CommandTest

RULES = """top = "?" head "." / sum
head = sum
sum = sum "+" term / term
term = "x" / odd / "(" sum ")"
odd = "o"
"""
BY_HAND = RULES.replace("head = sum", "head = plain") + 'plain = plain "+" even / even\neven = "x" / "(" sum ")"\n'
TOKENS = ';@token token\ntoken = "?" / "." / "+" / "x" / "o" / "(" / ")"\n'


class Forbid(CommandTest):
    command = "abnf-run"

    def test_it_matches_what_a_copy_of_the_rules_does(self):
        bodies = ["".join(text) for size in range(6) for text in itertools.product("xo+()", repeat=size)]
        self.write("lines", "".join(f"?{body}.\n{body}\n" for body in bodies))

        def verdicts(grammar):
            found = self.call(self.write("g.abnf", grammar), "-r", "top", "-c", "--lines", "-o", "json", "lines", status=1)
            return [(line["match"], line.get("offset")) for line in found.objects()]

        wanted = verdicts(BY_HAND)
        self.assertNotEqual(wanted, verdicts(RULES))
        self.assertEqual(verdicts(";@forbid head odd\n" + RULES), wanted)
        self.assertEqual(verdicts(";@forbid head odd\n" + RULES + TOKENS), wanted)

    def test_the_tree_has_the_rules_as_written(self):
        for flags in ((), ("--keep", "term"), ("--ambiguity",)):
            trees = [
                self.call(self.write("g.abnf", directive + RULES), "-o", "sexp", "-t", "?x+(o).", *flags).out
                for directive in ("", ";@forbid head odd\n")
            ]
            self.assertEqual(*trees)

    def test_two_bans_add_up(self):
        grammar = 'a = b\nb = c\nc = x / y / "z"\nx = "x"\ny = "y"\n'
        for directives in (";@forbid a x\n;@forbid b y\n", ";@forbid b y\n;@forbid a x\n"):
            self.write("g.abnf", directives + grammar)
            self.verdicts("g.abnf", "a", "z", "xy")
            self.verdicts("g.abnf", "b", "xz", "y")

    def test_generated_texts_obey_it(self):
        self.write("g.abnf", ";@forbid head odd\n" + RULES)
        cases = self.call("g.abnf", "-r", "head", "-n", "50", "-o", "cases", command="abnf-gen").out
        self.assertEqual(len([json.loads(line) for line in cases.splitlines()]), 50)
        self.call(self.write("h.abnf", BY_HAND), "--cases", self.write("c.jsonl", cases))

    def test_an_unknown_rule(self):
        self.assertIn("g.abnf:1:15", self.call(self.write("g.abnf", ";@forbid head od\n" + RULES), "-t", "x", status=2).err)
