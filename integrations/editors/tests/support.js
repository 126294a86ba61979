import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const patience = 60_000;

/** Every client gets these files. Each has one fault, the word in `faults`. */
export const files = {
  "main.abnf": 'pair=key   "=" KEY\nkey = 1*ALPHA\n',
  "draft.xml": '<rfc><middle><t>😀é</t><sourcecode type="abnf">s = missing</sourcecode></middle></rfc>\n',
  "list.abnf": 'list = word *( "," word ) LF\nword = 1*( ALPHA / %x80-10FFFF )\n',
  "words.lst": "😀é,b;c\n",
};
export const faults = { "main.abnf": "KEY", "draft.xml": "missing", "words.lst": ";" };
/** main.abnf after `key` is renamed to `name`, and after it is then formatted. */
export const renamed = 'pair=name   "=" name\nname = 1*ALPHA\n';
export const formatted = 'pair = name "=" name\nname = 1*ALPHA\n';

export function pathIn(variable) {
  assert.ok(process.env[variable], `${variable} is not set; integrations/editors/check sets it`);
  return resolve(process.env[variable]);
}

function folderWith(contents) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "abnf é ")));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(contents)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

export const project = () => folderWith(files);

/** The block of docs/editors.md that has this label. */
export function snippet(label) {
  const page = readFileSync(new URL("../../../docs/editors.md", import.meta.url), "utf8");
  const block = [...page.matchAll(/^```\w+ (\S+)\n(.*?)^```$/gms)].find((match) => match[1] === label);
  assert.ok(block, `docs/editors.md has no block labelled ${label}`);
  return block[2];
}

/** Runs an editor in a new project, with `configuration` in a new home and the server on the PATH. */
export function runEditor(command, parameters, configuration) {
  const home = folderWith(configuration);
  symlinkSync(pathIn("ABNF_LSP"), join(home, "abnf-lsp"));
  const report = join(home, "report.json");
  execFileSync(command, parameters, {
    cwd: project(),
    env: { HOME: home, PATH: home + delimiter + process.env.PATH, LANG: "C.UTF-8", REPORT: report },
    stdio: ["ignore", "pipe", "pipe"],
    timeout: 3 * patience,
  });
  return JSON.parse(readFileSync(report, "utf8"));
}

export function unpackedExtension() {
  const folder = folderWith({});
  execFileSync("unzip", ["-q", pathIn("ABNF_VSIX"), "-d", folder]);
  const path = (name) => join(folder, "extension", name);
  const read = (name) => readFileSync(path(name), "utf8");
  return { path, read, manifest: JSON.parse(read("package.json")) };
}

/** Waits until `probe` returns something true, and returns that. */
export async function eventually(probe) {
  for (const deadline = Date.now() + patience; Date.now() < deadline; await sleep(10)) {
    const result = probe();
    if (result) return result;
  }
  assert.fail(`never true: ${probe}`);
}
