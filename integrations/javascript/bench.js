// ENGINE string|bytes GRAMMAR RULE FILE: prints the seconds of the best pass over the file's texts, and how many
// were rejected. ENGINE is `abnf-kit`, or the path of apg-js.
import { readFileSync } from "node:fs";

import { Grammar } from "abnf-kit";

const [engine, type, path, rule, file] = process.argv.slice(2);
const rules = readFileSync(path, "utf8");
const texts = readFileSync(file, "utf8").split("\0").map((text) => (type === "bytes" ? Buffer.from(text) : text));

async function ours() {
  const grammar = await Grammar.fromText(rules, { start: rule });
  return { passes: 30, matches: (text) => grammar.matches(text) };
}

/** It has no core rules and no prose. */
async function apg() {
  const { apgApi: Api, apgLib } = (await import(engine)).default;
  const core = 'ALPHA = %x41-5A / %x61-7A\nDIGIT = %x30-39\nHEXDIG = DIGIT / %x41-46 / %x61-66\n';
  const api = new Api(rules.replace("0<pchar>", '""') + core);
  api.generate();
  if (api.errors.length > 0) throw new Error(api.errorsToAscii());
  const grammar = api.toObject();
  const parser = new apgLib.parser();
  return { passes: 3, matches: (text) => parser.parse(grammar, rule, text).success };
}

const { passes, matches } = await (engine === "abnf-kit" ? ours() : apg());
const results = Array.from({ length: passes }, () => {
  const start = performance.now();
  const rejected = texts.filter((text) => !matches(text)).length;
  return [(performance.now() - start) / 1000, rejected];
});
console.log(JSON.stringify(results.sort(([a], [b]) => a - b)[0]));
