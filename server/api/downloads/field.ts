import { z } from "zod";
import { exportOf, fileChunks } from "@/server/fieldwork/exporting";
import { invitationsCsv } from "@/server/fieldwork/invitations";
import { surveyLink } from "@/server/fieldwork/setup";
import { projectDownload, type Transfer } from "../transfers";

const answersQuery = z.object({ simulated: z.stringbool().default(false), all: z.stringbool().default(false) });

export const fieldTransfers: Transfer[] = [
  projectDownload("viewer", "answers/:file", async ({ projectId, params, query }) => {
    const options = answersQuery.parse(query);
    const { files, batches } = await exportOf(projectId, options);
    const file = files.find(({ name }) => name === params.file);
    if (!file) return null;
    return { name: options.simulated ? `simulated-${file.name}` : file.name, content: fileChunks(file, batches) };
  }),

  projectDownload("editor", "invitations.csv", async ({ projectId, context }) => ({
    name: "invitations.csv",
    content: invitationsCsv(projectId, await surveyLink(projectId, context.origin)),
  })),
];
