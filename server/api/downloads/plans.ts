import { z } from "zod";
import { inThread } from "@/server/jobs/threads";
import { planDownload } from "@/server/plans/draft-plans";
import { LAYOUT_NAMES, MOST_PLAN_MEGABYTES } from "@/server/plans/layouts";
import importJob from "@/server/plans/plan-import.job";
import { projectDownload, projectUpload, type Transfer } from "../transfers";

const layout = z.enum(LAYOUT_NAMES);
const download = z.object({ part: z.enum(["profiles", "choices"]), layout: layout.default("csv") });
const upload = z.object({ name: z.string().max(300).default("the file"), layout: layout.optional() });

export const plansTransfers: Transfer[] = [
  projectDownload("viewer", "plan", ({ projectId, query }) => {
    const wanted = download.parse(query);
    return planDownload(projectId, wanted.part, wanted.layout);
  }),
  projectUpload("editor", "plan", MOST_PLAN_MEGABYTES, ({ projectId, query, bytes }) =>
    inThread(importJob, { projectId, bytes, ...upload.parse(query) }),
  ),
];
