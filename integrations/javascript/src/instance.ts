// One instance of the WebAssembly module, and the calling convention of `bridge.hpp`.
import { errorFor, limitError, type Refusal } from "./errors.js";
import { decode, encodeInto, type Input, toBytes } from "./text.js";

interface Exports {
  readonly memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(size: number): number;
  free(address: number): void;
  abnf_kit_call(operation: number, grammar: number, options: number, input: number, size: number): number;
  abnf_kit_free(reply: number): void;
  abnf_kit_close(grammar: number): void;
  abnf_kit_narrow(units: number, count: number, target: number): number;
}

export interface Reply<Json = unknown> {
  readonly json: Json;
  readonly data: Uint8Array<ArrayBuffer>;
  readonly grammar: number;
}

/** Small inputs, and the words of every call, need no allocation. */
const scratchSize = 1 << 16;
const wordsSize = 1 << 12;
const maxInputSize = 2 ** 31 - 1;

interface NodeBuffer {
  from(memory: ArrayBuffer, start: number, size: number): { write(text: string, encoding: "utf16le"): number };
}

/** Only Node can copy a string's units as they are. A bundler's stand-in for its Buffer is slow. */
const { Buffer: nodeBuffer, process } = globalThis as { Buffer?: NodeBuffer; process?: { versions?: { node?: string } } };
const unitCopier = process?.versions?.node === undefined ? undefined : nodeBuffer;

export class Instance {
  readonly #exports: Exports;
  readonly #scratch: number;
  #bytes = new Uint8Array();
  /** What is at the start of the scratch space. */
  #operation = "";
  #options = "";

  constructor(module: WebAssembly.Module) {
    this.#exports = new WebAssembly.Instance(module, this.#imports(module)).exports as unknown as Exports;
    this.#exports._initialize();
    this.#scratch = this.#allocate(wordsSize + scratchSize);
  }

  get memorySize(): number {
    return this.#memory.length;
  }

  /** Null for a reply with nothing to say. Throws the engine's errors. */
  call(operation: string, grammar: number, options: string, input: Input): Reply | null {
    const blocks: number[] = [];
    let reply: number;
    try {
      const words = this.#putWords(operation, options, blocks);
      const [address, size] = this.#putInput(input, blocks);
      reply = this.#exports.abnf_kit_call(words, grammar, words + operation.length + 1, address, size);
    } finally {
      for (const block of blocks) this.#exports.free(block);
    }
    return reply === 0 ? null : this.#take(reply);
  }

  close(grammar: number): void {
    this.#exports.abnf_kit_close(grammar);
  }

  /** Growth detaches the old buffer, which then has no length. */
  get #memory(): Uint8Array<ArrayBuffer> {
    if (this.#bytes.length === 0) this.#bytes = new Uint8Array(this.#exports.memory.buffer);
    return this.#bytes;
  }

  #allocate(size: number): number {
    const address = size > maxInputSize ? 0 : this.#exports.malloc(size);
    if (address === 0) throw limitError("out of memory: WebAssembly has 2 GiB in all");
    return address;
  }

  #putBlock(bytes: Uint8Array, blocks: number[]): number {
    const address = this.#allocate(bytes.length);
    blocks.push(address);
    this.#memory.set(bytes, address);
    return address;
  }

  #putWords(operation: string, options: string, blocks: number[]): number {
    if (operation === this.#operation && options === this.#options) return this.#scratch;
    const words = toBytes(`${operation}\0${options}\0`);
    if (words.length > wordsSize) return this.#putBlock(words, blocks);
    this.#memory.set(words, this.#scratch);
    this.#operation = operation;
    this.#options = options;
    return this.#scratch;
  }

  #putInput(input: Input, blocks: number[]): [address: number, size: number] {
    const near = this.#scratch + wordsSize;
    if (typeof input !== "string") {
      if (input.length > scratchSize) return [this.#putBlock(input, blocks), input.length];
      this.#memory.set(input, near);
      return [near, input.length];
    }
    // A unit of UTF-16 takes three bytes at most. Pages that are not written cost nothing.
    const room = input.length * 3;
    if (room > maxInputSize / 8) return this.#putInput(toBytes(input), blocks);
    const address = room > scratchSize ? this.#allocate(room) : near;
    if (address !== near) blocks.push(address);
    const size =
      unitCopier && address !== near
        ? this.#narrow(input, address, unitCopier)
        : encodeInto(input, this.#memory.subarray(address, address + room));
    return [address, size];
  }

  /** In pieces that fit the scratch space, and that cut no surrogate pair. */
  #narrow(input: string, address: number, copier: NodeBuffer): number {
    const near = this.#scratch + wordsSize;
    const units = copier.from(this.#memory.buffer, near, scratchSize);
    let size = 0;
    for (let start = 0; start < input.length; ) {
      let end = Math.min(start + scratchSize / 2, input.length);
      if ((input.codePointAt(end - 1) ?? 0) > 0xffff) end--;
      units.write(input.slice(start, end), "utf16le");
      size += this.#exports.abnf_kit_narrow(near, end - start, address + size);
      start = end;
    }
    return size;
  }

  #take(reply: number): Reply {
    const memory = this.#memory;
    const [text = 0, textSize = 0, data = 0, dataSize = 0, grammar = 0] = new Uint32Array(memory.buffer, reply, 5);
    try {
      const json = JSON.parse(decode(memory.subarray(text, text + textSize))) as { error?: Refusal };
      if (json.error) throw errorFor(json.error);
      return { json, data: memory.slice(data, data + dataSize), grammar };
    } finally {
      this.#exports.abnf_kit_free(reply);
    }
  }

  /** The engine gets a clock and an empty environment. Every other call to the system fails. */
  #imports(module: WebAssembly.Module): WebAssembly.Imports {
    const notSupported = 52;
    const view = () => new DataView(this.#exports.memory.buffer);
    const given: Record<string, (...values: never[]) => number> = {
      clock_time_get(_clock: number, _precision: bigint, result: number) {
        view().setBigUint64(result, BigInt(Math.round(performance.now() * 1e6)), true);
        return 0;
      },
      environ_sizes_get(count: number, size: number) {
        view().setUint32(count, 0, true);
        view().setUint32(size, 0, true);
        return 0;
      },
      environ_get: () => 0,
      proc_exit() {
        throw new WebAssembly.RuntimeError("the engine stopped");
      },
    };
    const imports: Record<string, WebAssembly.ModuleImports> = {};
    for (const { module: space, name } of WebAssembly.Module.imports(module)) {
      (imports[space] ??= {})[name] = given[name] ?? (() => (space === "env" ? -notSupported : notSupported));
    }
    return imports;
  }
}
