import assert from "node:assert/strict";
import { eventually, scenario } from "./playground.js";

const pair = { grammar: 'pair = key "=" value\nkey = 1*ALPHA\nvalue = 1*DIGIT\n', input: "ab=12" };
const selected = '#tree [aria-selected="true"]';

scenario("the verdict follows the typing, and a mismatch is marked with its help", { state: pair }, async (ui, page) => {
  await ui.verdict(/Matches pair/);
  await page.locator("#input .cm-content").press("End");
  await page.keyboard.type("x3");
  await ui.verdict(/Does not match pair.*1:6.*unexpected "x3".*help: /s);
  await ui.shows("#input .mismatch", "x");
  assert.equal(await page.isVisible("#tree"), false);
  await ui.paste("input", "ab=");
  await ui.verdict(/end of input/);
  assert.equal(await page.isVisible("#input .mismatch.gap"), true);
  await page.keyboard.type("7");
  await ui.verdict(/Matches pair/);
  assert.equal(await page.locator("#input .mismatch").count(), 0);
});

scenario("a node marks its text, and the text marks its node", { state: pair }, async (ui, page) => {
  await page.locator("[role=treeitem]", { hasText: "value" }).hover();
  await ui.shows("#input .pointed", "12");
  const { x, y, width, height } = await page.locator("#input .pointed").boundingBox();
  await page.mouse.move(x + width * 0.4, y + height / 2);
  await ui.shows(selected, 'DIGIT"1"');
  await page.mouse.move(x + width * 0.9, y + height / 2);
  await ui.shows(selected, 'DIGIT"2"');
  await page.mouse.move(0, 0);
  await page.focus("#input .cm-content");
  await ui.press("Home", "ArrowRight");
  await ui.shows(selected, 'ALPHA"b"');
  await ui.press("ArrowRight");
  await ui.shows(selected, 'pair"ab=12"');
});

scenario("the tree works by arrow keys", { state: pair }, async (ui, page) => {
  await page.focus("#input .cm-content");
  await ui.press("Tab", "ArrowDown");
  await ui.shows(`${selected}[aria-expanded="false"][aria-level="2"][aria-posinset="1"][aria-setsize="2"]`, 'key"ab"');
  await ui.press("ArrowRight", "ArrowRight", "ArrowDown");
  await ui.shows("#input .pointed", "b");
  assert.equal(await page.getAttribute("#tree", "aria-activedescendant"), await page.getAttribute(selected, "id"));
  await ui.press("ArrowLeft", "ArrowLeft", "ArrowDown");
  await ui.shows(selected, 'value"12"');
  await ui.press("Home");
  await ui.shows("#input .pointed", "ab=12");
});

const lines = { grammar: "text = 1*( word CRLF )\nword = 1*( %x61-7A / %x1F600 )\n", input: "a\n😀b\ncd\n" };
scenario("offsets stay right under CRLF and after an emoji", { state: lines }, async (ui, page) => {
  await ui.verdict(/would match with CRLF line ends; the switch above/);
  await page.selectOption("#newline", "crlf");
  await ui.verdict(/Matches/);
  await page.locator("[role=treeitem]", { hasText: 'word"cd"' }).hover();
  await ui.shows("#input .pointed", "cd");
  await page.focus("#input .cm-content");
  await ui.press("ControlOrMeta+End", "ArrowLeft");
  await ui.shows(selected, 'CR"\\r"');
  await ui.press("ArrowLeft");
  await ui.shows(selected, 'word"cd"');
  await ui.paste("input", "a\r\n😀b\r\nc7d\r\n");
  await ui.shows("#input .mismatch", "7");
  await page.click("#verdict button");
  await ui.press("Delete");
  await ui.verdict(/Matches/);
});

scenario("large and deep trees are drawn lazily", { state: { grammar: "s = *ALPHA" } }, async (ui, page) => {
  await ui.paste("input", `${"a".repeat(499_999)}z`);
  await ui.shows("#tree-count", "500,001 nodes");
  await page.locator("#tree").press("End");
  await ui.shows(`${selected}[aria-posinset="500000"]`, 'ALPHA"z"');
  assert.ok((await page.locator("[role=treeitem]").count()) < 100);

  await ui.paste("input", `${"(".repeat(10_000)}x${")".repeat(10_000)}`);
  await ui.paste("grammar", 's = "(" s ")" / "x"');
  await ui.shows("#tree-count", "10,001 nodes");
  await ui.paste("grammar", 's = "(" s / "x" *")"');
  await ui.verdict(/Matches/);
  await page.focus("#input .cm-content");
  await ui.press("ControlOrMeta+End", "ArrowLeft");
  await ui.shows(`${selected}[aria-level="10001"]`, /^s"x\)/);
  assert.ok((await page.locator("[role=treeitem]").count()) < 100);
});

scenario("an edit stops a cubic parse", { state: { grammar: 's = s s / "a"', input: "a" } }, async (ui, page) => {
  await ui.shows("#findings", /ambiguous/);
  let stopped = 0;
  for (const worker of page.workers()) worker.on("close", () => stopped++);
  await ui.paste("input", "a".repeat(200_000));
  await ui.verdict(/Working/);
  await ui.paste("input", "aab");
  await ui.verdict(/Does not match s/);
  await eventually(() => stopped > 0, true);
});

scenario("each sample is new, and matches whatever it holds", { state: pair }, async (ui, page) => {
  const grammars = ["s = 8ALPHA", "s = 8ALPHA CRLF 2CR LF", "s = CR 8ALPHA LF CRLF", "s = %xFEFF %x00.1B.0D.85.2028 8ALPHA"];
  for (const grammar of grammars) {
    await ui.paste("grammar", grammar);
    for (let click = 0; click < 2; click++) {
      const before = await ui.lines("input");
      await page.click("#generate");
      await eventually(async () => (await ui.lines("input")) !== before, true);
      await ui.verdict(/Matches s/);
    }
  }
  await page.focus("#input .cm-content");
  await ui.press("End", "Backspace");
  await ui.verdict(/Does not match/);
  await ui.press("x");
  await ui.verdict(/Matches s/);
});
