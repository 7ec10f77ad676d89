import { router } from "../trpc";

export const fieldRouter = router({});
