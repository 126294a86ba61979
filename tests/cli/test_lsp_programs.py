"""abnf-lsp in the programs of a shipped language, and of the user's own."""

from harness import ROOT
from lsp_client import ServerTest

LIST = ';@start s\n;@token token\n;@skip WSP LF\ns = word *("," word)\ntoken = word / ","\nword = 1*ALPHA\n'


class Programs(ServerTest):
    def test_every_example_is_checked_and_formatted_as_by_the_commands(self):
        client = self.start()
        examples = [path for path in (ROOT / "grammars/examples").iterdir() if path.suffix in (".leo", ".aleo", ".beo", ".json")]
        self.assertGreater(len(examples), 5)
        for path in examples:
            with self.subTest(path.name):
                client.open(path.name, path.read_text().replace(" {", "   {"), "other")
                self.assertEqual(client.diagnostics(path.name), [])
                expected = self.call("--stdin-filename", path.name, stdin=client.text(client.uri(path.name)), command="abnf-fmt")
                self.assertEqual(client.formatted(path.name), expected.out)

    def test_a_syntax_error_has_its_help(self):
        client = self.start()
        client.open("a.json", '{"a": True}', "json")
        [error] = client.diagnostics("a.json")
        self.assertEqual((client.cut("a.json", error["range"]), error["severity"]), ("True", 1))
        self.assertIn('help: replace "True" with "true"', error["message"])
        self.assertIsNone(client.formatted("a.json"))

    def test_a_language_of_ones_own_follows_its_grammar(self):
        self.write("list.abnf", LIST)
        client = self.start(languages={".lst": "list.abnf", "gone": "gone.abnf"})
        client.open("a.LST", "a ,b1", "other")
        self.assertEqual(client.cut("a.LST", client.diagnostics("a.LST")[0]["range"]), "1")
        client.open("list.abnf", LIST.replace("1*ALPHA", "1*(ALPHA / DIGIT)"))
        client.diagnostics("a.LST", lambda found: found == [])
        self.assertIn("no layout", client.ask("formatting", "a.LST")["error"]["message"])
        self.write("list.layout", 'tight before ","\n')
        self.assertEqual(client.formatted("a.LST"), "a, b1\n")
        client.replace("list.abnf", "DIGIT", "digits")
        [warning] = client.diagnostics("a.LST", bool)
        self.assertRegex(warning["message"], 'not checked; list.abnf:6: .*"digits"')
        client.open("a.gone", "", "other")
        self.assertIn("gone.abnf", client.diagnostics("a.gone")[0]["message"])

    def test_a_grammar_that_changes_on_the_disk_is_read_again(self):
        self.write("g.abnf", "s = ALPHA\n")
        client = self.start(languages={"x": "g.abnf"})
        client.open("a.x", "1", "other")
        self.assertEqual(len(client.diagnostics("a.x")), 1)
        self.write("g.abnf", "s = 1*DIGIT\n")
        client.notify("workspace/didChangeWatchedFiles", changes=[{"uri": client.uri("g.abnf"), "type": 2}])
        self.assertEqual(client.diagnostics("a.x"), [])

    def test_folding_and_selection_come_from_the_tree(self):
        client = self.start()
        text = '{\n  "a": [\n    1,\n    "😀x"\n  ],\n  "b": 2\n}\n'
        client.open("a.json", text, "json")
        folds = client.result("foldingRange", "a.json")
        self.assertEqual(folds, [{"startLine": 0, "endLine": 5}, {"startLine": 1, "endLine": 3}])
        [step] = client.result("selectionRange", "a.json", positions=[client.position(text, text.index("x"))])
        chain = []
        while step:
            chain.append(client.cut("a.json", step["range"]))
            step = step.get("parent")
        self.assertEqual(chain, ["x", '"😀x"', '[\n    1,\n    "😀x"\n  ]', '"a": [\n    1,\n    "😀x"\n  ]', text.strip()])
        client.open("a.leo", "program a.aleo {\n    fn f() {\n        let a = 1u8;\n        let b = 2u8;\n    }\n}\n", "leo")
        self.assertEqual(client.result("foldingRange", "a.leo"), [{"startLine": 0, "endLine": 4}, {"startLine": 1, "endLine": 3}])

    def test_deep_nesting(self):
        client = self.start()
        client.open("a.json", "[\n" * 5000 + "]\n" * 5000, "json")
        self.assertEqual(len(client.result("foldingRange", "a.json")), 4999)
        [step] = client.result("selectionRange", "a.json", positions=[{"line": 4999, "character": 0}])
        self.assertEqual(step["parent"]["range"]["end"], {"line": 5000, "character": 1})
