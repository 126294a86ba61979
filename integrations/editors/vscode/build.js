// Lays out the extension in a folder: its bundled code, its manifest with a version, and the licences.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = dirname(fileURLToPath(import.meta.url));
const read = (...path) => readFileSync(resolve(here, ...path), "utf8");

function noticeOf(folder) {
  const { name, version } = JSON.parse(read(folder, "package.json"));
  const licence = readdirSync(resolve(here, folder)).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} is bundled, but has no licence file`);
  return `======== ${name} ${version}\n\n${read(folder, licence).trim()}\n\n`;
}

if (process.argv.length !== 4) {
  console.error("usage: node build.js OUTPUT_DIR VERSION");
  process.exit(2);
}
const output = resolve(process.argv[2]);

const { metafile } = await build({
  absWorkingDir: here,
  entryPoints: ["src/extension.ts"],
  outfile: join(output, "extension.js"),
  external: ["vscode"],
  platform: "node",
  target: "node20",
  bundle: true,
  minify: true,
  metafile: true,
});
const packages = Object.keys(metafile.inputs).flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
writeFileSync(join(output, "NOTICES"), [...new Set(packages)].sort().map(noticeOf).join(""));
for (const name of ["README.md", "languages", "syntaxes"]) cpSync(join(here, name), join(output, name), { recursive: true });
const manifest = { ...JSON.parse(read("package.json")), version: process.argv[3], type: "commonjs", files: readdirSync(output) };
writeFileSync(join(output, "package.json"), JSON.stringify(manifest, null, 2));
