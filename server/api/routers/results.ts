import { z } from "zod";
import { modelChoiceSchema } from "@/server/analyses/choices";
import { TEST_KINDS } from "@/server/analysis/specification-tests";
import { startJob } from "@/server/jobs/jobs";
import { inThread } from "@/server/jobs/threads";
import fitView from "@/server/results/fit-view.job";
import groupRanges from "@/server/results/group-ranges.job";
import modelChecks from "@/server/results/model-checks.job";
import overview from "@/server/results/overview.job";
import pairMeans from "@/server/results/pair-means.job";
import questions from "@/server/results/questions.job";
import { projectProcedure, router } from "../trpc";

const name = z.string().max(2000);
const ofSample = projectProcedure("viewer").input(z.object({ simulated: z.boolean() }));
const ofModel = projectProcedure("viewer").input(z.object({ choice: modelChoiceSchema }));
const check = z.union([
  z.enum(["validation", "elasticities"]),
  z.object({ kind: z.enum(TEST_KINDS), subject: name.optional() }),
]);

export const resultsRouter = router({
  overview: ofSample.query(({ input }) => inThread(overview, input)),
  questions: ofSample.query(({ input }) => inThread(questions, input)),
  fit: ofModel.query(({ input }) => inThread(fitView, input)),
  pairMeans: ofModel.input(z.object({ terms: z.tuple([name, name]) })).query(({ input }) => inThread(pairMeans, input)),
  groupRanges: ofModel.input(z.object({ trait: name })).query(({ input }) => inThread(groupRanges, input)),
  check: ofModel.input(z.object({ check })).mutation(({ input, ctx }) => startJob(modelChecks, input, ctx.account.id)),
});
