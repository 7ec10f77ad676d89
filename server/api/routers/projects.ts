import { deleteProject, projectSummary, projectsOf } from "@/server/accounts/projects";
import { accountProcedure, projectProcedure, router } from "../trpc";

export const projectsRouter = router({
  list: accountProcedure.query(({ ctx }) => projectsOf(ctx.account.id)),

  get: projectProcedure("viewer").query(({ ctx, input }) => projectSummary(input.projectId, ctx.account.id)),

  delete: projectProcedure("owner").mutation(({ input }) => deleteProject(input.projectId)),
});
