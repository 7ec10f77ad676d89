import type { z } from "zod";
import { modelFileSchema } from "@/server/models/model-file";

/** The part of a model file that says how data is laid out. Every new model of a data set starts from it. */
export const layoutSchema = modelFileSchema.pick({ model: true, columns: true, alternatives: true, where: true });

export type Layout = z.output<typeof layoutSchema>;

export interface LayoutGuess {
  layout: Layout;
  /** What was assumed and deserves a look. */
  doubts: string[];
  /** The two opposite readings of columns of ranks. The same numbers fit both, so only the analyst can choose. */
  rankings?: { columns: string[]; rankOfEach: Layout; alternativeAtEach: Layout };
}
