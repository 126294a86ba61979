import type { ExportFormat } from "abnf-kit";
import { Lane } from "../lane.js";
import type { Source } from "../state/state.js";
import { byId, element } from "./dom.js";
import { messageFor } from "./message.js";

const usage: Partial<Record<ExportFormat, string>> = {
  javascript: 'Use it as new RegExp(`^(?:${pattern})$`, "u").',
  python: "Use it with re.fullmatch.",
  pcre2: "Compile it with PCRE2_ANCHORED, PCRE2_ENDANCHORED and PCRE2_UTF.",
  re2: "Use it with RE2::FullMatch.",
};

export function setUpExport(source: () => Source): void {
  const lane = new Lane();
  const dialog = byId("export-dialog", HTMLDialogElement);
  const format = byId("export-format", HTMLSelectElement);
  const depth = byId("export-depth", HTMLInputElement);
  const text = byId("export-text", HTMLTextAreaElement);
  const copy = byId("export-copy", HTMLButtonElement);
  const remarks = byId("export-remarks");

  async function update(): Promise<void> {
    const notation = format.value as ExportFormat;
    const isPattern = notation in usage;
    depth.disabled = !isPattern;
    text.value = "";
    copy.disabled = true;
    copy.textContent = "Copy";
    remarks.replaceChildren("Working…");
    if (!depth.checkValidity()) {
      lane.cancel();
      return remarks.replaceChildren(`The depth has to be a whole number from ${depth.min} to ${depth.max}.`);
    }
    const outcome = await lane.run("export", source(), notation, isPattern && depth.value ? depth.valueAsNumber : undefined);
    if (!outcome) return;
    const diagnostics = outcome.ok ? outcome.value.warnings : outcome.diagnostics;
    const summary = outcome.ok ? (usage[notation] ?? "It matches what the rule does.") : "This cannot be exported.";
    remarks.replaceChildren(element("p", "", summary), ...diagnostics.map((diagnostic) => messageFor(diagnostic)));
    if (!outcome.ok) return;
    text.value = isPattern ? outcome.value.text.replace(/\n$/, "") : outcome.value.text;
    copy.disabled = false;
  }

  byId("export").addEventListener("click", () => {
    dialog.showModal();
    void update();
  });
  format.addEventListener("change", () => void update());
  depth.addEventListener("input", () => void update());
  copy.addEventListener("click", () => {
    text.select();
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(text.value))
      .then(
        () => (copy.textContent = "Copied"),
        () => remarks.replaceChildren("The browser refused to copy. The text is selected, so copy it by hand."),
      );
  });
  byId("export-close").addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => lane.cancel());
}
