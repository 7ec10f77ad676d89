import { defineJob } from "@/server/jobs/define";
import { type ExportKind, exportOf } from "@/server/reports/exports";
import { isSimulated } from "@/server/reports/report";
import { modelReport, type OfModel } from "./model-report";

export default defineJob("model-export", async ({ kind, ...of }: OfModel & { kind: ExportKind }) => {
  const report = await modelReport(of);
  return { name: isSimulated(report) ? `simulated-${kind}` : kind, content: await exportOf(kind, report) };
});
