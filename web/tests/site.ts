/** What the tests share. `$SITE` is the built site, and `$KOBLENZ` the command. */

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

import { test as base, expect } from "@playwright/test";

import { BLANK, encode } from "../page/work";
import { serve } from "../tools/browser";

import type { Locator, Page } from "@playwright/test";
import type { Work } from "../page/work";

export { expect };

function setting(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`set ${name}, or run scripts/web/test.sh`);
  return value;
}

/** What the command prints for this input. */
export function command(input: string, ...words: string[]): string {
  const { stdout, error } = spawnSync(setting("KOBLENZ"), words, { input, encoding: "utf8" });
  if (error) throw error;
  return stdout;
}

export class Site {
  readonly editor: Locator;
  readonly result: Locator;
  readonly notice: Locator;

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    this.editor = page.getByRole("textbox", { name: "Rules" });
    this.result = page.locator("#result");
    this.notice = page.locator("#notice");
  }

  async open(work?: Partial<Work>): Promise<void> {
    await this.page.goto(this.url + (work ? `#${encode({ ...BLANK, ...work })}` : ""));
  }

  async done(): Promise<void> {
    await expect(this.page.locator("#activity")).toHaveText("Done");
  }

  async write(rules: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(rules);
  }

  async rules(): Promise<string> {
    return (await this.editor.locator(".cm-line").allTextContents()).join("\n");
  }

  tile(property: string): Locator {
    return this.page.locator(`.tile[data-property=${property}]`);
  }

  async expectVerdict(property: string, verdict: string): Promise<void> {
    await expect(this.tile(property)).toHaveAttribute("data-verdict", verdict);
  }

  async press(name: string | RegExp, role: "button" | "tab" = "button"): Promise<void> {
    await this.page.getByRole(role, { name, exact: true }).first().click();
  }

  /** Presses a button, and gives the path and the text of the file that it downloads. */
  async download(name: string): Promise<{ path: string; text: string }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(name)]);
    const path = await download.path();
    return { path, text: readFileSync(path, "utf8") };
  }
}

/** Every test also demands that the page throws nothing, and loads only its own files. */
export const test = base.extend<{ site: Site }>({
  site: async ({ page, context }, use) => {
    const host = await serve(setting("SITE"));
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => {
      if (/Content.Security.Policy/.test(line.text())) faults.push(line.text());
    });
    context.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(host.url) && !url.startsWith("blob:")) faults.push(`requested ${url}`);
    });
    await use(new Site(page, host.url));
    host.close();
    expect(faults).toEqual([]);
  },
});
