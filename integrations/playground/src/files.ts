// Opening and dropping files.
import type { GrammarEditor } from "./editors/grammar_editor.js";
import type { InputEditor } from "./editors/input_editor.js";
import { byId } from "./views/dom.js";
import { complain } from "./views/notice.js";

const maxMegabytes = 16;

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

async function read(file: File, use: (text: string) => void): Promise<void> {
  if (file.size > maxMegabytes << 20) return complain(`${file.name} is larger than ${maxMegabytes} MB.`);
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    use(new TextDecoder(encodingOf(bytes)).decode(bytes));
  } catch {
    complain(`${file.name} cannot be read.`);
  }
}

export function setUpFiles(grammar: GrammarEditor, input: InputEditor): void {
  const openGrammar = (file: File) => read(file, (text) => grammar.replace(text, { name: file.name, layout: "", rule: "" }));
  const openInput = (file: File) => read(file, (text) => input.replaceExactly(text));

  const chooser = byId("file", HTMLInputElement);
  byId("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    const file = chooser.files?.[0];
    if (file) void openGrammar(file);
    // So that the same file can be chosen again.
    chooser.value = "";
  });

  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  const drop = (event: DragEvent) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    void (byId("input-pane").contains(event.target as Node) ? openInput(file) : openGrammar(file));
  };
  // Ahead of CodeMirror, which would insert the file into the text.
  addEventListener("drop", drop, { capture: true });
}
