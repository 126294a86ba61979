import type { Diagnostic, ErrorKind } from "abnf-kit";
import type { jobs } from "./jobs.js";

type Jobs = typeof jobs;
export type JobName = keyof Jobs;
export type ArgumentsOf<Name extends JobName> = Parameters<Jobs[Name]>;
export type ValueOf<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

export interface Request {
  readonly name: JobName;
  readonly values: readonly unknown[];
}

/** An error as data, since cloning drops an error's own fields. */
export interface Failure {
  readonly kind: ErrorKind | "crash";
  readonly diagnostics: readonly Diagnostic[];
}

export type Outcome<T> = { readonly ok: true; readonly value: T } | ({ readonly ok: false } & Failure);

/** A worker says "ready" once, when its engine is compiled. */
export type Reply = "ready" | Outcome<unknown>;

export function crash(message: string): Failure {
  const place = { file: "", line: 0, column: 0, offset: null };
  return { kind: "crash", diagnostics: [{ severity: "error", ...place, message, notes: [], text: message }] };
}
