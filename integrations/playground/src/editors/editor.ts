import { defaultKeymap, history, historyKeymap, invertedEffects, isolateHistory, undo, undoDepth } from "@codemirror/commands";
import { searchKeymap } from "@codemirror/search";
import { type ChangeSet, type ChangeSpec, EditorState, type Extension, StateEffect, StateField, Transaction } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";

/** A replacement keeps nothing of the text before it. */
export type Change = "settings" | "edit" | "replacement";

interface Setup<Settings> {
  readonly parent: HTMLElement;
  readonly undoButton: HTMLButtonElement;
  readonly label: string;
  readonly placeholder: string;
  readonly settings: Settings;
  readonly extensions: Extension;
  /** The settings that are left when the user types or pastes over all of the text. */
  readonly afterOverwrite?: (settings: Settings) => Settings;
}

/** A text, and the settings that say how to read it. Undoing a replacement brings back both. */
export class Editor<Settings> {
  onChange: (change: Change) => void = () => undefined;
  readonly view: EditorView;
  readonly #set = StateEffect.define<Settings>();
  readonly #settings: StateField<Settings>;

  constructor(setup: Setup<Settings>) {
    this.#settings = StateField.define({
      create: () => setup.settings,
      update: (settings, { effects }) =>
        effects.reduce((latest, effect) => (effect.is(this.#set) ? effect.value : latest), settings),
    });
    const isSetting = ({ effects }: Transaction) => effects.some((effect) => effect.is(this.#set));
    this.view = new EditorView({
      parent: setup.parent,
      extensions: [
        this.#settings,
        history({ minDepth: 1000 }),
        invertedEffects.of((change) => (isSetting(change) ? [this.#set.of(change.startState.field(this.#settings))] : [])),
        EditorState.transactionExtender.of((change) =>
          setup.afterOverwrite && isOverwrite(change)
            ? { effects: this.#set.of(setup.afterOverwrite(change.startState.field(this.#settings))) }
            : null,
        ),
        lineNumbers(),
        highlightSpecialChars(),
        placeholder(setup.placeholder),
        EditorView.contentAttributes.of({ "aria-label": setup.label, tabindex: "0" }),
        setup.extensions,
        // Tab is not bound, so it moves the focus.
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
        EditorView.updateListener.of(({ docChanged, changes, transactions, state }) => {
          // A disabled button would drop the focus.
          setup.undoButton.ariaDisabled = String(undoDepth(state) === 0);
          if (docChanged) this.onChange(keepsNothing(changes) ? "replacement" : "edit");
          else if (transactions.some(isSetting)) this.onChange("settings");
        }),
      ],
    });
    setup.undoButton.addEventListener("click", () => undo(this.view));
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get settings(): Settings {
    return this.view.state.field(this.#settings);
  }

  /** The user's choice in a control is no edit, so it is no step of undo. */
  configure(settings: Settings): void {
    this.view.dispatch({ effects: this.#set.of(settings), annotations: Transaction.addToHistory.of(false) });
  }

  /** Another text altogether. It is a step of undo, unless it is the page's first. */
  replace(text: string, settings: Settings, isFirst = false): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      effects: this.#set.of(settings),
      annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(!isFirst)],
    });
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** A new form of the same text, as one step of undo. */
  rewrite(text: string): void {
    this.view.dispatch({ changes: difference(this.text, text), annotations: isolateHistory.of("full") });
  }

  jumpTo(position: number): void {
    const anchor = Math.min(position, this.view.state.doc.length);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  /** Scrolls the editor alone. CodeMirror's own way would also scroll a narrow page away from the control in use. */
  bringIntoView(position: number): void {
    this.view.requestMeasure({
      key: this,
      read: (view) => {
        const { top, bottom } = view.lineBlockAt(Math.min(position, view.state.doc.length));
        const { scrollTop, clientHeight } = view.scrollDOM;
        const isSeen = top < scrollTop + clientHeight - view.defaultLineHeight && bottom > scrollTop;
        return isSeen ? undefined : top - clientHeight / 3;
      },
      write: (top, view) => view.scrollDOM.scrollTo({ top }),
    });
  }
}

function isOverwrite(change: Transaction): boolean {
  return (change.isUserEvent("input") || change.isUserEvent("delete")) && keepsNothing(change.changes);
}

function keepsNothing(changes: ChangeSet): boolean {
  let isKept = false;
  changes.iterGaps(() => (isKept = true));
  return !changes.empty && !isKept;
}

/** Leaves out the common start and end, so that the cursor and the view stay there. */
function difference(old: string, text: string): ChangeSpec {
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  while (head < shorter && old[head] === text[head]) head++;
  let tail = 0;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
}
