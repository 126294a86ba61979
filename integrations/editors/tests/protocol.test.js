// Sessions through the protocol library that VS Code's client is built on.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver-protocol/node";
import { eventually, faults, files, formatted, pathIn, patience, project, renamed } from "./support.js";

const at = (line, character) => ({ line, character });

async function connect(t, encoding) {
  const root = project();
  const server = spawn(pathIn("ABNF_LSP"), ["--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = lsp.createProtocolConnection(server.stdout, server.stdin);
  t.after(() => {
    connection.dispose();
    server.kill();
  });
  const published = new Map();
  connection.onNotification(lsp.PublishDiagnosticsNotification.type, ({ uri, diagnostics }) => published.set(uri, diagnostics));
  connection.listen();
  const { capabilities } = await connection.sendRequest(lsp.InitializeRequest.type, {
    processId: process.pid,
    rootUri: pathToFileURL(root).href,
    capabilities: { general: { positionEncodings: [encoding] } },
    initializationOptions: { languages: { lst: "list.abnf" } },
  });
  assert.equal(capabilities.positionEncoding, encoding);
  await connection.sendNotification(lsp.InitializedNotification.type, {});

  async function open(name) {
    const uri = pathToFileURL(join(root, name)).href;
    await connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
      textDocument: { uri, languageId: "plaintext", version: 1, text: files[name] },
    });
    const [fault] = await eventually(() => published.get(uri));
    assert.ok(lsp.Diagnostic.is(fault));
    return { uri, fault };
  }
  return { server, connection, published, open };
}

function edited(text, edits) {
  const offset = ({ line, character }) => text.split(/(?<=\n)/).slice(0, line).join("").length + character;
  const spans = edits.map(({ range, newText }) => [offset(range.start), offset(range.end), newText]).sort(([a], [b]) => a - b);
  return spans.reduceRight((result, [start, end, newText]) => result.slice(0, start) + newText + result.slice(end), text);
}

for (const [encoding, lengthOf] of [["utf-16", (text) => text.length], ["utf-8", Buffer.byteLength]]) {
  test(`positions after an emoji, in ${encoding}`, { timeout: patience }, async (t) => {
    const { connection, published, open } = await connect(t, encoding);
    for (const [name, repair] of [["draft.xml", "DIGIT"], ["words.lst", ","]]) {
      const { uri, fault } = await open(name);
      const start = lengthOf(files[name].slice(0, files[name].indexOf(faults[name])));
      assert.deepEqual(fault.range, { start: at(0, start), end: at(0, start + faults[name].length) });
      await connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
        textDocument: { uri, version: 2 },
        contentChanges: [{ range: fault.range, text: repair }],
      });
      await eventually(() => published.get(uri).length === 0);
    }
  });
}

test("a session in a grammar, up to its exit", { timeout: patience }, async (t) => {
  const { server, connection, open } = await connect(t, "utf-16");
  const { uri, fault } = await open("main.abnf");
  const textDocument = { uri };
  const place = { textDocument, position: fault.range.start };

  assert.deepEqual(await connection.sendRequest(lsp.DefinitionRequest.type, place), [{ uri, range: { start: at(1, 0), end: at(1, 3) } }]);
  assert.match((await connection.sendRequest(lsp.HoverRequest.type, place)).contents.value, /key = 1\*ALPHA/);
  await assert.rejects(connection.sendRequest(lsp.RenameRequest.type, { ...place, newName: "pair" }), /already in use/);
  await assert.rejects(connection.sendRequest(lsp.SignatureHelpRequest.type, place), { code: lsp.ErrorCodes.MethodNotFound });

  const { changes } = await connection.sendRequest(lsp.RenameRequest.type, { ...place, newName: "name" });
  assert.equal(edited(files["main.abnf"], changes[uri]), renamed);
  await connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
    textDocument: { uri, version: 2 },
    contentChanges: [{ text: renamed }],
  });
  const options = { tabSize: 4, insertSpaces: true };
  assert.equal(edited(renamed, await connection.sendRequest(lsp.DocumentFormattingRequest.type, { textDocument, options })), formatted);

  assert.equal(await connection.sendRequest(lsp.ShutdownRequest.type), null);
  const exit = once(server, "exit");
  await connection.sendNotification(lsp.ExitNotification.type);
  assert.deepEqual(await exit, [0, null]);
});
