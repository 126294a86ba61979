// Bundles the playground, with the built package `abnf-kit`, into one HTML file.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const here = dirname(fileURLToPath(import.meta.url));
const grammars = join(here, "../../grammars");
const programs = {
  abnf: "version.abnf",
  aleo: "tickets.aleo",
  "aleo-4": "raffle.aleo",
  "aleo-outline": "thermostat.aleo",
  beo: "poll.beo",
  json: "release.json",
  leo: "auction.leo",
  "leo-2021-09": "median.leo",
  "leo-4": "raffle.leo",
};

const read = (...path) => readFileSync(join(...path), "utf8");
const escapeHtml = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

async function languagesOf(kit) {
  const { shippedGrammars } = await import(pathToFileURL(join(kit, "index.js")).href);
  const files = readdirSync(grammars);
  return (await shippedGrammars()).map(({ name, title }) => ({
    name,
    title,
    grammar: read(grammars, `${name}.abnf`),
    hasLayout: files.includes(`${name}.layout`),
    program: name in programs ? read(grammars, "examples", programs[name]) : "",
  }));
}

async function bundle(entry, kit, constants = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: here,
    entryPoints: [entry],
    alias: { "abnf-kit": join(kit, "index.js") },
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    target: "es2022",
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

function noticesOf(kit, inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].sort().map((relative) => {
    const folder = resolve(here, relative);
    const { name } = JSON.parse(read(folder, "package.json"));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is bundled, but has no licence file`);
    return `======== ${name}\n\n${read(folder, licence).trim()}\n\n`;
  });
  return read(kit, "NOTICES") + notices.join("");
}

function policyFor(script) {
  return [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    // CodeMirror writes its own style sheet and style attributes.
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

if (process.argv.length !== 4) {
  console.error("usage: node build.js PACKAGE_DIR OUTPUT.html");
  process.exit(2);
}
const [kit, output] = process.argv.slice(2).map((path) => resolve(path));

const worker = await bundle("src/worker/main.ts", kit);
const page = await bundle("src/main.ts", kit, { WORKER_SCRIPT: worker.text, LANGUAGES: await languagesOf(kit) });
const style = await bundle("src/style.css", kit);
// esbuild escapes the end tag, but the start of a comment also changes where HTML ends a script.
const script = page.text.replaceAll("<!--", "\\x3C!--");
const parts = {
  policy: policyFor(script),
  style: `<style>${style.text}</style>`,
  notices: escapeHtml(noticesOf(kit, page.inputs)),
  script: `<script>${script}</script>`,
};
mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, read(here, "src/page.html").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]));
console.log(output);
