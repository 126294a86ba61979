import assert from "node:assert/strict";
import test from "node:test";

import { fix, format, Grammar, lint, listRules, shippedGrammars } from "abnf-kit";

const version = await Grammar.fromText('version = major "." minor\nmajor = 1*DIGIT\nminor = 1*DIGIT\n');

test("findings point into the string", async () => {
  for (const mark of ["", "\ufeff"]) {
    const text = `${mark}; 😀\ns = missing\n`;
    const finding = (await lint(text)).find(({ severity }) => severity === "error");
    assert.deepEqual([text.slice(finding.offset, finding.end), finding.line, finding.rule], ["missing", 2, "s"]);
  }
  assert.deepEqual((await listRules("s = missing\nt = s\n")).filter(({ own }) => own).map(({ name }) => name), ["s", "t"]);
});

test("grammars are mended and formatted, and documents are not", async () => {
  assert.equal(await fix('s = "a" | "b"\n'), 's = "a" / "b"\n');
  assert.equal(await format('\ufeffs="a"/"b" ; 😀\r\n'), '\ufeffs = "a" / "b" ; 😀\r\n');
  assert.deepEqual(await format(Buffer.from("s=DIGIT\n")), new TextEncoder().encode("s = DIGIT\n"));
  await assert.rejects(format("# Title\n\n```abnf\ns = DIGIT\n```\n"), /document/);
});

test("programs are formatted by a shipped layout, or by one of the files", async () => {
  assert.ok((await shippedGrammars()).some(({ name, extensions }) => name === "json" && extensions.includes("json")));
  assert.equal((await Grammar.shipped("json")).format("[1,2]"), "[1, 2]\n");
  const text = ';@start s\n;@token token\n;@skip WSP LF\ns = word *("," word)\ntoken = word / ","\nword = 1*ALPHA\n';
  const files = { "list.layout": 'tight before ","\n' };
  assert.equal((await Grammar.fromText(text, { name: "list.abnf", files })).format("a ,b"), "a, b\n");
  assert.equal((await Grammar.fromText(text, { files })).format("a ,b", { layout: "list.layout" }), "a, b\n");
});

test("samples match, and near misses do not", async () => {
  const samples = version.generate({ count: 20, seed: 2n ** 63n });
  assert.deepEqual(samples.map((text) => version.matches(text)), Array(20).fill(true));
  assert.notDeepEqual(version.generate({ count: 20 }), samples);
  assert.deepEqual(version.generate({ count: 20, nearMiss: true }).map((text) => version.matches(text)), Array(20).fill(false));
  const high = await Grammar.fromText("s = %xFF\n");
  assert.deepEqual(high.generate({ bytes: true }), [new Uint8Array([255])]);
  assert.throws(() => high.generate(), /ask for bytes/);
});

test("patterns and diagrams", async () => {
  const { text, flags } = version.export("javascript", { keep: ["minor"] });
  const pattern = new RegExp(`^(?:${text})$`, flags);
  assert.equal(flags, "u");
  assert.equal(pattern.exec("1.25").groups.minor, "25");
  assert.equal(pattern.test("1."), false);
  assert.match(version.diagram("major"), /<svg.*DIGIT/s);
  assert.match(version.diagramPage({ title: "<b>" }), /<title>&lt;b&gt;/);
  const json = await Grammar.shipped("json");
  assert.throws(() => json.export("re2"), /the option `depth`/);
});
