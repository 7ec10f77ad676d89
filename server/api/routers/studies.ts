import { router } from "../trpc";

export const studiesRouter = router({});
