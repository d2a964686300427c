/** A static host and a Chromium, for the tests and the tools. */

import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";

import type { LaunchOptions } from "@playwright/test";

/** The site is not at the root, so an absolute path in it would be noticed. */
const PATH = "/some/folder/";
const TYPES: Record<string, string | undefined> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Host {
  url: string;
  close: () => void;
}

/** Serves the files of a folder on a free port of this machine. */
export async function serve(folder: string): Promise<Host> {
  const files = new Map(readdirSync(folder).map((name) => [PATH + name, name]));
  files.set(PATH, "index.html");
  const server = createServer((request, response) => {
    const name = files.get(request.url ?? "");
    response.writeHead(name ? 200 : 404, {
      "content-type": TYPES[extname(name ?? "")] ?? "text/plain",
    });
    response.end(name && readFileSync(join(folder, name)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}${PATH}`,
    close: () => server.close().closeAllConnections(),
  };
}

/** The browser is `$CHROMIUM`, or else the one on the path. */
export function launchOptions(...flags: string[]): LaunchOptions {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error("Chromium is not on the path; set CHROMIUM to its file");
  return { executablePath, args: ["--disable-gpu", "--disable-quic", ...flags] };
}
