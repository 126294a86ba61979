// The packed extension's TextMate grammars, in the engine that VS Code uses.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { unpackedExtension } from "./support.js";

const { manifest, read } = unpackedExtension();
const { grammars, languages } = manifest.contributes;
const root = new URL("../../../", import.meta.url);

/** Stands in for VS Code's Markdown grammar, with the two kinds of block that the injection meets. */
const markdown = {
  scopeName: "text.html.markdown",
  patterns: [
    { name: "markup.quote.markdown", begin: "(^|\\G)> ?", while: "(^|\\G)> ?", patterns: [{ include: "$self" }] },
    { name: "markup.fenced_code.block.markdown", begin: "(^|\\G)\\s*(`{3,}|~{3,}).*", end: "(^|\\G)\\s*\\2\\s*$" },
  ],
};

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  getInjections: (scope) => grammars.filter(({ injectTo }) => injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
  loadGrammar: async (scope) =>
    scope === markdown.scopeName ? markdown : JSON.parse(read(grammars.find(({ scopeName }) => scopeName === scope).path)),
});
const inAbnf = await registry.loadGrammar("source.abnf");
const inMarkdown = await registry.loadGrammar(markdown.scopeName);

/** Each token that is not blank, as its text and its innermost scope. */
function tokens(grammar, text) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens
      .map(({ startIndex, endIndex, scopes }) => [line.slice(startIndex, endIndex).trim(), scopes.at(-1)])
      .filter(([part]) => part);
  });
}

const scoped = (grammar, text, prefix) => tokens(grammar, text).filter(([, scope]) => scope.startsWith(prefix)).map(([part]) => part);

for (const [what, text, prefix, expected] of [
  ["defined names", "a-1 = b\n  c=/d\ne_f ::= g\nDIGIT = h", "entity.name", ["a-1", "c", "e_f", "DIGIT"]],
  ["used names", "a = 2b-c DIGITS SP-x x-SP", "variable", ["b-c", "DIGITS", "SP-x", "x-SP"]],
  ["core rules", "a = 2DIGIT crlf CR CRs", "support", ["DIGIT", "crlf", "CR"]],
  ["values", "a = %x0D.0a %X30-39 %d13.10 %b0-1", "constant.numeric", ["%x0D.0a", "%X30-39", "%d13.10", "%b0-1"]],
  ["strings and prose", `a = ";" "\\" b '"' <c; "d"> ; "e"`, "string", ['";"', '"\\"', `'"'`, '<c; "d">']],
  ["marks of case", 'a = %s"b" %i"c"', "storage", ["%s", "%i"]],
  ["operators", "a =/ *b / 1*2c | 3d 1#e", "keyword.operator", ["=/", "*", "/", "1*2", "|", "3", "1#"]],
  ["comments", 'a = ";" ; b = c\n;@author d\n;@starts e\n;@start a ; f', "comment", ["; b = c", ";@author d", ";@starts e", "; f"]],
  ["a directive's path", ';@import "a;b.abnf"', "string", ['"a;b.abnf"']],
  ["the rule after an open string, prose or directive", 'a = "b\nc = <d\n;@start a\ne = f', "entity.name", ["a", "c", "e"]],
]) {
  test(`highlights ${what}`, () => assert.deepEqual(scoped(inAbnf, text, prefix), expected));
}

test("highlights every directive in the manual", () => {
  const rows = readFileSync(new URL("docs/directives.md", root), "utf8").match(/(?<=^\| `);@[^`]+/gm);
  assert.deepEqual(scoped(inAbnf, rows.join("\n"), "keyword.control"), rows.map((row) => row.split(" ")[0]));
});

test("leaves nothing in the shipped grammars without a scope", () => {
  const names = readdirSync(new URL("grammars", root)).filter((name) => name.endsWith(".abnf"));
  assert.ok(names.length > 5);
  for (const name of names) {
    assert.deepEqual(scoped(inAbnf, readFileSync(new URL(`grammars/${name}`, root), "utf8"), "source"), [], name);
  }
});

test("highlights a marked fence, and nothing after it", () => {
  for (const fence of [
    "```abnf\nin = a\n```",
    "~~~ ABNF title\nin = a\n~~~~",
    "```{.abnf}\nin = a\n```",
    "```{code-block} abnf\nin = a\n```",
    "````abnf\n```\n~~~~\nin = a\n````",
    '  ```abnf\n  in = "open\n  ```',
    "> ```abnf\n> in = a\n> ```\n> out = b",
  ]) {
    assert.deepEqual(scoped(inMarkdown, `out = b\n\n${fence}\n\nout = b`, "entity.name"), ["in"], fence);
  }
  assert.deepEqual(scoped(inMarkdown, "> ```abnf\n> ;@start a\n> ```", "keyword.control"), [";@start"]);
});

test("leaves other fences alone", () => {
  for (const text of ["```python\na = b\n```", "```\na = b\n```", "````md\n```abnf\na = b\n```\n````", "```abnf``` and\na = b"]) {
    assert.deepEqual(scoped(inMarkdown, text, "entity.name"), [], text);
  }
});

test("each language has comments, and a word in ABNF has its hyphens", () => {
  const byId = Object.fromEntries(languages.map(({ id, configuration }) => [id, JSON.parse(read(configuration))]));
  assert.deepEqual(Object.entries(byId).map(([id, { comments }]) => id + comments.lineComment), ["abnf;", "leo//", "aleo//", "beo//"]);
  assert.deepEqual("IP-literal = 2h16".match(new RegExp(byId.abnf.wordPattern, "g")), ["IP-literal", "h16"]);
});
