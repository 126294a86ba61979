// Compiled against the installed package, without the types of Node or a browser.
import { type Finding, format, Grammar, lint, Mismatch, type Node } from "abnf-kit";

const grammar = await Grammar.fromText("s = 1*DIGIT\n", { start: "s" });
export const text: string | undefined = grammar.parse("1").find("DIGIT")?.text;
export const bytes: Uint8Array = grammar.parse(new Uint8Array([49])).text;
export const nodes: Node[] = grammar.search("a1");
export const samples: string[] = grammar.generate({ count: 2 });
export const raw: Uint8Array[] = grammar.generate({ bytes: true });
export const findings: Finding[] = await lint(await format("s=DIGIT\n"));
export const expected = (error: unknown): readonly string[] => (error instanceof Mismatch ? error.expected : []);

// @ts-expect-error A number is no input.
grammar.matches(1);
// @ts-expect-error There is no such format.
grammar.export("perl");
