import { partitionPoint } from "../bisect.js";
import type { FlatTree } from "../worker/flat_tree.js";

type Column = Exclude<keyof FlatTree, "names">;

const initialRows = 200;

/** Which nodes of a tree are open, and the rows that this gives. A node is its index in the tree. */
export class TreeRows {
  readonly #tree: FlatTree;
  readonly #open: Uint8Array;
  /** The nodes that have a row, in rising order. */
  #rows: number[] = [];

  constructor(tree: FlatTree) {
    this.#tree = tree;
    this.#open = new Uint8Array(tree.rule.length);
    this.#openTop();
    this.#layOut();
  }

  get length(): number {
    return this.#rows.length;
  }

  get(column: Column, node: number): number {
    return this.#tree[column][node] ?? 0;
  }

  ruleOf(node: number): string {
    return this.#tree.names[this.get("rule", node)] ?? "";
  }

  /** A row beyond either end counts as that end. */
  nodeIn(row: number): number {
    return this.#rows[Math.max(0, Math.min(row, this.length - 1))] ?? 0;
  }

  rowOf(node: number): number {
    return partitionPoint(this.length, (row) => this.nodeIn(row) < node);
  }

  /** The deepest node that holds the character at `offset`, or else the root. */
  nodeAt(offset: number): number {
    let node = Math.max(0, partitionPoint(this.#open.length, (each) => this.get("start", each) <= offset) - 1);
    while (node > 0 && this.get("end", node) <= offset) node = this.get("parent", node);
    return node;
  }

  isOpen(node: number): boolean {
    return this.#open[node] === 1;
  }

  toggle(node: number): void {
    if (this.get("childCount", node) === 0) return;
    this.#open[node] = this.isOpen(node) ? 0 : 1;
    this.#layOut();
  }

  reveal(node: number): void {
    if (this.nodeIn(this.rowOf(node)) === node) return;
    for (let above = node; above > 0; ) {
      above = this.get("parent", above);
      this.#open[above] = 1;
    }
    this.#layOut();
  }

  /** Opens level after level, but not the nodes that mostly spell out a word, one character a child. */
  #openTop(): void {
    const queue = [0];
    for (const node of queue) {
      const count = this.get("childCount", node);
      if (count === 0 || (node > 0 && queue.length + count > initialRows)) continue;
      const children = [];
      for (let child = node + 1; children.length < count; child = this.get("after", child)) children.push(child);
      const isLetter = (child: number) => this.get("end", child) - this.get("start", child) <= 1;
      if (node > 0 && children.filter(isLetter).length > count * 0.75) continue;
      this.#open[node] = 1;
      if (count > initialRows) return;
      queue.push(...children);
    }
  }

  #layOut(): void {
    this.#rows = [];
    for (let node = 0; node < this.#open.length; node = this.isOpen(node) ? node + 1 : this.get("after", node)) {
      this.#rows.push(node);
    }
  }
}
