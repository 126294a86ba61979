import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import test from "node:test";

test("the manual's examples print what they show", () => {
  const page = readFileSync("node_modules/abnf-kit/README.md", "utf8");
  const examples = [...page.matchAll(/^```js\n(.*?)^```\n\n```text\n(.*?)^```$/gms)];
  assert.equal(examples.length, page.match(/^```js$/gm).length);
  for (const [, program, shown] of examples) {
    writeFileSync("example.mjs", program);
    assert.equal(execFileSync(process.execPath, ["example.mjs"], { encoding: "utf8" }), shown);
  }
});
