import { readFileSync } from "node:fs";
import { textTable } from "@/server/cli/output";
import { worthwhileJson } from "../support/commands";
import { exampleFile } from "../support/examples";
import { haveReference, referenceFile } from "../support/needs";

const MOST_SECONDS = 5;

/** Times the whole command, from the start of Node to its JSON, with default settings. */
function timed(words) {
  const start = performance.now();
  const plan = worthwhileJson(["design", ...words]);
  const seconds = (performance.now() - start) / 1000;
  if (seconds > MOST_SECONDS) process.exitCode = 1;
  return { plan, seconds: `${seconds.toFixed(2)}${seconds > MOST_SECONDS ? " (too slow)" : ""}` };
}

export default function designs() {
  const delft = timed([exampleFile()]);
  const rows = [["delft-cycling", "D-efficiency", delft.plan.dEfficiency.toFixed(6), "", delft.seconds, ""]];
  const { cases } = haveReference()
    ? JSON.parse(readFileSync(referenceFile("designs/expected.json"), "utf8"))
    : { cases: [] };
  for (const { id, problem, value, d_efficiency_percent, runs } of cases) {
    const size = problem.runs
      ? [`--runs=${problem.runs}`]
      : [`--sets=${problem.choice_sets}`, `--alternatives=${problem.alternatives}`, `--priors=${problem.priors}`];
    const { plan, seconds } = timed([`--levels=${problem.levels}`, ...size]);
    const [measure, ours, theirs] = problem.runs
      ? ["D-efficiency", plan.dEfficiency, d_efficiency_percent / 100]
      : ["D-error", plan.dError, value];
    const best = runs.find((run) => (run.best_d_error ?? run.best_d) === value);
    rows.push([id, measure, ours.toFixed(6), theirs.toFixed(6), seconds, best.cpu_seconds]);
  }
  console.log(textTable(["Problem", "Measure", "Ours", "Theirs", "Seconds", "Their recorded seconds"], rows, 2));
}
