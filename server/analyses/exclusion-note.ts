import { counted } from "@/designs/core/wording";
import { sampleCounts } from "@/server/fieldwork/answer-tables";
import type { DataChoice } from "./choices";

/** Who is left out of a study's answers by the researcher's choice. Empty when nobody is. */
export async function exclusionNote(projectId: string, data: DataChoice): Promise<string> {
  if (!("task" in data)) return "";
  const { excluded, partial, includesPartial } = await sampleCounts(projectId, data);
  const sentences = [
    excluded > 0 && `${counted(excluded, "respondent is", "respondents are")} excluded by the researcher.`,
    partial > 0 &&
      `${counted(partial, "unfinished response is", "unfinished responses are")} ${includesPartial ? "included" : "left out"}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}
