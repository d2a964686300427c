/** Prints the licences of all that the site holds, since most of them ask to go with each copy. */

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

interface Package {
  name: string;
  version: string;
  license: string;
  folder: string;
}

const run = (program: string, words: string): string =>
  execFileSync(program, words.split(" "), { encoding: "utf8", maxBuffer: 1 << 26 });

function crates(): Package[] {
  const target = "wasm32-unknown-unknown";
  const tree = run(
    "cargo",
    `tree --locked --target ${target} -e normal,no-proc-macro --prefix none`,
  );
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const metadata = run("cargo", `metadata --locked --format-version 1 --filter-platform ${target}`);
  const { packages } = JSON.parse(metadata) as {
    packages: (Package & { manifest_path: string })[];
  };
  return packages
    .filter(({ name, version }) => name !== "koblenz-web" && linked.has(`${name} v${version}`))
    .map((it) => ({ ...it, folder: dirname(it.manifest_path) }));
}

function modules(): Package[] {
  const found = JSON.parse(run("npm", "query .prod:not(:root)")) as (Package & { path: string })[];
  return found.map((it) => ({ ...it, folder: it.path }));
}

/** Each text stands once, under the packages that have it. */
const holders = new Map<string, string[]>();
for (const { name, version, license, folder } of [...crates(), ...modules()]) {
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  for (const text of texts.length > 0 ? texts : [`Licence: ${license}`]) {
    holders.set(text, [...(holders.get(text) ?? []), `${name} ${version}`]);
  }
}
for (const [text, names] of holders) console.log(`==== ${names.join(", ")}\n\n${text}\n`);
