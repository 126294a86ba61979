// The buttons that rewrite a text.
import type { GrammarEditor } from "./editors/grammar_editor.js";
import type { InputEditor } from "./editors/input_editor.js";
import { Lane } from "./lane.js";
import { byId } from "./views/dom.js";
import { complain, dismiss, inform } from "./views/notice.js";
import type { Outcome } from "./worker/protocol.js";

type Answer = Promise<Outcome<string> | undefined>;

/** Gives what to call on an edit, since an answer about the older text must neither overwrite it nor stay in view. */
export function setUpActions(grammar: GrammarEditor, input: InputEditor): () => void {
  const lane = new Lane();
  let seed = Date.now();
  let hasAnswered = false;

  function action(id: string, trouble: string, ask: () => Answer, apply: (text: string) => void): void {
    const button = byId(id);
    let latest: Answer | undefined;
    async function perform(): Promise<void> {
      dismiss();
      button.ariaBusy = "true";
      const answer = (latest = ask());
      const outcome = await answer;
      if (answer === latest) button.ariaBusy = "false";
      if (outcome) hasAnswered = true;
      if (outcome?.ok) apply(outcome.value);
      else if (outcome) complain(trouble, outcome.diagnostics);
    }
    button.addEventListener("click", () => void perform());
  }

  action(
    "format-grammar",
    "The grammar cannot be formatted.",
    () => lane.run("formatGrammar", grammar.source),
    (text) => (text === grammar.text ? inform("The grammar is formatted already.") : grammar.rewrite(text)),
  );
  action(
    "fix",
    "The grammar cannot be fixed.",
    () => lane.run("fix", grammar.source),
    (text) => (text === grammar.text ? inform("Nothing here can be fixed for you.") : grammar.rewrite(text)),
  );
  action(
    "format-input",
    "The input cannot be formatted.",
    () => lane.run("formatInput", grammar.source, input.sent.text),
    (text) => (text === input.sent.text ? inform("The input is formatted already.") : input.replaceExactly(text)),
  );
  action(
    "generate",
    "There is no sample.",
    () => lane.run("sample", grammar.source, seed++, input.sent.text),
    (text) => (text === input.sent.text ? inform("No other sample was found.") : input.replaceExactly(text)),
  );
  return () => {
    lane.cancel();
    if (hasAnswered) dismiss();
    hasAnswered = false;
  };
}
