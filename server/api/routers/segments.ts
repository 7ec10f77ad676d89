import { router } from "../trpc";

export const segmentsRouter = router({});
