import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Span } from "../state/newlines.js";
import { element } from "../views/dom.js";

/** Stands where there is no character to mark: at a line break, at the end, or for an empty match. */
class Gap extends WidgetType {
  constructor(readonly className: string) {
    super();
  }

  override toDOM(): HTMLElement {
    return element("span", `${this.className} gap`);
  }
}

/** One marked span of an editor's text, until the text changes. */
export class SpanMark {
  readonly extension: StateField<DecorationSet>;
  readonly #set = StateEffect.define<DecorationSet>();
  readonly #className: string;

  constructor(className: string) {
    this.#className = className;
    this.extension = StateField.define({
      create: () => Decoration.none,
      update: (marks, { effects, docChanged }) =>
        effects.find((effect) => effect.is(this.#set))?.value ?? (docChanged ? Decoration.none : marks),
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  show(view: EditorView, span: Span | undefined): void {
    view.dispatch({ effects: this.#set.of(span ? this.#decorate(view, span) : Decoration.none) });
  }

  #decorate(view: EditorView, { from, to }: Span): DecorationSet {
    const isGap = from === to || (to === from + 1 && view.state.sliceDoc(from, to) === "\n");
    return Decoration.set(
      isGap
        ? Decoration.widget({ widget: new Gap(this.#className), side: 1 }).range(from)
        : Decoration.mark({ class: this.#className }).range(from, to),
    );
  }
}
