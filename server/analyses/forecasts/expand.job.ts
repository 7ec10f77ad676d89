import { expandSurvey } from "@/server/analysis/expansion/expand";
import type { ExpansionSettings } from "@/server/analysis/expansion/settings";
import { defineJob } from "@/server/jobs/define";
import type { SentFile } from "./requests";
import { sentTable } from "./sent-table";

interface ExpansionRequest {
  projectId: string;
  survey: SentFile;
  counts: SentFile;
  settings: ExpansionSettings;
}

export default defineJob("expand", async ({ survey, counts, settings }: ExpansionRequest, { progress }) =>
  expandSurvey(await sentTable(survey), await sentTable(counts), settings, progress),
);
