/** Runs the calls of the Rust crate, one at a time, off the page's thread. */

import initialise, * as koblenz from "../generated/koblenz_web.js";
import type { Report, Request } from "./protocol";

const report: (message: Report) => void = (message) => self.postMessage(message);

async function run({ module, name, values }: Request): Promise<Report> {
  const { memory } = await initialise({ module_or_path: module });
  report({ kind: "started" });
  const start = performance.now();
  const json = (koblenz[name] as (...values: unknown[]) => string)(...values);
  const milliseconds = performance.now() - start;
  return { kind: "done", json, milliseconds, memory: memory.buffer.byteLength };
}

/** Browsers tell the causes apart only by their words. */
function explain(error: unknown): string {
  const words = String(error);
  // The module's own stack lies at the bottom of its memory, so it overflows out of bounds.
  if (/call stack|too much recursion|out of bounds/i.test(words)) {
    return "The prover ran out of stack.";
  }
  // A failed allocation traps, whereas a panic brings its message.
  if (/unreachable|out of memory|allocate/i.test(words)) {
    return "The prover ran out of memory.";
  }
  return `The prover crashed; please report this. It said: ${words}`;
}

self.onmessage = ({ data }: MessageEvent<Request>) => {
  run(data).then(report, (error: unknown) => report({ kind: "crashed", message: explain(error) }));
};
