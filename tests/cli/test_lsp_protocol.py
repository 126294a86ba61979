"""abnf-lsp: framing, the life of a session, positions, cancelling and settings."""

from lsp_client import Client, ServerTest, framed


class Protocol(ServerTest):
    def code(self, response):
        return response["error"]["code"]

    def test_the_life_of_a_session(self):
        client = Client(self.folder, "--stdio", "--clientProcessId=1")
        self.assertEqual(self.code(client.response(client.send("shutdown"))), -32002)
        self.assertIs(client.initialize({})["renameProvider"], True)
        self.assertEqual(self.code(client.response(client.send("initialize"))), -32600)
        self.assertEqual(self.code(client.response(client.send("$/nothing"))), -32601)
        self.assertEqual(client.response(client.send("shutdown")), {"jsonrpc": "2.0", "id": client.last_id, "result": None})
        self.assertEqual(self.code(client.response(client.send("textDocument/hover"))), -32600)
        client.notify("exit")
        self.assertEqual(client.finish(), 0)
        self.call(stdin=framed({"method": "exit"}), status=1)
        self.call(stdin=b"Content-Length: 50\r\n\r\n{", status=1)
        self.assertIn("takes no file", self.call("a.abnf", status=2).err)

    def test_a_malformed_message_gets_an_error_and_the_server_goes_on(self):
        client = self.start()
        client.open("a.abnf", "s=DIGIT\n")
        for data, code in (
            (framed(b"{"), -32700),
            (framed(b'"\xff"'), -32700),
            (framed(b""), -32700),
            (framed(b"[" * 100_000 + b"]" * 100_000), -32600),
            (framed({"id": [1], "method": "shutdown"}), -32600),
            (framed({"method": 3}), -32600),
            (b"Content-Length: many\r\n\r\n{}", -32700),
            (b"Content-Length: 99999999999\r\n\r\n{}", -32700),
            (b"Content-Type: text\r\n\r\n{}", -32700),
            (b"x" * 20_000, -32700),
        ):
            with self.subTest(data=data[:40]):
                client.write(data)
                self.assertEqual(self.code(client.response(None)), code)
                self.assertEqual(client.formatted("a.abnf"), "s = DIGIT\n")
        for position in (None, {"line": -1, "character": 0}, {"line": "0", "character": 0}):
            self.assertEqual(self.code(client.ask("hover", "a.abnf", position=position)), -32602)
        self.assertEqual(self.code(client.ask("documentSymbol", "absent.abnf")), -32602)
        self.assertIsNone(client.result("hover", "a.abnf", position={"line": 99, "character": 99}))

    def test_a_message_may_come_in_pieces_and_with_other_headers(self):
        client = self.start()
        data = b"Content-Type: application/vscode-jsonrpc; charset=utf-8\r\n" + framed({"id": "é", "method": "x"})
        for byte in data:
            client.write(bytes([byte]))
        self.assertEqual(self.code(client.response("é")), -32601)

    def test_after_a_lost_change_no_edit_is_offered(self):
        client = self.start()
        client.open("a.abnf", "s=DIGIT\n")
        client.write(framed(b'{"method": "textDocument/didChange", "params": "\\ud800"}'))
        self.assertIn("open it again", client.ask("formatting", "a.abnf")["error"]["message"])
        client.open("a.abnf", "s=ALPHA\n")
        self.assertEqual(client.formatted("a.abnf"), "s = ALPHA\n")

    def test_positions_in_both_encodings(self):
        for encodings, column in (([], 14), (["utf-32", "utf-8", "utf-16"], 17)):
            for end in ("\n", "\r\n", "\r"):
                with self.subTest(encodings=encodings, end=end):
                    client = self.start(capabilities={"general": {"positionEncodings": encodings}})
                    client.open("é 😀.json", f'[{end}"é😀", "x", 1, 2]', "json")
                    self.assertEqual(client.diagnostics("é 😀.json"), [])
                    client.replace("é 😀.json", ", 2", ",oops")
                    [found] = client.diagnostics("é 😀.json")
                    self.assertEqual(found["range"]["start"], {"line": 1, "character": column})
                    self.assertEqual(client.cut("é 😀.json", found["range"]), "oops")
                    xml = f'<rfc>{end}<t>é😀</t><sourcecode type="abnf">s = missing</sourcecode></rfc>'
                    for name, text in (("a.abnf", f"\ufeffs = missing{end}"), ("a.xml", xml)):
                        client.open(name, text)
                        [error] = [one for one in client.diagnostics(name) if one["severity"] == 1]
                        self.assertEqual(client.cut(name, error["range"]), "missing")

    def test_work_is_cancelled_by_a_newer_edit_and_on_request(self):
        self.write("cubic.abnf", 's = s s / "a"\n')
        client = self.start(languages={"cubic": "cubic.abnf"})
        many = "a" * 1_000_000
        client.open("x.cubic", many)
        asked = client.send("textDocument/foldingRange", textDocument={"uri": client.uri("x.cubic")})
        client.open("g.abnf", "s = (\n")
        self.assertEqual(client.diagnostics("g.abnf")[0]["code"], "syntax")
        client.notify("$/cancelRequest", id=asked)
        self.assertEqual(self.code(client.response(asked)), -32800)
        client.replace("x.cubic", many, "ab")
        self.assertEqual(client.cut("x.cubic", client.diagnostics("x.cubic")[0]["range"]), "b")
        self.assertEqual([one for one in client.unread if one.get("params", {}).get("uri") == client.uri("x.cubic")], [])

    def test_settings_change_and_wrong_ones_are_told(self):
        client = self.start()
        client.open("a.abnf", 's = "a" | "b"\n')
        self.assertEqual([one["severity"] for one in client.diagnostics("a.abnf")], [2])
        client.notify("workspace/didChangeConfiguration", settings={"abnf": {"strict": True}})
        client.diagnostics("a.abnf", lambda found: [one["severity"] for one in found] == [1])
        client.notify("workspace/didChangeConfiguration", settings={"editor": {"tabs": 2}})
        client.replace("a.abnf", "b", "c")
        self.assertEqual([one["severity"] for one in client.diagnostics("a.abnf")], [1])
        for settings, words in (({"langauges": {}}, "no setting"), ({"disable": ["unused"]}, "unused-rule"),
                                ({"width": "9"}, "number"), ({"libraries": ["nowhere"]}, "does not exist")):
            client.notify("workspace/didChangeConfiguration", settings=settings)
            self.assertIn(words, client.wait_for(lambda one: one.get("method") == "window/showMessage")["params"]["message"])
        client.notify("textDocument/didClose", textDocument={"uri": client.uri("a.abnf")})
        closed = client.wait_for(lambda one: "diagnostics" in one.get("params", {}) and "version" not in one["params"])
        self.assertEqual(closed["params"]["diagnostics"], [])
