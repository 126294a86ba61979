import type { TextDocumentFilter } from "vscode-languageclient/node";

const languages = ["abnf", "leo", "aleo", "beo"];
const draftEndings = ["txt", "md", "markdown", "mkd", "mdown", "xml", "html", "htm", "xhtml", "bs", "rst", "rest"];

/** The server ignores the case of an ending, and a glob does not. */
function globOf(ending: string): string {
  return ending
    .replace(/^[*.]+/, "")
    .replace(/[*?[{}]/g, "[$&]")
    .replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);
}

const onDisk = (pattern: string): TextDocumentFilter => ({ scheme: "file", pattern });

/** Documents that may hold rules among their other text. */
export const drafts = draftEndings.map((ending) => onDisk(`**/*.${globOf(ending)}`));

/** Grammars and programs. A mapped ending may also be a file's whole name. */
export function sources(mappedEndings: string[]): TextDocumentFilter[] {
  return [
    ...languages.flatMap((language) => ["file", "untitled"].map((scheme) => ({ scheme, language }))),
    ...mappedEndings.map(globOf).flatMap((glob) => [onDisk(`**/*.${glob}`), onDisk(`**/${glob}`)]),
  ];
}
