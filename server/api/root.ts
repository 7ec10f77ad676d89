import type { inferRouterInputs, inferRouterOutputs } from "@trpc/server";
import { datasetsTransfers } from "./downloads/datasets";
import { fieldTransfers } from "./downloads/field";
import { forecastTransfers } from "./downloads/forecast";
import { modelsTransfers } from "./downloads/models";
import { photosTransfers } from "./downloads/photos";
import { plansTransfers } from "./downloads/plans";
import { resultsTransfers } from "./downloads/results";
import { segmentsTransfers } from "./downloads/segments";
import { studiesTransfers } from "./downloads/studies";
import { surveyTransfers } from "./downloads/survey";
import { accountsRouter } from "./routers/accounts";
import { datasetsRouter } from "./routers/datasets";
import { fieldRouter } from "./routers/field";
import { forecastRouter } from "./routers/forecast";
import { jobsRouter } from "./routers/jobs";
import { modelsRouter } from "./routers/models";
import { photosRouter } from "./routers/photos";
import { plansRouter } from "./routers/plans";
import { projectsRouter } from "./routers/projects";
import { resultsRouter } from "./routers/results";
import { segmentsRouter } from "./routers/segments";
import { studiesRouter } from "./routers/studies";
import { surveyRouter } from "./routers/survey";
import { teamsRouter } from "./routers/teams";
import type { Transfer } from "./transfers";
import { router } from "./trpc";

export const appRouter = router({
  accounts: accountsRouter,
  projects: projectsRouter,
  teams: teamsRouter,
  jobs: jobsRouter,
  studies: studiesRouter,
  photos: photosRouter,
  plans: plansRouter,
  survey: surveyRouter,
  field: fieldRouter,
  datasets: datasetsRouter,
  models: modelsRouter,
  results: resultsRouter,
  segments: segmentsRouter,
  forecast: forecastRouter,
});

export const transfers: Transfer[] = [
  ...studiesTransfers,
  ...photosTransfers,
  ...plansTransfers,
  ...surveyTransfers,
  ...fieldTransfers,
  ...datasetsTransfers,
  ...modelsTransfers,
  ...resultsTransfers,
  ...segmentsTransfers,
  ...forecastTransfers,
];

export type AppRouter = typeof appRouter;
export type Inputs = inferRouterInputs<AppRouter>;
export type Outputs = inferRouterOutputs<AppRouter>;
