import type { GrammarEditor } from "./editors/grammar_editor.js";
import type { InputEditor } from "./editors/input_editor.js";
import { Lane } from "./lane.js";
import type { SentText, Span } from "./state/newlines.js";
import { type Match, TreeView } from "./views/tree.js";
import { awaitVerdict, showNoGrammar, showNoVerdict, showVerdict } from "./views/verdict.js";

/** Keeps the verdict and the tree in step with both texts, and ties the tree's nodes to the input. */
export class InputChecks {
  readonly #grammar: GrammarEditor;
  readonly #input: InputEditor;
  readonly #lane = new Lane();
  readonly #tree = new TreeView();
  /** What the tree was made from. Undefined while that is out of date. */
  #judged: SentText | undefined;

  constructor(grammar: GrammarEditor, input: InputEditor) {
    this.#grammar = grammar;
    this.#input = input;
    input.onPoint = (position) => input.markNode(position === undefined ? undefined : this.#selectAt(position));
    this.#tree.onPoint = (match) => {
      const span = this.#spanOf(match);
      input.markNode(span);
      if (span) input.bringIntoView(span.from);
    };
  }

  async update(): Promise<void> {
    const { source } = this.#grammar;
    const { sent } = this.#input;
    this.#judged = undefined;
    this.#tree.outdate();
    awaitVerdict();
    const outcome = await this.#lane.run("judge", source, sent.text);
    if (!outcome) return;

    const positionOf = (offset: number) => sent.spanOf(offset, offset).from;
    const toGrammar = (offset: number) => this.#grammar.jumpTo(offset);
    if (outcome.ok) showVerdict(outcome.value, (offset) => this.#input.jumpTo(positionOf(offset)), toGrammar);
    else if (source.grammar.trim() === "") showNoGrammar();
    else showNoVerdict(outcome, toGrammar);

    const verdict = outcome.ok ? outcome.value : undefined;
    const offset = verdict?.mismatch[0]?.offset ?? undefined;
    this.#input.markMismatch(offset === undefined ? undefined : positionOf(offset));
    this.#input.markNode(undefined);
    this.#tree.show(verdict?.tree, sent.text);
    this.#judged = sent;
    if (offset !== undefined && !this.#input.view.hasFocus) this.#input.bringIntoView(positionOf(offset));
  }

  #selectAt(position: number): Span | undefined {
    return this.#judged && this.#spanOf(this.#tree.selectAt(this.#judged.offsetOf(position)));
  }

  #spanOf(match: Match | undefined): Span | undefined {
    return match && this.#judged?.spanOf(match.start, match.end);
  }
}
