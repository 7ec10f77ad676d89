import { z } from "zod";
import checkModel from "@/server/analyses/check-model.job";
import { findDataset, renameDataset, setLayout, setProfiles, setReadOptions } from "@/server/datasets/datasets";
import { layoutSchema } from "@/server/datasets/layout";
import readDataset from "@/server/datasets/read-dataset.job";
import { inThread } from "@/server/jobs/threads";
import { readOptionsSchema } from "@/server/tables/read-options";
import { projectProcedure, router } from "../trpc";

export const datasetsRouter = router({
  /** Null for a study. A file that is new, or whose options have changed, is read first. */
  get: projectProcedure("viewer").query(async ({ input: { projectId } }) => {
    const dataset = await findDataset(projectId);
    if (!dataset || dataset.reading) return dataset;
    await inThread(readDataset, { projectId });
    return findDataset(projectId);
  }),

  check: projectProcedure("viewer")
    .input(z.object({ layout: layoutSchema }))
    .query(({ input: { projectId, layout } }) =>
      inThread(checkModel, { projectId, data: { dataset: true }, model: { ...layout, terms: [] } }),
    ),

  setLayout: projectProcedure("editor")
    .input(z.object({ layout: layoutSchema.nullable() }))
    .mutation(({ input }) => setLayout(input.projectId, input.layout)),

  setReadOptions: projectProcedure("editor")
    .input(z.object({ options: readOptionsSchema }))
    .mutation(({ input }) => setReadOptions(input.projectId, input.options)),

  removeProfiles: projectProcedure("editor").mutation(({ input }) => setProfiles(input.projectId, null)),

  rename: projectProcedure("editor")
    .input(z.object({ title: z.string() }))
    .mutation(({ input }) => renameDataset(input.projectId, input.title)),
});
