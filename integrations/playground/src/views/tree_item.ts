import { element } from "./dom.js";
import type { TreeRows } from "./tree_rows.js";

const maxPreview = 100;
/** From here on, the indent alone does not tell the depth. */
export const deep = 12;

function preview(text: string, start: number, end: number): string {
  const escape = (character: string) => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
  const quoted = JSON.stringify(text.slice(start, Math.min(end, start + maxPreview)));
  return quoted.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029\ufeff]/gu, escape) + (end - start > maxPreview ? "…" : "");
}

/** The rows are not nested, so each one states its place in the tree. */
export function treeItem(rows: TreeRows, node: number, text: string): HTMLElement {
  const depth = rows.get("depth", node);
  const item = element(
    "div",
    "",
    element("span", "twisty"),
    element("span", "node-rule", rows.ruleOf(node)),
    element("span", "node-text", preview(text, rows.get("start", node), rows.get("end", node))),
  );
  if (depth >= deep) item.append(element("span", "node-depth", `level ${depth + 1}`));
  item.firstElementChild?.setAttribute("aria-hidden", "true");
  item.id = `node-${node}`;
  item.dataset.node = String(node);
  item.role = "treeitem";
  item.ariaLevel = String(depth + 1);
  item.ariaPosInSet = String(rows.get("place", node));
  item.ariaSetSize = String(node === 0 ? 1 : rows.get("childCount", rows.get("parent", node)));
  return item;
}
