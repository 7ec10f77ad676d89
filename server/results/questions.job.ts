import { summariseQuestions } from "@/server/analysis/question-summaries";
import { respondentTable } from "@/server/fieldwork/answer-tables";
import { analysedEditions, sampleOf } from "@/server/fieldwork/sample";
import { defineJob } from "@/server/jobs/define";

export default defineJob("questions", async ({ projectId, simulated }: { projectId: string; simulated: boolean }) => {
  const newestFirst = analysedEditions(await sampleOf(projectId, simulated)).toSorted((a, b) => b.number - a.number);
  if (newestFirst.length === 0) return { arms: [], questions: [] };
  const table = await respondentTable(projectId, { simulated });
  const { arms } = newestFirst[0].study;
  // A question that a later version dropped was still answered.
  const all = newestFirst.flatMap(({ study }) => summariseQuestions({ ...study, arms }, table));
  const questions = all.filter(({ id }, at) => all.findIndex((other) => other.id === id) === at);
  return { arms: arms.map(({ label }) => label), questions };
});
