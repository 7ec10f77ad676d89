import { groupRanges } from "@/server/analysis/group-ranges";
import { groupsBy } from "@/server/analysis/groups";
import { levelLabel } from "@/server/analysis/labels";
import { defineJob } from "@/server/jobs/define";
import { loadPrepared, type OfModel } from "./model-report";

export default defineJob("group-ranges", async (input: OfModel & { trait: string }) => {
  const { fit, prepared, labels } = await loadPrepared(input);
  const { names, groupOf } = groupsBy(prepared, input.trait);
  return groupRanges(fit, prepared, { names: names.map((name) => levelLabel(labels, input.trait, name)), groupOf });
});
