// What works on a grammar's text, faults and all.
import { engine } from "./engine.js";
import type { Diagnostic } from "./errors.js";
import type { Rule } from "./grammar.js";
import type { Reply } from "./instance.js";
import {
  fieldsOf,
  type FormatGrammarOptions,
  known,
  type LintOptions,
  sourceOf,
  type SourceOptions,
} from "./options.js";
import { type Input, type Like, like, requireInput, unitsOf } from "./text.js";

export interface Finding extends Diagnostic {
  /** The name of the check. */
  readonly check: string;
  /** Null outside every rule. */
  readonly rule: string | null;
  /** A text that shows the problem. */
  readonly witness: string | null;
  /** Just after what it points at. Null where `offset` is. */
  readonly end: number | null;
  /** Whether `fix` mends it. */
  readonly fixable: boolean;
}

export interface ShippedGrammar {
  readonly name: string;
  readonly title: string;
  /** The endings of its language's files, without their dots. */
  readonly extensions: readonly string[];
}

async function read<Json>(operation: string, text: Input, options: unknown, names: readonly string[]): Promise<Reply<Json>> {
  requireInput(text, "the grammar");
  const { fields, contents } = sourceOf(fieldsOf(options, names), text);
  return (await engine()).ask<Json>(operation, undefined, fields, contents);
}

/** What is wrong with a grammar. A fault in a rule is a finding. A text with no rules, or a missing import, is an error. */
export async function lint(text: Input, options?: LintOptions): Promise<Finding[]> {
  return (await read<{ findings: Finding[] }>("lint", text, options, known.lint)).json.findings;
}

/** The grammar with every fixable finding mended. Each rule matches what it did. */
export async function fix<T extends Input>(text: T, options?: LintOptions): Promise<Like<T>> {
  return like(text, (await read("fix", text, options, known.lint)).data);
}

/** A grammar's rules, also where some have faults. */
export async function listRules(text: Input, options?: SourceOptions): Promise<Rule[]> {
  return (await read<{ rules: Rule[] }>("rules", text, options, known.source)).json.rules;
}

/** ABNF in its canonical form. */
export async function format<T extends Input>(text: T, options?: FormatGrammarOptions): Promise<Like<T>> {
  requireInput(text, "the grammar");
  const fields = { ...fieldsOf(options, known.formatGrammar), units: unitsOf(text) };
  return like(text, (await engine()).ask("format", undefined, fields, text).data);
}

export async function shippedGrammars(): Promise<ShippedGrammar[]> {
  return (await engine()).ask<{ grammars: ShippedGrammar[] }>("shipped", undefined, {}).json.grammars;
}
