// Real editors, each set up by its block in docs/editors.md.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { faults, formatted, renamed, runEditor, snippet } from "./support.js";

const script = (name) => fileURLToPath(new URL(name, import.meta.url));
const expected = { faults, renamed, formatted };

test("Neovim shows faults, renames and formats", () => {
  const [, major, minor] = /v(\d+)\.(\d+)/.exec(execFileSync("nvim", ["--version"], { encoding: "utf8" })).map(Number);
  const configuration = {
    ".config/nvim/init.lua": snippet(major > 0 || minor >= 11 ? "neovim" : "neovim-0.7"),
  };
  assert.deepEqual(runEditor("nvim", ["--headless", "-n", "-S", script("neovim.lua")], configuration), expected);
});

test("Emacs shows faults, renames and formats", () => {
  const parameters = ["--batch", "-f", "package-initialize", "-l", "~/init.el", "-l", script("emacs.el")];
  assert.deepEqual(runEditor("emacs", parameters, { "init.el": snippet("emacs") }), expected);
});
