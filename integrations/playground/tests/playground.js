// Drives the built page in Chromium. Every test also checks that no request left it and that nothing threw.
import assert from "node:assert/strict";
import { copyFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { deflateSync, inflateSync } from "node:zlib";
import { chromium } from "playwright-core";

const patience = 60_000;

assert.ok(process.env.ABNF_PLAYGROUND, "set ABNF_PLAYGROUND to the built page");
const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
assert.ok(executablePath, "put chromium on PATH, or set CHROMIUM");

const folder = mkdtempSync(join(tmpdir(), "abnf-playground-"));
copyFileSync(process.env.ABNF_PLAYGROUND, join(folder, "playground.html"));
export const address = pathToFileURL(join(folder, "playground.html")).href;
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export const pack = (value) => deflateSync(JSON.stringify(value)).toString("base64url");
export const fragmentOf = (state) => pack({ grammar: "", name: "", layout: "", rule: "", input: "", newline: "lf", ...state });

/** Waits until `read` gives `expected`, or a text that matches it. */
export async function eventually(read, expected) {
  const deadline = Date.now() + patience;
  for (;;) {
    const actual = await read();
    try {
      if (expected instanceof RegExp) assert.match(actual, expected);
      else assert.deepEqual(actual, expected);
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(20);
  }
}

class Playground {
  constructor(page) {
    this.page = page;
  }

  /** The texts of all that `selector` finds, joined. */
  async text(selector) {
    return (await this.page.locator(selector).allTextContents()).join("");
  }

  shows(selector, expected) {
    return eventually(() => this.text(selector), expected);
  }

  verdict(expected) {
    return this.shows('#verdict[aria-busy="false"]', expected);
  }

  /** For a text that is short enough to be drawn whole. */
  async lines(editor) {
    return (await this.page.locator(`#${editor} .cm-line:not(:has(.cm-placeholder))`).allTextContents()).join("\n");
  }

  holds(editor, expected) {
    return eventually(() => this.lines(editor), expected);
  }

  /** Over all of the editor's text. */
  async paste(editor, text) {
    const content = this.page.locator(`#${editor} .cm-content`);
    await content.press("ControlOrMeta+a");
    await content.evaluate((target, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      target.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async stateInAddress() {
    const fragment = await this.page.evaluate(() => location.hash.slice(1));
    return fragment ? JSON.parse(inflateSync(Buffer.from(fragment, "base64url"))) : {};
  }
}

// One tab serves all tests, since a new one costs more than most of them.
const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
context.setDefaultTimeout(patience);
const trouble = [];
context.on("request", (request) => {
  const url = request.url();
  if (url.split("#")[0] !== address && !/^(blob|data):/.test(url)) trouble.push(url);
});
context.on("weberror", (error) => trouble.push(error.error().stack));
context.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
const page = await context.newPage();

/** A test on the page loaded afresh, with `state` or `fragment` in its address if there is one. */
export function scenario(name, { state, fragment = state && fragmentOf(state), skip, width = 1280 }, body) {
  test(name, { skip }, async () => {
    await page.goto("about:blank");
    trouble.length = 0;
    await page.setViewportSize({ width, height: 720 });
    await page.emulateMedia({ colorScheme: "light" });
    await page.mouse.move(0, 0);
    await page.goto(fragment ? `${address}#${fragment}` : address);
    await page.waitForSelector("#verdict[data-kind]:not([data-kind=waiting])");
    await body(new Playground(page), page);
    assert.deepEqual(trouble, []);
  });
}
