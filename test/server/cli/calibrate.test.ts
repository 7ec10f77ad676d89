import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, worthwhile, worthwhileJson } from "../../support/commands";
import { csvOf } from "../../support/route-77";
import { travellers } from "../../support/travellers";

const files = {
  "trips.csv": csvOf(travellers({ people: 60 })),
  "model.yaml": "model: logit\nterms: [time, cost]\nconstants: { reference: bus }\ntradeoffs: { in: time }",
  "paper.yaml": "coefficients: { time: -0.2, cost: -0.6 }",
};
const words = ["trips.csv", "--model", "model.yaml"];

it("finds a scale of a half for a fit whose coefficients were doubled", () => {
  const cwd = folderWith(files);
  const fit = worthwhileJson(["fit", ...words], { cwd });
  const coefficients = fit.coefficients.map((each) => ({ ...each, estimate: 2 * each.estimate }));
  writeFileSync(join(cwd, "fit.json"), JSON.stringify({ ...fit, coefficients }));
  const found = worthwhileJson(["calibrate", ...words, "--from", "fit.json", "--update", "scale"], { cwd });
  expect(found).toMatchObject({
    model: "logit",
    converged: true,
    respondents: 60,
    logLikelihood: expect.closeTo(fit.logLikelihood, 7),
  });
  expect(found.coefficients.find(({ name }) => name === "scale").estimate).toBeCloseTo(0.5, 8);
  expect(found.tradeoffs.at(-1).value).toBeCloseTo(fit.tradeoffs.at(-1).value, 8);
});

it("matches a publication's coefficients to known shares, and exits 2 when one is left out", () => {
  const cwd = folderWith(files);
  const run = (shares) => worthwhile(["calibrate", ...words, "--from", "paper.yaml", "--shares", shares], { cwd });
  expect(run("car=70%,bus=20%,train=10%").stdout).toMatch(/car +[\d.]+% +70\.0%/);
  expect(run("car=70,bus=30")).toMatchObject({ status: 2, stderr: expect.stringContaining("bus, car and train") });
});
