/** Takes the picture of the page that the docs show: `picture.ts SITE FILE.png`. */

import { chromium } from "@playwright/test";

import { launchOptions, serve } from "./browser";

const [site, path] = process.argv.slice(2);
if (!site || !path) throw new Error("usage: picture.ts SITE FILE.png");
const [host, browser] = await Promise.all([serve(site), chromium.launch(launchOptions())]);
const page = await browser.newPage({
  viewport: { width: 1200, height: 720 },
  deviceScaleFactor: 1.5,
});
await page.goto(host.url);
await page.locator("#activity", { hasText: "Done" }).waitFor();
await page.screenshot({ path });
await browser.close();
host.close();
