// What a button has to say, at the foot of the page.
import type { Diagnostic } from "abnf-kit";
import { debounced } from "../debounce.js";
import { byId } from "./dom.js";
import { messageFor } from "./message.js";

const notice = byId("notice");
const dismissSoon = debounced(5000, dismiss);

function show(isTrouble: boolean, content: readonly (Node | string)[]): void {
  dismissSoon.cancel();
  notice.classList.toggle("trouble", isTrouble);
  notice.hidden = false;
  byId("notice-text").replaceChildren(...content);
}

export function dismiss(): void {
  notice.hidden = true;
}

export function inform(text: string): void {
  show(false, [text]);
  dismissSoon();
}

/** It stays until it is dismissed. */
export function complain(text: string, diagnostics: readonly Diagnostic[] = []): void {
  show(true, [text, ...diagnostics.slice(0, 3).map((diagnostic) => messageFor(diagnostic))]);
}
