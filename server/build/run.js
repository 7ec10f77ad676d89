import { buildPages, buildServer, install } from "./steps.js";

// npm's `prepare` step passes --installed: it is itself part of an installation.
if (!process.argv.includes("--installed")) install();
await buildServer();
if (!process.argv.includes("--server")) await buildPages();
