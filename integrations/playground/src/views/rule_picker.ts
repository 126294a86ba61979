import type { Rule } from "abnf-kit";
import { byId, optionGroup } from "./dom.js";

const order = new Intl.Collator("en", { numeric: true });

/** A native list in alphabetical order, so typing the start of a name finds it among hundreds. */
export class RulePicker {
  readonly #select = byId("rule", HTMLSelectElement);
  readonly #default = new Option("(default)", "");
  #listed = "";

  constructor(onPick: (rule: string) => void) {
    this.#select.append(this.#default);
    this.#select.addEventListener("change", () => onPick(this.#select.value));
  }

  /** `start` is the rule in use, if it has no fault. */
  show(rules: readonly Rule[], picked: string, start: string | undefined): void {
    const namesOf = (own: boolean) => rules.flatMap((rule) => (rule.own === own ? rule.name : [])).sort(order.compare);
    const groups = { "This grammar": namesOf(true), "Core and borrowed": namesOf(false) };
    const listed = JSON.stringify(groups);
    // Replacing the options would disturb a list that is open.
    if (listed !== this.#listed) {
      this.#listed = listed;
      const optionsFor = (names: string[]) => names.map((name) => new Option(name));
      const filled = Object.entries(groups).filter(([, names]) => names.length > 0);
      this.#select.replaceChildren(this.#default, ...filled.map(([label, names]) => optionGroup(label, optionsFor(names))));
    }
    this.#select.value = rules.find(({ name }) => name.toLowerCase() === picked.toLowerCase())?.name ?? "";
    this.#default.text = start && this.#select.value === "" ? `(default: ${start})` : "(default)";
  }
}
