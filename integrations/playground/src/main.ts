import { setUpActions } from "./actions.js";
import { GrammarEditor } from "./editors/grammar_editor.js";
import { InputEditor } from "./editors/input_editor.js";
import { setUpFiles } from "./files.js";
import { GrammarChecks } from "./grammar_checks.js";
import { InputChecks } from "./input_checks.js";
import { Address } from "./state/address.js";
import { firstExample } from "./state/examples.js";
import type { Newline, State } from "./state/state.js";
import { byId } from "./views/dom.js";
import { ExamplePicker } from "./views/example_picker.js";
import { setUpExport } from "./views/export_dialog.js";
import { dismiss } from "./views/notice.js";

const grammar = new GrammarEditor();
const input = new InputEditor();
const grammarChecks = new GrammarChecks(grammar);
const inputChecks = new InputChecks(grammar, input);
const examples = new ExamplePicker(load);
const address = new Address(() => ({ ...grammar.source, input: input.text, newline: input.settings }));
const cancelAction = setUpActions(grammar, input);
const newline = byId("newline", HTMLSelectElement);
const licences = byId("licences", HTMLDialogElement);

function load(state: State, isFirst = false): void {
  grammar.replace(state.grammar, { name: state.name, layout: state.layout, rule: state.rule }, isFirst);
  input.replace(state.input, state.newline, isFirst);
}

function changed(): void {
  cancelAction();
  void inputChecks.update();
  address.update();
  examples.show(grammar.text, input.text);
  newline.value = input.settings;
  byId("grammar-name").textContent = grammar.settings.name;
  byId("format-input").hidden = !grammar.settings.layout;
}

input.onChange = changed;
grammar.onChange = (change) => {
  changed();
  grammarChecks.update(change);
};

setUpFiles(grammar, input);
setUpExport(() => grammar.source);
newline.addEventListener("change", () => input.configure(newline.value as Newline));
byId("share").addEventListener("click", () => void address.share());
byId("dismiss").addEventListener("click", dismiss);
byId("show-licences").addEventListener("click", () => licences.showModal());
byId("close-licences").addEventListener("click", () => licences.close());
addEventListener("hashchange", () => void address.read().then((state) => state && load(state)));

void address.read().then((state) => {
  load(state ?? firstExample.state, true);
  // The address stays as it came, damaged or bare, until the first edit.
  address.update.cancel();
});
