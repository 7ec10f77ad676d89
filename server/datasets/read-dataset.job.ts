import { defineJob } from "@/server/jobs/define";
import { readDataset } from "./reading";

export default defineJob("read-dataset", ({ projectId }: { projectId: string }) => readDataset(projectId));
