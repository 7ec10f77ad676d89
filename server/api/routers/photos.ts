import { router } from "../trpc";

export const photosRouter = router({});
