import { expect, it } from "vitest";
import { folderWith, worthwhile, worthwhileJson } from "../../support/commands";
import { countRows, csvOf, surveyRows } from "../../support/route-77";

const files = { "survey.csv": csvOf(surveyRows), "counts.csv": csvOf(countRows()) };
const words = ["expand", "survey.csv", "--counts", "counts.csv"];

it("prints Route 77's trips, the same each time", () => {
  const cwd = folderWith(files);
  const [first, second] = [1, 2].map(() => worthwhileJson([...words, "--smoothing", "equal"], { cwd }));
  expect(first.trips[1]).toMatchObject({ origin: "7", destination: "6", estimate: expect.closeTo(22.7, 1) });
  expect(second).toEqual(first);
});

it("exits 2 and names the stop when the counts cannot be met", () => {
  expect(worthwhile(words, { cwd: folderWith(files) })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining('stop "4"'),
  });
});
