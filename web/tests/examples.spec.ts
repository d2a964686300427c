/** The page against the command, on every example. */

import { EXAMPLES } from "../page/examples";
import { command, expect, test } from "./site";

/** The page lays the text out anew. */
const bare = (text: string): string => text.replace(/[\s`]/g, "");

for (const { title, shows, work } of EXAMPLES) {
  test(`the page agrees with the command: ${title}`, async ({ site, page }) => {
    const { rules, term, formula } = work;
    await site.open({ rules: "a -> a" });
    await page.getByLabel("Examples").selectOption(title);
    await expect(page.locator("#shows")).toHaveText(shows);
    await site.done();
    await expect(page.locator(".remark")).toHaveCount(0);
    const shown = async (): Promise<string> => {
      await site.done();
      return bare(
        (await site.result.locator("h3 > span, h3 code, .prose").allTextContents())
          .join("")
          .replace(/^[✓✕]/, ""),
      );
    };

    const tiles = await page.locator(".tile").all();
    expect(tiles.length > 0).toBe(work.view !== "complete");
    for (const tile of tiles) {
      const printed = command(rules, "-p", await tile.locator("b").innerText());
      const [answer = ""] = printed.split("\n");
      expect(answer).toMatch(/^(YES|NO)$/);
      await expect(tile).toHaveAttribute("data-verdict", answer);
      await tile.click();
      expect(await shown()).toBe(bare(printed));
    }
    if (term) {
      await site.press("Normalise", "tab");
      expect(await shown()).toBe(bare(command(rules, "normalise", "-", term)));
    }
    if (formula) {
      await site.press("Formula", "tab");
      expect(await shown()).toBe(bare(command(rules, "decide", formula, "-")));
    }
    if (work.view === "clashes") {
      await site.press(/^Clashes/, "tab");
      const { pairs } = JSON.parse(command(rules, "pairs", "--json", "-")) as {
        pairs: { peak: string; ends: [string, string] }[];
      };
      const forks = pairs.map(({ peak, ends }) => `${peak} becomes ${ends[0]} or ${ends[1]}`);
      await expect(page.locator(".fork")).toHaveText(forks);
    }
    if (work.view === "complete") {
      await site.press("Use these rules");
      expect(await site.rules()).toBe(command(rules, "complete", "-"));
    }
  });
}
