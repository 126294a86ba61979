/** A string is matched as its UTF-8. Offsets into it count its UTF-16 units, as `slice` does. */
export type Input = string | Uint8Array;

/** A string for a string, and bytes for bytes. */
export type Like<T extends Input> = T extends string ? string : Uint8Array;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const loneSurrogate = /\p{Surrogate}/u;

function isWellFormed(text: string): boolean {
  return (text as { isWellFormed?: () => boolean }).isWellFormed?.() ?? !loneSurrogate.test(text);
}

/** @internal Bytes from another realm, such as a test runner's sandbox, fail `instanceof`. */
export function requireInput(value: unknown, role: string): asserts value is Input {
  if (typeof value === "string" || value instanceof Uint8Array) return;
  const type = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (type !== "Uint8Array") {
    throw new TypeError(`${role} has to be a string or a Uint8Array, not ${type}`);
  }
}

/**
 * @internal Writes `text` as UTF-8, and returns the size, or -1 if it does not fit. A lone surrogate
 * keeps its own value, which no Unicode grammar takes; as U+FFFD it could match.
 */
export function encodeInto(text: string, target: Uint8Array): number {
  const { read, written } = encoder.encodeInto(text, target);
  if (read < text.length) return -1;
  if (written > read && !isWellFormed(text)) {
    let at = 0;
    for (const character of text) {
      const code = character.codePointAt(0) ?? 0;
      if (code >= 0xd800 && code <= 0xdfff) {
        target.set([0xed, 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)], at);
      }
      at += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    }
  }
  return written;
}

/** @internal Bytes are not copied. */
export function toBytes(input: Input): Uint8Array {
  if (typeof input !== "string") return input;
  const bytes = encoder.encode(input);
  if (bytes.length > input.length) encodeInto(input, bytes);
  return bytes;
}

/** @internal */
export function decode(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** @internal */
export function like<T extends Input>(model: T, bytes: Uint8Array): Like<T> {
  return (typeof model === "string" ? decode(bytes) : bytes) as Like<T>;
}

/** @internal */
export function unitsOf(input: Input): "utf16" | "bytes" {
  return typeof input === "string" ? "utf16" : "bytes";
}
