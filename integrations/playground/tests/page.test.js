import assert from "node:assert/strict";
import { address, eventually, fragmentOf, pack, scenario } from "./playground.js";

scenario("a link holds the state", {}, async (ui, page) => {
  await ui.paste("grammar", "both = line line\nline = %x3C0 CRLF\n");
  await ui.paste("input", "π\n");
  await page.selectOption("#rule", "line");
  await page.selectOption("#newline", "crlf");
  await eventually(async () => (await ui.stateInAddress()).newline, "crlf");
  await page.click("#share");
  await ui.shows("#notice", /Link copied/);
  const link = await ui.clipboard();
  await page.goto("about:blank");
  await page.goto(link);
  await ui.holds("input", "π\n");
  await ui.verdict(/Matches line/);
  assert.deepEqual([await page.inputValue("#rule"), await page.inputValue("#newline")], ["line", "crlf"]);
});

const whole = fragmentOf({ grammar: 'sent = "x"', input: "x" });
scenario("a damaged link says so, and spoils nothing", { fragment: whole.slice(0, -5) }, async (ui, page) => {
  await ui.shows("#notice", /link is damaged/);
  await ui.verdict(/Matches link/);
  for (const fragment of ["%%%", pack({ grammar: 7 }), pack(null)]) {
    await page.click("#dismiss");
    await page.goto(`${address}#${fragment}`);
    await eventually(() => page.isVisible("#notice"), true);
  }
  await page.goto(`${address}#${whole}`);
  await ui.verdict(/Matches sent/);
});

const markup = "<img id=injected src=data:,>";
const marked = { grammar: `s = *VCHAR / "${markup}" / *CHAR\nt = ${markup}\n`, name: `${markup}.abnf`, input: markup };
scenario("users' text stays text, under a policy that allows no connection", { state: marked }, async (ui, page) => {
  await ui.shows("#tree", /<img id=injected/);
  await ui.shows("#grammar-name", marked.name);
  await ui.shows("#findings", /ambiguous/);
  await eventually(() => page.locator("#diagram img").evaluate((image) => image.naturalWidth > 0), true);
  await ui.paste("grammar", `s = "a${markup}"`);
  await ui.verdict(/expected.*<img id=injected/s);
  assert.equal(await page.locator("#injected").count(), 0);

  const policy = await page.getAttribute("meta[http-equiv=Content-Security-Policy]", "content");
  assert.match(policy, /^default-src 'none';/);
  assert.doesNotMatch(policy, /connect-src|https?:|file:|\*|'self'|script-src[^;]*unsafe-inline/);
  await page.click("#show-licences");
  await ui.shows("#licences", /pugixml.*@codemirror\/view.*Permission is hereby granted/s);
});

scenario("Tab passes through every part", {}, async (ui, page) => {
  await page.waitForSelector("#tree");
  const seen = [];
  while (seen.at(-1) !== "diagram" && seen.length < 40) {
    await ui.press("Tab");
    seen.push(await page.evaluate(() => document.activeElement.closest("[id]")?.id));
  }
  const parts = ["examples", "share", "open", "format-grammar", "export", "grammar", "rule", "newline", "generate", "input", "tree", "diagram"];
  assert.deepEqual([...new Set(seen)].filter((id) => parts.includes(id)), parts);
});

scenario("the page fits 360 pixels, in light and dark", { width: 360 }, async (ui, page) => {
  await page.selectOption("#examples", { label: await ui.text("#examples option:has-text('Leo 4')") });
  await ui.verdict(/Matches/);
  const outside = await page.$$eval("header > *, section, .bar > *", (parts) =>
    parts.filter((part) => part.getBoundingClientRect().right > innerWidth).map((part) => part.outerHTML),
  );
  assert.deepEqual(outside, []);
  const clipped = await page.$$eval("section", (panes) => panes.filter((pane) => pane.scrollHeight > pane.clientHeight).length);
  assert.equal(clipped, 0);

  const brightness = (property) =>
    page.$eval("#input-pane", (pane, name) => Number(/\d+/.exec(getComputedStyle(pane)[name])[0]), property);
  assert.ok((await brightness("backgroundColor")) - (await brightness("color")) > 150);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.ok((await brightness("color")) - (await brightness("backgroundColor")) > 150);
});
