/** Something that the engine has to say about a place in a grammar or an input. */
export interface Diagnostic {
  readonly severity: "error" | "warning" | "note";
  readonly file: string;
  /** Lines and columns count from 1, columns in characters. Both are 0 where there is no place. */
  readonly line: number;
  readonly column: number;
  /** An index into the text that was passed. Null in another file, and where there is no place. */
  readonly offset: number | null;
  readonly message: string;
  /** A repair is a note whose message starts with `help:`. */
  readonly notes: readonly Diagnostic[];
  /** As the commands print it, with the line and a caret. */
  readonly text: string;
}

export type ErrorKind = "mismatch" | "ambiguous" | "grammar" | "usage" | "file" | "limit";

/** @internal */
export interface Refusal {
  readonly kind: ErrorKind;
  readonly text: string;
  readonly expected: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Every error of the engine. Its `message` is what the commands print. */
export class AbnfError extends Error {
  override name = "AbnfError";
  declare readonly kind: ErrorKind;
  declare readonly diagnostics: readonly Diagnostic[];
  /** The place of the first diagnostic. */
  declare readonly line: number;
  declare readonly column: number;
  declare readonly offset: number | null;

  /** @internal */
  constructor({ kind, text, diagnostics }: Refusal) {
    super(text.trimEnd());
    const { line = 0, column = 0, offset = null } = diagnostics[0] ?? {};
    Object.assign(this, { kind, line, column, offset });
    // The message has all of it, so a console need not print it again.
    Object.defineProperty(this, "diagnostics", { value: diagnostics });
  }
}

/** The input does not match. */
export class Mismatch extends AbnfError {
  override name = "Mismatch";
  /** What could have come next, in the grammar's own words. */
  readonly expected: readonly string[];

  /** @internal */
  constructor(refusal: Refusal) {
    super(refusal);
    this.expected = refusal.expected;
  }
}

/** The grammar is unusable. */
export class GrammarError extends AbnfError {
  override name = "GrammarError";
}

/** A limit on size, memory, work or time was reached. Every grammar stays usable. */
export class LimitError extends AbnfError {
  override name = "LimitError";
}

/** @internal */
export function errorFor(refusal: Refusal): AbnfError {
  switch (refusal.kind) {
    case "mismatch":
      return new Mismatch(refusal);
    case "grammar":
      return new GrammarError(refusal);
    case "limit":
      return new LimitError(refusal);
    default:
      return new AbnfError(refusal);
  }
}

/** @internal */
export function limitError(message: string): LimitError {
  const text = `error: ${message}`;
  const place = { file: "", line: 0, column: 0, offset: null };
  const diagnostics = [{ severity: "error", ...place, message, notes: [], text } as const];
  return new LimitError({ kind: "limit", text, expected: [], diagnostics });
}
