import {
  type ArgumentsOf,
  crash,
  type JobName,
  type Outcome,
  type Reply,
  type Request,
  type ValueOf,
} from "./worker/protocol.js";

const script = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));

/** A new worker must compile the engine and read the grammar, so an unwanted job gets this long to end. */
const graceMilliseconds = 250;

interface Job {
  readonly request: Request;
  readonly settle: (outcome: Outcome<unknown> | undefined) => void;
}

/** A worker for one kind of question, of which only the latest is wanted. */
export class Lane {
  #worker: Worker | undefined;
  #isReady = false;
  #running: Job | undefined;
  #waiting: Job | undefined;
  #deadline: number | undefined;

  /** Gives undefined if a later call or `cancel` came first. */
  run<Name extends JobName>(name: Name, ...values: ArgumentsOf<Name>): Promise<Outcome<ValueOf<Name>> | undefined> {
    this.cancel();
    return new Promise((settle) => {
      this.#waiting = { request: { name, values }, settle: settle as Job["settle"] };
      this.#advance();
    });
  }

  cancel(): void {
    this.#waiting?.settle(undefined);
    this.#waiting = undefined;
    if (!this.#running) return;
    this.#running.settle(undefined);
    this.#deadline ??= setTimeout(() => this.#stop(), graceMilliseconds);
  }

  #advance(): void {
    if (this.#running || !this.#waiting) return;
    this.#worker ??= this.#start();
    if (!this.#isReady) return;
    this.#running = this.#waiting;
    this.#waiting = undefined;
    this.#worker.postMessage(this.#running.request);
  }

  #start(): Worker {
    const worker = new Worker(script);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data === "ready") {
        this.#isReady = true;
      } else {
        this.#running?.settle(data);
        if (!data.ok && data.kind === "crash") return this.#stop();
      }
      this.#release();
    };
    worker.onerror = (event) => {
      const outcome = { ok: false, ...crash(event.message || "the browser could not start the engine") } as const;
      this.#running?.settle(outcome);
      this.#waiting?.settle(outcome);
      this.#waiting = undefined;
      this.#stop();
    };
    return worker;
  }

  /** The engine runs without a pause, so only the end of its worker stops it. */
  #stop(): void {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#isReady = false;
    this.#release();
  }

  #release(): void {
    clearTimeout(this.#deadline);
    this.#deadline = this.#running = undefined;
    this.#advance();
  }
}
