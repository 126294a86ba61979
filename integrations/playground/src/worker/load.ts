import { Grammar, listRules, type SourceOptions } from "abnf-kit";
import type { Source } from "../state/state.js";

let latest: { source: Source; grammar: Promise<Grammar> } | undefined;

export function optionsFor({ name }: Source): Pick<SourceOptions, "name"> {
  return name ? { name } : {};
}

/** Typing in the input does not read the grammar again. */
export function load(source: Source): Promise<Grammar> {
  const known = latest?.source;
  if (!latest || known?.grammar !== source.grammar || known.name !== source.name || known.rule !== source.rule) {
    latest = { source, grammar: read(source) };
  }
  return latest.grammar;
}

/** While the picked rule is edited away, the grammar's own start rule stands in. */
async function read(source: Source): Promise<Grammar> {
  const options = optionsFor(source);
  if (source.rule) {
    try {
      return await Grammar.fromText(source.grammar, { ...options, start: source.rule });
    } catch (error) {
      const rules = await listRules(source.grammar, options);
      if (rules.some(({ name }) => name.toLowerCase() === source.rule.toLowerCase())) throw error;
    }
  }
  return Grammar.fromText(source.grammar, options);
}
