import { groupRanges } from "@/server/analysis/group-ranges";
import { personTable } from "@/server/analysis/groups";
import { traitOf } from "@/server/analysis/segments/traits";
import { defineJob } from "@/server/jobs/define";
import { loadPrepared, type OfModel } from "./model-report";

export default defineJob("group-ranges", async (input: OfModel & { trait: string }) => {
  const { fit, prepared, labels } = await loadPrepared(input);
  return groupRanges(fit, prepared, traitOf(personTable(prepared), input.trait, labels));
});
