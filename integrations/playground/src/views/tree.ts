// The tree as a list of which only the rows in sight exist, so that neither its size nor its depth costs anything.
import type { FlatTree } from "../worker/flat_tree.js";
import { byId, counted, element } from "./dom.js";
import { deep, treeItem } from "./tree_item.js";
import { TreeRows } from "./tree_rows.js";

const rowHeight = 22;
/** Browsers cut off taller elements. Beyond this, a pixel of scrolling moves the rows by more than one. */
const maxHeight = 8_000_000;

export interface Match {
  readonly start: number;
  readonly end: number;
}

export class TreeView {
  /** Gets the node that the user points at or moves to, and undefined on leaving. */
  onPoint: (match: Match | undefined) => void = () => undefined;
  readonly #box = byId("tree");
  readonly #sheet = element("div", "");
  #items = new Map<number, HTMLElement>();
  #rows: TreeRows | undefined;
  #text = "";
  #selected: number | undefined;

  constructor() {
    const box = this.#box;
    this.#sheet.role = "none";
    box.append(this.#sheet);
    new ResizeObserver(() => this.#render()).observe(box);
    box.addEventListener("scroll", () => this.#render());
    box.addEventListener("keydown", (event) => this.#press(event));
    box.addEventListener("click", (event) => this.#click(event));
    box.addEventListener("mousemove", (event) => this.#point(nodeUnder(event)));
    box.addEventListener("mouseleave", () => this.#point(document.activeElement === box ? this.#selected : undefined));
    box.addEventListener("blur", () => this.#point(undefined));
    box.addEventListener("focus", () => {
      if (box.matches(":focus-visible")) this.#moveTo(this.#selected ?? 0);
    });
  }

  /** The tree on show belongs to an older text. */
  outdate(): void {
    this.#box.ariaBusy = "true";
  }

  show(tree: FlatTree | undefined, text: string): void {
    this.#rows = tree && new TreeRows(tree);
    this.#text = text;
    this.#selected = undefined;
    this.#items.clear();
    this.#sheet.replaceChildren();
    this.#box.hidden = !tree;
    this.#box.ariaBusy = "false";
    this.#box.scrollTop = 0;
    byId("no-tree").hidden = Boolean(tree);
    byId("tree-count").textContent = tree ? counted(tree.rule.length, "node") : "";
    this.#render();
  }

  /** Selects the deepest node at `offset`. At the end of the text, that is the last character's. */
  selectAt(offset: number): Match | undefined {
    const node = this.#rows?.nodeAt(Math.min(offset, this.#text.length - 1));
    if (node !== undefined) this.#select(node);
    return this.#matchOf(node);
  }

  #matchOf(node: number | undefined): Match | undefined {
    const rows = this.#rows;
    return rows && node !== undefined ? { start: rows.get("start", node), end: rows.get("end", node) } : undefined;
  }

  #point(node: number | undefined): void {
    this.onPoint(this.#matchOf(node));
  }

  #moveTo(node: number): void {
    this.#select(node);
    this.#point(node);
  }

  #select(node: number): void {
    const rows = this.#rows;
    if (!rows) return;
    rows.reveal(node);
    this.#selected = node;
    const pace = this.#fit(rows);
    const top = rows.rowOf(node) * rowHeight;
    const [least, most] = [(top + rowHeight - this.#box.clientHeight) / pace, top / pace];
    this.#box.scrollTop = Math.min(Math.max(this.#box.scrollTop, Math.ceil(least)), Math.floor(most));
    this.#render();
  }

  #click(event: MouseEvent): void {
    const node = nodeUnder(event);
    if (node === undefined) return;
    if (event.detail === 2 || (event.target as Element).matches(".twisty")) this.#rows?.toggle(node);
    this.#moveTo(node);
  }

  #press(event: KeyboardEvent): void {
    const rows = this.#rows;
    if (!rows || event.altKey || event.ctrlKey || event.metaKey) return;
    const node = this.#selected ?? 0;
    const by = (distance: number) => rows.nodeIn(rows.rowOf(node) + distance);
    const page = Math.floor(this.#box.clientHeight / rowHeight);
    const toggle = () => (rows.toggle(node), node);
    const keys: Partial<Record<string, () => number>> = {
      ArrowDown: () => by(1),
      ArrowUp: () => by(-1),
      ArrowRight: () => (rows.isOpen(node) ? by(1) : toggle()),
      ArrowLeft: () => (rows.isOpen(node) ? toggle() : rows.get("parent", node)),
      PageDown: () => by(page),
      PageUp: () => by(-page),
      Home: () => 0,
      End: () => by(rows.length),
      Enter: toggle,
      " ": toggle,
    };
    const move = keys[event.key];
    if (!move) return;
    event.preventDefault();
    this.#moveTo(move());
  }

  /** Sizes the sheet, and gives how far the rows move for one pixel of scrolling. */
  #fit(rows: TreeRows): number {
    const height = rows.length * rowHeight;
    const { clientHeight } = this.#box;
    this.#sheet.style.height = `${Math.min(height, maxHeight)}px`;
    return height > maxHeight ? (height - clientHeight) / (maxHeight - clientHeight) : 1;
  }

  #render(): void {
    const rows = this.#rows;
    if (!rows) return;
    const pace = this.#fit(rows);
    const { scrollTop, clientHeight } = this.#box;
    const first = Math.floor((scrollTop * pace) / rowHeight);
    const count = Math.min(Math.ceil(clientHeight / rowHeight) + 1, rows.length - first);
    const nodes = Array.from({ length: count }, (_, index) => rows.nodeIn(first + index));
    const hiddenLevels = Math.max(0, Math.min(...nodes.map((node) => rows.get("depth", node))) - deep / 2);

    // Rows that stay are kept, or a click that spans a scroll would lose its target.
    const items = new Map(nodes.map((node) => [node, this.#items.get(node) ?? treeItem(rows, node, this.#text)]));
    for (const [node, item] of this.#items) if (!items.has(node)) item.remove();
    this.#items = items;
    [...items].forEach(([node, item], index) => {
      item.style.top = `${(first + index) * rowHeight - scrollTop * (pace - 1)}px`;
      item.style.height = `${rowHeight}px`;
      item.style.setProperty("--indent", String(rows.get("depth", node) - hiddenLevels));
      item.ariaSelected = String(node === this.#selected);
      if (rows.get("childCount", node) > 0) item.ariaExpanded = String(rows.isOpen(node));
      if (!item.isConnected) this.#sheet.insertBefore(item, this.#sheet.children[index] ?? null);
    });
    const active = this.#selected === undefined ? undefined : items.get(this.#selected);
    if (active) this.#box.setAttribute("aria-activedescendant", active.id);
    else this.#box.removeAttribute("aria-activedescendant");
  }
}

function nodeUnder({ target }: MouseEvent): number | undefined {
  const item = (target as Element).closest<HTMLElement>("[data-node]");
  return item ? Number(item.dataset.node) : undefined;
}
