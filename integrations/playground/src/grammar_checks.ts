import { debounced } from "./debounce.js";
import type { Change } from "./editors/editor.js";
import type { GrammarEditor } from "./editors/grammar_editor.js";
import { Lane } from "./lane.js";
import { showDiagram } from "./views/diagram.js";
import { byId } from "./views/dom.js";
import { awaitFindings, showFindings } from "./views/findings.js";
import { RulePicker } from "./views/rule_picker.js";

/** Keeps the rules, the diagram and the findings in step with the grammar. The slow linter has its own worker. */
export class GrammarChecks {
  readonly #editor: GrammarEditor;
  readonly #picker: RulePicker;
  readonly #outlineLane = new Lane();
  readonly #lintLane = new Lane();
  readonly #lintSoon = debounced(250, () => void this.#lint());
  /** A document's rules may be pages away, but typing must not move the view. */
  #wantsDefinition = false;

  constructor(editor: GrammarEditor) {
    this.#editor = editor;
    this.#picker = new RulePicker((rule) => editor.configure({ ...editor.settings, rule }));
  }

  update(change: Change): void {
    this.#wantsDefinition = change !== "edit";
    void this.#outline();
    if (change === "settings") return;
    this.#lintLane.cancel();
    awaitFindings();
    this.#lintSoon();
  }

  async #outline(): Promise<void> {
    const { source } = this.#editor;
    const outcome = await this.#outlineLane.run("outline", source);
    if (!outcome) return;
    const { rules = [], drawing = undefined } = outcome.ok ? outcome.value : {};
    this.#picker.show(rules, source.rule, drawing?.rule);
    this.#editor.colour(rules);
    showDiagram(drawing);

    const own = rules.filter((rule) => rule.own);
    const inUse = own.find(({ name }) => name === (drawing?.rule ?? source.rule)) ?? (source.rule ? undefined : own[0]);
    if (inUse && this.#wantsDefinition) this.#editor.showDefinition(inUse);
  }

  async #lint(): Promise<void> {
    const { source } = this.#editor;
    const outcome = source.grammar.trim() ? await this.#lintLane.run("lint", source) : { ok: true as const, value: [] };
    if (!outcome) return;
    const findings = outcome.ok ? outcome.value : [];
    this.#editor.markFindings(findings);
    showFindings(outcome.ok ? findings : outcome.diagnostics, (offset) => this.#editor.jumpTo(offset));
    const fix = byId("fix");
    const canFix = findings.some(({ fixable }) => fixable);
    // A hidden button would drop the focus.
    if (!canFix && document.activeElement === fix) this.#editor.view.focus();
    fix.hidden = !canFix;
  }
}
