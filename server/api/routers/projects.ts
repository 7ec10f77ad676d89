import { deleteProject, projectSummary, projectsOf } from "@/server/accounts/projects";
import { sweepPhotos } from "@/server/photos/photos";
import { accountProcedure, projectProcedure, router } from "../trpc";

export const projectsRouter = router({
  list: accountProcedure.query(({ ctx }) => projectsOf(ctx.account.id)),

  get: projectProcedure("viewer").query(({ ctx, input }) => projectSummary(input.projectId, ctx.account.id)),

  delete: projectProcedure("owner").mutation(async ({ input }) => {
    await deleteProject(input.projectId);
    await sweepPhotos();
  }),
});
