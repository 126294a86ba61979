// The engine's messages end in advice about options of `abnf-kit`. The page has other means, or none.

/** Each pattern takes the clause with the advice. The first that fits is used. */
const rewordings: readonly (readonly [RegExp, string])[] = [
  [/(?<=line ends); `forgive`[^;]*$/, "; the switch above the input sets them"],
  [/; (?:define the rule|name that file|`overlays` or)[^;]*$/, "; paste its definition into the grammar"],
  [/(?<=^if a cited RFC defines it, )[^;]*`libraries`/, "paste its definition into the grammar"],
  [/(?<=^the start rule \S+ was guessed; .*) \([^()]*\)$/, "; pick it as the Rule above"],
  [/; `start` chooses one$/, "; pick one as the Rule above"],
  [/(?<=on its own); [^;]* each line as an input$/, ""],
  [/, and `overlays` chooses another$/, ""],
  [/; the option `depth`(?=[^;]*$)/, "; the Depth above"],
  [/, with `encoding` (utf-8|latin-1)[^;]*$/, ", with a value for each character and not for each byte"],
  [/; ask for bytes$/, ", and the input here is text"],
  [/; [^;]*(?:`(?:forgive|encoding|timeout|maxMemory|maxSize|keep|kind|libraries|overlays)`|the option kind)[^;]*$/, ""],
];

export function forThePage(message: string): string {
  const rewording = rewordings.find(([pattern]) => pattern.test(message));
  return rewording ? message.replace(...rewording) : message;
}
