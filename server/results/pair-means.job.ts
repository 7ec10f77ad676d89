import { pairMeans } from "@/server/analysis/pair-means";
import { defineJob } from "@/server/jobs/define";
import { loadPrepared, type OfModel } from "./model-report";

export default defineJob("pair-means", async (input: OfModel & { terms: [string, string] }) =>
  pairMeans((await loadPrepared(input)).prepared, input.terms),
);
