import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/support/setup.ts"],
    env: { WORTHWHILE_LOG: "warn" },
    // Without a build of the pages Next compiles them, and only one Next may do so in a folder.
    maxWorkers: process.env.WORTHWHILE_TEST_PAGES === "built" ? "100%" : 1,
    // Only a guard against hanging: speed is measured by the benchmarks.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
