// In the editor a line break is one LF, and a CR is a character like any other.
import { partitionPoint } from "../bisect.js";
import type { Newline } from "./state.js";

export interface Span {
  readonly from: number;
  readonly to: number;
}

/** What the editor must hold to stand for exactly `text`. Without a `newline`, either will do. */
export function forEditor(text: string): { input: string; newline?: Newline } {
  if (!text.includes("\n")) return { input: text };
  if (/(?<!\r)\n/.test(text)) return { input: text, newline: "lf" };
  return { input: text.replaceAll("\r\n", "\n"), newline: "crlf" };
}

/** The text that the engine gets, and the way between its offsets and the editor's positions. */
export class SentText {
  readonly text: string;
  /** The positions of the line breaks that were sent as two characters. */
  readonly #breaks: readonly number[];

  constructor(input: string, newline: Newline) {
    this.text = newline === "crlf" ? input.replaceAll("\n", "\r\n") : input;
    this.#breaks = newline === "crlf" ? Array.from(input.matchAll(/\n/g), ({ index }) => index) : [];
  }

  offsetOf(position: number): number {
    return position + this.#count((at) => at < position);
  }

  /** Half of a CRLF counts as the whole line break. */
  spanOf(start: number, end: number): Span {
    const from = start - this.#count((at, earlier) => at + earlier < start);
    return { from, to: start === end ? from : end - this.#count((at, earlier) => at + earlier + 1 < end) };
  }

  #count(isBefore: (position: number, earlierBreaks: number) => boolean): number {
    return partitionPoint(this.#breaks.length, (index) => isBefore(this.#breaks[index] ?? 0, index));
  }
}
