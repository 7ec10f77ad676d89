import { z } from "zod";
import { MOST_PILOT_RESPONDENTS } from "@/designs/plans/sample-size";
import { modelChoiceSchema } from "@/server/analyses/choices";
import { startJob } from "@/server/jobs/jobs";
import { inThread } from "@/server/jobs/threads";
import pilotJob from "@/server/plans/pilot.job";
import priorsJob from "@/server/plans/pilot-priors.job";
import planJob from "@/server/plans/plan.job";
import reviewJob from "@/server/plans/plan-review.job";
import { planSettingsSchema } from "@/server/plans/settings";
import { projectProcedure, router } from "../trpc";

export const plansRouter = router({
  review: projectProcedure("viewer").query(({ input }) => inThread(reviewJob, input)),

  generate: projectProcedure("editor")
    .input(planSettingsSchema)
    .mutation(({ input, ctx }) => startJob(planJob, input, ctx.account.id)),

  priors: projectProcedure("editor")
    .input(z.object({ model: modelChoiceSchema }))
    .mutation(({ input }) => inThread(priorsJob, input)),

  pilot: projectProcedure("viewer")
    .input(z.object({ respondents: z.int().min(2).max(MOST_PILOT_RESPONDENTS), seed: z.int().min(0) }))
    .mutation(({ input, ctx }) => startJob(pilotJob, input, ctx.account.id)),
});
