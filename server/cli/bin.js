#!/usr/bin/env node
import { existsSync } from "node:fs";

// In a clone, whatever is missing or out of date is built first. An installed package comes built, without these steps.
if (existsSync(new URL("../build/steps.js", import.meta.url))) {
  const { buildPages, buildServer, install } = await import("../build/steps.js");
  const words = process.argv.slice(2);
  install();
  await buildServer();
  if (words[0] === "serve" && !words.includes("--dev") && !words.includes("--help")) await buildPages();
}
await import(new URL("../../dist/server/main.js", import.meta.url).href);
