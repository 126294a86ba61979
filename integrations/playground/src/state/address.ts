import { debounced } from "../debounce.js";
import { complain, inform } from "../views/notice.js";
import { fromFragment, toFragment } from "./fragment.js";
import type { State } from "./state.js";

/** Chromium opens addresses of up to 2 MiB. */
const maxFragmentSize = 2_000_000;

/** Keeps the page's state in its address. */
export class Address {
  readonly #current: () => State;
  #version = 0;

  constructor(current: () => State) {
    this.#current = current;
  }

  /** Browsers limit how often a page may change its address. */
  readonly update = debounced(400, () => void this.#write());

  /** Undefined if the address has no state, or a damaged one. */
  async read(): Promise<State | undefined> {
    this.update.cancel();
    this.#version++;
    if (location.hash.length <= 1) return undefined;
    const state = await fromFragment(location.hash.slice(1));
    if (!state) complain("This link is damaged, so its grammar and input cannot be read. Was all of it copied?");
    return state;
  }

  async share(): Promise<void> {
    const link = await this.#write();
    if (link === undefined) return complain("The grammar and the input are too large for a link.");
    try {
      await navigator.clipboard.writeText(link);
      inform("Link copied. It holds the grammar and the input.");
    } catch {
      complain("The browser refused to copy. The link is in the address bar.");
    }
  }

  async #write(): Promise<string | undefined> {
    const version = ++this.#version;
    const fragment = await toFragment(this.#current());
    const fits = fragment.length <= maxFragmentSize;
    const link = new URL(location.href);
    link.hash = fits ? fragment : "";
    if (version === this.#version) history.replaceState(null, "", link);
    return fits ? link.href : undefined;
  }
}
