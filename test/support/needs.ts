import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Whether tests that need something from outside the project can run. In CI its absence is a failure. */
export function have(what, present) {
  if (present) return true;
  if (process.env.CI) throw new Error(`${what} is missing, and CI may not skip the tests that need it.`);
  process.stderr.write(`NOTICE: ${what} is missing, so the tests that need it are skipped.\n`);
  return false;
}

export const referenceFile = (path) => fileURLToPath(new URL(`../../../shared/reference/${path}`, import.meta.url));

export const haveReference = () => have("../shared/reference", existsSync(referenceFile("README.md")));

export const haveR = (...packages) =>
  have(
    `R${packages.length > 0 ? ` with ${packages.join(", ")}` : ""}`,
    spawnSync("Rscript", ["-e", `for (p in c(${packages.map((name) => `"${name}"`)})) find.package(p)`]).status === 0,
  );
