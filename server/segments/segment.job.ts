import { stage } from "@/designs/core/progress";
import type { DataChoice } from "@/server/analyses/choices";
import type { Labels } from "@/server/analysis/labels";
import type { SegmentRequest } from "@/server/analysis/segments/request";
import { segment } from "@/server/analysis/segments/segment";
import type { Segmentation } from "@/server/analysis/segments/segmentation";
import { defineJob } from "@/server/jobs/define";
import { loadPrepared, type OfModel } from "@/server/results/model-report";

/** A segmentation with what is needed to show it long after its model is gone. */
export interface ShownSegmentation {
  segmentation: Segmentation;
  labels: Labels;
  modelName: string;
  data: DataChoice;
}

export default defineJob(
  "segment",
  async ({ request, ...of }: OfModel & { request: SegmentRequest }, { progress }): Promise<ShownSegmentation> => {
    progress(0, "Reading the answers");
    const { fit, prepared, labels, name, data } = await loadPrepared(of);
    const segmentation = await segment({ fit, data: prepared, labels, progress: stage(progress, 0.05, 1) }, request);
    return { segmentation, labels, modelName: name, data };
  },
);
