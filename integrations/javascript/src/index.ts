export { AbnfError, GrammarError, LimitError, Mismatch } from "./errors.js";
export type { Diagnostic, ErrorKind } from "./errors.js";
export { Grammar } from "./grammar.js";
export type { Export, Rule } from "./grammar.js";
export type {
  DiagramOptions,
  ExportFormat,
  ExportOptions,
  FormatGrammarOptions,
  FormatOptions,
  GenerateOptions,
  GrammarOptions,
  Limits,
  LintOptions,
  MatchOptions,
  ParseOptions,
  SearchOptions,
  SourceOptions,
} from "./options.js";
export type { Input } from "./text.js";
export { fix, format, lint, listRules, shippedGrammars } from "./tools.js";
export type { Finding, ShippedGrammar } from "./tools.js";
export { Node, Tree } from "./tree.js";
export type { NodeJson } from "./tree.js";
