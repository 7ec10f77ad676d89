import { router } from "../trpc";

export const surveyRouter = router({});
