import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const BIN = fileURLToPath(new URL("../../server/cli/bin.js", import.meta.url));

/** Runs a command as a user would, and gives its exit status and what it printed. */
export function worthwhile(words, options = {}) {
  return spawnSync(process.execPath, [BIN, ...words], { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
}

export function worthwhileJson(words, options = {}) {
  const { status, stdout, stderr } = worthwhile([...words, "--json"], options);
  if (status !== 0) throw new Error(`worthwhile ${words.join(" ")} exited ${status}:\n${stderr}`);
  return JSON.parse(stdout);
}

/** A folder that holds these files until the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "worthwhile-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs an R script, and gives the numbers that it printed. */
export function numbersFromR(script, cwd) {
  const { status, stdout, stderr } = spawnSync("Rscript", ["-"], {
    input: `options(digits = 15)\n${script}`,
    encoding: "utf8",
    cwd,
  });
  if (status !== 0) throw new Error(`R exited ${status}:\n${stderr}`);
  return stdout.trim().split(/\s+/).map(Number);
}
