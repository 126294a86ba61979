// All that the page asks of the engine.
import { AbnfError, type Diagnostic, type ExportFormat, fix, format, lint, listRules, Mismatch } from "abnf-kit";
import type { Source } from "../state/state.js";
import { type FlatTree, flatten } from "./flat_tree.js";
import { load, optionsFor } from "./load.js";

export interface Verdict {
  readonly rule: string;
  /** Undefined for a mismatch. */
  readonly tree?: FlatTree;
  readonly mismatch: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

export interface Drawing {
  readonly rule: string;
  readonly svg: string;
}

async function judge(source: Source, input: string): Promise<Verdict> {
  const grammar = await load(source);
  const { start: rule, warnings } = grammar;
  try {
    return { rule, warnings, tree: flatten(grammar.parse(input)), mismatch: [] };
  } catch (error) {
    if (error instanceof Mismatch) return { rule, warnings, mismatch: error.diagnostics };
    throw error;
  }
}

async function draw(source: Source): Promise<Drawing | undefined> {
  try {
    const grammar = await load(source);
    return { rule: grammar.start, svg: grammar.diagram() };
  } catch (error) {
    // The verdict has the same fault to report.
    if (error instanceof AbnfError) return undefined;
    throw error;
  }
}

/** A text other than `current`, if the rule readily has one. */
async function sample(source: Source, seed: number, current: string): Promise<string> {
  const texts = (await load(source)).generate({ seed, count: 16 });
  const others = texts.filter((text) => text !== current);
  return others.find((text) => text !== "") ?? others[0] ?? current;
}

export const jobs = {
  judge,
  sample,
  outline: async (source: Source) => ({
    rules: await listRules(source.grammar, optionsFor(source)),
    drawing: await draw(source),
  }),
  lint: (source: Source) => lint(source.grammar, optionsFor(source)),
  fix: (source: Source) => fix(source.grammar, optionsFor(source)),
  formatGrammar: (source: Source) => format(source.grammar, optionsFor(source)),
  formatInput: async (source: Source, input: string) => (await load(source)).format(input, { layout: source.layout }),
  export: async (source: Source, notation: ExportFormat, depth: number | undefined) =>
    (await load(source)).export(notation, { depth }),
};
