"""Every command answers or refuses on hostile grammars, under a cap of 2 GB."""

import os
import resource
import unittest

from harness import CommandTest

WORKS = {
    "abnf-run": ["-t", "a"],
    "abnf-lint": [],
    "abnf-fmt": [],
    "abnf-gen": ["--cover"],
    "abnf-doc": [],
}


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (2_000_000_000, 2_000_000_000))


@unittest.skipIf("ABNF_SANITIZED" in os.environ, "a sanitizer needs more address space than the cap")
class Limits(CommandTest):
    def check(self, grammar, statuses, cause="", name="g.abnf"):
        """`statuses` has a digit for each command."""
        self.write(name, grammar)
        for (command, flags), status in zip(WORKS.items(), statuses, strict=True):
            with self.subTest(command=command):
                extra = ["--extract"] if command == "abnf-fmt" and name != "g.abnf" else []
                outcome = self.call(name, *flags, *extra, command=command, status=int(status), preexec_fn=cap_memory)
                if status == "2":
                    self.assertIn(cause, outcome.err)

    def test_nested_groups(self):
        self.check("s = " + "(" * 100_000 + '"a"' + ")" * 100_000, "22222", "levels of group nesting")
        self.check("s = " + "[" * 255 + '"a"' + "]" * 255, "00000")

    def test_a_chain_of_rules(self):
        self.check("".join(f"r{n} = r{n + 1}\n" for n in range(50_000)) + 'r50000 = "a"\n', "00000")

    def test_rules_that_double(self):
        rules = "".join(f"r{n} = r{n + 1} r{n + 1}\n" for n in range(60))
        self.check(rules + 'r60 = "a"\n', "10020", "size limit")
        self.check(rules + 'r60 = ["a"]\n', "20020", "tree limit")

    def test_nested_counts(self):
        self.check('s = *999( *999( *999"a" ) )\n', "00020", "work limit")

    def test_export_and_comparison(self):
        chain = "".join(f"r{n} = r{n + 1}\n" for n in range(5000)) + 'r5000 = "a"\n'
        deep = "".join(f'r{n} = "x" [ r{n + 1} ] "y"\n' for n in range(5000)) + 'r5000 = "a"\n'
        doubling = "".join(f"r{n} = r{n + 1} SP r{n + 1}\n" for n in range(60)) + 'r60 = "a"\n'
        window = 'r0 = *( "a" / "b" ) "a" 40( "a" / "b" )\n'
        for grammar, status in ((chain, 0), (deep, 2), (doubling, 2), (window, 0), ('r0 = *999( *999( *999"a" ) )\n', 0)):
            with self.subTest(grammar=grammar[:40]):
                self.write("old.abnf", grammar)
                self.write("new.abnf", grammar + 'r0 =/ "?"\n')
                self.call("old.abnf", "--to", "python", command="abnf-export", status=status, preexec_fn=cap_memory)
                self.call("old.abnf", "--to", "gbnf", command="abnf-export", preexec_fn=cap_memory)
                self.call("old.abnf", "new.abnf", command="abnf-diff", status=1, preexec_fn=cap_memory)

    def test_a_cubic_parse(self):
        self.write("g.abnf", 's = s s / "a"\n')
        for flags, cause in (([], "work limit"), (["-c"], "work limit"), (["--timeout", "0.1"], "time limit"),
                             (["--max-memory", "1M"], "memory limit")):
            outcome = self.call("g.abnf", *flags, stdin="a" * 100_000, command="abnf-run", status=2, preexec_fn=cap_memory)
            self.assertIn(cause, outcome.err)

    def test_binary_and_empty_grammars(self):
        self.check(bytes(range(256)) * 100, "22222", "binary file")
        self.check("", "22022", "is empty")

    def test_nested_entities(self):
        entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
        document = f'<!DOCTYPE rfc [<!ENTITY e0 "a">{entities}]><rfc><sourcecode type="abnf">s = "&e12;"</sourcecode></rfc>'
        self.check(document, "22222", "entities", name="d.xml")

    def test_a_folder_as_input(self):
        for flags in ([], ["-c"], ["--lines"]):
            self.assertIn("it is a folder", self.call("json", ".", *flags, command="abnf-run", status=2).err)

    @unittest.skipUnless(os.path.exists("/dev/full"), "no /dev/full")
    def test_a_full_disk(self):
        self.write("g.abnf", 's = "a" / "a"\n')
        for command, flags in WORKS.items():
            with open("/dev/full", "wb") as full:
                outcome = self.call("g.abnf", *flags, command=command, stdout=full, status=2)
            self.assertIn("cannot write the output: No space left", outcome.err)
