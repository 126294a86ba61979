"""A client of abnf-lsp that keeps its texts as an editor does."""

import json
import queue
import re
import subprocess
import threading

from harness import BIN, CommandTest

FULL = {
    "workspace": {"workspaceEdit": {"documentChanges": True}},
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
        "publishDiagnostics": {"relatedInformation": True},
        "rename": {"prepareSupport": True},
    },
}


def framed(body):
    body = body if isinstance(body, bytes) else json.dumps({"jsonrpc": "2.0", **body}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


class Client:
    def __init__(self, folder, *arguments):
        self.folder = folder
        self.process = subprocess.Popen([BIN / "abnf-lsp", *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.arrivals = queue.Queue()
        self.unread = []
        self.texts = {}
        self.versions = {}
        self.last_id = 0
        self.codec, self.unit = "utf-16-le", 2
        self.reader = threading.Thread(target=self.listen)
        self.reader.start()

    def listen(self):
        while header := self.process.stdout.readline():
            self.process.stdout.readline()
            self.arrivals.put(json.loads(self.process.stdout.read(int(header.split(b":")[1]))))
        self.arrivals.put(None)

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def notify(self, method, **params):
        self.write(framed({"method": method, "params": params}))

    def wait_for(self, test):
        for index, message in enumerate(self.unread):
            if test(message):
                return self.unread.pop(index)
        while (message := self.arrivals.get(timeout=300)) is not None:
            if test(message):
                return message
            self.unread.append(message)
        raise AssertionError("the server has ended")

    def send(self, method, **params):
        self.last_id += 1
        self.write(framed({"id": self.last_id, "method": method, "params": params}))
        return self.last_id

    def response(self, wanted):
        return self.wait_for(lambda message: "method" not in message and message["id"] == wanted)

    def initialize(self, capabilities=FULL, **settings):
        sent = self.send("initialize", capabilities=capabilities, rootUri=self.folder.as_uri(), initializationOptions=settings)
        offered = self.response(sent)["result"]["capabilities"]
        if offered["positionEncoding"] == "utf-8":
            self.codec, self.unit = "utf-8", 1
        self.notify("initialized")
        return offered

    def finish(self):
        self.process.stdin.close()
        self.reader.join()
        self.process.stdout.close()
        return self.process.wait()

    def uri(self, name):
        return name if name.startswith("untitled:") else (self.folder / name).as_uri()

    def text(self, uri):
        on_disk = (path for path in self.folder.rglob("*") if path.as_uri() == uri)
        return self.texts[uri] if uri in self.texts else next(on_disk).read_bytes().decode("utf-8-sig")

    def position(self, text, index):
        lines = re.split(r"\r\n|\r|\n", text[:index])
        return {"line": len(lines) - 1, "character": len(lines[-1].encode(self.codec)) // self.unit}

    def index(self, text, position):
        start = [0, *(end.end() for end in re.finditer(r"\r\n|\r|\n", text))][position["line"]]
        return start + len(text[start:].encode(self.codec)[:position["character"] * self.unit].decode(self.codec))

    def cut(self, name, span):
        text = self.text(name if name.startswith("file:") else self.uri(name))
        return text[self.index(text, span["start"]):self.index(text, span["end"])]

    def open(self, name, text, language="abnf"):
        uri = self.uri(name)
        self.texts[uri], self.versions[uri] = text, 1
        self.notify("textDocument/didOpen", textDocument={"uri": uri, "languageId": language, "version": 1, "text": text})

    def replace(self, name, old, new):
        uri = self.uri(name)
        text = self.texts[uri]
        start = text.index(old)
        span = {"start": self.position(text, start), "end": self.position(text, start + len(old))}
        self.texts[uri] = text.replace(old, new, 1)
        self.versions[uri] += 1
        document = {"uri": uri, "version": self.versions[uri]}
        self.notify("textDocument/didChange", textDocument=document, contentChanges=[{"range": span, "text": new}])

    def diagnostics(self, name, test=lambda found: True):
        """The next ones for the present version that pass `test`."""
        uri = self.uri(name)

        def is_wanted(message):
            params = message.get("params", {})
            return params.get("uri") == uri and params.get("version") == self.versions[uri] and test(params["diagnostics"])

        return self.wait_for(is_wanted)["params"]["diagnostics"]

    def ask(self, feature, name, at=None, **params):
        """The whole response. `at` is a part of the text, with a ^ for the cursor."""
        uri = self.uri(name)
        if at is not None:
            text = self.text(uri)
            params["position"] = self.position(text, text.index(at.replace("^", "")) + at.index("^"))
        return self.response(self.send(f"textDocument/{feature}", textDocument={"uri": uri}, **params))

    def result(self, *arguments, **params):
        response = self.ask(*arguments, **params)
        assert "result" in response, response
        return response["result"]

    def edited(self, uri, edits):
        text = result = self.text(uri)
        for edit in sorted(edits, key=lambda edit: -self.index(text, edit["range"]["start"])):
            start, end = (self.index(text, edit["range"][side]) for side in ("start", "end"))
            result = result[:start] + edit["newText"] + result[end:]
        return result

    def applied(self, edit):
        """The new texts, by the names of their files."""
        files = edit.get("changes") or {one["textDocument"]["uri"]: one["edits"] for one in edit["documentChanges"]}
        return {uri.rsplit("/", 1)[-1]: self.edited(uri, edits) for uri, edits in files.items()}

    def formatted(self, name):
        edits = self.result("formatting", name, options={"tabSize": 4, "insertSpaces": True})
        return None if edits is None else self.edited(self.uri(name), edits)


class ServerTest(CommandTest):
    command = "abnf-lsp"

    def start(self, *arguments, capabilities=FULL, **settings):
        client = Client(self.folder, *arguments)
        self.addCleanup(self.stop, client)
        client.initialize(capabilities, **settings)
        return client

    def stop(self, client):
        client.response(client.send("shutdown"))
        client.notify("exit")
        self.assertEqual(client.finish(), 0)
