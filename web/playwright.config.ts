import { defineConfig } from "@playwright/test";

import { launchOptions } from "./tools/browser";

// The waits are long only so that a busy machine fails no test.
export default defineConfig({
  testDir: "tests",
  reporter: "list",
  workers: 1,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 40_000 },
  use: { launchOptions: launchOptions(), viewport: { width: 1280, height: 800 } },
});
