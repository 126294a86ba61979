import type { Reply } from "./instance.js";
import { decode, type Input } from "./text.js";

/** The fields of a node, as `operations.hpp` lays them out. */
const enum Field {
  rule,
  start,
  end,
  after,
  parent,
  count,
}

/** The `slice` of a Buffer would share its memory. */
function copyOf<T extends Input>(input: T, start: number, end: number): T {
  return (typeof input === "string" ? input.slice(start, end) : Uint8Array.prototype.slice.call(input, start, end)) as T;
}

class Table<T extends Input> {
  readonly input: T;
  readonly rules: readonly string[];
  readonly #numbers: Uint32Array;
  /** So that a node is always the same object. */
  readonly #nodes: (Node<T> | undefined)[];
  #lowerRules: readonly string[] | undefined;

  constructor(input: T, { json, data }: Reply<{ rules: string[] }>) {
    this.input = input;
    this.rules = json.rules;
    this.#numbers = new Uint32Array(data.buffer);
    this.#nodes = new Array<undefined>(this.size);
  }

  get size(): number {
    return this.#numbers.length / Field.count;
  }

  get(node: number, field: Field): number {
    return this.#numbers[node * Field.count + field] ?? 0;
  }

  /** A test for the nodes of `rule`, whose case does not matter. */
  isOf(rule: string): (node: number) => boolean {
    if (typeof rule !== "string") throw new TypeError("the rule has to be a string");
    const wanted = rule.toLowerCase();
    const names = (this.#lowerRules ??= this.rules.map((name) => name.toLowerCase()));
    return (node) => names[this.get(node, Field.rule)] === wanted;
  }

  node(index: number): Node<T> {
    return (this.#nodes[index] ??= new (this.get(index, Field.parent) === index ? Tree : Node)(this, index));
  }
}

export interface NodeJson {
  rule: string;
  start: number;
  end: number;
  children: NodeJson[];
}

/** One match of a rule. `T` is the type of the input. Nothing here recurses on the tree's depth. */
export class Node<T extends Input = string> {
  readonly #table: Table<T>;
  readonly #index: number;

  /** @internal */
  constructor(table: Table<T>, index: number) {
    this.#table = table;
    this.#index = index;
  }

  /** Spelled as it was defined. */
  get rule(): string {
    return this.#table.rules[this.#get(Field.rule)] ?? "";
  }

  /** An index into the input. */
  get start(): number {
    return this.#get(Field.start);
  }

  /** Exclusive. */
  get end(): number {
    return this.#get(Field.end);
  }

  /** A string for a string, and bytes for bytes. */
  get text(): T {
    return copyOf(this.#table.input, this.start, this.end);
  }

  get children(): Node<T>[] {
    const children = [];
    const end = this.#get(Field.after);
    for (let child = this.#index + 1; child < end; child = this.#table.get(child, Field.after)) {
      children.push(this.#table.node(child));
    }
    return children;
  }

  /** Undefined for the root. */
  get parent(): Node<T> | undefined {
    return this.#isRoot ? undefined : this.#table.node(this.#get(Field.parent));
  }

  /** The first child of this rule. The case of a name does not matter. */
  child(rule: string): Node<T> | undefined {
    const isWanted = this.#table.isOf(rule);
    return this.children.find((child) => isWanted(child.#index));
  }

  /** The first node of this rule below this one. On a root, that may be the root itself. */
  find(rule: string): Node<T> | undefined {
    for (const node of this.#nodesOf(rule)) return node;
    return undefined;
  }

  /** All such nodes, in the order in which they start. */
  findAll(rule: string): Node<T>[] {
    return [...this.#nodesOf(rule)];
  }

  /** This node and all below it, each before its children. */
  *walk(): Generator<Node<T>, void> {
    const end = this.#get(Field.after);
    for (let index = this.#index; index < end; index++) yield this.#table.node(index);
  }

  /** The shape of `abnf-run -o json`. `JSON.stringify` itself recurses, and fails some thousand levels down. */
  toJSON(): NodeJson {
    const plain = (node: Node<T>): NodeJson => ({ rule: node.rule, start: node.start, end: node.end, children: [] });
    const all = Array.from(this.walk(), plain);
    for (let at = 1; at < all.length; at++) {
      all[this.#table.get(this.#index + at, Field.parent) - this.#index]?.children.push(all[at] as NodeJson);
    }
    return all[0] as NodeJson;
  }

  /** An outline for people to read, a node a line. */
  toString(): string {
    const maxIndent = 40;
    const depths: number[] = [];
    return Array.from(this.walk(), (node, at) => {
      const depth = at === 0 ? 0 : (depths[node.#get(Field.parent) - this.#index] ?? 0) + 1;
      depths.push(depth);
      const indent = "  ".repeat(Math.min(depth, maxIndent)) + (depth > maxIndent ? `[${String(depth)}] ` : "");
      return `${indent}${node.rule} ${node.#preview}`;
    }).join("\n");
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `${this.#isRoot ? "Tree" : "Node"} <${this.rule} ${String(this.start)}..${String(this.end)} ${this.#preview}>`;
  }

  get #preview(): string {
    const end = Math.min(this.end, this.start + 60);
    const part = this.#table.input.slice(this.start, end);
    const quoted = JSON.stringify(typeof part === "string" ? part : decode(part));
    const escape = (character: string) => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
    return quoted.replace(/[\p{Cc}\p{Bidi_Control}]/gu, escape) + (end < this.end ? "..." : "");
  }

  get #isRoot(): boolean {
    return this.#get(Field.parent) === this.#index;
  }

  #get(field: Field): number {
    return this.#table.get(this.#index, field);
  }

  *#nodesOf(rule: string): Generator<Node<T>, void> {
    const isWanted = this.#table.isOf(rule);
    const end = this.#get(Field.after);
    for (let index = this.#index + (this.#isRoot ? 0 : 1); index < end; index++) {
      if (isWanted(index)) yield this.#table.node(index);
    }
  }
}

/** The root of a parse, or of one match of a search. */
export class Tree<T extends Input = string> extends Node<T> {
  /** The number of nodes. */
  readonly size: number;

  /** @internal */
  constructor(table: Table<T>, index: number) {
    super(table, index);
    this.size = table.get(index, Field.after) - index;
  }
}

/** @internal Bytes are copied, since their owner may change them. */
export function treesOf<T extends Input>(input: Input, reply: Reply<{ rules: string[] }>): Tree<T>[] {
  const table = new Table(copyOf(input, 0, input.length) as T, reply);
  const trees: Tree<T>[] = [];
  for (let root = 0; root < table.size; root = table.get(root, Field.after)) trees.push(table.node(root) as Tree<T>);
  return trees;
}
