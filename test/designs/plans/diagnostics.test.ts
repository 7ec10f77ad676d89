import { expect, it } from "vitest";
import { bareRequest } from "@/designs/plans/bare-request";
import { diagnose } from "@/designs/plans/diagnostics/diagnose";
import { aliasInWords, inWords } from "@/designs/plans/diagnostics/plain-words";

const diagnosed = (settings, runs) =>
  diagnose(
    bareRequest(settings),
    runs.split(" ").map((run) => [[...run].map(Number)]),
  );

it("finds that in the half fraction of three attributes each is the interaction of the other two", () => {
  const { aliases, correlations } = diagnosed({ levels: [2, 2, 2], runs: 4 }, "000 011 101 110");
  expect(aliases.map(aliasInWords)).toEqual([
    "“Attribute 1 × Attribute 2” would be wholly mistaken for “Attribute 3”.",
    "“Attribute 1 × Attribute 3” would be wholly mistaken for “Attribute 2”.",
    "“Attribute 2 × Attribute 3” would be wholly mistaken for “Attribute 1”.",
  ]);
  expect(correlations.values[0]).toEqual([expect.closeTo(1), 0, 0]);
});

it("gives Cramér's V for two attributes", () => {
  // The table is 2 1 0 / 1 1 2, whose chi-squared is 7 (4/9 + 1/6 + 1/12 + 1/8 + 1/2 - 1), with one degree for the smaller side.
  const { correlations } = diagnosed({ levels: [2, 3], runs: 7 }, "00 00 01 10 11 12 12");
  expect(correlations.values[0][1]).toBeCloseTo(Math.sqrt(4 / 9 + 1 / 6 + 1 / 12 + 1 / 8 + 1 / 2 - 1), 10);
});

it("counts levels by block, and warns of a block that holds one level only", () => {
  const plan = diagnosed({ levels: [2, 2], runs: 2, blocks: 2 }, "00 01 10 11");
  expect(plan.balance.map(({ counts }) => counts.join(""))).toEqual(["20", "02", "11", "11"]);
  expect(plan).toMatchObject({ orthogonal: true, orthogonalBlocks: false, blockEfficiencies: [0, 0] });
  expect(inWords(plan).warnings[0]).toContain("A block shows only one level of “Attribute 1”.");
});
