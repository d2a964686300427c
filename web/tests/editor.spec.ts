/** Typing, faults, and keeping the work. */

import { EXAMPLES } from "../page/examples";
import { MOST_CHARACTERS } from "../page/work";
import { expect, Site, test } from "./site";

const FORK = "a -> b\na -> c";

test("it opens on an example with its answer and a diagram", async ({ site, page }) => {
  await site.open();
  await site.done();
  expect(await site.rules()).toBe(EXAMPLES[0]?.work.rules);
  await expect(page.locator(".tile .badge")).toHaveText(["✕NO", "✕NO", "✕NO", "✕NO", "✓YES"]);
  await expect(page.locator(".diagram .term")).toHaveText(["0 - 0"]);
  await expect(page.locator(".diagram .end")).toHaveText(["0", "-0"]);
  await expect(page.locator(".diagram .arrow")).toHaveCount(2);
});

test("the answer follows the typing, and goes with the first key", async ({ site, page }) => {
  await page.clock.install();
  await site.open({ rules: FORK });
  await site.done();
  await site.expectVerdict("CR", "NO");
  // With the page's timers held, no new run can have replaced the old answer.
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await site.editor.press("ControlOrMeta+End");
  await page.keyboard.type("\nb -> c");
  await site.expectVerdict("CR", "WAITING");
  await expect(site.result).toHaveText("Working");
  await page.clock.resume();
  await site.expectVerdict("CR", "YES");
});

test("an error is marked at its place, counted in characters", async ({ site, page }) => {
  await site.open({ rules: "f(𝑎) -> 𝑎\ng(𝑎, 𝑎) -> f(𝑎, 𝑎)" });
  await expect(page.locator(".cm-line").nth(1).locator(".cm-lintRange-error")).toHaveText("f");
  await site.expectVerdict("CR", "NONE");
  await site.press(/line 2, column 12/);
  await page.keyboard.press("Delete");
  await page.keyboard.type("h");
  await site.expectVerdict("CR", "YES");
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
});

test("a warning is marked, and the answer is given", async ({ site, page }) => {
  await site.open({ rules: "(VAR x) (RULES x*2 -> a)" });
  await expect(page.locator(".cm-lintRange-warning")).toHaveText("x*2");
  await expect(page.locator(".remark.warning")).toContainText("line 1, column 16");
  await site.expectVerdict("CR", "YES");
});

test("work survives a reload, and loading examples can be undone", async ({ site, page }) => {
  await site.open();
  await site.write(FORK);
  await site.tile("UNR").click();
  await page.reload();
  await expect(site.tile("UNR")).toHaveAttribute("aria-pressed", "true");
  expect(await site.rules()).toBe(FORK);

  await page.getByLabel("Examples").selectOption("Combinatory logic");
  await page.getByLabel("Examples").selectOption("Lists, in COPS");
  await site.press("Undo");
  expect(await site.rules()).toBe(FORK);
  await expect(site.tile("UNR")).toHaveAttribute("aria-pressed", "true");
  await page.getByLabel("Examples").selectOption("Combinatory logic");
  await site.editor.press("ControlOrMeta+z");
  expect(await site.rules()).toBe(FORK);
});

test("a link holds the rules and the question", async ({ site, page, context, browser }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await site.open();
  await site.write("x + 0 → x  # 100% & more");
  await site.press("Normalise", "tab");
  await page.getByLabel("Term", { exact: true }).fill("α + 0");
  await site.press("Copy link");
  await expect(site.notice).toContainText("copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const other = new Site(await browser.newPage(), site.url);
  await other.page.goto(link);
  await expect(other.result).toContainText("The normal form is α");
  expect(await other.rules()).toBe("x + 0 → x  # 100% & more");
  await other.page.close();
});

test("a link does not destroy the work in progress", async ({ site }) => {
  await site.open();
  await site.write(FORK);
  await site.page.goto(`${site.url}#rules=a+-%3E+a&property=sn&view=unknown`);
  await expect(site.result).toContainText("not terminating");
  await site.page.reload();
  await site.press("Undo");
  expect(await site.rules()).toBe(FORK);
});

test("markup in a link stays text", async ({ site, page }) => {
  const name = "<img/src=x>";
  await site.open({ rules: `(RULES a -> ${name}  a -> <b>c</b>)`, term: "a", formula: name });
  await expect(page.locator(".diagram .end")).toContainText([name]);
  for (const tab of [/^Why/, /^Clashes/, /^Complete/, /^Normalise/, /^Formula/]) {
    await site.press(tab, "tab");
    await site.done();
    await expect(site.result).toContainText(tab.test("Formula") ? "ERROR" : /<img\/src=x>|<b>c/);
    await expect(page.locator("main img[src], #result b")).toHaveCount(0);
  }
});

test("too much text is refused, as a paste and in a link", async ({ site, page }) => {
  const rules = "#".repeat(MOST_CHARACTERS + 1);
  await site.open({ rules: FORK });
  await site.editor.press("ControlOrMeta+a");
  await site.editor.evaluate((editor, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
  }, rules);
  await expect(site.notice).toContainText(/200,001 characters.*koblenz FILE/);
  await site.press("Dismiss");
  await site.open({ rules });
  await expect(site.notice).toContainText("200,001 characters");
  expect(await site.rules()).toBe(FORK);
  await expect(page.locator("footer")).toContainText(MOST_CHARACTERS.toLocaleString("en"));
});
