import { insertNewline } from "@codemirror/commands";
import { EditorState, findClusterBreak, StateEffect } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { forEditor, SentText, type Span } from "../state/newlines.js";
import type { Newline } from "../state/state.js";
import { byId } from "../views/dom.js";
import { Editor } from "./editor.js";
import { SpanMark } from "./span_mark.js";

const mismatch = new SpanMark("mismatch");
const pointed = new SpanMark("pointed");

export class InputEditor extends Editor<Newline> {
  /** Gets the position of the character under the pointer or at the cursor, or undefined when the pointer leaves. */
  onPoint: (position: number | undefined) => void = () => undefined;

  constructor() {
    super({
      parent: byId("input"),
      undoButton: byId("undo-input", HTMLButtonElement),
      label: "Input",
      placeholder: "Type a text for the rule to match.",
      settings: "lf",
      extensions: [
        // Otherwise a lone CR would turn into a line break.
        EditorState.lineSeparator.of("\n"),
        EditorView.clipboardInputFilter.of((text) => forEditor(text).input),
        EditorView.lineWrapping,
        // The usual Enter adds and drops white space, which here is data.
        keymap.of([{ key: "Enter", run: insertNewline, shift: insertNewline }]),
        mismatch.extension,
        pointed.extension,
      ],
    });
    const followCursor = EditorView.updateListener.of(({ selectionSet, docChanged }) => {
      if (selectionSet && !docChanged) this.onPoint(this.cursor);
    });
    this.view.dispatch({ effects: StateEffect.appendConfig.of(followCursor) });
    this.view.contentDOM.addEventListener("mousemove", (event) => {
      if (event.buttons === 0) this.onPoint(this.#characterAt(event));
    });
    this.view.contentDOM.addEventListener("mouseleave", () => this.onPoint(undefined));
  }

  get sent(): SentText {
    return new SentText(this.text, this.settings);
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  /** Sets the kind of line break too, so that the engine gets exactly `text`. */
  replaceExactly(text: string): void {
    const { input, newline = this.settings } = forEditor(text);
    this.replace(input, newline);
  }

  markMismatch(from: number | undefined): void {
    if (from === undefined) return mismatch.show(this.view, undefined);
    const line = this.view.state.doc.lineAt(from);
    mismatch.show(this.view, { from, to: line.from + findClusterBreak(line.text, from - line.from) });
  }

  markNode(span: Span | undefined): void {
    pointed.show(this.view, span);
  }

  /** The nearest position is between two characters, so the pointer may be on the one before it. */
  #characterAt({ clientX: x, clientY: y }: MouseEvent): number | undefined {
    const position = this.view.posAtCoords({ x, y });
    if (position === null) return undefined;
    const line = this.view.state.doc.lineAt(position);
    const previous = line.from + findClusterBreak(line.text, position - line.from, false);
    return [position, previous].find((candidate) => {
      const box = this.view.coordsForChar(candidate);
      return box !== null && box.left <= x && x <= box.right;
    });
  }
}
