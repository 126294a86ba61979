"""The public conformance suites."""

import base64
import json
import unittest

from abnf_kit import Grammar, Mismatch
from support import SHARED, needs_shared


def parses(grammar, text):
    try:
        return grammar.parse(text).text == text
    except Mismatch:
        return False


@needs_shared
class Suites(unittest.TestCase):
    def test_every_case_gets_its_verdict(self):
        index = json.loads((SHARED / "suites/index.json").read_bytes())
        self.assertTrue(index)
        for name, suite in index.items():
            with self.subTest(suite=name):
                self.check_suite(SHARED / "suites" / name, suite["grammars"])

    def check_suite(self, home, files):
        cases = [json.loads(line) for line in (home / "cases.jsonl").read_bytes().splitlines()]
        first = Grammar.load(home / files[0], overlays=[home / file for file in files[1:]], start=cases[0]["rule"])
        grammars = {rule: first.starting_at(rule) for rule in {case["rule"] for case in cases}}
        wrong = []
        for case in cases:
            grammar = grammars[case["rule"]]
            texts = [case["input"], case["input"].encode()] if "input" in case else [base64.b64decode(case["input_base64"])]
            verdicts = {verdict for text in texts for verdict in (grammar.matches(text), parses(grammar, text))}
            if verdicts != {case["expect"] == "accept"}:
                wrong.append(case["id"])
        self.assertEqual(wrong, [])

    def test_an_rfc_is_loaded_by_its_number(self):
        uri = Grammar.load("rfc3986", start="URI", libraries=SHARED / "rfcs")
        self.assertEqual(uri.parse("http://[2001:db8::1]/").find("host").text, "[2001:db8::1]")
