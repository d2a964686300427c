/**
 * Counts the answers of a built site's prover on problem files. See scripts/web/count.sh.
 *
 * It runs the site's own worker in Chromium, a fresh one for each problem. An answer counts only
 * if it comes within the limit.
 */

import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";

import { chromium } from "@playwright/test";

import type { Report, Request, Result } from "../page/protocol";
import { launchOptions, serve } from "./browser";

const USAGE =
  "usage: scripts/web/count.sh [--timeout SECONDS] [--property CR] [--answers TABLE] SITE PATH...";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    timeout: { type: "string", default: "10" },
    property: { type: "string", default: "CR" },
    answers: { type: "string" },
  },
});
const [site, ...paths] = positionals;
const milliseconds = 1000 * Number(values.timeout);
if (!site || paths.length === 0 || !(milliseconds > 0)) {
  console.error(USAGE);
  process.exit(2);
}

function problems(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => /\.(ari|trs|rules)$/.test(name));
  return names.sort().map((name) => join(path, name));
}

/** The table has tabs, a head, file names in its first column, and a column for the property. */
function knownAnswers(
  table: string,
  property: string,
): Map<string | undefined, string | undefined> {
  const lines = readFileSync(table, "utf8").split(/\r?\n/);
  const [head = [], ...rows] = lines.map((line) => line.split("\t"));
  if (!head.includes(property)) throw new Error(`${table} has no column ${property}`);
  return new Map(rows.map((row) => [row[0], row[head.indexOf(property)]]));
}

/** This runs in the page. It gives nothing if the worker takes twice its time. */
async function prove(values: [string, string, number]): Promise<Report | undefined> {
  const kept = window as { compiled?: WebAssembly.Module };
  const module = (kept.compiled ??= await WebAssembly.compileStreaming(fetch("koblenz.wasm")));
  const worker = new Worker("worker.js", { type: "module" });
  return new Promise<Report | undefined>((resolve) => {
    setTimeout(resolve, 2 * values[2] + 2000);
    worker.addEventListener("message", ({ data }: MessageEvent<Report>) => {
      if (data.kind !== "started") resolve(data);
    });
    worker.postMessage({ module, name: "prove", values } satisfies Request);
  }).finally(() => worker.terminate());
}

function verdict(report: Report | undefined): [answer: string, remark: string] {
  if (report?.kind === "crashed") return ["CRASHED", report.message];
  if (report?.kind !== "done") return ["MAYBE", "ended by the watchdog"];
  const result = JSON.parse(report.json) as Result<"prove">;
  if ("refusal" in result) return [result.refusal, result.message];
  const answer = report.milliseconds <= milliseconds ? result.answer : "MAYBE";
  return [answer, `${(report.milliseconds / 1000).toFixed(2)} s`];
}

const files = paths.flatMap(problems);
const known = values.answers ? knownAnswers(values.answers, values.property) : undefined;
const [server, browser] = await Promise.all([serve(site), chromium.launch(launchOptions())]);
const page = await browser.newPage();
await page.goto(`${server.url}licences.txt`);
const counts = new Map(["YES", "NO", "MAYBE"].map((answer) => [answer, 0]));
let wrong = 0;
for (const file of files) {
  const question: [string, string, number] = [
    readFileSync(file, "utf8"),
    values.property,
    milliseconds,
  ];
  const [answer, remark] = verdict(await page.evaluate(prove, question));
  const isWrong = ["YES NO", "NO YES"].includes(`${answer} ${known?.get(basename(file)) ?? ""}`);
  wrong += Number(isWrong);
  counts.set(answer, (counts.get(answer) ?? 0) + 1);
  console.log([file, answer, remark, ...(isWrong ? ["WRONG"] : [])].join("\t"));
}
const answered = (counts.get("YES") ?? 0) + (counts.get("NO") ?? 0);
const tally = Array.from(counts, ([answer, number]) => `${number} ${answer}`).join(", ");
console.log(`${answered} of ${files.length} answered (${tally})${known ? `, ${wrong} wrong` : ""}`);
console.log(`${values.property} at ${values.timeout} s, in Chromium ${browser.version()}`);
await browser.close();
server.close();
process.exitCode = wrong > 0 ? 1 : 0;
