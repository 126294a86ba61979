import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";

import { Grammar, Mismatch } from "abnf-kit";

const shared = join(process.env.ABNF_ROOT, "../shared");
const skip = !existsSync(join(shared, "suites")) && "the outside test data is absent";
const read = (...path) => readFileSync(join(shared, ...path));
const index = skip ? {} : JSON.parse(read("suites/index.json"));

function parses(grammar, input) {
  try {
    return grammar.parse(input).end === input.length;
  } catch (error) {
    assert.ok(error instanceof Mismatch, error);
    return false;
  }
}

test("every suite", { skip }, async (t) => {
  assert.equal(Object.keys(index).length, 11);
  for (const [suite, { grammars }] of Object.entries(index)) {
    await t.test(suite, async () => {
      const [main, ...overlays] = grammars;
      const files = Object.fromEntries(overlays.map((name) => [name, read("suites", suite, name)]));
      const cases = String(read("suites", suite, "cases.jsonl")).trim().split("\n").map(JSON.parse);
      const first = await Grammar.fromText(read("suites", suite, main), { files, overlays, start: cases[0].rule });
      const byRule = new Map([...new Set(cases.map(({ rule }) => rule))].map((rule) => [rule, first.startingAt(rule)]));
      for (const { id, rule, input, input_base64, expect } of cases) {
        const text = input ?? Buffer.from(input_base64, "base64");
        assert.equal(byRule.get(rule).matches(text), expect === "accept", id);
        assert.equal(parses(byRule.get(rule), text), expect === "accept", id);
      }
    });
  }
});

test("an RFC as published, with the one that it cites", { skip }, async () => {
  const files = { "rfc/rfc3986.txt": read("rfcs/rfc3986.txt") };
  const grammar = await Grammar.fromText(read("rfcs/rfc9110.txt"), { start: "Location", files, libraries: ["rfc/"] });
  assert.equal(grammar.parse("http://[2001:db8::1]/").find("IPv6address").text, "2001:db8::1");
});
