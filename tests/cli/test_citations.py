"""Names that come from the RFCs that a document cites."""

import json
import os
import re

from harness import SHARED, CommandTest, needs_shared

LETTERS, DIGITS = "1*ALPHA", "1*DIGIT"


class Citations(CommandTest):
    command = "abnf-run"

    def rfc(self, number, *rules, text="", cites=(), header=""):
        body = "".join(f"   {line}\n" for rule in rules for line in rule.split("\n"))
        entries = "".join(f'   [T{n}]  "On RFC 1, again",\n      RFC {n}, May 2020.\n\n' for n in cites)
        return self.write(
            f"lib/rfc{number}.txt",
            f"Request for Comments: {number}\n{header}\n\n1.  Syntax\n\n   {text}\n\n{body}\n"
            f"2.  References\n\n{entries}",
        )

    def sources(self, *flags, status=0):
        """For each borrowed name, its RFC, with a question mark for a doubtful choice."""
        flags = flags or ("-L", "lib", "rfc100")
        found = self.call("--imports", "-o", "json", *flags, command="abnf-lint", status=status).objects()
        return {
            loan["name"]: re.sub(r".*rfc|\..*", "", loan["source_file"]) + "?" * ("doubt" in loan)
            for loan in found
        }

    def two_lenders(self):
        self.rfc(200, f"owner = {DIGITS}", f"slot = {DIGITS}")
        self.rfc(300, f"owner = {LETTERS}", f"slot = {LETTERS}")

    def test_each_way_of_citing_decides(self):
        self.two_lenders()
        key = 'key = owner "/" slot'
        ways = {
            "pointer": ([key, "owner = <owner, see [T300], Section 1>", "slot = <Defined in RFC 200>"], ""),
            "wrapped": ([key, "owner = <who has it, as\n  per [RFC300]>", "slot = <slot, see\n  [T200]>"], ""),
            "comment": ([key + " ; owner from RFC 300\n  ; and slot from RFC 200"], ""),
            "heading": (["; From RFC 300: owner", "; From RFC 200: slot", key], ""),
            "body": ([key, "owner = ; See RFC 300", "slot = slot from Section 1 of RFC 200"], ""),
            "sentence": ([key], "It takes owner from [T300] and slot from [T200]."),
            "credit": ([key], "This has owner from RFC 300 and slot from RFC 200."),
            "list": ([key], 'These are imported from [T300]:\n\n   o  "Owner"\n\n'
                            "   And these are defined in [T200]:\n\n   o  slot"),
        }
        for way, (rules, text) in ways.items():
            with self.subTest(way):
                self.rfc(100, *rules, text=text, cites=[200, 300])
                self.assertEqual(self.sources(), {"owner": "300", "slot": "200"})
                self.verdicts("rfc100", "key", ["ann/7"], ["7/7", "ann/top"], "-L", "lib")
                for files in (["lib/rfc200.txt", "lib/rfc300.txt"], ["lib/rfc300.txt", "lib/rfc200.txt"]):
                    named = self.sources("lib/rfc100.txt", "-L", files[0], "-L", files[1])
                    self.assertEqual(named, {"owner": "300", "slot": "200"})

    def test_else_the_rfc_with_most_of_the_missing_names(self):
        self.rfc(100, "key = owner slot", cites=[200, 300])
        self.rfc(200, f"owner = {DIGITS}", f"slot = {DIGITS}")
        self.rfc(300, f"owner = {LETTERS}")
        self.assertEqual(self.sources(), {"owner": "200", "slot": "200"})

    def test_a_tie_is_a_warning_that_an_overlay_settles(self):
        self.two_lenders()
        self.rfc(100, 'key = "k" owner', 'other = "o"', cites=[200, 300])
        self.assertIn("RFC 200 defines it differently", self.call("-L", "lib", "rfc100", "-t", "ka").err)
        self.assertEqual(self.call("-L", "lib", "rfc100", "-r", "other", "-t", "o").err, "")
        self.assertIn("[doubtful-import]", self.call("-L", "lib", "rfc100", command="abnf-lint").out)
        self.write("o.abnf", "owner = <owner, see RFC 200>\n")
        self.assertEqual(self.call("-L", "lib", "rfc100", "--with", "o.abnf", "-t", "k7").err, "")

    def test_each_document_keeps_its_scope(self):
        self.rfc(100, 'letter = street ";" number', 'number = "no." ALPHA', cites=[200])
        self.rfc(200, "street = number SP ALPHA", cites=[300])
        self.rfc(300, f"number = {DIGITS}")
        self.verdicts("rfc100", "letter", ["12 H;no.A"], ["no.A H;no.A", "12 H;12"], "-L", "lib")
        self.write("o.abnf", 'number = "x"\n')
        self.verdicts("rfc100", "letter", ["12 H;x"], ["x H;x"], "-L", "lib", "--with", "o.abnf")

    def test_keep_takes_a_rule_however_it_is_reached(self):
        self.rfc(100, 'pair = port "/" address', "port = <port, see RFC 200>", "address = <address, see RFC 200>")
        self.rfc(200, "address = ALPHA port", "port = DIGIT")
        outcome = self.call("-L", "lib", "rfc100", "--keep", "port", "-o", "sexp", "-t", "1/a2")
        self.assertEqual(outcome.out, "(pair 0 4 (port 0 1) (port 3 4))\n")

    def test_an_overlay_reaches_what_a_lender_lacks(self):
        self.rfc(100, 'letter = "to" street', cites=[200])
        self.rfc(200, "street = number name flat", "name = <a name>", "flat = ( DIGIT")
        self.call("-L", "lib", "rfc100", "-t", "to", status=2)
        self.write("o.abnf", 'number = DIGIT\nname = ALPHA\nflat = "f"\n')
        self.verdicts("rfc100", "letter", ["to1af"], ["to1a"], "-L", "lib", "--with", "o.abnf")

    def test_a_name_that_the_cited_rfc_borrows_itself(self):
        self.rfc(100, "key = owner slot", cites=[200])
        self.rfc(200, 'owner = "o" slot', cites=[300])
        self.rfc(300, f"slot = {DIGITS}")
        self.assertEqual(self.sources(), {"owner": "200", "slot": "300"})

    def test_a_successor_stands_in_for_an_incomplete_or_missing_rfc(self):
        self.rfc(100, "key = owner ; from RFC 200", "other = <slot, see RFC 150>")
        self.rfc(200, 'owner = "o" nowhere')
        self.rfc(300, 'owner = ( "o"', header="Obsoletes: 150, 199,     A. Name\n   200")
        self.rfc(400, f"owner = {DIGITS}", f"slot = {DIGITS}", header="Obsoletes: 300")
        self.assertEqual(self.sources(), {"owner": "400?", "slot": "400?"})

    def test_an_rfc_that_nothing_leads_to_is_not_used(self):
        self.rfc(100, "key = owner hour", cites=[200])
        self.rfc(200, f"owner = {DIGITS}")
        self.rfc(1, f"hour = {DIGITS}")
        self.assertEqual(self.sources(status=1), {"owner": "200"})
        self.assertIn('no rule named "hour"', self.call("-L", "lib", "rfc100", status=2).err)

    def test_a_missing_rfc_is_named(self):
        for rules, text in (
            (["key = owner SP"], 'The rule "owner" is from [T200].'),
            (["key = <owner, see [T200]> SP"], ""),
            (["key = owner SP"], ""),
            (['key =/ "x" ; key is in RFC 200'], ""),
        ):
            self.rfc(100, *rules, text=text, cites=[200])
            self.assertIn("RFC 200", self.call("-L", "lib", "rfc100", status=2).err)
        self.assertIn("RFC 500 is not in lib", self.call("-L", "lib", "rfc500", status=2).err)
        self.assertIn("nope: error", self.call("-L", "nope", "rfc100", status=2).err)
        self.assertIn("ABNF_PATH", self.call("rfc100", status=2).err)

    def test_a_pointer_that_leads_nowhere_is_not_silent(self):
        self.rfc(100, "key = <owner, see RFC 200> / DIGIT", "loop = <loop, see RFC 200>")
        self.rfc(200, "loop = <loop, see RFC 100>")
        self.assertIn('RFC 200 has no rule named "owner"', self.call("-L", "lib", "rfc100", "-r", "key", "-t", "1").err)
        self.assertIn("prose", self.call("-L", "lib", "rfc100", "-r", "loop", "-t", "1", status=1).err)

    def test_a_damaged_rfc_stops_only_what_needs_it(self):
        self.rfc(100, "key = owner SP", "other = slot SP ; slot is in RFC 300", cites=[200, 300])
        self.rfc(200, f"owner = {DIGITS}")
        self.write("lib/rfc300.xml", "<rfc><open></rfc>")
        self.call("-L", "lib", "rfc100", "-r", "key", "-t", "1 ")
        self.assertIn("not well-formed", self.call("-L", "lib", "rfc100", "-r", "other", status=2).err)

    def test_an_extension_holds_in_the_rfc_that_it_extends(self):
        self.rfc(100, 'verb =/ "MOVE"', cites=[200])
        self.rfc(200, "command = DIGIT SP verb", 'verb = "COPY"')
        self.verdicts("rfc100", "verb", ["MOVE", "COPY"], ["LINK"], "-L", "lib")
        self.verdicts("rfc100", "command", ["1 MOVE", "1 COPY"], ["1 LINK"], "-L", "lib")
        self.write("g.abnf", self.call("--extract", "-L", "lib", "rfc100", command="abnf-fmt").out)
        self.verdicts("g.abnf", "verb", ["MOVE", "COPY"], ["LINK"], "--strict")
        self.write("g.abnf", self.call("--extract", "-L", "lib", "rfc100", "-r", "command", command="abnf-fmt").out)
        self.verdicts("g.abnf", "command", ["1 MOVE", "1 COPY"], ["1 LINK"], "--strict")

    def test_a_restated_rule_does_not_hold_in_the_lender(self):
        self.rfc(100, 'verb = "MOVE" tail', cites=[200])
        self.rfc(200, "command = DIGIT verb", 'verb = "COPY"', "tail = SP")
        self.assertIn("--with", self.call("-L", "lib", "rfc100", "-r", "command", "-t", "1COPY").err)
        self.call("-L", "lib", "rfc200", "--with", "rfc100", "-r", "command", "-t", "1MOVE ")

    def test_a_lender_s_char_is_not_the_core_rule(self):
        self.rfc(200, 'char = "x"')
        self.write("g.abnf", "field = char CHAR\n")
        self.verdicts("g.abnf", "field", ["xa"], ["aa"], "-L", "lib/rfc200.txt")
        self.verdicts("g.abnf", "field", ["aa"], [], "-L", "lib")

    def test_default_folders_and_drafts_in_any_format(self):
        self.rfc(200, f"owner = {DIGITS}")
        environment = {**os.environ, "ABNF_PATH": "absent:lib"}
        self.call("RFC200", "-t", "1", env=environment)
        drafts = {
            "d.md": '---\nnormative:\n  KEYS: RFC200\n--- middle\n\nSee {{KEYS}}.\n\n~~~ abnf\nkey = "k" owner\n~~~\n',
            "e.md": "---\nnormative:\n  RFC200: keys\n--- middle\n\n~~~ abnf\nkey = \"k\" <owner, see {{-keys}}>\n~~~\n",
            "d.xml": '<rfc><t>See RFC 200.</t><sourcecode type="abnf">key = "k" owner</sourcecode></rfc>',
            "d.abnf": 'key = "k" owner ; RFC 200\n',
        }
        for name, text in drafts.items():
            self.call(self.write(name, text), "-t", "k1", env=environment)

    def test_an_extracted_grammar_stands_alone(self):
        self.rfc(100, 'permit = 1#plate "@" zone char', f"zone = {DIGITS}", "plate = <plate, see RFC 200>", 'char = "!"')
        self.rfc(200, 'plate = zone CHAR my_end ; café', "zone = 2ALPHA", "my_end = '.'", "unused = nowhere SP")
        self.write("g.abnf", self.call("--extract", "-L", "lib", "rfc100", command="abnf-fmt").out)
        self.assertNotIn("unused", self.read("g.abnf").decode())
        self.call("--strict", "g.abnf", command="abnf-lint")
        self.verdicts("g.abnf", "permit", ["AB-. , CDx.@7!"], ["7-.@7!", "AB-.@AB!", "AB-.@7a"])

    def test_an_extraction_names_its_slips_and_leaves_them_undefined(self):
        self.rfc(100, 'key = owner / "k" slot', "slot = 1*DIGIT", "late = owner hour", cites=[200])
        self.rfc(200, "owner = ALPHA / slot")
        outcome = self.call("--extract", "-L", "lib", "rfc100", command="abnf-fmt", status=1)
        self.assertIn('no rule named "hour"', outcome.err)
        self.assertIn('no rule named "slot"', self.call(self.write("g.abnf", outcome.out), "-r", "owner", status=2).err)


