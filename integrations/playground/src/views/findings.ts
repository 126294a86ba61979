import type { Diagnostic } from "abnf-kit";
import { byId, counted, element } from "./dom.js";
import { type Jump, messageFor } from "./message.js";

const maxListed = 500;
const severities = ["error", "warning", "note"] as const;
const list = byId("findings");

export function awaitFindings(): void {
  list.ariaBusy = "true";
}

/** The gravest come first. */
export function showFindings(findings: readonly Diagnostic[], jump: Jump): void {
  const groups = severities.map((severity) => ({ severity, all: findings.filter((each) => each.severity === severity) }));
  const listed = groups.flatMap(({ all }) => all).slice(0, maxListed);
  const items = listed.map((finding) => element("li", "", messageFor(finding, jump)));
  if (findings.length === 0) items.push(element("li", "empty", "The linter has nothing to report."));
  if (findings.length > maxListed) items.push(element("li", "empty", `And ${findings.length - maxListed} more.`));
  list.replaceChildren(...items);
  list.ariaBusy = "false";
  byId("findings-count").textContent = groups
    .filter(({ all }) => all.length > 0)
    .map(({ severity, all }) => counted(all.length, severity))
    .join(", ");
}
