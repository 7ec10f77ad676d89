import { InputError } from "@/designs/core/input-error";
import type { TaskKind } from "@/designs/study/sections";
import { datasetTable, findDataset } from "@/server/datasets/datasets";
import { answerTable, sampleCounts } from "@/server/fieldwork/answer-tables";
import type { Version } from "@/server/fieldwork/edition";
import { analysedEditions, sampleOf } from "@/server/fieldwork/sample";
import { store } from "@/server/store/store";
import type { Table } from "@/server/tables/table";
import type { DataChoice } from "./choices";
import { withWeights } from "./weights";

export { type DataChoice, dataChoiceSchema } from "./choices";

/** The data as it now is, with any raked weights. A large sample takes seconds, so call this in a job or a thread. */
export async function loadData(projectId: string, choice: DataChoice): Promise<Table> {
  return withWeights(projectId, choice, await loadUnweighted(projectId, choice));
}

export async function loadUnweighted(projectId: string, choice: DataChoice): Promise<Table> {
  if ("dataset" in choice) return datasetTable(projectId);
  await versionBehind(projectId, choice);
  return answerTable(projectId, choice);
}

/** For each kind of task, the newest version of a study that asks it and whose answers count. */
async function versionsByTask(projectId: string, simulated: boolean): Promise<Map<TaskKind, Version>> {
  if ((await store().study.count({ where: { id: projectId } })) === 0) return new Map();
  const editions = analysedEditions(await sampleOf(projectId, simulated)).toSorted((a, b) => a.number - b.number);
  return new Map(
    editions.flatMap((edition) =>
      edition.study.sections.flatMap((section) => ("prompt" in section ? [[section.kind, edition] as const] : [])),
    ),
  );
}

/** The version of the study that words the attributes and levels of some answers. */
export async function versionBehind(
  projectId: string,
  { task, simulated }: Extract<DataChoice, { task: TaskKind }>,
): Promise<Version> {
  const version = (await versionsByTask(projectId, simulated)).get(task);
  if (version) return version;
  throw new InputError({
    place: "",
    cause: `no published version whose answers count has a ${task} task.`,
    remedy: "Choose other data, or publish a version that has one.",
  });
}

/** The data that a project has to analyse, real answers first. `respondents` is null for an imported file. */
export async function dataOnOffer(projectId: string): Promise<{ choice: DataChoice; respondents: number | null }[]> {
  const dataset = await findDataset(projectId);
  if (dataset) return dataset.reading?.file ? [{ choice: { dataset: true }, respondents: null }] : [];
  const offers = [false, true].map(async (simulated) => {
    const tasks = [...(await versionsByTask(projectId, simulated)).keys()];
    const respondents = tasks.length > 0 ? (await sampleCounts(projectId, { simulated })).included : 0;
    return respondents > 0 ? tasks.map((task) => ({ choice: { task, simulated }, respondents })) : [];
  });
  return (await Promise.all(offers)).flat();
}
