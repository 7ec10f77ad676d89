import { loadModel, type ModelChoice } from "@/server/analyses/models";
import { defineJob } from "@/server/jobs/define";
import { checkedDraft } from "@/server/studies/drafts";
import { priorsFrom } from "./priors";

export default defineJob("pilot-priors", async ({ projectId, model }: { projectId: string; model: ModelChoice }) => {
  const [{ study }, { fit, simulated }] = await Promise.all([checkedDraft(projectId), loadModel(projectId, model)]);
  return { priors: priorsFrom(study, fit), respondents: fit.respondents, simulated };
});
