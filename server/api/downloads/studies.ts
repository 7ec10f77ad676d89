import { ARCHIVE_LIMITS } from "@/server/studies/archive";
import { exportStudy, importStudy } from "@/server/studies/creation";
import { accountUpload, projectDownload, type Transfer } from "../transfers";

export const studiesTransfers: Transfer[] = [
  projectDownload("viewer", "study.zip", ({ projectId }) => exportStudy(projectId)),
  accountUpload("study", ARCHIVE_LIMITS.megabytes, async ({ account, query, bytes }) => ({
    projectId: await importStudy(account.id, bytes, query.name || "The file"),
  })),
];
