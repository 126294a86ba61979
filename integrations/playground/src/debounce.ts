export interface Debounced {
  (): void;
  cancel(): void;
}

/** Does `work` once the calls have stopped for that long. */
export function debounced(milliseconds: number, work: () => void): Debounced {
  let timer: number | undefined;
  const cancel = () => clearTimeout(timer);
  const call = () => {
    cancel();
    timer = setTimeout(work, milliseconds);
  };
  return Object.assign(call, { cancel });
}
