import { z } from "zod";

/** The model file's settings for models in which tastes differ between people. */
export const tasteSettings = {
  classes: z.int().min(1).max(12).optional(),
  random: z.record(z.string(), z.enum(["normal", "lognormal"])).optional(),
  draws: z.int().min(10).max(10_000).optional(),
};
