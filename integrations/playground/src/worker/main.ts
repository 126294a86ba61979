import { AbnfError, shippedGrammars } from "abnf-kit";
import { jobs } from "./jobs.js";
import { crash, type Outcome, type Reply, type Request } from "./protocol.js";

function reply(message: Reply): void {
  postMessage(message);
}

async function perform({ name, values }: Request): Promise<Outcome<unknown>> {
  try {
    const job = jobs[name] as (...values: readonly unknown[]) => Promise<unknown>;
    return { ok: true, value: await job(...values) };
  } catch (error) {
    if (error instanceof AbnfError) return { ok: false, kind: error.kind, diagnostics: error.diagnostics };
    return { ok: false, ...crash(String(error)) };
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => void perform(data).then(reply));

// Any call compiles the engine. If that fails, so does each job, which says why.
const ready = () => reply("ready");
shippedGrammars().then(ready, ready);
