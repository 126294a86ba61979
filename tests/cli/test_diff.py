"""abnf-diff."""

import os
import random

from engines import own_verdicts
from harness import SHARED, CommandTest, needs_shared
from random_grammars import SHORT_TEXTS, element, random_rules, text_of


class Diff(CommandTest):
    command = "abnf-diff"

    def changes(self, old, new, *flags):
        paths = self.write("old.abnf", old + "\n"), self.write("new.abnf", new + "\n")
        outcome = self.call(*paths, "-o", "json", *flags, status=None)
        found = {line["rule"]: line for line in outcome.objects()}
        self.assertEqual(outcome.status, int(any(line["change"] != "same" for line in found.values())), outcome.err)
        return found

    def test_one_rule(self):
        for old, new, *wanted in (
            ("a = 1*DIGIT", "a = DIGIT / a DIGIT", "same", None, None),
            ("a = 1*3DIGIT", "a = 1*DIGIT", "wider", None, "0000"),
            ('a = "x"', 'a = %s"x"', "narrower", "X", None),
            ("a = 1*200%x61", "a = 2*201%x61", "different", "a", "a" * 201),
            ("a = %x80-FF", "a = %x80-FF / %x100", "different", "\ufffd", "\x80"),
            ('a = "(" a ")" / "x" / "y"', 'a = "y" / "x" / b\nb = "(" a ")"', "same", None, None),
            ('a = "(" b ")"\nb = *a', 'a = "(" c ")"\nc = *a', "same", None, None),
            ('a = "(" *a ")"', 'a = "(" [ a ] ")"', "narrower", "(()())", None),
            ('a = *( "(" a ")" )', 'a = "" / "(" a a ")" a', "unknown", None, None),
            ("a = <one thing>", "a = <another>", "unknown", None, None),
            ("a = <b, see [X]>", 'a = <b, see [Y], Section 2> ""', "same", None, None),
            (';@longest w\na = w w\nw = 1*%x61', "a = w w\nw = 1*%x61", "wider", None, "aa"),
            (';@token t\n;@skip SP\na = t\nt = "1"', ';@token t\n;@skip SP\na = 1*2t\nt = "1"', "wider", None, "11"),
        ):
            with self.subTest(old=old, new=new):
                line = self.changes(old, new, "-r", "a")["a"]
                self.assertEqual([line["change"], line["only_old"], line["only_new"]], wanted)

    def test_the_report_leads_with_causes(self):
        both = "url = host port\nhost = 1*ALPHA\n"
        self.changes(both + 'port = ":" 1*DIGIT\nold = "o"', both + 'port = ":" *DIGIT\nnew = "n"')
        self.assertEqual(
            self.call("old.abnf", "new.abnf", status=1).out,
            'port: wider\n  only new: ":"\nwider through other rules: url\nremoved: old\nadded: new\nsame: 1 of 5 rules\n',
        )

    def test_a_directive_is_a_rules_own_change(self):
        rules = "s = w w\nw = 1*%x61"
        line = self.changes(";@longest w\n" + rules, rules)["s"]
        self.assertEqual((line["only_new"], line["inherited"]), ("aa", False))
        tokens = ';@token t\n;@skip SP\ns = n\nt = n / k\nn = 1*%x61\nk = %x61.61'
        line = self.changes(tokens, tokens + "\n;@exclude n k")["s"]
        self.assertEqual((line["only_old"], line["inherited"]), ("aa", False))

    def test_rules_of_two_names(self):
        self.assertEqual(self.changes("a = DIGIT", "b = %x30-39", "-r", "a=b")["b"]["change"], "same")
        self.call("old.abnf", "new.abnf", "-r", "c", status=2)
        self.call("old.abnf", status=2)

    def test_random_edits(self):
        for seed in range(40 * int(os.environ.get("ABNF_TEST_SCALE", "1"))):
            dice = random.Random(seed)
            old = random_rules(dice)
            name = dice.choice(list(old))
            new = old | {name: old[name] + dice.choice([" / ", " "]) + element(dice, list(old), 1)}
            line = self.changes(text_of(old), text_of(new), "-r", "r-0")["r-0"]
            inputs = [text.encode() for text in SHORT_TEXTS]
            verdicts = [own_verdicts([self.folder / path, "-r", "r-0"], inputs) for path in ("old.abnf", "new.abnf")]
            for field, side in (("only_old", 0), ("only_new", 1)):
                with self.subTest(seed=seed, field=field):
                    rows = zip(SHORT_TEXTS, *verdicts, strict=True)
                    sizes = [len(text) for text, *both in rows if both[side] and not both[1 - side]]
                    self.assertEqual(min(sizes, default=6), 6 if line[field] is None else min(len(line[field]), 6))

    @needs_shared
    def test_published_revisions(self):
        rfcs = ("-L", SHARED / "rfcs", "-o", "json")
        line, = self.call(*rfcs, "-r", "URI=IRI", "rfc3986", "rfc3987", status=1).objects()
        self.assertEqual((line["change"], line["doubt"]), ("wider", None))
        found = {line["rule"]: line for line in self.call(*rfcs, "rfc2822", "rfc5322", status=1).objects()}
        self.assertEqual([found[rule]["change"] for rule in ("atext", "ctext", "NO-WS-CTL")], ["same", "same", "removed"])
