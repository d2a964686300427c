/**
 * Makes calls in workers, and sees to it that each call ends.
 *
 * A worker is used again only after a call that returned. One that is cancelled, is late or has
 * crashed is ended, so a later call never meets what it left in memory.
 */

import type { Calls, Refusal, Report, Request, Result } from "./protocol";

/** The prover heeds its time limit by itself. It is ended when it is this much later. */
const GRACE_MILLISECONDS = 2000;
/** WebAssembly never gives memory back, so a worker that holds more than this is not kept. */
const KEPT_BYTES = 128 << 20;

const STOPPED: Refusal = { refusal: "STOPPED", message: "The run was stopped." };
const LATE: Refusal = { refusal: "MAYBE", message: "The time limit was reached." };
const NOT_LOADED: Refusal = {
  refusal: "CRASHED",
  message: "The prover could not be loaded. Check the connection, and run again.",
};

export interface Limits {
  signal: AbortSignal;
  milliseconds: number;
}

export interface Reply<Name extends keyof Calls> {
  result: Result<Name>;
  /** Whether the call took all its time, so that more time may give another result. */
  wasCutShort: boolean;
}

const idle: Worker[] = [];
let compiled: Promise<WebAssembly.Module> | undefined;

/** Not streamed, since that needs a host that knows the file's media type. */
async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL("koblenz.wasm", import.meta.url));
  return WebAssembly.compile(await response.arrayBuffer());
}

export async function call<Name extends keyof Calls>(
  { signal, milliseconds }: Limits,
  name: Name,
  ...values: Parameters<Calls[Name]>
): Promise<Reply<Name>> {
  const module = await (compiled ??= compile()).catch(() => (compiled = undefined));
  if (!module || signal.aborted) {
    return { result: module ? STOPPED : NOT_LOADED, wasCutShort: false };
  }
  const worker =
    idle.pop() ?? new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  return new Promise((resolve) => {
    let watchdog: number | undefined;
    const end = (result: Result<Name>, { wasCutShort = false, isKept = false } = {}): void => {
      clearTimeout(watchdog);
      signal.removeEventListener("abort", stop);
      worker.onmessage = worker.onerror = null;
      if (isKept) idle.push(worker);
      else worker.terminate();
      resolve({ result, wasCutShort });
    };
    const stop = (): void => end(STOPPED);
    signal.addEventListener("abort", stop);
    worker.onerror = () => end(NOT_LOADED);
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if (data.kind === "started") {
        const giveUp = (): void => end(LATE, { wasCutShort: true });
        watchdog = window.setTimeout(giveUp, milliseconds + GRACE_MILLISECONDS);
      } else if (data.kind === "crashed") {
        end({ refusal: "CRASHED", message: data.message });
      } else {
        const wasCutShort = data.milliseconds >= milliseconds;
        end(JSON.parse(data.json) as Result<Name>, {
          wasCutShort,
          isKept: data.memory <= KEPT_BYTES,
        });
      }
    };
    worker.postMessage({ module, name, values } satisfies Request);
  });
}
