import type { Diagnostic } from "abnf-kit";
import { debounced } from "../debounce.js";
import type { Verdict } from "../worker/jobs.js";
import type { Failure } from "../worker/protocol.js";
import { byId, element } from "./dom.js";
import { type Jump, messageFor } from "./message.js";

const maxMessages = 20;
const box = byId("verdict");
const admitDelay = debounced(500, () => fill("waiting", "Working… An edit starts over.", []));

function fill(kind: "match" | "mismatch" | "fault" | "limit" | "waiting" | "idle", headline: string, messages: Node[]): void {
  admitDelay.cancel();
  box.dataset.kind = kind;
  box.ariaBusy = "false";
  box.replaceChildren(element("strong", "", headline), ...messages);
}

function messagesFor(diagnostics: readonly Diagnostic[], jump?: Jump): Node[] {
  return diagnostics.slice(0, maxMessages).map((diagnostic) => messageFor(diagnostic, jump));
}

export function awaitVerdict(): void {
  if (box.ariaBusy === "true" || box.dataset.kind === "waiting") return;
  box.ariaBusy = "true";
  admitDelay();
}

export function showNoGrammar(): void {
  fill("idle", "There is no grammar yet.", []);
}

export function showVerdict({ rule, tree, mismatch, warnings }: Verdict, toInput: Jump, toGrammar: Jump): void {
  const messages = [...messagesFor(mismatch, toInput), ...messagesFor(warnings, toGrammar)];
  if (tree) fill("match", `✓ Matches ${rule}`, messages);
  else fill("mismatch", `✗ Does not match ${rule}`, messages);
}

export function showNoVerdict({ kind, diagnostics }: Failure, toGrammar: Jump): void {
  if (kind === "limit") fill("limit", "No verdict: a limit was reached", messagesFor(diagnostics));
  else if (kind === "crash") fill("fault", "No verdict: the engine stopped", messagesFor(diagnostics));
  else fill("fault", "No verdict: the grammar has a fault", messagesFor(diagnostics, toGrammar));
}
