import json

from harness import ROOT, SHARED, CommandTest, needs_shared

OFF = "left-recursion,case-insensitive-string,terminal-range,first-match-hazard,missing-group"

# For each check: a grammar on which it fires, the place and part of the message, and a near twin on
# which it must not.
CHECKS = {
    "syntax": ('s = ( "a"', "1:5", "not closed", 's = ( "a" )'),
    "undefined-rule": ("s = #x23", "1:6", "%x23", "s = %x23"),
    "duplicate-rule": ('s = "a"\nS = "b"', "2:1", "names ignore case", 's = "a"\ns = ("a")'),
    "extension-without-base": ('s =/ "a"', "1:1", "not defined", 's =/ "a"\ns = "b"'),
    "empty-range": ("s = %x39-30", "1:5", "empty", "s = %x30-30"),
    "empty-repeat": ('s = 2*1"a"', "1:5", "empty", 's = 0"a"'),
    "unproductive-rule": ('s = t / t t\nt = "a" t', "2:1", "no finite", 's = "a" s / <prose>'),
    "unused-rule": (';@start s\ns = "a"\nt = u\nu = "b"', "3:1", '"t"', ';@token t\ns = "a"\nt = "a"\n;@start s'),
    "nonstandard-syntax": ("s = 'a'", "1:5", '%s"a"', '  s = %s"a"\r'),
    "nullable-repeat": ('s = *[ "a" ]', "1:5", "can be empty", 's = *( 1*"a" "b" )'),
    "cyclic-rule": ('s = t / "a"\nt = *SP s', "1:1", "s -> t -> s", 's = SP s / "a"'),
    "duplicate-alternative": ('s = "a" / "b"\ns =/ "A"', "2:6", "ignore case", 's = %s"a" / %s"A"'),
    "core-rule-changed": ("s = 2BIT\nBIT = %x30-32", "2:1", '"2"', "s = 2BIT\nBIT = %x30-31"),
    "name-case": ("s = Alpha", "1:5", '"ALPHA"', "s = ALPHA"),
    "restated-rule": ('Text.\n\n s = "a"\n\n s = "b"', "5:2", "differently",
                      'Text.\n\n s = 1#t\n\n s = t *( OWS "," OWS t )'),
    "unmatchable-token": (';@token t\n;@start s\ns = "ab"\nt = ALPHA', "3:5", '"ab"',
                          ';@token t\n;@start s\ns = "ab"\nt = %s"aB"'),
    "ambiguous": ('s = "(" t ")"\nt = "i" t / "i" t "e" t / "x"', "2:1", '"iixex"',
                  's = "a" s "a" / "b" s "b" / ""'),
    "unread-include": ('<rfc><sourcecode type="abnf" src="none"/></rfc>', "1:7", '"none"',
                       '<rfc><artwork type="svg" src="none"/><sourcecode>s = SP</sourcecode></rfc>'),
    "doubtful-import": ("; RFC 3261 and RFC 3986\n\ns = host", "3:5", "differently", "s = host ; RFC 3986"),
    "broken-pointer": ("s = <name, see RFC 3986>", "1:5", '"name"', "s = <host, see RFC 3986>"),
    "skipped-rule": ("Text.\n\n s = SP\n era = one of them", "4:2", '"era"', "Text.\n\n s = SP\n\nSo\n\n n = f(x)"),
    "interpreted-prose": ("Text.\n\n s = *<any CHAR except CTL>", "3:7", "%x20-7E", "s = *<any CHAR except CTL>"),
    "prose-value": ("s = <a name>", "1:5", "prose", 's = "<a name>"'),
    "wrong-base": ("s = %d30-39", "1:5", "%x30-39", "s = %d48-57 / %d33-39 / %x41-5A"),
    "missing-group": ('s = "+" / "-" DIGIT', "1:5", "group", 's = ( "+" / "-" ) DIGIT / "+" / ( "-" BIT )'),
    "left-recursion": ('s = [ "-" ] t "a"\nt = [ s ]', "1:1", "s -> t -> s", 's = "a" [ s ]'),
    "case-insensitive-string": ('s = "if"', "1:5", '%s"if"', 's = %i"if" %s"a" "1"'),
    "terminal-range": ("s = %x110000", "1:5", "above", "s = %x0-D7FF / %xE000-10FFFF"),
    "first-match-hazard": ('s = t "."\nt = *ALPHA "a"', "2:1", '"a"', 's = *ALPHA "." / "ab" / "a"'),
}


