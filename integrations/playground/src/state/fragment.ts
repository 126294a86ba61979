// The state as the fragment of an address: JSON, then zlib, whose checksum shows damage, then base64url.
import { isState, type State } from "./state.js";

/** A short fragment can unpack to gigabytes. */
const maxStateSize = 32 << 20;

export async function toFragment(state: State): Promise<string> {
  const packed = new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Undefined for a damaged fragment. */
export async function fromFragment(fragment: string): Promise<State | undefined> {
  try {
    const binary = atob(fragment.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const value: unknown = await new Response(unpacked.pipeThrough(atMost(maxStateSize))).json();
    return isState(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function atMost(room: number): TransformStream<Uint8Array, Uint8Array> {
  return new TransformStream({
    transform(chunk, controller) {
      room -= chunk.length;
      if (room < 0) throw new RangeError("the state is too large");
      controller.enqueue(chunk);
    },
  });
}
