import { type Input, requireInput, toBytes, unitsOf } from "./text.js";

export interface Limits {
  /** In seconds. It replaces the default bound on work, which grows with the input. */
  timeout?: number | undefined;
  /** In bytes, for one input. 1 GiB by default. */
  maxMemory?: number | undefined;
}

export interface MatchOptions extends Limits {
  /** By default bytes where no terminal is above 0xFF, and else UTF-8. */
  encoding?: "auto" | "bytes" | "utf-8" | "utf-16" | "latin-1" | undefined;
  /** Accept an input that matches but for a byte-order mark, its line ends or its last newline. */
  forgive?: boolean | undefined;
  /** An input with several trees does not match. */
  rejectAmbiguity?: boolean | undefined;
  /** What diagnostics call the input. */
  name?: string | undefined;
}

export interface ParseOptions extends MatchOptions {
  /** The rules that become nodes, beside the root. All by default. */
  keep?: readonly string[] | undefined;
}

/** A search takes the text as it is. */
export type SearchOptions = Omit<ParseOptions, "forgive" | "rejectAmbiguity">;

export interface SourceOptions {
  /** The start rule. By default that of `;@start`, or else a guess. */
  start?: string | undefined;
  /** The grammar's file name. Its ending says the format, as in `draft.md`. */
  name?: string | undefined;
  /** Other files by name, for `;@import`, `overlays`, `libraries` and `layout`. No others are read. */
  files?: Readonly<Record<string, Input>> | ReadonlyMap<string, Input> | undefined;
  /** Files laid over the grammar: their `=` replaces and their `=/` extends. */
  overlays?: readonly string[] | undefined;
  /** Files that define missing names, or folders of RFCs such as `rfc/`. */
  libraries?: readonly string[] | undefined;
  kind?: "auto" | "grammar" | "document" | undefined;
  /** Accept RFC 5234 and RFC 7405 only. */
  strict?: boolean | undefined;
}

/** What is given of `MatchOptions` is the default for the grammar's calls. */
export interface GrammarOptions extends SourceOptions, Omit<MatchOptions, "name"> {}

export interface LintOptions extends SourceOptions, Limits {
  /** Names of checks. */
  enable?: readonly string[] | undefined;
  disable?: readonly string[] | undefined;
}

interface PageOptions extends Limits {
  /** In columns. */
  width?: number | undefined;
  newline?: "keep" | "lf" | "crlf" | undefined;
  /** What diagnostics call the text. */
  name?: string | undefined;
}

export interface FormatGrammarOptions extends PageOptions {
  /** Line up the `=` of neighbouring rules. */
  align?: boolean | undefined;
  /** The author's rows and columns count for nothing. */
  reflow?: boolean | undefined;
  /** A dialect is an error, and is not rewritten. */
  strict?: boolean | undefined;
  kind?: "auto" | "grammar" | undefined;
}

export interface FormatOptions extends PageOptions {
  /** One of the grammar's `files`, or a shipped layout. By default `NAME.layout` for `NAME.abnf`. */
  layout?: string | undefined;
}

export interface GenerateOptions extends Limits {
  /** 1 by default. */
  count?: number | undefined;
  /** 0 by default. One seed gives the same texts everywhere. */
  seed?: number | bigint | undefined;
  /** Of one text, in bytes. */
  maxSize?: number | undefined;
  /** Texts that do not match, but are one small edit away from one that does. */
  nearMiss?: boolean | undefined;
  /** Give bytes. Without this, texts that are not UTF-8 are passed over. */
  bytes?: boolean | undefined;
}

export type ExportFormat = "pcre2" | "re2" | "javascript" | "python" | "abnf" | "ebnf" | "lark" | "gbnf";

export interface ExportOptions extends Limits {
  /** For a pattern: the rules that become named groups. */
  keep?: readonly string[] | undefined;
  /** For a pattern: the levels of nesting that it follows. */
  depth?: number | undefined;
  /** For `abnf` and `ebnf`: also the rules that the start rule does not reach. */
  allRules?: boolean | undefined;
}

export interface DiagramOptions extends Limits {
  title?: string | undefined;
}

const limits = ["timeout", "maxMemory"] as const;
const matching = [...limits, "encoding", "forgive", "rejectAmbiguity"] as const;
const source = ["start", "name", "files", "overlays", "libraries", "kind", "strict"] as const;
const page = [...limits, "width", "newline", "name"] as const;

/** @internal The options that each kind of call takes. */
export const known = {
  matching,
  source,
  match: [...matching, "name"],
  parse: [...matching, "name", "keep"],
  search: [...limits, "encoding", "name", "keep"],
  grammar: [...source, ...matching],
  lint: [...source, ...limits, "enable", "disable"],
  format: [...page, "layout"],
  formatGrammar: [...page, "align", "reflow", "strict", "kind"],
  generate: [...limits, "count", "seed", "maxSize", "nearMiss", "bytes"],
  export: [...limits, "keep", "depth", "allRules"],
  diagrams: [...limits, "title"],
} as const;

/** @internal */
export type Fields = Record<string, unknown>;

/** @internal `options` in the bridge's spelling. A misspelt one would change a verdict unseen. */
export function fieldsOf(options: unknown, names: readonly string[]): Fields {
  if (options === undefined) return {};
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`the options have to be an object, with some of: ${names.join(", ")}`);
  }
  const fields: Fields = {};
  for (const [name, value] of Object.entries(options) as [string, unknown][]) {
    if (!names.includes(name)) {
      throw new TypeError(`there is no option "${name}" here; there are: ${names.join(", ")}`);
    }
    const key = name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    // JSON has no infinity.
    if (value !== undefined) fields[key] = value === Infinity ? (name === "timeout" ? 1e9 : 2 ** 53) : value;
  }
  return fields;
}

/** @internal Those of `options` that have one of `names`. */
export function pick<T extends object, K extends keyof T>(options: T, names: readonly K[]): Pick<T, K> {
  return Object.fromEntries(names.map((name) => [name, options[name]])) as Pick<T, K>;
}

/** @internal All that it takes to read a grammar, now or again later. */
export interface Source {
  readonly fields: Fields;
  readonly contents: Uint8Array;
}

/** @internal Without `text`, `fields.name` is a shipped grammar or one of `fields.files`. */
export function sourceOf(fields: Fields, text?: Input): Source {
  const name = fields.name ?? "<grammar>";
  const given: [unknown, unknown][] = fields.files instanceof Map ? [...fields.files] : Object.entries(fields.files ?? {});
  const files = (text === undefined ? given : [...given, [name, text] as const]).map(([file, content]) => {
    requireInput(content, `the file ${JSON.stringify(file)}`);
    return { file, bytes: toBytes(content) };
  });
  const contents = new Uint8Array(files.reduce((size, { bytes }) => size + bytes.length, 0));
  let end = 0;
  for (const { bytes } of files) {
    contents.set(bytes, end);
    end += bytes.length;
  }
  const sizes = files.map(({ file, bytes }) => [file, bytes.length]);
  return { fields: { ...structuredClone({ ...fields, files: sizes }), name, units: unitsOf(text ?? "") }, contents };
}
