import { expect, it } from "vitest";
import { folderWith, worthwhileJson } from "../../support/commands";

it("fits a matrix of scores from the command line, and reports what reading left out", () => {
  const cwd = folderWith({
    "scores.csv": "Tea tasting\np1;p2\n8,5;3\n7,5;5\n8;NA\n",
    "profiles.csv": "price\nlow\nhigh\n",
    "model.yaml": "model: ols\nterms: [{ column: price, reference: low }]",
  });
  const words = ["fit", "scores.csv", "--profiles", "profiles.csv", "--header-row", "2", "--model", "model.yaml"];
  const { coefficients, warnings } = worthwhileJson(words, { cwd });
  // The mean scores are 8 and 4.
  expect(coefficients.map(({ estimate }) => estimate)).toEqual([expect.closeTo(8, 10), expect.closeTo(-4, 10)]);
  expect(warnings).toContain("Left out 1 empty score.");
});
