import { z } from "zod";
import { code, condition, label, name, photo, profile, prose } from "./fields";

/** Shown only when every condition holds. */
const showIf = z.array(condition).max(10).default([]);

const asked = { id: name, label, help: prose.optional(), required: z.boolean().default(true), showIf };
const options = z
  .array(z.strictObject({ id: code, label }))
  .min(2)
  .max(60);
const scaleLabels = z.array(label).min(2).max(11);

export const question = z.discriminatedUnion(
  "kind",
  [
    z.strictObject({ ...asked, kind: z.literal("single"), options }),
    z.strictObject({ ...asked, kind: z.literal("multiple"), options }),
    z.strictObject({
      ...asked,
      kind: z.literal("number"),
      min: z.number().optional(),
      max: z.number().optional(),
      whole: z.boolean().default(false),
      unit: label.optional(),
    }),
    z.strictObject({ ...asked, kind: z.literal("text") }),
    /** Answered with a point counted from 1. `importanceOf` lets results set stated against estimated importance. */
    z.strictObject({ ...asked, kind: z.literal("scale"), labels: scaleLabels, importanceOf: name.optional() }),
    /** Answered with one of an attribute's levels, as when people classify their own situation. */
    z.strictObject({ ...asked, kind: z.literal("level"), attribute: name }),
  ],
  { error: 'Set "kind" to single, multiple, number, text, scale or level.' },
);

const part = {
  id: name,
  title: label,
  text: prose.optional(),
  /** The arms that see this section; all of them when empty. */
  arms: z.array(name).default([]),
  showIf,
};

const task = {
  ...part,
  /** The question above each task. The section's title and text introduce them, on a screen of their own. */
  prompt: label,
  /** Extra tasks, the same for everyone and left out of estimation. Each lists the profiles that it shows. */
  holdouts: z.array(z.array(profile).min(1)).max(20).default([]),
};

export const section = z.discriminatedUnion(
  "kind",
  [
    z.strictObject({ ...part, kind: z.literal("text"), photo: photo.optional() }),
    /** Explains the levels of the attributes named, or of all. */
    z.strictObject({ ...part, kind: z.literal("levels"), attributes: z.array(name).default([]) }),
    z.strictObject({ ...part, kind: z.literal("questions"), questions: z.array(question).min(1).max(100) }),
    /** `labels` run from least to most favourable to the varied profile, and are scored from 1. */
    z.strictObject({
      ...task,
      kind: z.literal("rating"),
      againstBase: z.boolean().default(false),
      labels: scaleLabels,
    }),
    /** Ranks a whole block, or only its `top` profiles. `depth` is how many ranks the standard model uses. */
    z.strictObject({
      ...task,
      kind: z.literal("ranking"),
      top: z.int().min(1).optional(),
      depth: z.int().min(1).optional(),
    }),
    /** From 0 to 100 in favour of the varied profile. */
    z.strictObject({ ...task, kind: z.literal("percentage"), againstBase: z.boolean().default(true) }),
    z.strictObject({ ...task, kind: z.literal("choice") }),
  ],
  { error: 'Set "kind" to text, levels, questions, rating, ranking, percentage or choice.' },
);

export type Question = z.output<typeof question>;
export type Section = z.output<typeof section>;
export type TaskSection = Extract<Section, { prompt: string }>;
export type TaskKind = TaskSection["kind"];
