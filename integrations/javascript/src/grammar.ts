import { Engine, engine } from "./engine.js";
import type { Diagnostic } from "./errors.js";
import {
  type DiagramOptions,
  type ExportFormat,
  type ExportOptions,
  type Fields,
  fieldsOf,
  type FormatOptions,
  type GenerateOptions,
  type GrammarOptions,
  known,
  type MatchOptions,
  type ParseOptions,
  pick,
  type SearchOptions,
  type Source,
  sourceOf,
} from "./options.js";
import { decode, type Input, type Like, like, requireInput, unitsOf } from "./text.js";
import { type Tree, treesOf } from "./tree.js";

export interface Rule {
  readonly name: string;
  /** False for a core rule and for a borrowed one. */
  readonly own: boolean;
  /** Of its definition. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Export {
  /** A pattern is to be matched against a whole text. */
  readonly text: string;
  /** For `new RegExp(text, flags)`: `u` for a pattern in the format `javascript`, and else empty. */
  readonly flags: string;
  /** What its user should know, such as that it may backtrack for long. */
  readonly warnings: readonly Diagnostic[];
}

interface Loaded {
  start: string;
  others: string[];
  warnings: Diagnostic[];
}

function requireName(name: unknown, role: string): void {
  if (typeof name !== "string") throw new TypeError(`${role} has to be a string`);
}

/** Rules, and the one among them that inputs must match. It is immutable, and needs no freeing. */
export class Grammar {
  /** The start rule, spelled as it was defined. */
  readonly start: string;
  /** If the start rule was guessed: the other rules that no rule uses. */
  readonly otherEntryPoints: readonly string[];
  /** Where verdicts rest on a guess, such as a doubtful import. */
  readonly warnings: readonly Diagnostic[];
  readonly #engine: Engine;
  readonly #source: Source;
  readonly #defaults: Fields;
  /** The options of a verdict that is asked without any, ready to send. */
  readonly #plain: Readonly<Record<"utf16" | "bytes", string>>;

  private constructor(host: Engine, source: Source, defaults: Fields, relative?: Source) {
    if (!(host instanceof Engine)) throw new TypeError("a grammar is made by `await Grammar.fromText(text)`");
    const loaded = host.open(source, relative) as Loaded;
    this.start = loaded.start;
    this.otherEntryPoints = loaded.others;
    this.warnings = loaded.warnings;
    this.#engine = host;
    this.#source = source;
    this.#defaults = defaults;
    const plain = (units: string) => JSON.stringify({ ...defaults, units });
    this.#plain = { utf16: plain("utf16"), bytes: plain("bytes") };
  }

  /** From ABNF, or from a document that holds some: an RFC's text, RFCXML, Markdown or reStructuredText. */
  static async fromText(text: Input, options: GrammarOptions = {}): Promise<Grammar> {
    requireInput(text, "the grammar");
    return Grammar.#open(fieldsOf(options, known.grammar), options, text);
  }

  /** One of `shippedGrammars()`, such as `json` or `leo`. */
  static async shipped(name: string, options: Omit<GrammarOptions, "name"> = {}): Promise<Grammar> {
    requireName(name, "the name of a shipped grammar");
    return Grammar.#open({ ...fieldsOf(options, known.grammar), name }, options);
  }

  static async #open(fields: Fields, options: GrammarOptions, text?: Input): Promise<Grammar> {
    const source = sourceOf(fields, text);
    const defaults = fieldsOf(pick(options, known.matching), known.matching);
    return new Grammar(await engine(), source, defaults);
  }

  /** With the core rules and the borrowed ones. */
  get rules(): Rule[] {
    return this.#engine.ask<{ rules: Rule[] }>("rules", this.#source, {}).json.rules;
  }

  /** The same rules with another start. */
  startingAt(rule: string): Grammar {
    requireName(rule, "the start rule");
    const source = { ...this.#source, fields: { ...this.#source.fields, start: rule } };
    return new Grammar(this.#engine, source, this.#defaults, this.#source);
  }

  /** The verdict alone, which is by far the fastest. A limit is an error, and never a "no". */
  matches(input: Input, options?: MatchOptions): boolean {
    return this.#judge("matches", input, options);
  }

  /** Throws a `Mismatch` where `parse` would, but builds no tree. */
  check(input: Input, options?: MatchOptions): void {
    this.#judge("check", input, options);
  }

  /** Throws a `Mismatch`. */
  parse<T extends Input>(input: T, options?: ParseOptions): Tree<Like<T>> {
    return this.#trees("parse", input, this.#fields(options, known.parse))[0] as Tree<Like<T>>;
  }

  /** The matches inside any text: leftmost, longest, not overlapping and never empty. */
  search<T extends Input>(input: T, options?: SearchOptions): Tree<Like<T>>[] {
    const fields = { ...this.#fields(options, known.search), forgive: false, reject_ambiguity: false };
    return this.#trees("search", input, fields);
  }

  /** A program in this grammar's language, by its layout. The function `format` is for ABNF itself. */
  format<T extends Input>(input: T, options?: FormatOptions): Like<T> {
    requireInput(input, "the input");
    const fields = { ...this.#fields(options, known.format), units: unitsOf(input) };
    return like(input, this.#engine.ask("format", this.#source, fields, input).data);
  }

  /** Random texts that match. */
  generate(options: GenerateOptions & { bytes: true }): Uint8Array[];
  generate(options?: GenerateOptions & { bytes?: false }): string[];
  generate(options?: GenerateOptions): Input[];
  generate(options?: GenerateOptions): Input[] {
    const fields = { ...this.#fields(options, known.generate), seed: String(options?.seed ?? 0) };
    const { json, data } = this.#engine.ask<{ sizes: number[] }>("generate", this.#source, fields);
    let end = 0;
    return json.sizes.map((size) => {
      const text = data.slice(end, (end += size));
      return options?.bytes ? text : decode(text);
    });
  }

  /** The start rule as a regular expression, or the grammar for another parser. */
  export(format: ExportFormat, options?: ExportOptions): Export {
    requireName(format, "the format");
    const fields = { ...this.#fields(options, known.export), format };
    const { json, data } = this.#engine.ask<{ warnings: Diagnostic[] }>("export", this.#source, fields);
    return { text: decode(data), flags: format === "javascript" ? "u" : "", warnings: json.warnings };
  }

  /** The railroad diagram of a rule, as SVG. */
  diagram(rule: string = this.start): string {
    requireName(rule, "the rule");
    return decode(this.#engine.ask("diagram", this.#source, { rule }).data);
  }

  /** An HTML page with the diagrams of all rules. */
  diagramPage(options?: DiagramOptions): string {
    return decode(this.#engine.ask("diagrams", this.#source, this.#fields(options, known.diagrams)).data);
  }

  #fields(options: unknown, names: readonly string[]): Fields {
    return { ...this.#defaults, ...fieldsOf(options, names) };
  }

  #judge(operation: string, input: Input, options: MatchOptions | undefined): boolean {
    requireInput(input, "the input");
    const units = unitsOf(input);
    const text =
      options === undefined ? this.#plain[units] : JSON.stringify({ ...this.#fields(options, known.match), units });
    return this.#engine.call(operation, this.#source, text, input) === null;
  }

  #trees<T extends Input>(operation: string, input: Input, fields: Fields): Tree<T>[] {
    requireInput(input, "the input");
    return treesOf(input, this.#engine.ask(operation, this.#source, { ...fields, units: unitsOf(input) }, input));
  }
}
