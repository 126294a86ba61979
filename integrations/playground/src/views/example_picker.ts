import { type Example, examples, languages } from "../state/examples.js";
import type { State } from "../state/state.js";
import { byId, optionGroup } from "./dom.js";

const all = [...examples, ...languages];

export class ExamplePicker {
  readonly #select = byId("examples", HTMLSelectElement);

  constructor(onPick: (state: State) => void) {
    const prompt = new Option("Pick an example or a language…", "");
    prompt.disabled = true;
    const optionsFor = (group: readonly Example[]) => group.map(({ title }) => new Option(title));
    this.#select.append(
      prompt,
      optionGroup("Examples", optionsFor(examples)),
      optionGroup("Shipped languages", optionsFor(languages)),
    );
    this.#select.addEventListener("change", () => {
      const picked = all.find(({ title }) => title === this.#select.value);
      if (picked) onPick(picked.state);
    });
  }

  /** An example is named only while it is unchanged, so that it can be picked again. */
  show(grammar: string, input: string): void {
    this.#select.value = all.find(({ state }) => state.grammar === grammar && state.input === input)?.title ?? "";
  }
}