class Lint(CommandTest):
    command = "abnf-lint"

    def findings(self, grammar, *flags):
        self.write("rfc/rfc3261.txt", "host = 1*ALPHA\n")
        self.write("rfc/rfc3986.txt", "host = 1*DIGIT\n")
        return self.call(self.write("g", grammar), "-L", "rfc", "-o", "json", *flags, status=None).objects()

    def summary(self, path, *flags):
        found = self.call(path, "-o", "json", *flags, status=None).objects()
        return {(place["check"], place["rule"]) for first in found for place in (first, *first.get("others", ()))}

    def test_each_check_fires_once_and_only_when_it_should(self):
        for check, (guilty, place, words, innocent) in CHECKS.items():
            with self.subTest(check):
                found = [f for f in self.findings(guilty, "--enable", OFF) if f["check"] == check]
                self.assertEqual([f"{f['line']}:{f['column']}" for f in found], [place])
                self.assertIn(words, found[0]["message"])
                self.assertNotIn(check, [f["check"] for f in self.findings(innocent, "--enable", OFF)])

    def test_the_docs_are_the_registry_and_each_example_fires(self):
        text = self.call("--explain", "all").out
        self.assertTrue((ROOT / "docs/checks.md").read_text().endswith(text))
        sections = [section.splitlines() for section in text.split("## ")[1:]]
        self.assertEqual({lines[0] for lines in sections}, set(CHECKS))
        for check, *lines in sections:
            example = "".join(line[4:] + "\n" for line in lines if line[:4] in ("    ", ""))
            self.assertIn(check, [f["check"] for f in self.findings(example, "--enable", check)])

    def test_one_slip_is_one_finding(self):
        for grammar in (
            's = regster regster t\nt = regster\nregister = "r"',
            's = t\nt = ( u\nu = "a"',
            's = "a" t\nt = *( *"b" )',
            's = *t\nt = "a" / #x23-5b',
            's = t\nt = "a"\nt = u\nu = "b"',
        ):
            with self.subTest(grammar):
                self.assertEqual(len(self.findings(grammar)), 1)

    def test_a_witness_is_ambiguous_for_abnf_run(self):
        (finding,) = self.findings('s = *VCHAR "," *VCHAR')
        self.call("g", "--ambiguity", "-t", finding["witness"], command="abnf-run", status=1)
        self.call("g", "-t", finding["witness"], command="abnf-run")

    def test_text_and_status(self):
        self.write("g.abnf", "s = Alpha\n")
        self.assertEqual(
            self.call("g.abnf").out,
            'g.abnf:1:5: warning: "Alpha" is defined as "ALPHA" [name-case]\n'
            "    1 | s = Alpha\n      |     ^~~~~\n",
        )
        self.call("g.abnf", "--deny-warnings", status=1)
        self.call("g.abnf", "--deny-warnings", "--disable", "name-case")
        self.call("g.abnf", "missing.abnf", status=2)
        self.call("g.abnf", "--enable", "nonsense", status=2)
        self.call("--strict", stdin='s = "a" | "b"', status=1)

    def test_allow_is_for_one_rule(self):
        found = self.findings(";@allow name-case ; why\ns = alpha t u\nt = digit ;@allow name-case\nu = bit")
        self.assertEqual([f["rule"] for f in found], ["u"])
        self.assertEqual([f["check"] for f in self.findings(';@allow nonsense\ns = "a"')], ["syntax"])

    def test_graph(self):
        self.assertIn('"s" -> "DIGIT";', self.call("--graph", stdin="s = 2DIGIT").out)

    def test_sarif(self):
        self.write("a b.abnf", 's = "{" / "{"\n')
        log = json.loads(self.call("a b.abnf", "none.abnf", "-o", "sarif", status=2).out)
        (run,) = log["runs"]
        (result,) = run["results"]
        self.assertEqual(log["version"], "2.1.0")
        self.assertEqual(run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"], result["ruleId"])
        self.assertEqual(
            result["locations"][0]["physicalLocation"],
            {"artifactLocation": {"uri": "a%20b.abnf"},
             "region": {"startLine": 1, "startColumn": 11, "endLine": 1, "endColumn": 14}},
        )
        self.assertFalse(run["invocations"][0]["executionSuccessful"])

    @needs_shared
    def test_the_published_specifications(self):
        specs = SHARED / "specs"
        for name, wanted in {
            "aleo.md": {("unused-rule", "binary-op"), ("unused-rule", "ternary-op"), ("nullable-repeat", "cws"),
                        ("ambiguous", "identifier"), ("ambiguous", "ws")},
            "aleo-outline.txt": {("syntax", "base-register"), ("undefined-rule", "string-element"),
                                 ("undefined-rule", "call")},
            "beo.txt": {("undefined-rule", "literal-type"), ("nonstandard-syntax", "digit")},
            "leo-2021-09-fragment.md": {("undefined-rule", "token"), ("undefined-rule", "type")},
        }.items():
            self.assertLessEqual(wanted, self.summary(specs / name))
        self.call(specs / "leo.md")

    @needs_shared
    def test_the_known_faults_of_rfcs(self):
        documents = SHARED / "documents"
        self.assertIn(("ambiguous", "array"), self.summary(documents / "rfc8259.txt"))
        errata = self.call(documents / "rfc5234.txt", status=None).out
        self.assertIn(r'matches "\r\n \r\n"', errata)
        self.assertIn(r'so is "A=A\r\n \r\n"', errata)
        hazards = self.summary(documents / "rfc3986.txt", "--enable", "first-match-hazard")
        self.assertLessEqual({("first-match-hazard", "dec-octet"), ("first-match-hazard", "IPv6address")}, hazards)
        self.assertNotIn(("first-match-hazard", "IPv4address"), hazards)