@needs_shared
class Published(CommandTest):
    command = "abnf-run"
    rfcs = SHARED / "rfcs"

    def test_verdicts_on_the_rfcs_own_examples(self):
        cases = [json.loads(line) for line in (self.rfcs / "verdicts.jsonl").read_text().splitlines()]
        self.assertGreater(len(cases), 100)
        for number in {case["rfc"] for case in cases}:
            with self.subTest(number):
                self.write("cases", "".join(json.dumps(case) + "\n" for case in cases if case["rfc"] == number))
                self.call("-L", self.rfcs, f"rfc{number}", "--cases", "cases")
                alone = self.call("--extract", "-L", self.rfcs, f"rfc{number}", command="abnf-fmt", status=None)
                self.call(self.write("g.abnf", alone.out), "--strict", "--cases", "cases")

    def test_four_in_five_lint_without_an_error(self):
        rows = re.findall(r"^(\d+)\t(\S+)", (self.rfcs / "index.tsv").read_text(), re.MULTILINE)
        lint = ["--disable", "ambiguous", "-L", self.rfcs]
        statuses = [
            self.call(*lint, f"rfc{number}", command="abnf-lint", status=None).status
            for number, kind in rows
            if kind != "other"
        ]
        self.assertEqual(set(statuses), {0, 1})
        self.assertGreaterEqual(statuses.count(0) / len(statuses), 0.8)
