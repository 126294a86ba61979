import assert from "node:assert/strict";
import test from "node:test";

import { Grammar, LimitError } from "abnf-kit";

const memories = [];
const { Instance } = WebAssembly;
WebAssembly.Instance = function (...parts) {
  const instance = new Instance(...parts);
  memories.push(instance.exports.memory);
  return instance;
};
const engineSize = () => memories.at(-1).buffer.byteLength;
const json = await Grammar.shipped("json");

test("memory stays as it is over many grammars, trees and errors", async () => {
  const use = async (index) => {
    const grammar = await Grammar.fromText(`s = "${index}" 1*200(ALPHA / DIGIT)\n`);
    assert.equal(grammar.parse(`${index}${"a".repeat(100)}`).size, 101);
    assert.throws(() => grammar.check("!"), { name: "Mismatch" });
    return grammar;
  };
  const first = await use(0);
  for (let index = 1; index < 200; index++) await use(index);
  const size = engineSize();
  for (let index = 200; index < 1500; index++) await use(index);
  assert.ok(engineSize() <= size * 1.25, `${size} grew to ${engineSize()}`);
  assert.deepEqual([first.matches("0a"), first.matches("1a")], [true, false]);
});

test("a limit is an error after which everything works", async () => {
  const cubic = await Grammar.fromText('s = s s / "a"\n');
  assert.throws(() => cubic.matches("a".repeat(100_000), { timeout: 0.05 }), LimitError);
  assert.throws(() => json.parse(`[${"1,".repeat(200_000)}1]`, { maxMemory: 1 << 20 }), { kind: "limit", message: /`maxMemory`/ });
  await assert.rejects(Grammar.fromText(`s = ${"(".repeat(5000)}"a"${")".repeat(5000)}\n`), LimitError);
  assert.deepEqual([cubic.matches("aaa"), json.matches("[1]")], [true, true]);
});

test("memory that one large input took is given up", () => {
  const blanks = new Uint8Array(600 << 20).fill(32);
  blanks[0] = 49;
  assert.equal(json.matches(blanks), true);
  assert.equal(json.matches("[1]"), true);
  assert.ok(engineSize() < 100 << 20);
});
