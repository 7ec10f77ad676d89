import { router } from "../trpc";

export const forecastRouter = router({});
