import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { eventually, scenario } from "./playground.js";

const shared = fileURLToPath(new URL("../../../../shared/", import.meta.url));
const skip = !existsSync(shared) && "there is no ../shared beside the checkout";
const diagramOf = (page, rule) => page.getByAltText(`The railroad diagram of ${rule}`, { exact: true });

const faulty = { grammar: 'all = good bad\ngood = "a" | "b"\nbad = DIGTI\nworse = ( "x"\n', input: "a" };
scenario("findings are marked and listed, and other rules still work", { state: faulty }, async (ui, page) => {
  await ui.verdict(/the grammar has a fault.*DIGTI/s);
  await ui.shows("#grammar .cm-lintRange-error", /DIGTI/);
  await page.selectOption("#rule", "good");
  await ui.verdict(/Matches good/);
  await eventually(() => diagramOf(page, "good").evaluate((image) => image.naturalWidth > 0), true);
  await page.locator("#findings button", { hasText: "DIGTI" }).click();
  await page.keyboard.type("SP ; ");
  await ui.holds("grammar", /^bad = SP ; DIGTI$/m);
  await ui.paste("grammar", 'other = "a" | "b"\n');
  await ui.verdict(/Matches other/);
  await ui.shows("#findings", /^(?!.*worse).*\|/s);
  await page.click("#fix");
  await ui.holds("grammar", 'other = "a" / "b"\n');
});

scenario("Fix hands the focus to the grammar when it goes", { state: { grammar: 's = "a" | "b"' } }, async (ui, page) => {
  await page.waitForSelector("#fix");
  await page.press("#fix", "Enter");
  await page.waitForSelector("#fix", { state: "hidden" });
  assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), "Grammar");
});

scenario("a button's complaint goes with the text that caused it", { state: { grammar: "s = missing" } }, async (ui, page) => {
  await page.click("#generate");
  await ui.shows("#notice", /no sample.*missing/s);
  await ui.paste("grammar", 's = ""');
  await ui.verdict(/Matches s/);
  assert.equal(await page.isVisible("#notice"), false);
});

const twoStarts = { grammar: 'a = "x" b\nb = "y"\nc = "z"\n', input: "z" };
scenario("advice names the page's controls, and no options", { state: twoStarts }, async (ui) => {
  await ui.verdict(/this matches c; pick it as the Rule above$/);
  await ui.paste("input", "?");
  await ui.verdict(/no other rule uses; pick one as the Rule above/);
  await ui.paste("grammar", "a = 1*DIGIT\n");
  await ui.paste("input", "1\n2\n3\n");
  await ui.verdict(/on its own(?!;)/);
  await ui.paste("grammar", "This extends the syntax of RFC 9051.\n\n   a = nz-number b\n   b = SP\n");
  await ui.verdict(/nz-number.*paste its definition/s);
  assert.doesNotMatch(await ui.text("#verdict, #findings"), /`/);
  await ui.paste("grammar", 'The syntax is this.\n\n   a = b b\n   b = "x"\n\nLater it is this.\n\n   b = "y"\n');
  await ui.verdict(/this definition is used(?!,)/);
});

const untidy = { grammar: 'n=1*digit/"x"\n', input: "mine" };
scenario("formatting, samples and examples can be undone", { state: untidy }, async (ui, page) => {
  await page.click("#format-grammar");
  await ui.holds("grammar", 'n = 1*DIGIT / "x"\n');
  await page.click("#generate");
  await ui.verdict(/Matches/);
  await page.selectOption("#examples", { label: "CRLF: a request" });
  await ui.verdict(/Matches request/);
  await page.click("#undo-input");
  await page.click("#undo-input");
  await page.focus("#grammar .cm-content");
  await ui.press("ControlOrMeta+z", "ControlOrMeta+z");
  await ui.holds("grammar", untidy.grammar);
  await ui.holds("input", untidy.input);
  assert.equal(await page.inputValue("#newline"), "lf");
});

scenario("every example and shipped language does what it says", {}, async (ui, page) => {
  const titles = await page.locator("#examples optgroup option").allTextContents();
  assert.ok(titles.length >= 15);
  for (const label of titles) {
    await page.selectOption("#examples", { label });
    await ui.verdict(label.includes("does not match") ? /Does not match/ : label.includes("Slips") ? /fault/ : /Matches/);
    if (label.includes("ambiguous")) await ui.shows("#findings", /one reading.*another reading/s);
  }
  await page.selectOption("#examples", { label: titles.find((title) => title.startsWith("json")) });
  await ui.holds("grammar", /;@start JSON-text/);
  await page.locator("#grammar .cm-content").press(";");
  await ui.paste("input", '{"a":[1,2]}');
  await page.click("#format-input");
  await ui.holds("input", /"a": \[1, 2\]/);
  await ui.paste("grammar", "s = *OCTET");
  assert.equal(await page.isVisible("#format-input"), false);
});

scenario("a rule is exported and copied", { state: { grammar: 'list = "(" *list ")"' } }, async (ui, page) => {
  await page.click("#export");
  await ui.shows("#export-remarks", /cannot be exported.*Depth/s);
  await page.fill("#export-depth", "2");
  await page.click("#export-copy");
  await ui.shows("#export-copy", "Copied");
  const pattern = new RegExp(`^(?:${await ui.clipboard()})$`, "u");
  assert.deepEqual(["(()())", "(()"].map((text) => pattern.test(text)), [true, false]);
  await page.selectOption("#export-format", "gbnf");
  await eventually(() => page.inputValue("#export-text"), /root ::=/);
});

scenario("files are opened and dropped, and HTML is refused by name", {}, async (ui, page) => {
  const drop = (selector, name, text) =>
    page.locator(selector).evaluate(
      (target, file) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([file.text], file.name));
        target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      },
      { name, text },
    );
  await drop("#grammar .cm-content", "draft.md", 'Say "hi" 2 times.\n\n```abnf\ngreeting = 2"hi" CRLF\n```\n');
  await drop("#input .cm-content", "input.txt", "hihi\r\n");
  await ui.verdict(/Matches greeting/);
  await ui.shows("#grammar [class^=abnf-]", 'greeting2"hi"');
  await page.click("#format-grammar");
  await ui.shows("#notice", /cannot be formatted.*document/s);
  await page.setInputFiles("#file", { name: "spec.html", mimeType: "text/html", buffer: Buffer.from('<pre>a = "b"</pre>') });
  await ui.verdict(/No verdict.*HTML/s);
});

scenario("a whole RFC is a grammar", { skip }, async (ui, page) => {
  await ui.paste("grammar", readFileSync(`${shared}documents/rfc3986.txt`, "utf8"));
  await page.selectOption("#rule", "URI");
  await ui.paste("input", "http://[2001:db8::1]/");
  await ui.verdict(/Matches URI$/);
  await ui.holds("grammar", /^ +URI += scheme/m);

  await page.setInputFiles("#file", `${shared}rfcs/rfc9110.txt`);
  await page.selectOption("#rule", "HTTP-date");
  await ui.paste("input", "Sun, 06 Nov 1994 08:49:37 GMT");
  await ui.verdict(/Matches HTTP-date/);
  assert.ok((await page.locator("#rule option").count()) > 100);
  await page.selectOption("#rule", "Host");
  await ui.verdict(/prose in uri-host.*paste its definition/s);
});
