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
  SourceOptions,
} from "./options.js";
export type { Input } from "./text.js";
export { fix, format, lint, listRules, shippedGrammars } from "./tools.js";
export type { Finding, ShippedGrammar } from "./tools.js";
export type { Node, NodeJson, Tree } from "./tree.js";
