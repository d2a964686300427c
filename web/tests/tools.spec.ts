/** Clashes, completion, terms, formulas, downloads, and the ways to reach them. */

import { command, expect, test } from "./site";

const FORK = "a -> b\nd -> d\na -> c";

for (const [format, text] of Object.entries({
  plain: "f(g(x)) -> x  # kept\nh(a) -> a\ng(k(y)) -> y",
  COPS: "(COMMENT kept) (VAR x y) (RULES f(g(x)) -> x\nh(a) -> a\ng(k(y)) -> y)",
  ARI: "(format TRS) (fun f 1) (fun g 1) (fun k 1) (fun a 0) (rule (f (g x)) x) ; kept\n(rule (f (f a)) (f a))\n(rule (g (k y)) y)",
})) {
  test(`a clash marks its rules, and is closed with a click: ${format}`, async ({ site, page }) => {
    await site.open({ rules: text, view: "clashes" });
    await site.expectVerdict("CR", "NO");
    await site.press(/becomes/);
    const lines = text.split("\n");
    await expect(page.locator(".cm-line.marked")).toHaveText([lines[0] ?? "", lines[2] ?? ""]);
    await site.press(/^Add /);
    await expect(site.notice).toContainText("Added");
    await expect(page.locator("#reading")).toContainText("4 rules");
    await expect(page.locator(".cm-line.marked")).toHaveCount(0);
    expect(await site.rules()).toContain("kept");
    await site.press("Undo");
    expect(await site.rules()).toBe(text);
  });
}

test("conditional pairs show their conditions, and promise no local confluence", async ({
  site,
  page,
}) => {
  await site.open({ rules: "f(x) -> a if x == c\nf(x) -> b if x == c", view: "clashes" });
  await expect(page.locator(".choice small").first()).toHaveText(/^if .* == c/);
  await site.write("f(x) -> a if x == c");
  await expect(site.result).toContainText("There is no critical pair.");
  await expect(site.result).not.toContainText("So the system is locally confluent");
});

test("a long list of clashes comes in parts", async ({ site, page }) => {
  const rules = Array.from({ length: 40 }, (_, at) => `a -> b${at}`).join("\n");
  await site.open({ rules, view: "clashes" });
  await expect(site.result).toContainText(/780 clashes in 780 critical pairs.*ends after 500/);
  await expect(page.locator(".choice")).toHaveCount(50);
  await site.press("Dismiss");
  await site.press("Show more");
  await expect(page.locator(".choice")).toHaveCount(100);
});

test("a command in an explanation opens its tab", async ({ site }) => {
  await site.open();
  await site.press("koblenz pairs");
  await expect(site.result).toContainText("1 clash in 1 critical pair");
});

test("the completed rules are confluent", async ({ site, page }) => {
  await site.open({ rules: "a -> b\na -> c", view: "complete" });
  await expect(page.locator(".rules em").first()).toHaveText("new");
  await site.expectVerdict("CR", "NO");
  await site.press("Use these rules");
  await site.expectVerdict("CR", "YES");
});

test("a term and a formula follow the typing, and their errors are shown", async ({
  site,
  page,
}) => {
  await site.open({ rules: "f(a) -> b", view: "normalise" });
  await page.getByLabel("Term", { exact: true }).fill("f(f(a)");
  await expect(site.result).toContainText("ERROR");
  await page.keyboard.type(")");
  await expect(site.result).toContainText("The normal form is f(b)");
  await site.press("Formula", "tab");
  for (const [formula, verdict] of Object.entries({
    "f(a) ->": "ERROR",
    "f(a) -> b": "YES",
    "a -> b": "NO",
  })) {
    await page.getByLabel("First-order formula").fill(formula);
    await expect(site.result.locator(".badge")).toContainText(verdict);
  }
});

test("the downloads are those of the command", async ({ site }) => {
  await site.open({ rules: FORK });
  const certificate = await site.download("Download the certificate");
  expect(command(FORK, "check", "-", certificate.path)).toMatch(/^CERTIFIED\nCR NO/);
  for (const [name, format] of Object.entries({ Plain: "rules", COPS: "cops", ARI: "ari" })) {
    const { text } = await site.download(name);
    expect(text).toBe(command(FORK, "convert", "--to", format, "-"));
  }
  await site.write("a = b");
  await site.press("ARI");
  await expect(site.notice).toContainText("ARI has no equations");
});

test("the keyboard alone gets from the rules to a closed clash", async ({ site, page }) => {
  const tabTo = async (selector: string): Promise<void> => {
    for (let presses = 0; presses < 30; presses++) {
      await page.keyboard.press("Tab");
      if (await page.locator(`${selector}:focus`).count()) return;
    }
    throw new Error(`Tab does not reach ${selector}`);
  };
  await site.open();
  await site.done();
  await tabTo(".cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("a -> b\na -> c");
  await site.done();
  await tabTo("[data-property=SN]");
  await page.keyboard.press("Enter");
  await expect(site.result).toContainText("is terminating");
  await tabTo("[role=tab]");
  await page.keyboard.press("ArrowRight");
  await tabTo(".choice");
  await page.keyboard.press("Space");
  await expect(page.locator(".cm-line.marked")).toHaveCount(2);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await site.expectVerdict("CR", "YES");
  await expect(page.locator("#panel")).toBeFocused();
});

test("no view is wider than a phone, and dark is dark", async ({ site, page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.emulateMedia({ colorScheme: "dark" });
  const long = "long_".repeat(30);
  await site.open({ rules: `a -> ${long}b\na -> ${long}c`, term: "a", formula: "CR" });
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await site.done();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(17, 20, 27)");
});
