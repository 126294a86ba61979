"""abnf-lsp in grammars, and in the drafts that hold them."""

from harness import SHARED, needs_shared
from lsp_client import ServerTest

DRAFT = "# Title 😀\n\nA pair is simple.\n\n> ```abnf\n> pair = key \"=\" Key\n> key  = 1*ALPHA\n> ```\n"
EVERYTHING = {"start": {"line": 0, "character": 0}, "end": {"line": 99, "character": 0}}


def codes(found):
    return [one.get("code") for one in found]


class Findings(ServerTest):
    def test_errors_come_first_and_witnesses_follow(self):
        client = self.start()
        client.open("a.abnf", 's = 1*t\nt = 1*DIGIT\nu = (\n')
        self.assertNotIn("ambiguous", codes(client.diagnostics("a.abnf", lambda found: "syntax" in codes(found))))
        client.replace("a.abnf", "u = (\n", "")
        self.assertEqual(client.diagnostics("a.abnf"), [])
        self.assertEqual(codes(client.diagnostics("a.abnf")), ["ambiguous"])

    def test_drafts_are_linted_and_never_formatted(self):
        client = self.start()
        xml = '<rfc><middle><sourcecode type="abnf">s = "&lt;" missing</sourcecode></middle></rfc>'
        text = "1.  Syntax\n\n   The rules are these:\n\n      s = DIGIT missing\n      t = s s\n"
        for name, content in (("d.md", DRAFT.replace("Key", "missing")), ("d.xml", xml), ("d.txt", text)):
            client.open(name, content)
            [error] = [one for one in client.diagnostics(name) if one["severity"] == 1]
            self.assertEqual(client.cut(name, error["range"]), "missing")
            self.assertEqual(client.formatted(name), content)

    def test_other_files_are_left_alone(self):
        client = self.start()
        for name, text in (
            ("README.md", '# Hello\n\n{::include no.md}\n\n```\nname = "x"\nversion = "1"\n```\n'),
            ("about.md", "# On ABNF\n\nWords.\n"),
            ("notes.txt", "name = Bob Smith\nage = 42\n"),
            ("new.abnf", ""),
            ("a.py", "x=y\n"),
            ("pom.xml", "<a><b></a>"),
        ):
            client.open(name, text, "other")
            self.assertEqual(client.diagnostics(name), [], name)
            self.assertIn(client.formatted(name), (None, text))

    def test_unsaved_text_wins_over_the_disk(self):
        self.write("base.abnf", "old = DIGIT\n")
        client = self.start()
        client.open("main.abnf", ';@import "base.abnf"\ns = new\n')
        client.open("d.md", "```abnf\n{::include base.abnf}\n```\n\n```abnf\ns = new\n```\n")
        for step, is_undefined in (
            (lambda: None, True),
            (lambda: client.open("base.abnf", "new = DIGIT\n"), False),
            (lambda: client.notify("textDocument/didClose", textDocument={"uri": client.uri("base.abnf")}), True),
        ):
            step()
            for name in ("main.abnf", "d.md"):
                client.diagnostics(name, lambda found: ("undefined-rule" in codes(found)) == is_undefined)
            client.unread.clear()
        client.open("untitled:1", ';@import "base.abnf"\n')
        self.assertIn('no file "base.abnf"', client.diagnostics("untitled:1")[0]["message"])
        client.replace("main.abnf", "base", "gone")
        self.assertEqual(client.cut("main.abnf", client.diagnostics("main.abnf")[0]["range"]), '"gone.abnf"')

    def test_an_error_in_an_import_is_told(self):
        self.write("base.abnf", "t = (\n")
        client = self.start()
        client.open("main.abnf", ';@import "base.abnf"\ns = t\n')
        [error] = client.diagnostics("main.abnf")
        self.assertIn("base.abnf:1", error["message"])
        self.assertEqual(error["relatedInformation"][0]["location"]["uri"], client.uri("base.abnf"))

    def test_repairs_and_formatting(self):
        client = self.start()
        client.open("untitled:1", 's = t | T ; 😀\r\nt="a"\r\n')
        actions = client.result("codeAction", "untitled:1", range=EVERYTHING, context={"diagnostics": []})
        self.assertEqual(
            [(action["title"], *client.applied(action["edit"]).values()) for action in actions],
            [
                ("Replace | with /", 's = t / T ; 😀\r\nt="a"\r\n'),
                ("Replace T with t", 's = t | t ; 😀\r\nt="a"\r\n'),
                ("Make all repairs in this file", 's = t / t ; 😀\r\nt="a"\r\n'),
            ],
        )
        only = client.result("codeAction", "untitled:1", range=EVERYTHING, context={"only": ["source"]})
        self.assertEqual([action["kind"] for action in only], ["source.fixAll.abnf"])
        expected = self.call("--stdin-filename", "a.abnf", stdin=client.text("untitled:1"), command="abnf-fmt").out
        self.assertEqual(client.formatted("untitled:1"), expected)
        client.replace("untitled:1", '"a"', '"a')
        self.assertIsNone(client.formatted("untitled:1"))


