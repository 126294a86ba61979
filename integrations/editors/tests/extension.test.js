// The packed extension and the real server, with a stub in place of VS Code.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { compileFunction } from "node:vm";
import { eventually, files, pathIn, project, snippet, unpackedExtension } from "./support.js";
import { stubEditor } from "./vscode_stub.js";

const { manifest, path, read } = unpackedExtension();
const declared = manifest.contributes.configuration.properties;

async function activate(t, settings = {}, isTrusted = true) {
  const defaults = Object.fromEntries(Object.entries(declared).map(([key, setting]) => [key, setting.default]));
  const editor = stubEditor({
    root: project(),
    files: { ...files, "LOUD.LST": "1", "data.json": "{" },
    settings: { ...defaults, "abnf.path": pathIn("ABNF_LSP"), ...settings },
    isTrusted,
  });
  const require = createRequire(path(manifest.main));
  const module = { exports: {} };
  const load = compileFunction(read(manifest.main), ["module", "exports", "require"]);
  load(module, module.exports, (name) => (name === "vscode" ? editor.vscode : require(name)));
  t.after(() => module.exports.deactivate());
  await module.exports.activate({ subscriptions: [] });
  return editor;
}

test("serves grammars and drafts, but formats and folds no draft", async (t) => {
  const editor = await activate(t);
  assert.deepEqual(editor.errors, []);
  assert.deepEqual(editor.served("rename"), ["main.abnf", "draft.xml", "list.abnf"]);
  assert.deepEqual(editor.served("formatting"), ["main.abnf", "list.abnf"]);
  assert.deepEqual(editor.served("folding"), ["main.abnf", "list.abnf"]);
  assert.match(await eventually(() => editor.diagnostics.get("draft.xml")?.[0]), /missing/);
  assert.deepEqual(editor.errors, [], "the server takes the default of every declared setting");
});

test("forwards a changed setting", async (t) => {
  const editor = await activate(t);
  await eventually(() => editor.diagnostics.get("main.abnf")?.length === 1);
  editor.set("abnf.disable", ["name-case"]);
  await eventually(() => editor.diagnostics.get("main.abnf").length === 0);
  assert.deepEqual(editor.errors, []);
});

test("serves the mapped endings, in any case, as they change", async (t) => {
  const editor = await activate(t, JSON.parse(snippet("vscode")));
  assert.deepEqual(editor.served("formatting"), ["main.abnf", "list.abnf", "words.lst", "LOUD.LST"]);
  assert.match(await eventually(() => editor.diagnostics.get("words.lst")?.[0]), /";"/);
  editor.set("abnf.languages", { "*.json": "json" });
  await eventually(() => editor.diagnostics.get("data.json")?.length);
  assert.deepEqual(editor.served("formatting"), ["main.abnf", "list.abnf", "data.json"]);
  assert.deepEqual(editor.errors, []);
});

test("says that the server is missing, and starts it once the path is right", async (t) => {
  const editor = await activate(t, { "abnf.path": join(project(), "absent") });
  assert.equal(editor.errors.length, 1);
  assert.match(editor.errors[0], /absent" was not found.*abnf\.path/);
  editor.set("abnf.path", pathIn("ABNF_LSP"));
  await eventually(() => editor.diagnostics.get("main.abnf"));
});

test("a workspace cannot choose the command, and starts none until it is trusted", async (t) => {
  assert.equal(declared["abnf.path"].scope, "machine");
  const editor = await activate(t, {}, false);
  assert.deepEqual(editor.served("rename"), []);
  editor.grantTrust();
  await eventually(() => editor.diagnostics.get("main.abnf"));
});

test("carries the licences of what it bundles", () => {
  for (const name of ["vscode-languageclient", "vscode-jsonrpc", "minimatch", "semver"]) {
    assert.match(read("NOTICES"), new RegExp(`^======== ${name} \\S+\n\n[^=]`, "m"));
  }
});
