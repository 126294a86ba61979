import type { Diagnostic, Finding } from "abnf-kit";
import { forThePage } from "./advice.js";
import { element } from "./dom.js";

export type Jump = (offset: number) => void;

/** A diagnostic with its notes. With `jump`, one that has a place is a button that goes there. */
export function messageFor(diagnostic: Diagnostic | Finding, jump?: Jump): HTMLElement {
  const { severity, file, line, column, offset, message, notes } = diagnostic;
  const isLink = jump !== undefined && offset !== null;
  const made: HTMLElement = element(isLink ? "button" : "div", "message");
  if (isLink) made.addEventListener("click", () => jump(offset));
  // A name such as <grammar> is the engine's own, for a text without a file.
  const where = offset === null && !file.startsWith("<") ? `${file}:` : "";
  if (line > 0) made.append(element("span", "place", `${where}${line}:${column}`), " ");
  made.append(element("span", `severity ${severity}`, severity), " ", forThePage(message));
  if ("check" in diagnostic) made.append(" ", element("span", "check", diagnostic.check));
  for (const note of notes) made.append(element("span", "remark", forThePage(note.message)));
  return made;
}