class Names(ServerTest):
    def setUp(self):
        super().setUp()
        self.write("lib/base.abnf", "\ufeff; é\nword = 1*ALPHA\nword =/ DIGIT\n")
        self.write("other.abnf", ';@import "lib/base.abnf"\npair = WORD word\n')
        self.write("unrelated.abnf", ';@import "json"\nword = value\n')
        self.client = self.start()
        rules = 'list = word ; word\n  *("word" WORD)\nbad = word (\n'
        self.client.open("main.abnf", ';@import "lib/base.abnf"\n;@longest Word\n' + rules)

    def places(self, locations):
        return [(one["uri"].rsplit("/", 1)[1], one["range"]["start"]["line"], self.client.cut(one["uri"], one["range"]))
                for one in locations]

    def test_definitions_and_references(self):
        ask = self.client.result
        definitions = self.places(ask("definition", "main.abnf", "WORD^)"))
        self.assertEqual(definitions, [("base.abnf", 1, "word"), ("base.abnf", 2, "word")])
        self.assertEqual(ask("definition", "main.abnf", "lib/^base")["uri"], self.client.uri("lib/base.abnf"))
        self.assertIsNone(ask("definition", "main.abnf", "; wo^rd"))
        self.assertEqual(
            self.places(ask("references", "main.abnf", "= ^word", context={"includeDeclaration": False})),
            [("main.abnf", 1, "Word"), ("main.abnf", 2, "word"), ("main.abnf", 3, "WORD"), ("main.abnf", 4, "word"),
             ("other.abnf", 1, "WORD"), ("other.abnf", 1, "word")],
        )

    def test_rename_ignores_case_and_reaches_imports_and_importers(self):
        self.assertEqual(self.client.cut("main.abnf", self.client.result("prepareRename", "main.abnf", "W^ORD")), "WORD")
        self.assertEqual(self.client.applied(self.client.result("rename", "main.abnf", "W^ORD", newName="term")), {
            "base.abnf": "; é\nterm = 1*ALPHA\nterm =/ DIGIT\n",
            "main.abnf": ';@import "lib/base.abnf"\n;@longest term\nlist = term ; word\n  *("word" term)\nbad = term (\n',
            "other.abnf": ';@import "lib/base.abnf"\npair = term term\n',
        })

    def test_a_rename_that_would_change_a_meaning_is_refused(self):
        self.client.open("core.abnf", ';@import "json"\ns = DIGIT value\n')
        self.client.open("prose.abnf", 's = 1*<any CHAR except marks> mark t <thing>\nmark = "("\nt = "a"\nu = <see RFC 1>\n')
        self.client.open("cycle.abnf", ';@import "cycle.abnf"\ns = DIGIT\n')
        for name, at, new, words in (
            ("prose.abnf", "^mark =", "sign", "prose"),
            ("prose.abnf", '^t = "a"', "thing", "prose"),
            ("prose.abnf", "^u =", "v", "prose"),
            ("cycle.abnf", "^s =", "t", "cycle"),
            ("main.abnf", "W^ORD", "a_b", "letter"),
            ("main.abnf", "W^ORD", "hexdig", "already in use"),
            ("main.abnf", "W^ORD", "LIST", "already in use"),
            ("main.abnf", "W^ORD", "Pair", "already in use"),
            ("main.abnf", "W^ORD", "alpha", "already in use"),
            ("main.abnf", "W^ORD", "a b", "letter"),
            ("core.abnf", "^DIGIT", "d", "core rule"),
            ("core.abnf", "^value", "v", "json.abnf"),
        ):
            self.assertIn(words, self.client.ask("rename", name, at, newName=new)["error"]["message"])

    def test_a_rename_leaves_no_importer_behind(self):
        self.write("rival.abnf", 'word = "q"\n')
        self.write("z-both.abnf", ';@import "lib/base.abnf"\n;@import "rival.abnf"\n')
        self.write("FAR.ABNF", ';@import "rival.abnf"\nfar = word\n')
        renamed = self.client.applied(self.client.result("rename", "main.abnf", "W^ORD", newName="term"))
        self.assertEqual(renamed["FAR.ABNF"], ';@import "rival.abnf"\nfar = term\n')
        self.write("broken.abnf", ';@import "rival.abnf"\n;@import "gone.abnf"\ns = word\n')
        self.assertIn("broken.abnf", self.client.ask("rename", "main.abnf", "W^ORD", newName="term")["error"]["message"])
        (self.folder / "broken.abnf").unlink()
        (self.folder / "link.abnf").symlink_to(self.write("main.abnf", ""))
        self.client.open("link.abnf", "s = word\n")
        self.assertIn("two names", self.client.ask("rename", "main.abnf", "W^ORD", newName="term")["error"]["message"])

    def test_in_a_draft(self):
        client = self.client
        client.open("d.md", DRAFT, "markdown")
        renamed = client.applied(client.result("rename", "d.md", "Ke^y", newName="name"))
        self.assertEqual(renamed, {"d.md": DRAFT.replace("Key", "name").replace("key", "name")})
        symbols = client.result("documentSymbol", "d.md")
        self.assertEqual([client.cut("d.md", one["range"]) for one in symbols], ['pair = key "=" Key', "key  = 1*ALPHA"])
        self.assertEqual(client.result("completion", "d.md", "A pa^ir"), [])
        self.assertIn("key", [one["label"] for one in client.result("completion", "d.md", "Ke^y")])

    def test_completion_outline_and_ranges(self):
        client = self.client
        items = {one["label"]: one for one in client.result("completion", "main.abnf", "bad = wo^rd")}
        self.assertLessEqual({"word", "list", "DIGIT"}, set(items))
        self.assertEqual(client.cut("main.abnf", items["word"]["textEdit"]["range"]), "wo")
        for at in ("; wo^rd", '"wo^rd"'):
            self.assertEqual(client.result("completion", "main.abnf", at), [])
        self.assertEqual([one["name"] for one in client.result("documentSymbol", "main.abnf")], ["list", "bad"])
        self.assertEqual(client.result("foldingRange", "main.abnf"), [{"startLine": 2, "endLine": 3}])
        plain = self.start(capabilities={})
        self.assertEqual(plain.result("documentSymbol", "other.abnf")[0]["location"]["uri"], plain.uri("other.abnf"))

    def test_hover_has_the_definition_and_a_text_that_matches(self):
        value = self.client.result("hover", "main.abnf", "W^ORD")["contents"]["value"]
        self.assertIn("```abnf\n; from base.abnf\nword = 1*ALPHA\nword =/ DIGIT\n```", value)
        self.verdicts("lib/base.abnf", "word", [value.split("\n")[-2]], [])
        self.client.open("odd.abnf", 's = "```" "<b>" CRLF\n')
        self.assertEqual(
            self.client.result("hover", "odd.abnf", "^s")["contents"]["value"].lower(),
            '````abnf\ns = "```" "<b>" crlf\n````\n\nmatches, for example:\n\n````text\n"```<b>\\r\\n"\n````',
        )

    @needs_shared
    def test_into_a_cited_rfc(self):
        client = self.start("-L", SHARED / "rfcs")
        client.open("http.txt", (SHARED / "rfcs/rfc9110.txt").read_text(), "plaintext")
        [target] = client.result("definition", "http.txt", "<ho^st, see")
        self.assertTrue(target["uri"].endswith("/rfc3986.txt"))
        line = (SHARED / "rfcs/rfc3986.txt").read_text().split("\n")[target["range"]["start"]["line"]]
        self.assertEqual(line[target["range"]["start"]["character"]:].split()[:3], ["host", "=", "IP-literal"])
