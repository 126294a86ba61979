import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { keymap } from "@codemirror/view";
import type { Finding, Rule } from "abnf-kit";
import type { Reading, Source } from "../state/state.js";
import { forThePage } from "../views/advice.js";
import { byId } from "../views/dom.js";
import { Editor } from "./editor.js";
import { abnfHighlighting, setDefinitions } from "./highlight.js";

export class GrammarEditor extends Editor<Reading> {
  constructor() {
    super({
      parent: byId("grammar"),
      undoButton: byId("undo-grammar", HTMLButtonElement),
      label: "Grammar",
      placeholder: "Paste a grammar or a whole RFC, or drop a file here.",
      settings: { name: "", layout: "", rule: "" },
      afterOverwrite: ({ rule }) => ({ name: "", layout: "", rule }),
      extensions: [abnfHighlighting, keymap.of(lintKeymap)],
    });
  }

  get source(): Source {
    return { ...this.settings, grammar: this.text };
  }

  /** Whether `rule` is defined in this text, and not in an import. */
  #defines(rule: Rule): boolean {
    return rule.own && rule.file === (this.settings.name || "<grammar>") && rule.line <= this.view.state.doc.lines;
  }

  colour(rules: readonly Rule[]): void {
    const lines = new Map(rules.map(({ name, line }) => [name.toLowerCase(), line]));
    this.view.dispatch({ effects: setDefinitions.of(lines) });
  }

  showDefinition(rule: Rule): void {
    if (this.#defines(rule)) this.bringIntoView(this.view.state.doc.line(rule.line).from);
  }

  markFindings(findings: readonly Finding[]): void {
    const marks = findings.flatMap(({ offset, end, severity, message, check }) => {
      if (offset === null) return [];
      const level = severity === "note" ? ("info" as const) : severity;
      return { from: offset, to: end ?? offset, severity: level, message: forThePage(message), source: check };
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }
}
