/** Runs that do not end well: each gives a message, and the next run works. */

import { launchOptions } from "../tools/browser";
import { expect, Site, test } from "./site";

/** Completion of these rules goes on for ever. */
const ENDLESS = { rules: "a(b(a(x))) = b(a(b(x)))", view: "complete" } as const;
/** Of rules with conditions only CR is asked. */
const ONE_QUESTION = "trouble -> a if b == c";

/** Gives the worker a fault, which strikes whenever the prover reads the clock on `trouble`. */
async function withFault({ page }: Site, fault: string): Promise<void> {
  const prelude = `{
    const now = performance.now.bind(performance);
    let readings = -Infinity;
    self.addEventListener("message", ({ data }) => {
      readings = data.name === "prove" && data.values[0].includes("trouble") ? 0 : -Infinity;
    });
    performance.now = () => { if (++readings > 1) { ${fault} } return now(); };
  }`;
  await page.context().route("**/worker.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: prelude + (await response.text()) });
  });
}

async function expectRecovery(site: Site): Promise<void> {
  await site.write("a -> b\na -> c");
  await site.tile("CR").click();
  await expect(site.result).toContainText("not confluent");
  await site.done();
}

test("the time limit ends a search", async ({ site, page }) => {
  await site.open(ENDLESS);
  await page.getByLabel("Time limit").selectOption("1 s");
  await expect(site.result).toContainText(/MAYBE.*time limit/s);
  await expectRecovery(site);
});

test("Stop ends a search, and it can be run again", async ({ site, page }) => {
  await site.open(ENDLESS);
  await page.getByLabel("Time limit").selectOption("60 s");
  await expect(page.locator("#activity")).toHaveText(/Completing… \d+ s of 60 s/);
  await site.press("Stop");
  await expect(site.result).toContainText("The run was stopped.");
  await site.press("Run again");
  await expect(page.locator("#activity")).toContainText("Completing");
  await expectRecovery(site);
});

test("new input ends a worker that is stuck", async ({ site, page }) => {
  await withFault(site, "for (;;);");
  await site.open({ rules: ONE_QUESTION });
  await page.getByLabel("Time limit").selectOption("60 s");
  await expect(page.locator("#activity")).toHaveText(/Working on CR… \d+ s of 60 s/);
  let ended = 0;
  for (const worker of page.workers()) worker.on("close", () => ended++);
  await expectRecovery(site);
  await expect.poll(() => ended).toBeGreaterThan(0);
});

test("a worker that overruns its limit is ended", async ({ site, page }) => {
  await withFault(site, "for (;;);");
  await site.open({ rules: ONE_QUESTION });
  await page.getByLabel("Time limit").selectOption("1 s");
  await expect(site.result).toContainText(/MAYBE.*time limit/s);
  await expectRecovery(site);
});

test("running out of stack gives a message", async ({ site }) => {
  await withFault(site, "const deeper = () => 1 + deeper(); deeper();");
  await site.open({ rules: "trouble -> a" });
  await expect(site.result).toContainText("ran out of stack");
  await expectRecovery(site);
});

test("running out of memory gives a message", async ({ site, playwright }) => {
  // 16 MiB, of which the stack takes half.
  const browser = await playwright.chromium.launch(
    launchOptions("--js-flags=--wasm-max-mem-pages=256"),
  );
  const small = new Site(await browser.newPage(), site.url);
  // These rules have two million critical pairs.
  const rules = Array.from({ length: 2000 }, (_, at) => `a -> b${at}`).join("\n");
  await small.open({ rules, view: "clashes" });
  await expect(small.result).toContainText("ran out of memory");
  await expectRecovery(small);
  await browser.close();
});

test("a prover that fails to load gives a message", async ({ site, page }) => {
  await page.route("**/koblenz.wasm", (route) => route.abort());
  await site.open();
  await expect(site.result).toContainText("could not be loaded");
  await page.unroute("**/koblenz.wasm");
  await site.press("Run again");
  await site.expectVerdict("CR", "NO");
});
