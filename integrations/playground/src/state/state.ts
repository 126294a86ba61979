/** How the grammar's text is to be read. */
export interface Reading {
  /** The name of its file, whose ending says the format. Empty for a text that was typed or pasted. */
  readonly name: string;
  /** The shipped layout that formats its inputs, or empty. */
  readonly layout: string;
  /** Empty for the grammar's own start rule. */
  readonly rule: string;
}

export interface Source extends Reading {
  readonly grammar: string;
}

export type Newline = "lf" | "crlf";

/** All that an address or an example holds. */
export interface State extends Source {
  /** As in the editor, where each line break is one LF. */
  readonly input: string;
  readonly newline: Newline;
}

export const blank: State = { grammar: "", name: "", layout: "", rule: "", input: "", newline: "lf" };

export function isState(value: unknown): value is State {
  if (typeof value !== "object" || value === null) return false;
  const fields = value as Record<string, unknown>;
  const hasAll = Object.keys(blank).every((name) => typeof fields[name] === "string");
  return hasAll && (fields.newline === "lf" || fields.newline === "crlf");
}
