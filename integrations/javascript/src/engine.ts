// Keeps the engine's memory bounded with nothing freed by hand, and without waiting for the garbage
// collector. A tree is copied out at once. A grammar keeps its source, so the engine holds only the
// latest few, and reads an older one again when it is next used.
import { AbnfError, limitError } from "./errors.js";
import { Instance, type Reply } from "./instance.js";
import type { Fields, Source } from "./options.js";
import type { Input } from "./text.js";
import { wasmBase64 } from "./wasm.js";

const maxGrammars = 64;
/** WebAssembly's memory never shrinks, so an instance that has grown past this is replaced. */
const maxIdleMemory = 512 << 20;

export class Engine {
  readonly #module: WebAssembly.Module;
  #instance: Instance | undefined;
  /** The last one used comes last. */
  readonly #handles = new Map<Source, number>();
  #latest: Source | undefined;

  constructor(module: WebAssembly.Module) {
    this.#module = module;
  }

  /** Null for a reply with nothing to say. */
  call(operation: string, grammar: Source | undefined, options: string, input: Input): Reply | null {
    const instance = (this.#instance ??= new Instance(this.#module));
    try {
      return instance.call(operation, grammar ? this.#handleOf(grammar, instance) : 0, options, input);
    } catch (error) {
      if (error instanceof AbnfError) throw error;
      // The call was cut off half-way.
      this.#reset();
      const isOverflow = error instanceof Error && /call stack|recursion/i.test(error.message);
      throw isOverflow ? limitError("the grammar is nested too deeply for JavaScript's stack") : error;
    } finally {
      if (instance.memorySize > maxIdleMemory) this.#reset();
    }
  }

  /** For the operations that always reply. */
  ask<Json>(operation: string, grammar: Source | undefined, fields: Fields, input: Input = ""): Reply<Json> {
    return this.call(operation, grammar, JSON.stringify(fields), input) as Reply<Json>;
  }

  /** Reads `source`, or if `relative` has the same rules, takes them from that. */
  open(source: Source, relative?: Source): unknown {
    const reply = relative
      ? this.ask("start", relative, { start: source.fields.start })
      : this.ask("load", undefined, source.fields, source.contents);
    if (this.#instance) this.#remember(source, reply.grammar, this.#instance);
    return reply.json;
  }

  #handleOf(source: Source, instance: Instance): number {
    const handle =
      this.#handles.get(source) ?? instance.call("load", 0, JSON.stringify(source.fields), source.contents)?.grammar ?? 0;
    if (source !== this.#latest) this.#remember(source, handle, instance);
    return handle;
  }

  #remember(source: Source, handle: number, instance: Instance): void {
    this.#handles.delete(source);
    this.#handles.set(source, handle);
    this.#latest = source;
    for (const [oldest, itsHandle] of this.#handles) {
      if (this.#handles.size <= maxGrammars) break;
      this.#handles.delete(oldest);
      instance.close(itsHandle);
    }
  }

  #reset(): void {
    this.#instance = undefined;
    this.#latest = undefined;
    this.#handles.clear();
  }
}

let shared: Promise<Engine> | undefined;

/** The module is compiled on first use. It is part of the script, so no bundler has to find a file. */
export function engine(): Promise<Engine> {
  return (shared ??= compile());
}

async function compile(): Promise<Engine> {
  const text = atob(wasmBase64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Engine(await WebAssembly.compile(bytes));
}
