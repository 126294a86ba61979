import assert from "node:assert/strict";
import test from "node:test";
import { inspect } from "node:util";

import { Grammar, GrammarError, Mismatch } from "abnf-kit";

const words = await Grammar.fromText('list = word *("," word)\nword = 1*(ALPHA / %x80-10FFFF)\n');
const spans = (nodes) => nodes.map(({ start, end, text }) => [start, end, text]);

test("offsets index the string, or the bytes", () => {
  assert.deepEqual(spans(words.parse("😀é,b😀").children), [[0, 3, "😀é"], [4, 7, "b😀"]]);
  const bytes = Buffer.from("😀é,b");
  const tree = words.parse(bytes);
  bytes.fill(0);
  assert.deepEqual(spans(tree.children)[1], [7, 8, Buffer.from("b")]);
  assert.deepEqual(spans(words.search("1😀 2 a,b!")), [[1, 3, "😀"], [6, 9, "a,b"]]);
  assert.deepEqual(spans(words.search("😀 a,b")[1].findAll("word")), [[3, 4, "a"], [5, 6, "b"]]);
  assert.deepEqual(spans(words.search("😀 a,b", { keep: [] })), [[0, 2, "😀"], [3, 6, "a,b"]]);
});

test("nodes that cut a character still add up to the string", async () => {
  const octets = await Grammar.fromText("s = *OCTET\n");
  assert.equal(octets.parse("é😀a").children.map(({ text }) => text).join(""), "é😀a");
  assert.deepEqual(spans(octets.startingAt("OCTET").search("😀a")), [[0, 2, "😀"], [2, 3, "a"]]);
});

test("a lone surrogate is not taken for U+FFFD", () => {
  assert.equal(words.matches("a\ufffd"), true);
  assert.throws(() => words.check("a\ud800"), { name: "Mismatch", offset: 1 });
  assert.equal(words.matches(`${"é".repeat(100_000)}\udc00`), false);
});

test("a long string is the same bytes, wherever its characters fall", async () => {
  const exact = await Grammar.fromText('s = *"x" *(%s"abcde" %x7F %x80 %x7FF %x800 %xFFFF %x10000 %x10FFFF)\n');
  const unit = "abcde\x7f\x80\u07ff\u0800\uffff\u{10000}\u{10ffff}";
  for (let shift = 0; shift < unit.length; shift++) {
    const text = "x".repeat(shift) + unit.repeat(5000);
    assert.equal(exact.parse(text, { keep: [] }).end, text.length);
  }
});

test("a mismatch has its place and what was expected", async () => {
  const json = await Grammar.shipped("json");
  assert.throws(() => json.parse('["😀",\n True]', { name: "a.json" }), (error) => {
    assert.ok(error instanceof Mismatch);
    assert.deepEqual([error.line, error.column, error.offset], [2, 2, 8]);
    assert.deepEqual(error.expected, ["object", "array", "value", "ws"]);
    assert.match(error.message, /^a\.json:2:2: error: /);
    assert.match(error.diagnostics[0].notes[0].message, /^help: replace "True" with "true"/);
    return true;
  });
});

test("finding one's way in a tree", () => {
  const tree = words.parse("ab,c");
  assert.equal(tree.size, 6);
  assert.equal(tree.find("LIST").text, "ab,c");
  assert.equal(tree.child("alpha"), undefined);
  assert.equal(tree.find("word").find("word"), undefined);
  assert.equal(tree.findAll("alpha")[2].parent.text, "c");
  assert.equal(tree.parent, undefined);
  assert.equal(tree.find("alpha").parent, tree.children[0]);
  const kept = words.parse("ab,c", { keep: ["word"] });
  assert.equal(String(kept), 'list "ab,c"\n  word "ab"\n  word "c"');
  assert.equal(JSON.stringify(kept.children[1]), '{"rule":"word","start":3,"end":4,"children":[]}');
  assert.deepEqual(kept.toJSON().children.map(({ end }) => end), [2, 4]);
  assert.equal(inspect(words.parse("\u009b", { keep: [] })), 'Tree <list 0..1 "\\u{9b}">');
});

test("depth needs no stack", async () => {
  const nest = await Grammar.fromText('s = "(" [s] ")"\n');
  const tree = nest.parse("(".repeat(100_000) + ")".repeat(100_000));
  assert.equal([...tree.walk()].at(-1).start, 99_999);
  assert.equal(String(tree).split("\n").length, 100_000);
});

test("a grammar's options are the defaults of its calls", async () => {
  const line = await Grammar.fromText("s = 1*ALPHA CRLF\n", { forgive: true });
  assert.equal(line.matches("a\n"), true);
  assert.equal(line.startingAt("S").matches("a\n", { forgive: false }), false);
  assert.deepEqual(spans(line.search("1a\r\nb\n")), [[1, 4, "a\r\n"]]);
  assert.deepEqual(spans([line.parse("\ufeffa\n", { keep: [] })]), spans([line.parse("\ufeffa\n")]));
  assert.deepEqual((await Grammar.fromText("s = %xC3 %xA9\n", { encoding: "utf-8" })).generate(), ["Ã©"]);
  assert.equal((await Grammar.fromText(";@encoding utf-16\ns = DIGIT\n")).matches("1"), true);
  const latin = await Grammar.fromText("s = %xE9\n", { encoding: "latin-1" });
  assert.deepEqual([latin.matches("é"), latin.matches(new Uint8Array([0xe9]))], [true, true]);
});

test("wrong use is an error, and never a verdict", async () => {
  assert.throws(() => words.matches(undefined), TypeError);
  assert.throws(() => words.matches("a", { keep: ["word"] }), /no option "keep"/);
  assert.throws(() => words.parse("a", { keep: "word" }), { kind: "usage", message: /`keep` has to be a list/ });
  assert.throws(() => words.matches("a", { maxMemory: -1 }), { kind: "usage", message: /`maxMemory`/ });
  assert.throws(() => words.startingAt("wrod"), { kind: "usage", message: /word/ });
  await assert.rejects(Grammar.fromText("s = t\n", { strat: "s" }), TypeError);
  await assert.rejects(Grammar.fromText("; 😀\ns = t\n"), (error) => error instanceof GrammarError && error.offset === 9);
  await assert.rejects(Grammar.shipped("nothing"), { kind: "file", message: /there are .*json/ });
  await assert.rejects(Grammar.fromText("s = DIGIT\n", { encoding: "utf8" }), /one of .*utf-8/);
});

test("imports and documents come from the given files alone", async () => {
  const text = ';@import "parts/digits.abnf"\ns = digits\n';
  assert.equal((await Grammar.fromText(text, { files: new Map([["./parts/digits.abnf", "digits = 1*DIGIT\n"]]) })).matches("12"), true);
  await assert.rejects(Grammar.fromText(text), GrammarError);
  const markdown = "# Title\n\n<!-- a remark -->\n\n```abnf\ns = 2DIGIT\n```\n";
  assert.equal((await Grammar.fromText(markdown, { name: "draft.md" })).matches("12"), true);
  const xml = '<rfc><middle><sourcecode type="abnf">s = "&lt;" DIGIT</sourcecode></middle></rfc>';
  assert.equal((await Grammar.fromText(xml)).matches("<1"), true);
  await assert.rejects(Grammar.fromText("<html><pre>s = DIGIT</pre></html>"), /cannot read HTML/);
});
