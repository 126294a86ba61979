import type { Node, Tree } from "abnf-kit";

/** A tree that crosses from the worker without recursion. Node 0 is the root, and each precedes its children. */
export interface FlatTree {
  readonly names: readonly string[];
  /** An index into `names`. */
  readonly rule: Uint32Array;
  readonly start: Uint32Array;
  readonly end: Uint32Array;
  readonly parent: Uint32Array;
  readonly depth: Uint32Array;
  /** The first node that is not below this one. */
  readonly after: Uint32Array;
  /** Among its siblings, from 1. */
  readonly place: Uint32Array;
  readonly childCount: Uint32Array;
}

export function flatten(tree: Tree): FlatTree {
  const column = () => new Uint32Array(tree.size);
  const flat = {
    rule: column(),
    start: column(),
    end: column(),
    parent: column(),
    depth: column(),
    after: column(),
    place: column(),
    childCount: column(),
  };
  const names = new Map<string, number>();
  const open: { index: number; children: Node[]; entered: number }[] = [];
  let size = 0;

  const enter = (node: Node, parent: number, place: number) => {
    const index = size++;
    const { rule, children } = node;
    if (!names.has(rule)) names.set(rule, names.size);
    flat.rule[index] = names.get(rule) ?? 0;
    flat.start[index] = node.start;
    flat.end[index] = node.end;
    flat.parent[index] = parent;
    flat.depth[index] = open.length;
    flat.place[index] = place;
    flat.childCount[index] = children.length;
    open.push({ index, children, entered: 0 });
  };

  enter(tree, 0, 1);
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const child = top.children[top.entered++];
    if (child) {
      enter(child, top.index, top.entered);
    } else {
      flat.after[top.index] = size;
      open.pop();
    }
  }
  return { ...flat, names: [...names.keys()] };
}
