// Colours the lines of rules, and leaves a document's prose alone. The engine says which rules there are.
import { RangeSetBuilder, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

/** The line of each rule's definition, by its name in lower case. */
type Definitions = ReadonlyMap<string, number>;

export const setDefinitions = StateEffect.define<Definitions>();

const definitions = StateField.define<Definitions>({
  create: () => new Map(),
  update: (known, { effects }) => effects.find((effect) => effect.is(setDefinitions))?.value ?? known,
});

const head = /^(?<before>(?:.*<!\[CDATA\[)?\s*)(?<name>[a-z][\w-]*)(?<gap>\s*):{0,2}=/i;
const tokens =
  /(?<comment>;.*)|(?<string>(?:%[si])?"[^"]*"|'[^']*')|(?<value>%[bdx][\da-f.-]+)|(?<prose><[^>]*>)|(?<repeat>[\d*#]+)|[a-z][\w-]*/gi;
const maxRuleLines = 300;
const maxLineLength = 2000;

function startOfParagraph(text: Text, line: number): number {
  let first = line;
  while (first > 1 && line - first < maxRuleLines && text.line(first - 1).text.trim() !== "") first--;
  return first;
}

function colour(view: EditorView): DecorationSet {
  const { doc } = view.state;
  const known = view.state.field(definitions);
  const marks = new RangeSetBuilder<Decoration>();
  const mark = (from: number, text: string, kind: string) =>
    marks.add(from, from + text.length, Decoration.mark({ class: `abnf-${kind}` }));

  const last = doc.lineAt(view.viewport.to).number;
  let ruleIndent = Infinity;
  for (let number = startOfParagraph(doc, doc.lineAt(view.viewport.from).number); number <= last; number++) {
    const line = doc.line(number);
    const text = line.text.slice(0, maxLineLength);
    const indent = text.search(/\S/);
    const { before = "", name = "", gap } = head.exec(text)?.groups ?? {};
    const definedAt = known.get(name.toLowerCase());
    let body = 0;
    // Away from the definition, `name=value` is an example, and `name = value` extends or restates the rule.
    if (definedAt !== undefined && (definedAt === number || gap)) {
      mark(line.from + before.length, name, "definition");
      ruleIndent = indent;
      body = before.length + name.length;
    } else if (indent <= ruleIndent && text[indent] !== ";") {
      ruleIndent = Infinity;
      continue;
    }
    for (const token of text.slice(body).matchAll(tokens)) {
      const kind = Object.keys(token.groups ?? {}).find((group) => token.groups?.[group] !== undefined);
      if (kind) mark(line.from + body + token.index, token[0], kind);
    }
  }
  return marks.finish();
}

export const abnfHighlighting = [definitions, EditorView.decorations.of(colour)];
